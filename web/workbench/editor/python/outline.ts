// From statements to definitions. It reads declarations, and follows no branch: all that a block may define counts.
import {
  type Definition,
  type Import,
  type ModuleOutline,
  type Parameter,
  RESULT,
  type Variable,
} from "./definitions.ts";
import { contentOf, itemsIn, readStatements, type Statement, type Token, textOf } from "./statements.ts";

const PROPERTY: RegExp = /^@(\w+\.)?(cached_)?property$/;
/** These repeat a name that another definition has. */
const REPEAT: RegExp = /^@(overload|\w+\.(setter|deleter))$/;

function docOf(statement: Statement | undefined): string {
  const [token, other] = statement?.tokens ?? [];
  if (token?.kind !== "string" || other !== undefined) return "";
  const { start, end } = contentOf(token);
  const text = token.text.slice(start - token.start, end - token.start);
  return text.replace(new RegExp(`^ {0,${statement?.indent}}`, "gm"), "").trim();
}

/** The tokens before the first such mark at their own depth, and those after it. */
function cut(tokens: readonly Token[], mark: string): [readonly Token[], readonly Token[]] {
  const index = tokens.findIndex(({ text, opener }) => text === mark && opener === tokens[0]?.opener);
  return index < 0 ? [tokens, []] : [tokens.slice(0, index), tokens.slice(index + 1)];
}

function parameterOf(tokens: readonly Token[]): Parameter {
  const [declared, value] = cut(tokens, "=");
  const [name, annotation] = cut(declared, ":");
  return { name: textOf(name), annotation: textOf(annotation), value: textOf(value) };
}

function variable(name: string, at: number, rest: Partial<Variable> = {}): Variable {
  return { kind: "variable", annotation: "", value: "", doc: "", ...rest, name, at };
}

function importsOf({ tokens, end: at }: Statement): Import[] {
  const [, from, list = ""] = /^(?:from ?(\S+) )?import ?(.*)$/.exec(textOf(tokens)) ?? [];
  return list.split(",").flatMap((item): Import[] => {
    const [path = "", alias] = item.replace(/[()]/g, "").trim().split(" as ");
    if (path === "") return [];
    if (from !== undefined) return [{ kind: "import", name: alias ?? path, at, module: from, member: path }];
    const name = alias ?? path.replace(/\..*/, "");
    return [{ kind: "import", name, at, module: alias ? path : name, member: "" }];
  });
}

