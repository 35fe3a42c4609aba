// Rollups, trees and pivots as a script sees them. `Table` imports this file, so it is a type parameter here.

import { LayoutHints } from "../../engine/attributes/layout-hints.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { contentOf } from "../../engine/opaque.ts";
import { relabel } from "../../operators/parts/relabel.ts";
import type { Hierarchy } from "../../operators/summary/hierarchy.ts";
import type { Pivot } from "../../operators/summary/pivot.ts";
import { type Rollup, shownColumns } from "../../operators/summary/rollup.ts";
import { snapshotOf } from "../../operators/summary/snapshot.ts";
import type { Tree } from "../../operators/summary/tree.ts";
import { countOf, namesOf, type Varargs } from "../arguments/arguments.ts";
import { declareReferent } from "../scopes/referents.ts";
import { type FilterLike, filtersOf } from "../table/filter.ts";
import { derive, holdingOf, nodeOf, readableNodeOf, type TableHandle, wrapLike } from "../table/table-handle.ts";
import { tableText } from "../table/table-text.ts";
import { NodeType } from "./node-type.ts";
import { NodeOperationsRecorder, recordedIn } from "./recorder.ts";
import { type RowPath, type SummaryLink, type SummaryLook, summaryLinkOf, summaryLinks } from "./summary-handle.ts";

function linkOf<Table>(summary: Summary<Table>): SummaryLink<TableHandle<Table>> {
  return summaryLinkOf(summary) as SummaryLink<TableHandle<Table>>;
}

/** Another of the same class. `change` gives a hierarchy whose count it takes over. */
function changed<Own extends Summary<unknown>, Kind extends Hierarchy>(
  summary: Own,
  change: (hierarchy: Kind) => Hierarchy,
  look: SummaryLook = linkOf(summary).look,
): Own {
  const { hierarchy, holder } = linkOf(summary);
  return nodeOf(holder).engine.call(() => {
    readableNodeOf(holder);
    return Reflect.construct(summary.constructor, [holder, change(hierarchy as Kind), look]);
  });
}

function relooked<Own extends Summary<unknown>>(summary: Own, parts: Partial<SummaryLook>): Own {
  const again = (hierarchy: Hierarchy): Hierarchy => {
    hierarchy.family.retain();
    return hierarchy;
  };
  return changed(summary, again, { ...linkOf(summary).look, ...parts });
}

function retained(node: TableNode): TableNode {
  node.retain();
  return node;
}

/** Rows that open and close. It ticks with its source, but is no table. */
export abstract class Summary<Table> {
  /** @internal */
  constructor(
    like: TableHandle<Table>,
    hierarchy: Hierarchy,
    look: SummaryLook = { depth: Number(hierarchy.hasTotal), toggled: [] },
  ) {
    const holder = wrapLike(like, hierarchy.family) as object;
    summaryLinks.set(this, { hierarchy, holder, look });
    declareReferent(this, [holdingOf(holder)]);
  }

  /**
   * The error that failed it, or null.
   * @example trades.rollup(AggSum("Size"), "Sym").error; // null
   */
  get error(): Error | null {
    return linkOf(this).hierarchy.family.error;
  }

  /**
   * A static table of every row, fully open and in order, with `__DEPTH__` first.
   * @example println(trades.rollup(AggSum("Size"), "Sym").snapshot());
   */
  snapshot(): Table {
    const { hierarchy, holder } = linkOf(this);
    return derive(holder, () => snapshotOf(hierarchy));
  }

  /**
   * The deepest groups as a table that ticks, to chart or to query. For a tree it has every row.
   * @example trades.pivot({ rows: "Sym", values: AggSum("Size") }).toTable();
   */
  toTable(): Table {
    const { hierarchy, holder } = linkOf(this);
    const { flat, kind } = hierarchy;
    return derive(holder, () => (kind === "tree" ? retained(flat) : relabel(flat, { columns: shownColumns(flat) })));
  }

  /**
   * The rows that it is made of, after its filters.
   * @example trades.rollup(AggSum("Size"), "Sym").withFilter("Price > 100").getSource();
   */
  getSource(): Table {
    const { hierarchy, holder } = linkOf(this);
    return derive(holder, () => retained(hierarchy.source));
  }

  /**
   * Totals only the rows that meet every condition. A tree keeps those rows, and all above them.
   * @example trades.rollup(AggSum("Size"), "Sym").withFilter("Price > 100");
   */
  withFilter(...conditions: Varargs<FilterLike>): this {
    return changed(this, (hierarchy) => hierarchy.withFilter(filtersOf(conditions)));
  }

