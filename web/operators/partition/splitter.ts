// Hands each group's share of an update to that group's own table, its constituent. A constituent is a subset of the
// source's rows, with the source's columns, and runs only in a cycle that concerns it.

import { passLayoutHints } from "../../engine/attributes/attributes.ts";
import { type Column, type Columns, omitColumns } from "../../engine/columns/column.ts";
import { checkPartitionCount } from "../../engine/errors/limits.ts";
import type { GroupChanges } from "../../engine/graph/keyed-rows.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { refuseBlink, type TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { ROW_ID } from "../../engine/types/data-type.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { runsOf } from "../../wasm/rows/id-runs.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Aggregation, Aggregator } from "../aggregate/aggregator.ts";
import type { GroupedRows, GroupedUpdate } from "../grouping/grouped-update.ts";

class Constituent implements Operator {
  readonly rows: RowSet;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  readonly waits = true;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: TableNode,
    readonly columns: Columns,
    private readonly takeShare: () => TableUpdate,
  ) {
    this.rows = source.rows.createSubset(context.memory, context.isTicking);
    this.kind = source.kind;
  }

  apply(): TableUpdate {
    const share = this.takeShare();
    const removed = this.rows.sort(this.context.createList().pushAll(share.removed));
    this.rows.remove(removed);
    this.rows.insertFrom(this.source.rows, share.added);
    return { ...share, removed };
  }
}

/** The aggregator behind partitionBy. Its one column only holds a place, which the listing fills with tables. */
export class Splitter implements Aggregator {
  readonly columns: Columns;
  readonly sharesStorage = true;
  readonly isFixed = true;
  readonly constituentColumns: Columns;
  private readonly constituents = new Map<number, TableNode>();
  private readonly shares = new Map<number, TableUpdate>();
  /** The first shares are taken after the aggregation is built, when its cycle memory is gone. */
  private readonly shareMemory: MemoryOwner;

  constructor(
    private readonly aggregation: Aggregation,
    readonly name: string,
    includesKeys: boolean,
  ) {
    const { source, keys } = aggregation;
    refuseBlink(source, "Partitioning");
    this.shareMemory = aggregation.context.createMemory();
    const placeholder: Column = { type: ROW_ID, readCost: 1, read: (groups: Batch): Batch => groups };
    this.columns = new Map([[name, placeholder]]);
    this.constituentColumns = includesKeys ? source.columns : omitColumns(source.columns, keys);
  }

  follow({ update, departed, arrived, modified }: GroupedUpdate): void {
    this.forgetShares();
    this.split(departed, "removed", update);
    this.split(arrived, "added", update);
    this.split(modified, "modified", update);
    for (const group of this.shares.keys()) {
      const constituent = this.constituents.get(group);
      if (constituent !== undefined) constituent.graph.wake(constituent);
    }
  }

  publish({ added, removed }: GroupChanges): void {
    checkPartitionCount(this.constituents.size + added.size - removed.size);
    removed.forEachBatch((groups) => {
      for (const group of groups.cells()) this.constituents.delete(group as number);
    });
  }

  forgetShares(): void {
    this.shares.clear();
    this.shareMemory.clear();
  }

  /** Makes the table of a group that is new in this cycle. `parent` is the aggregation's node. */
  createConstituent(parent: TableNode, group: number): TableNode {
    const { engine } = parent;
    const takeShare = (): TableUpdate => this.shares.get(group) ?? engine.noUpdate;
    const constituent = new TableNode(
      engine,
      { parents: [parent] },
      (context) => new Constituent(context, this.aggregation.source, this.constituentColumns, takeShare),
    );
    this.constituents.set(group, constituent);
    return passLayoutHints(this.aggregation.source, constituent);
  }

  private split(all: GroupedRows, part: "added" | "removed" | "modified", { modifiedColumns }: TableUpdate): void {
    if (all.rows.size === 0) return;
    const { engine } = this.aggregation.context;
    const { rows, groups } = all.sortedBy(this.shareMemory, (_, batch) => batch);
    const { values, lengths } = runsOf(groups as IdList);
    checkPartitionCount(values.size);
    let start = 0;
    values.forEachBatch((batch, position) => {
      const counts = lengths.read(position, batch.count).cells();
      for (const [index, group] of [...batch.cells()].entries()) {
        const end = start + (counts[index] as number);
        const share = this.shares.get(group as number) ?? { ...engine.noUpdate, modifiedColumns };
        this.shares.set(group as number, { ...share, [part]: rows.slice(start, end) });
        start = end;
      }
    });
  }
}