/** The plain names among the targets of an assignment or a loop. */
function targetsOf(tokens: readonly Token[], at: number): Variable[] {
  const text = textOf(tokens);
  return /^[\p{L}\p{N}_,*() ]+$/u.test(text) && !/\w\(/.test(text)
    ? tokens.filter(({ kind }) => kind === "name").map((name) => variable(name.text, at))
    : [];
}

function assignedBy(tokens: readonly Token[], at: number, doc: string): Variable[] {
  const [declared, rest] = cut(tokens, "=");
  const { name, annotation } = parameterOf(declared);
  const isName = /^(self\.)?[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !/^(else|try|finally|except|lambda)$/.test(name);
  if (rest.length === 0) return isName && annotation !== "" ? [variable(name, at, { annotation, doc })] : [];
  const later = rest[0]?.text === "lambda" ? [] : assignedBy(rest, at, doc);
  const value = later[0]?.value ?? textOf(rest);
  return [...(isName ? [variable(name, at, { annotation, value, doc })] : targetsOf(declared, at)), ...later];
}

/** The names that comprehensions, lambdas, `for`, `with` and `except` bind. */
function boundIn({ tokens, start }: Statement): Variable[] {
  return tokens.flatMap(({ text, opener }, index) => {
    const next = tokens[index + 1];
    if (text === "as" && next?.kind === "name") {
      const value = tokens[0]?.text === "with" && opener < 0 ? textOf(tokens.slice(1, index)) : "";
      return [variable(next.text, start, { value })];
    }
    if (text !== "for" && text !== "lambda") return [];
    return targetsOf(cut(tokens.slice(index + 1, index + 30), text === "for" ? "in" : ":")[0], start);
  });
}

function definedBy(statement: Statement, next: Statement | undefined): Definition[] {
  const { tokens, end } = statement;
  const [first, second] = tokens;
  if (first?.text === "import" || first?.text === "from") return importsOf(statement);
  if (first?.text === "return")
    return [variable(RESULT, end, { value: textOf(tokens.slice(1)) }), ...boundIn(statement)];
  const isAlias = first?.text === "type" && second?.kind === "name";
  return [...assignedBy(isAlias ? tokens.slice(1) : tokens, end, docOf(next)), ...boundIn(statement)];
}

function blockOf(
  header: Statement,
  inner: readonly Statement[],
  end: number,
  decorators: readonly string[],
  owner: string,
): Definition {
  const { tokens, start: at, indent } = header;
  const keyword = tokens[0]?.text === "async" ? 1 : 0;
  const name = tokens[keyword + 1]?.text ?? "";
  const opener = tokens.findIndex((token) => token.text === "(" && token.opener < 0);
  const items = opener < 0 ? [] : itemsIn(tokens, opener).filter(({ length }) => length > 0);
  const block = { name, at, end, indent, doc: docOf(inner[0]) };
  if (tokens[keyword]?.text === "class") {
    const body = bodyOf(inner, end, name);
    const attributes = body
      .flatMap((member) => (member.kind === "function" ? member.body : []))
      .flatMap((each) => (each.name.startsWith("self.") ? variable(each.name.slice("self.".length), at) : []));
    const bases = items.map(textOf).filter((base) => !base.includes("="));
    return { ...block, kind: "class", bases, body: [...attributes, ...body] };
  }
  const all = items.map(parameterOf);
  const hasReceiver = owner !== "" && !decorators.includes("@staticmethod");
  const locals = all.map(({ name: starred, annotation }, index) =>
    variable(starred.replace(/^\*+/, ""), at, { annotation: hasReceiver && index === 0 ? owner : annotation }),
  );
  return {
    ...block,
    kind: "function",
    parameters: all.slice(hasReceiver ? 1 : 0),
    returns: textOf(cut(cut(tokens, "->")[1], ":")[0]),
    isProperty: decorators.some((decorator) => PROPERTY.test(decorator)),
    body: [...locals, ...bodyOf(inner, end, "")],
  };
}

/** `end` is where the last block ends, and `owner` the class whose body this is, if it is one's. */
function bodyOf(statements: readonly Statement[], end: number, owner: string): Definition[] {
  const body: Definition[] = [];
  let decorators: string[] = [];
  for (let index = 0; index < statements.length; index++) {
    const statement = statements[index] as Statement;
    const start = textOf(statement.tokens.slice(0, 3));
    if (start.startsWith("@")) {
      decorators.push(textOf(statement.tokens));
      continue;
    }
    if (/^(async def|def|class) [\p{L}_]/u.test(start)) {
      const first = index + 1;
      while ((statements[index + 1]?.indent ?? -1) > statement.indent) index++;
      const blockEnd = statements[index + 1]?.start ?? end;
      const block = blockOf(statement, statements.slice(first, index + 1), blockEnd, decorators, owner);
      const isRepeat = decorators.some((each) => REPEAT.test(each)) && body.some(({ name }) => name === block.name);
      if (!isRepeat) body.push(block);
    } else {
      body.push(...definedBy(statement, statements[index + 1]));
    }
    decorators = [];
  }
  return body;
}

export function outlineOf(
  source: string,
  path: string = "",
  statements: readonly Statement[] = readStatements(source),
): ModuleOutline {
  return {
    isPackage: /\b__init__\.pyi?$/.test(path),
    doc: docOf(statements[0]),
    body: bodyOf(statements, source.length + 1, ""),
  };
}

/** "a.b" for the files a/b.py and a/b/__init__.py. */
export function moduleNameOf(path: string): string {
  return path.replace(/(\/__init__)?\.pyi?$/, "").replaceAll("/", ".");
}