  /**
   * Starts a list of operations on siblings. In a rollup they are for the totals, or else for the constituents.
   * @example trades.rollup(AggSum("Size"), "Sym").makeNodeOperationsRecorder(NodeType.Aggregated).sort("Size");
   */
  makeNodeOperationsRecorder(nodeType: NodeType = NodeType.Aggregated): NodeOperationsRecorder {
    const { hierarchy } = linkOf(this);
    if (!Object.hasOwn(NodeType, nodeType))
      throw new TypeError(`Expected NodeType.Aggregated or NodeType.Constituent, but got ${describeValue(nodeType)}.`);
    const isForConstituents = nodeType === NodeType.Constituent;
    if (isForConstituents && !(hierarchy as Rollup).includesConstituents)
      throw new Error("Only a rollup that was made with its constituents has any: rollup(aggregations, true, keys).");
    return new NodeOperationsRecorder({ kind: hierarchy.kind, isForConstituents, operations: [] });
  }

  /**
   * Applies recorded operations to each list of siblings, after any earlier ones. No total changes. A function is given
   * a new recorder, and one for a rollup's constituents if it takes two.
   * @example trades.rollup(AggSum("Size"), "Sym").withNodeOperations((nodes) => nodes.sortDescending("Size"));
   */
  withNodeOperations(
    ...recorders: Varargs<
      | NodeOperationsRecorder
      | ((nodes: NodeOperationsRecorder, constituents: NodeOperationsRecorder) => NodeOperationsRecorder)
    >
  ): this {
    const recorded = recorders
      .flat()
      .map((each) =>
        typeof each === "function" ? each(this.makeNodeOperationsRecorder(), this.#constituentsFor(each)) : each,
      );
    return changed(this, (hierarchy) => hierarchy.withOperations(recordedIn(recorded, hierarchy.kind)));
  }

  #constituentsFor({ length }: { readonly length: number }): NodeOperationsRecorder {
    return this.makeNodeOperationsRecorder(length > 1 ? NodeType.Constituent : NodeType.Aggregated);
  }

  /**
   * Has a grid start with the rows open down to a depth. The top rows have the depth 1, and 0 closes all. Each row that
   * is listed is the other way round, and is given by its keys, outermost first, or in a tree by its id.
   * @example trades.rollup(AggSum("Size"), true, "Sym").withOpenDepth(1, ["AAPL"]);
   */
  withOpenDepth(depth: number, ...except: (readonly (string | number | bigint | boolean | null)[])[]): this {
    const toggled = except.map((keys): RowPath => {
      if (!Array.isArray(keys)) throw new TypeError(`A row is an array of its keys, but got ${describeValue(keys)}.`);
      return keys.map((key) => (key === null ? null : String(key)));
    });
    return relooked(this, { depth: countOf(depth, "The depth"), toggled });
  }

  /**
   * Has a grid freeze, hide and size its columns, in place of any hints of its source.
   * @example trades.rollup(AggSum("Size"), "Sym").withLayoutHints(LayoutHintBuilder.get().width("Sym", 160).build());
   */
  withLayoutHints(hints: LayoutHints): this {
    if (!(hints instanceof LayoutHints))
      throw new TypeError(`Expected what a LayoutHintBuilder's build() gives, but got ${describeValue(hints)}.`);
    return relooked(this, { layout: contentOf(hints) });
  }

  /**
   * The first rows, fully open, as aligned text.
   * @example println(trades.rollup(AggSum("Size"), "Sym"));
   */
  toString(): string {
    const { hierarchy, holder } = linkOf(this);
    readableNodeOf(holder);
    const rows = snapshotOf(hierarchy);
    try {
      return tableText(rows);
    } finally {
      rows.release();
    }
  }
}

/** Totals by keys. */
export abstract class GroupedSummary<Table> extends Summary<Table> {
  /**
   * Shows only those of the deepest groups that meet every condition, and the groups above them. No total changes.
   * @example trades.rollup(AggSum("Size"), "Sym").withGroupFilter("Size > 1000");
   */
  withGroupFilter(...conditions: Varargs<FilterLike>): this {
    return changed(this, (hierarchy: Rollup | Pivot) => hierarchy.withGroupFilter(filtersOf(conditions)));
  }
}

export class RollupTable<Table> extends GroupedSummary<Table> {
  /**
   * Adds columns that are computed from each row of totals.
   * @example trades.rollup([AggSum("Size"), AggCount("Trades")], "Sym").withUpdateView("Mean = Size / Trades");
   */
  withUpdateView(...formulas: Varargs<string>): this {
    return this.withNodeOperations(this.makeNodeOperationsRecorder().updateView(...formulas));
  }
}

export class PivotTable<Table> extends GroupedSummary<Table> {}

export class TreeTable<Table> extends Summary<Table> {
  /**
   * From now on, a filter of these columns alone hides each failing row with all below it.
   * @example trades.update("Boss = Id > 0 ? 0 : NULL_INT").tree("Id", "Boss").withNodeFilterColumns("Size");
   */
  withNodeFilterColumns(...names: Varargs<string>): this {
    return changed(this, (hierarchy: Tree) => hierarchy.withNodeFilterColumns(namesOf(names)));
  }
}
