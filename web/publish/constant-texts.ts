// What can be known of a text in a script without running it.
import type { AnyNode, Program } from "acorn";
import { Bindings, type Path } from "../script/typescript/transform/bindings.ts";

export function textOf(node: AnyNode): string | undefined {
  if (node.type === "TemplateLiteral" && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return node.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** A script's top-level `const` declarations. */
export class Constants {
  readonly #values: Map<string, AnyNode> = new Map();
  readonly #bindings: Bindings;

  constructor(program: Program) {
    this.#bindings = new Bindings(program);
    for (const statement of program.body) {
      const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
      if (node?.type !== "VariableDeclaration" || node.kind !== "const") continue;
      for (const { id, init } of node.declarations) {
        if (id.type === "Identifier" && init) this.#values.set(id.name, init);
      }
    }
  }

  get declared(): ReadonlySet<string> {
    return new Set(this.#values.keys());
  }

  /** The expression that a constant was declared with, or else the node itself. */
  resolve(node: AnyNode, path: Path): AnyNode {
    const isTopLevel = node.type === "Identifier" && !this.#bindings.isLocal(node.name, path);
    return (isTopLevel && this.#values.get(node.name)) || node;
  }

  /** How a text that is put together starts, as far as that is known. It is undefined for any other expression. */
  startOf(node: AnyNode, path: Path): string | undefined {
    const startOfPart = (part: AnyNode): string => textOf(this.resolve(part, path)) ?? this.startOf(part, path) ?? "";
    if (node.type === "BinaryExpression" && node.operator === "+") return startOfPart(node.left);
    if (node.type !== "TemplateLiteral" || node.expressions[0] === undefined) return undefined;
    return node.quasis[0]?.value.cooked || startOfPart(node.expressions[0]);
  }
}
