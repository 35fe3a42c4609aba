import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import type { FormatRule } from "../../formula/format/format-formula.ts";
import { namesIn } from "../../formula/formula.ts";
import { parseAssignment } from "../../formula/syntax/query-string.ts";
import { parseFilters } from "../../operators/conditions/filter-spec.ts";
import { format } from "../../operators/format.ts";
import { select } from "../../operators/select.ts";
import { type SortKey, sort } from "../../operators/sort/sort.ts";
import type { Hierarchy, NodeOperation } from "../../operators/summary/hierarchy.ts";
import { where } from "../../operators/where.ts";
import { stringsOf, type Varargs } from "../arguments/arguments.ts";
import { type FilterLike, filtersOf } from "../table/filter.ts";
import { conditionalRuleOf, formatRulesOf } from "../table/format-rules.ts";
import { descendingKeysOf, type SortColumn, sortKeysOf } from "../table/sort-column.ts";

interface Recording {
  readonly kind: Hierarchy["kind"];
  readonly isForConstituents: boolean;
  readonly operations: readonly NodeOperation[];
}

/** Operations on each list of siblings in a summary, for `withNodeOperations`. Each call gives a new recorder. */
export class NodeOperationsRecorder extends Opaque<"NodeOperationsRecorder", Recording> {
  /** @internal */
  constructor(recording: Recording) {
    super("NodeOperationsRecorder", recording);
  }

  /**
   * Sorts siblings in ascending order, or as each `SortColumn` says.
   * @example trades.rollup(AggSum("Size"), "Sym").makeNodeOperationsRecorder().sort("Sym");
   */
  sort(...columns: Varargs<string | SortColumn>): NodeOperationsRecorder {
    return this.#sorted(sortKeysOf(columns));
  }

  /**
   * Sorts siblings in descending order.
   * @example trades.rollup(AggSum("Size"), "Sym").makeNodeOperationsRecorder().sortDescending("Size");
   */
  sortDescending(...columns: Varargs<string>): NodeOperationsRecorder {
    return this.#sorted(descendingKeysOf(columns));
  }

  /**
   * As a table's `formatColumns`.
   * @example trades.rollup(AggAvg("Price"), "Sym").makeNodeOperationsRecorder().formatColumns("Price = Decimal(`0.00`)");
   */
  formatColumns(...formats: Varargs<string>): NodeOperationsRecorder {
    return this.#formatted(formatRulesOf(formats));
  }

  /**
   * As a table's `formatColumnWhere`.
   * @example trades.rollup(AggSum("Size"), "Sym").makeNodeOperationsRecorder().formatColumnWhere("Size", "Size > 100", "PALE_GREEN");
   */
  formatColumnWhere(column: string, condition: string, color: string): NodeOperationsRecorder {
    return this.#formatted([conditionalRuleOf(column, condition, color)]);
  }

  /**
   * As a table's `formatRowWhere`.
   * @example trades.rollup(AggSum("Size"), "Sym").makeNodeOperationsRecorder().formatRowWhere("Size > 100", "PALE_GREEN");
   */
  formatRowWhere(condition: string, color: string): NodeOperationsRecorder {
    return this.formatColumnWhere("*", condition, color);
  }

  /**
   * For a rollup: adds columns that are computed from each row.
   * @example trades.rollup(AggSum("Size"), "Sym").makeNodeOperationsRecorder().updateView("Lots = Size / 100");
   */
  updateView(...formulas: Varargs<string>): NodeOperationsRecorder {
    this.#checkKind("rollup", "updateView");
    const parsed = stringsOf(formulas, "a formula").map(parseAssignment);
    return this.#with((rows) => select(rows, parsed, { keepsColumns: true, isLazy: true }), []);
  }

  /**
   * For a tree: hides each row that fails a condition, with all below it.
   * @example trades.update("Boss = Id > 0 ? 0 : NULL_INT").tree("Id", "Boss").makeNodeOperationsRecorder().where("Size < 500");
   */
  where(...conditions: Varargs<FilterLike>): NodeOperationsRecorder {
    this.#checkKind("tree", "where");
    const parsed = parseFilters(filtersOf(conditions));
    return this.#with((rows) => where(rows, parsed), []);
  }

  #checkKind(wanted: Recording["kind"], method: string): void {
    const { kind } = contentOf(this);
    if (kind !== wanted) throw new TypeError(`Only a ${wanted}'s recorder has ${method}, and this is a ${kind}'s.`);
  }

  #sorted(keys: readonly SortKey[]): NodeOperationsRecorder {
    const names = keys.map(({ name }) => name);
    return this.#with((rows) => sort(rows, keys), names, true);
  }

  #formatted(rules: readonly FormatRule[]): NodeOperationsRecorder {
    const names = rules.flatMap(({ target, text, start, condition = "" }) => [
      target,
      ...namesIn(text.slice(start)),
      ...namesIn(condition),
    ]);
    return this.#with((rows) => format(rows, rules), names);
  }

  #with(
    apply: (rows: TableNode) => TableNode,
    names: readonly string[],
    isSort: boolean = false,
  ): NodeOperationsRecorder {
    const recording = contentOf(this);
    const operation = { apply, names, isSort, isForConstituents: recording.isForConstituents };
    return new NodeOperationsRecorder({ ...recording, operations: [...recording.operations, operation] });
  }
}

export function recordedIn(recorders: Varargs<NodeOperationsRecorder>, kind: Hierarchy["kind"]): NodeOperation[] {
  return recorders.flat().flatMap((recorder: unknown) => {
    if (recorder instanceof NodeOperationsRecorder && contentOf(recorder).kind === kind)
      return contentOf(recorder).operations;
    throw new TypeError(
      `Expected what a ${kind}'s makeNodeOperationsRecorder() gives, but got ${describeValue(recorder)}.${recorder === undefined ? " A function must return its recorder." : ""}`,
    );
  });
}
