// The names that can be written at a place in Python code.
import type { Completion } from "../checker/protocol.ts";
import type { Parameter } from "./definitions.ts";
import { explain, parameterText } from "./explanations.ts";
import { argumentAt, chainTo, KEYWORDS } from "./expressions.ts";
import type { Cursor } from "./open-text.ts";
import { type Binding, type Resolver, SCRIPT, type Scope } from "./resolver.ts";
import { textOf } from "./statements.ts";

const BUILTINS: readonly string[] =
  "Exception KeyError RuntimeError TypeError ValueError abs all any bool bytes callable chr dict dir divmod enumerate filter float format getattr hasattr int isinstance iter len list map max min next object open ord pow print property range repr reversed round set setattr sorted staticmethod str sum super tuple type zip".split(
    " ",
  );

/** After one of these comes a name that is new. */
const DECLARES: RegExp = /^(?:as|class|def|for|lambda)$/;

function completionsOf(resolver: Resolver, bindings: readonly Binding[], sortText: string): Completion[] {
  return bindings.map((binding) => {
    const { kind, ...explanation } = explain(resolver, binding);
    return { name: binding.definition.name, kind, sortText, explanation };
  });
}

function plain(names: readonly string[], kind: string, sortText: string): Completion[] {
  return names.map((name) => ({ name, kind, sortText, explanation: { code: name, doc: "" } }));
}

/** Undefined unless the cursor is in an import. */
function inImport(resolver: Resolver, { tokens, previous, scope, offset }: Cursor): Completion[] | undefined {
  if (previous < 0 || !/^(?:from|import)$/.test(tokens[0]?.text ?? "")) return undefined;
  const before = textOf(tokens.slice(0, previous + 1));
  const [, from] = /^from (\S+) import(?: ?\(?|.*,)$/.exec(before) ?? [];
  if (from !== undefined) return completionsOf(resolver, resolver.members(resolver.moduleValue(from, scope)), "1");
  const [isPath, parent] = /^(?:from|import(?:.*,)?)(?: (\S+)\.)?$/.exec(before) ?? [];
  if (isPath === undefined) return plain(/^from \S+$/.test(before) ? ["import"] : [], "keyword", "1");
  const tops = [...resolver.modules.keys()].filter((name) => !name.includes(".") && name !== SCRIPT);
  const bindings =
    parent === undefined
      ? ["deephaven", ...tops].map(
          (name): Binding => ({ scope, definition: { kind: "import", name, at: offset, module: name, member: "" } }),
        )
      : resolver.members(resolver.moduleValue(parent, scope));
  return completionsOf(resolver, bindings, "1").filter(({ kind }) => kind === "module");
}

/** The keywords that `**props: Unpack[Props]` stands for. */
function unpacked(resolver: Resolver, { name, annotation }: Parameter, scope: Scope): Parameter[] {
  const [, type] = /^(?:\w+\.)?Unpack\[(.+)\]$/.exec(annotation) ?? [];
  if (type === undefined || !name.startsWith("**")) return [];
  return resolver
    .members(resolver.annotated(type, scope))
    .flatMap(({ definition }) => (definition.kind === "variable" ? definition : []));
}

/** The parameters that the call around the cursor has not been given yet, if an argument starts there. */
export function keywordsAt(resolver: Resolver, { tokens, previous, bracket, scope, offset }: Cursor): Completion[] {
  const argument = /^[(,]$/.test(tokens[previous]?.text ?? "") ? argumentAt(tokens, bracket, offset) : undefined;
  if (argument?.opener !== bracket) return [];
  const callee = resolver.calleeOf(resolver.evaluate(argument.callee, scope, offset));
  if (callee === undefined) return [];
  const called = callee.definition;
  const all = called.parameters.flatMap((each) => [each, ...unpacked(resolver, each, callee.scope)]);
  const positional = argument.keywords.slice(0, argument.position).filter((keyword) => keyword === "").length;
  const star = all.findIndex(({ name }) => name.startsWith("*"));
  const first = Math.max(
    star < 0 ? positional : Math.min(positional, star),
    all.findIndex(({ name }) => name === "/"),
  );
  return all
    .slice(first)
    .filter(({ name }) => /^\w/.test(name) && (name === argument.keyword || !argument.keywords.includes(name)))
    .map((parameter, index) => ({
      name: parameter.name + (argument.keyword === "" ? "=" : ""),
      kind: "parameter",
      sortText: `0${String(index).padStart(3, "0")}`,
      explanation: { code: parameterText(parameter), doc: `A parameter of \`${called.name}\`.` },
    }));
}

/** Each name once, as the innermost scope has it. */
export function bindingsIn(resolver: Resolver, { scope, offset }: Cursor): Binding[] {
  const all = [...scope.bodies.flat(), ...resolver.starred(scope).map(({ definition }) => definition)];
  const names = new Set(all.map(({ name }) => name).filter((name) => /^[\p{L}_][^.]*$/u.test(name)));
  return [...names].flatMap((name) => resolver.lookUp(name, scope, offset) ?? []);
}

/** `live` are the variables of the last run, which the prompt may have made. */
export function completionsAt(resolver: Resolver, cursor: Cursor, live: readonly string[]): Completion[] {
  const { tokens, previous, scope, offset } = cursor;
  const imported = inImport(resolver, cursor);
  if (imported !== undefined) return imported;
  const last = tokens[previous];
  if (last?.text === ".") {
    const receiver = resolver.evaluate(chainTo(tokens, previous - 1), scope, offset);
    return completionsOf(resolver, resolver.members(receiver), "1");
  }
  if (DECLARES.test(last?.text ?? "") || (last?.kind === "number" && last.end === offset)) return [];
  const all = [
    ...keywordsAt(resolver, cursor),
    ...completionsOf(resolver, bindingsIn(resolver, cursor), "1"),
    ...plain(live, "var", "1"),
    ...plain(BUILTINS, "function", "2"),
    ...plain(KEYWORDS, "keyword", "3"),
  ];
  const seen = new Set<string>();
  return all.filter(({ name }) => !seen.has(name) && seen.add(name));
}
