import { findNodes, type Node, type TypeChecker, ts } from "../compiler.ts";
import { functionAround } from "../script-variables.ts";
import { topStatementOf, writesIn, writtenValueOf } from "./writes.ts";

/** Whether the write is a whole statement of the top level, and so happens once, in the order of the text. */
function isInSequence({ parent }: Node): boolean {
  const statement = ts.isVariableDeclaration(parent) ? parent.parent.parent : parent.parent;
  return (
    (ts.isVariableStatement(statement) || ts.isExpressionStatement(statement)) && ts.isSourceFile(statement.parent)
  );
}

/** Finds the expression that gave a variable its value, where the text leaves no doubt. */
export class VariableValues {
  readonly #tree: Node;
  readonly #checker: TypeChecker;
  readonly #writes: ReadonlySet<Node>;
  readonly #mentions: Map<string | undefined, Node[]> = new Map();

  constructor(tree: Node, checker: TypeChecker) {
    this.#tree = tree;
    this.#checker = checker;
    this.#writes = new Set(writesIn(tree));
    const isMention = (node: Node): boolean =>
      ts.isIdentifier(node) && !(ts.isPropertyAccessExpression(node.parent) && node.parent.name === node);
    for (const mention of findNodes(tree, isMention)) {
      if (!this.#mentions.has(mention.text)) this.#mentions.set(mention.text, []);
      this.#mentions.get(mention.text)?.push(mention);
    }
  }

  isTopLevel(use: Node): boolean {
    return this.#variableOf(use) === this.#variableOf(use, this.#tree);
  }

  /** Whether nothing else reads the variable, so that nothing can have changed a list or an object in it. */
  isOnlyReader(use: Node): boolean {
    return this.#mentionsOf(use).every((mention) => mention === use || this.#writes.has(mention));
  }

  valueAt(use: Node): Node | undefined {
    const writes = this.#mentionsOf(use).filter((mention) => this.#writes.has(mention));
    const isOrdered = functionAround(use) === undefined && writes.every(isInSequence);
    const isPast = (write: Node): boolean => topStatementOf(write).end <= use.getStart();
    const isBeside = (write: Node): boolean => !isPast(write) && write.parent.end <= use.getStart();
    const write = writes.length === 1 ? writes[0] : isOrdered && !writes.some(isBeside) && writes.findLast(isPast);
    return write ? writtenValueOf(write) : undefined;
  }

  #mentionsOf(use: Node): Node[] {
    const variable = this.#variableOf(use);
    return (this.#mentions.get(use.text) ?? []).filter((mention) => this.#variableOf(mention) === variable);
  }

  #variableOf(name: Node, at: Node = name): unknown {
    return this.#checker.resolveName(name.text ?? "", at, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  }
}
