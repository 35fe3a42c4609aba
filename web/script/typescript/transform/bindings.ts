import type { AnyNode, Identifier, Pattern, Program, VariableDeclaration } from "acorn";
import { fullAncestor } from "acorn-walk";
import { PACKAGE } from "../../script-paths.ts";

/** The nodes from the program down to, and including, one node. */
export type Path = readonly AnyNode[];

const LEXICAL_SCOPES: ReadonlySet<string> = new Set([
  "Program",
  "BlockStatement",
  "StaticBlock",
  "SwitchStatement",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
]);

/** Visits each node after its children. Names that are only keys or labels are left out. */
export function walk(program: Program, visit: (node: AnyNode, path: Path) => void): void {
  fullAncestor(program, (node, _state, path) => visit(node as AnyNode, path as AnyNode[]));
}

/** Which names a script declares below its top level. Every other name belongs to the runtime. */
export class Bindings {
  /** Top-level names that the script may not assign to. */
  readonly constants: Set<string> = new Set();
  /** Top-level `var` names, which read as undefined until they are assigned. */
  readonly hoisted: Set<string> = new Set();
  readonly #locals: Map<AnyNode, Set<string>> = new Map();
  readonly #repeated: Map<AnyNode, Set<string>> = new Map();

  constructor(program: Program) {
    walk(program, (node, path) => this.#collect(node, path));
  }

  /** Whether the name, as seen from the end of the path, is declared in a function or a block. */
  isLocal(name: string, path: Path): boolean {
    return path.some((scope, depth) => {
      const outsideCases = scope.type === "SwitchStatement" && scope.discriminant === path[depth + 1];
      return !outsideCases && this.#locals.get(scope)?.has(name);
    });
  }

  /** Whether a function's body declares the name more than once, as `var` and `function` may. */
  isRepeated(name: string, body: AnyNode): boolean {
    return this.#repeated.get(body)?.has(name) ?? false;
  }

  #collect(node: AnyNode, path: Path): void {
    if (node.type === "VariableDeclaration") {
      this.#collectVariables(node, path);
    } else if (node.type === "ImportDeclaration" && node.source.value !== PACKAGE) {
      for (const { local } of node.specifiers) this.constants.add(local.name);
    } else if (node.type === "CatchClause" && node.param) {
      this.#declare(node, identifiersOf(node.param));
    }
    if ("params" in node) {
      this.#declare(node, node.params.flatMap(identifiersOf));
    }
    if ((node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") && node.id) {
      this.#declare(lexicalScope(path), [node.id]);
    }
    const seesOwnName = ["FunctionExpression", "ClassExpression", "ClassDeclaration"].includes(node.type);
    if (seesOwnName && "id" in node && node.id) {
      this.#declare(node, identifiersOf(node.id));
    }
  }

  #collectVariables(declaration: VariableDeclaration, path: Path): void {
    const identifiers = declaration.declarations.flatMap(({ id }) => identifiersOf(id));
    if (!declaresVariables(declaration, path)) {
      this.#declare(scopeOf(declaration, path), identifiers);
    } else if (declaration.kind !== "let") {
      const names = declaration.kind === "var" ? this.hoisted : this.constants;
      for (const { name } of identifiers) {
        names.add(name);
      }
    }
  }

  #declare(scope: AnyNode | undefined, identifiers: readonly Identifier[]): void {
    if (scope && scope.type !== "Program") {
      const names = this.#locals.get(scope) ?? new Set();
      this.#locals.set(scope, names);
      for (const { name } of identifiers) {
        if (names.has(name)) {
          this.#repeated.set(scope, (this.#repeated.get(scope) ?? new Set<string>()).add(name));
        }
        names.add(name);
      }
    }
  }
}

/** Whether a declaration makes variables of the runtime, as a `var` does even inside a top-level block. */
export function declaresVariables(declaration: VariableDeclaration, path: Path): boolean {
  return scopeOf(declaration, path)?.type === "Program";
}

export function lexicalScope(path: Path): AnyNode | undefined {
  return path.findLast((node) => LEXICAL_SCOPES.has(node.type));
}

/** The statement under any labels. */
export function unlabelled(node: AnyNode): AnyNode {
  return node.type === "LabeledStatement" ? unlabelled(node.body) : node;
}

/** The names that a pattern binds or assigns. */
export function identifiersOf(pattern: Pattern | AnyNode | null): Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap(identifiersOf);
    case "ArrayPattern":
      return pattern.elements.flatMap(identifiersOf);
    case "Property":
      return identifiersOf(pattern.value);
    case "RestElement":
      return identifiersOf(pattern.argument);
    case "AssignmentPattern":
      return identifiersOf(pattern.left);
    default:
      return [];
  }
}

function scopeOf(declaration: VariableDeclaration, path: Path): AnyNode | undefined {
  if (declaration.kind !== "var") {
    return lexicalScope(path);
  }
  // A function's body is the scope, not the function, so that the defaults of its parameters do not see the name.
  return path.findLast((node, depth) => {
    const parent = path[depth - 1];
    return !parent || node.type === "StaticBlock" || "params" in parent;
  });
}
