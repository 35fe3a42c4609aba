import type { AnyNode, Identifier, ObjectExpression, ObjectPattern, VariableDeclaration } from "acorn";
import { ScriptError } from "../../script-error.ts";
import { type Bindings, declaresVariables, identifiersOf, lexicalScope, type Path } from "./bindings.ts";
import { type Edits, SCOPE, SUPPORT } from "./edits.ts";
import { lineOf } from "./parse.ts";

/**
 * Turns each name that is not local into a property of the scope object, and each top-level declaration
 * into an assignment. A `with` statement would leave the text alone, but makes every look-up a slow one.
 */
export class VariableRewriter {
  /** The names that the scope object must have. */
  readonly names: Set<string> = new Set();
  /** Statements that run before the script's first. */
  readonly prologue: string[] = [];
  readonly #bindings: Bindings;
  readonly #edits: Edits;
  readonly #rewrittenStarts: Set<number> = new Set();

  constructor(bindings: Bindings, edits: Edits) {
    this.#bindings = bindings;
    this.#edits = edits;
  }

  /** Gives a variable its value before the script starts. */
  hoist(name: string, expression: string): void {
    this.names.add(name);
    this.prologue.push(`${SCOPE}.${name} = ${expression};`);
  }

  visit(node: AnyNode, path: Path): void {
    switch (node.type) {
      case "Identifier":
        this.#rewriteName(node, path);
        break;
      case "ObjectExpression":
      case "ObjectPattern":
        this.#expandShorthands(node);
        break;
      case "VariableDeclaration":
        if (declaresVariables(node, path)) {
          this.#assignInstead(node, path.at(-2));
        }
        break;
      case "FunctionDeclaration":
        if (node.id && lexicalScope(path)?.type === "Program") {
          this.hoist(node.id.name, node.id.name);
        }
        break;
      case "ClassDeclaration":
        if (node.id && lexicalScope(path)?.type === "Program") {
          this.names.add(node.id.name);
          this.#edits.wrap(node, `${SCOPE}.${node.id.name} = `, ";");
        }
        break;
      case "AssignmentExpression":
        this.#refuseConstants(node.left);
        this.#keepFunctionName(node.left, node.right);
        break;
      case "ForInStatement":
      case "ForOfStatement":
        this.#refuseConstants(node.left);
        break;
      case "UpdateExpression":
        this.#refuseConstants(node.argument);
        break;
      case "VariableDeclarator":
        this.#keepFunctionName(node.id, node.init);
        break;
    }
  }

  #rewriteName(node: Identifier, path: Path): void {
    const { name } = node;
    const parent = path.at(-2);
    const namesDefinition = parent && parent.type !== "VariableDeclarator" && "id" in parent && parent.id === node;
    if (name === "undefined" || name === "arguments" || namesDefinition || this.#bindings.isLocal(name, path)) {
      return;
    }
    this.names.add(name);
    this.#rewrittenStarts.add(node.start);
    if (parent?.type === "UnaryExpression" && parent.operator === "typeof") {
      this.#edits.wrap(node, `${SUPPORT}.peek("`, '")');
    } else if (calleeOf(parent) === node) {
      // A plain call must not get the scope object as `this`, which `fetch` for one refuses.
      this.#edits.wrap(node, `(0, ${SCOPE}.`, ")");
    } else {
      this.#edits.wrap(node, `${SCOPE}.`);
    }
  }

  #expandShorthands(node: ObjectExpression | ObjectPattern): void {
    for (const property of node.properties) {
      if (property.type === "Property" && property.shorthand && this.#rewrittenStarts.has(property.start)) {
        this.#edits.wrap(property, `${(property.key as Identifier).name}: `);
      }
    }
  }

  #assignInstead(declaration: VariableDeclaration, parent: AnyNode | undefined): void {
    const { declarations, kind, start } = declaration;
    const first = declarations[0] ?? declaration;
    const last = declarations.at(-1) ?? declaration;
    this.#edits.replace(start, first.start, " ");
    if (parent?.type === "ForInStatement" || parent?.type === "ForOfStatement") {
      if (parent.left === declaration) {
        return;
      }
    }
    for (const declarator of declarations) {
      if (!declarator.init && kind === "let") {
        this.#edits.wrap(declarator, "", " = undefined");
      }
    }
    this.#edits.wrap({ start: first.start, end: last.end }, "void (", ")");
  }

  /** An anonymous function takes its name from a variable or a literal's key, but not from a property assignment. */
  #keepFunctionName(target: AnyNode, value: AnyNode | null | undefined): void {
    const isAnonymous = value && ("params" in value || value.type === "ClassExpression") && !value.id;
    if (isAnonymous && target.type === "Identifier" && this.#rewrittenStarts.has(target.start)) {
      this.#edits.wrap(value, `{ ["${target.name}"]: `, ` }.${target.name}`);
    }
  }

  #refuseConstants(target: AnyNode): void {
    for (const node of identifiersOf(target)) {
      if (this.#rewrittenStarts.has(node.start) && this.#bindings.constants.has(node.name)) {
        throw new ScriptError(`Cannot assign to the constant ${node.name}. Declare it with let.`, lineOf(node));
      }
    }
  }
}

function calleeOf(node: AnyNode | undefined): AnyNode | undefined {
  if (node?.type === "CallExpression") {
    return node.callee;
  }
  return node?.type === "TaggedTemplateExpression" ? node.tag : undefined;
}
