import { type Node, type TypeChecker, ts } from "../compiler.ts";
import type { LastRun } from "./last-run.ts";
import { type LiteralText, literalTextOf } from "./literal-text.ts";
import { QUERY_METHODS, type QueryMethod } from "./query-methods.ts";
import type { Shape } from "./shape.ts";
import { VariableValues } from "./variable-values.ts";
import { isWrapper } from "./writes.ts";

/** Variables may name each other in a circle. */
const MOST_STEPS: number = 20;

/** Reads from a script's text what its expressions are, without running any. */
export class ScriptReader {
  readonly #checker: TypeChecker;
  readonly #lastRun: LastRun;
  readonly #values: VariableValues;

  constructor(tree: Node, checker: TypeChecker, lastRun: LastRun) {
    this.#checker = checker;
    this.#lastRun = lastRun;
    this.#values = new VariableValues(tree, checker);
  }

  /** The expression inside brackets or behind a variable. Undefined for any other node, and where that is in doubt. */
  behind(node: Node): Node | undefined {
    if (isWrapper(node)) return node.expression;
    if (!ts.isIdentifier(node)) return undefined;
    if (this.#lastRun.hasReplaced(node.text ?? "") && this.#values.isTopLevel(node)) return undefined;
    return this.#values.valueAt(node);
  }

  /** Follows `behind` to its end. It stops short of a list or an object that other code could have changed. */
  resolve(start: Node): Node {
    let node = start;
    let isShared = false;
    for (let step = 0; step < MOST_STEPS; step++) {
      const next = this.behind(node);
      if (next === undefined) break;
      isShared ||= ts.isIdentifier(node) && !this.#values.isOnlyReader(node);
      node = next;
    }
    return isShared && (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) ? start : node;
  }

  textOf(node: Node): LiteralText | undefined {
    return literalTextOf(node, this.#checker);
  }

  liveShapeOf(node: Node): Shape | undefined {
    return ts.isIdentifier(node) && this.#values.isTopLevel(node) ? this.#lastRun.shapeOf(node.text ?? "") : undefined;
  }

  /** The callee as it is written, if it is surely one of the API's, and no method of the same name on another object. */
  apiNameOf(call: Node): string | undefined {
    const callee = call.expression as Node;
    const [signature] = this.#checker.getTypeAtLocation(callee).getCallSignatures();
    if (!signature?.declaration?.getSourceFile().fileName?.startsWith("/web/api/")) return undefined;
    return ts.isPropertyAccessExpression(callee)
      ? `${callee.expression?.text ?? ""}.${callee.name?.text}`
      : callee.text;
  }

  queryMethodOf(call: Node): QueryMethod | undefined {
    const name = this.apiNameOf(call) ?? "";
    return QUERY_METHODS.get(name) ?? QUERY_METHODS.get(name.replace(/^.*\./, ""));
  }

  /** The formulas that a call is given, in order. Null stands for any number of others, and comes before alternatives. */
  formulasOf(call: Node, { from = 0 }: QueryMethod): (LiteralText | null)[] {
    const args = call.arguments ?? [];
    return args.slice(0, from).some(ts.isSpreadElement) ? [null] : this.#formulasIn(args.slice(from), 0);
  }

  #formulasIn(nodes: readonly Node[], depth: number): (LiteralText | null)[] {
    if (depth > MOST_STEPS) return [null];
    const inside = (parts: readonly Node[] = []): (LiteralText | null)[] => this.#formulasIn(parts, depth + 1);
    return nodes.flatMap((given) => {
      const node = this.resolve(ts.isSpreadElement(given) ? (given.expression as Node) : given);
      if (ts.isArrayLiteralExpression(node)) return inside(node.elements);
      if (ts.isSpreadElement(given) && !ts.isCallExpression(node)) return [null];
      if (ts.isConditionalExpression(node)) return [null, ...inside([node.whenTrue, node.whenFalse] as Node[])];
      const isFilter = ts.isCallExpression(node) && this.apiNameOf(node)?.startsWith("Filter.");
      return isFilter ? [null, ...inside(node.arguments)] : [this.textOf(node) ?? null];
    });
  }
}
