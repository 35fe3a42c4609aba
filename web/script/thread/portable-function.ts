// A script's function as text that another runtime can evaluate. The transform has made every name that is not local
// a property of the scope object, so a bare name that the text does not declare belongs to a block around it.

import { type AnyNode, type Program, parse } from "acorn";
import { Bindings, type Path, walk } from "../typescript/transform/bindings.ts";
import { SCOPE, SUPPORT } from "../typescript/transform/edits.ts";

/** What a variable of the caller stands for in any runtime: a member of the API, all of it, or the function. */
export type Alias = { readonly member: string } | "api" | "self";

export interface PortableFunction {
  readonly expression: string;
  /** The line of its script on which it starts. */
  readonly line: number;
  /** The imported script that it is in, to which its own imports are relative. */
  readonly file?: string | undefined;
  /** The variables and globals that it mentions. */
  readonly names: ReadonlySet<string>;
  readonly aliases: ReadonlyMap<string, Alias>;
}

export interface Surroundings {
  readonly variables: ReadonlyMap<string, unknown>;
  readonly api: Readonly<Record<string, unknown>>;
}

export function outsideVariableAdvice(name: string): string {
  return `The function of runInWorker must be self-contained, but it uses ${name} from outside. Pass the value as an argument, or declare it inside.`;
}

function parseFunction(text: string): { expression: string; program: Program } {
  // A method's text is an expression only inside an object. The bare name Object would count as one from outside.
  for (const expression of [`(${text})`, `({}).constructor.values({ ${text} })[0]`]) {
    try {
      return { expression, program: parse(expression, { ecmaVersion: "latest" }) };
    } catch {}
  }
  throw new TypeError("runInWorker needs the function's text, which a bound or built-in function does not have.");
}

/** The name in `$$scope.name` or `$$support.peek("name")`. */
function variableNameOf(node: AnyNode, parent: AnyNode | undefined): string | undefined {
  if (node.type !== "MemberExpression" || node.object.type !== "Identifier" || node.property.type !== "Identifier") {
    return undefined;
  }
  if (node.object.name === SCOPE) return node.property.name;
  if (node.object.name !== SUPPORT || node.property.name !== "peek" || parent?.type !== "CallExpression") {
    return undefined;
  }
  const [name] = parent.arguments;
  return name?.type === "Literal" ? String(name.value) : undefined;
}

/** Whether the node is given a value without being read. */
function isAssigned(node: AnyNode, path: Path): boolean {
  const parent = path.at(-2);
  if (parent === undefined) return false;
  if (parent.type === "AssignmentExpression") return parent.operator === "=" && parent.left === node;
  if (["AssignmentPattern", "ForOfStatement", "ForInStatement"].includes(parent.type)) {
    return "left" in parent && parent.left === node;
  }
  return ["ArrayPattern", "ObjectPattern", "RestElement"].includes(parent.type);
}

function aliasFor(value: unknown, self: unknown, api: Surroundings["api"]): Alias | undefined {
  if (value === self) return "self";
  if (value === api) return "api";
  // A number that happens to equal a constant of the API is not an import of it.
  const member = Object(value) === value ? Object.keys(api).find((name) => api[name] === value) : undefined;
  return member === undefined ? undefined : { member };
}

/** Throws if the function reads a variable from outside. One that it assigns is a variable of the other runtime. */
export function toPortable(original: object, line: number, { variables, api }: Surroundings): PortableFunction {
  const { expression, program } = parseFunction(Function.prototype.toString.call(original));
  const bindings = new Bindings(program);
  const names = new Set<string>();
  const assigned = new Set<string>();
  walk(program, (node, path) => {
    if (node.type === "Identifier" && ![SCOPE, SUPPORT, "undefined", "arguments"].includes(node.name)) {
      if (!bindings.isLocal(node.name, path)) throw new ReferenceError(outsideVariableAdvice(node.name));
    }
    const name = variableNameOf(node, path.at(-2));
    if (name === undefined) return;
    names.add(name);
    if (isAssigned(node, path)) assigned.add(name);
  });

  const aliases = new Map<string, Alias>();
  for (const name of names) {
    if (!variables.has(name) || assigned.has(name)) continue;
    const alias = aliasFor(variables.get(name), original, api);
    if (alias === undefined) throw new ReferenceError(outsideVariableAdvice(name));
    aliases.set(name, alias);
  }
  return { expression, line, names, aliases };
}
