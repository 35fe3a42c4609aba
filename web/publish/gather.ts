// Reads a script, and all that it imports, for what must go with it. Nothing is run.
import type { AnyNode } from "acorn";
import type { Host, ScriptText } from "../engine/host.ts";
import { urlOf } from "../io/source/file-source.ts";
import { ScriptError } from "../script/script-error.ts";
import { circleText, isRelative, pathOfImport } from "../script/script-paths.ts";
import { type Path, walk } from "../script/typescript/transform/bindings.ts";
import { isPlain, lineOf, loadParserFor, parseScript } from "../script/typescript/transform/parse.ts";
import { transformScript } from "../script/typescript/transform/transform.ts";

const READER: RegExp = /^(read(Csv|Json|Excel|Arrow|Parquet)|addCalendarFromFile)$/;

/** A text in a script that may be the name of a file. */
export interface Mention {
  readonly name: string;
  /** Whether a reader gets it as its source, so that the script cannot do without the file. */
  readonly isRead: boolean;
  readonly file: string | undefined;
  readonly line: number | undefined;
}

export interface Gathered {
  readonly source: string;
  readonly scripts: readonly ScriptText[];
  readonly mentions: readonly Mention[];
  readonly secrets: readonly string[];
  readonly hasTypes: boolean;
}

interface Request extends Pick<Mention, "file" | "line"> {
  readonly specifier: string;
}

function textOf(node: AnyNode): string | undefined {
  if (node.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return node.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The function that gets the end of the path, alone or in a list, as its argument at this place. */
function takerOf(path: Path, place: number): string {
  const depth = path.at(-2)?.type === "ArrayExpression" ? -2 : -1;
  const call = path.at(depth - 1);
  if (call?.type !== "CallExpression" || call.arguments[place] !== path.at(depth)) return "";
  const name = call.callee.type === "MemberExpression" ? call.callee.property : call.callee;
  return name.type === "Identifier" ? name.name : "";
}

class Gatherer {
  readonly scripts: ScriptText[] = [];
  readonly mentions: Mention[] = [];
  readonly secrets: Set<string> = new Set();
  /** What `import()` asks for. It waits until the imports above it are all followed, or it could hide a circle of them. */
  readonly later: Request[] = [];
  hasTypes: boolean = false;

  constructor(private readonly readScript: Host["readScript"]) {}

  /** `trail` has the scripts that wait for this one, and then itself. */
  async take(source: string, file: string | undefined, trail: readonly string[]): Promise<void> {
    await loadParserFor(source);
    this.hasTypes ||= !isPlain(source);
    const { imports } = placed(file, () => transformScript(source).links);
    walk(parseScript(source).program, (node, path) => {
      const [name, line, parent] = [textOf(node), lineOf(node), path.at(-2)];
      if (name === undefined) return;
      if (parent?.type === "ImportExpression")
        this.later.push(...(isRelative(name) ? [{ specifier: name, file, line }] : []));
      else if (takerOf(path, 0) === "secret") this.secrets.add(name);
      else if (!(parent && "source" in parent) && takerOf(path, 1) !== "download" && urlOf(name) === null)
        this.mentions.push({ name, isRead: READER.test(takerOf(path, 0)), file, line });
    });
    for (const { specifier, line } of imports) await this.follow({ specifier, file, line }, trail);
  }

  async follow({ specifier, file, line }: Request, trail: readonly string[]): Promise<void> {
    const script = await this.readScript(pathOfImport(specifier, file)).catch((cause: Error) => {
      throw new ScriptError(`Cannot import ${JSON.stringify(specifier)}. ${cause.message}`, line, { cause, file });
    });
    const { name, source } = script;
    if (trail.includes(name))
      throw new ScriptError(circleText([...trail.slice(trail.indexOf(name)), name]), line, { file });
    if (this.scripts.some((known) => known.name === name)) return;
    this.scripts.push(script);
    await this.take(source, name, [...trail, name]);
  }
}

function placed<Result>(file: string | undefined, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof ScriptError ? new ScriptError(error.reason, error.line, { file }) : error;
  }
}

/** `others` are the paths of scripts whose imports are computed. It rejects with a `ScriptError` if the script could not start. */
export async function gather(
  source: string,
  readScript: Host["readScript"],
  others: Iterable<string> = [],
): Promise<Gathered> {
  const gatherer = new Gatherer(readScript);
  await gatherer.take(source, undefined, []);
  for (const specifier of others) gatherer.later.push({ specifier, file: undefined, line: undefined });
  // An array's iterator also visits what is added on the way.
  for (const request of gatherer.later) await gatherer.follow(request, []);
  const { scripts, mentions, secrets, hasTypes } = gatherer;
  return { source, scripts, mentions, secrets: [...secrets], hasTypes };
}
