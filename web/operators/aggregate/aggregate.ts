// Every aggregation: one row for each key, in order of first appearance. This file finds each changed row's group and
// publishes the groups that were touched, and aggregators keep the state behind the other columns.
// Cost: a hash lookup and each aggregator's step, for each changed row.

import { type Column, type Columns, omitColumns, pickColumns, readColumns } from "../../engine/column.ts";
import { KeyedRows } from "../../engine/keyed-rows.ts";
import type { Operator, OperatorContext } from "../../engine/operator.ts";
import type { StoredColumn } from "../../engine/stored-column.ts";
import { isAddOnly } from "../../engine/table-kind.ts";
import { TableNode } from "../../engine/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/table-update.ts";
import type { Batch } from "../../wasm/batch.ts";
import { countSelected, either } from "../../wasm/mask.ts";
import type { RowSet } from "../../wasm/row-set.ts";
import type { Rows } from "../../wasm/rows.ts";
import { Storage } from "../../wasm/storage.ts";
import { Vector } from "../../wasm/vector.ts";
import { type Aggregation, type Aggregator, GroupedRows } from "./aggregator.ts";

export type AggregatorFactory = (aggregation: Aggregation) => readonly Aggregator[];

class Aggregate implements Operator {
  readonly rows: RowSet;
  readonly columns = new Map<string, StoredColumn>();
  readonly kind = "general";
  readonly sharesStorage = false;
  private readonly keyed: KeyedRows;
  private readonly keys: readonly Column[];
  private readonly aggregators: readonly Aggregator[];
  private readonly keyStores: readonly StoredColumn[];
  private readonly outputStores: readonly StoredColumn[];

  constructor(
    private readonly context: OperatorContext,
    source: TableNode,
    keys: Columns,
    createAggregators: AggregatorFactory,
  ) {
    this.keys = [...keys.values()];
    this.keyed = new KeyedRows(context, keys, !isAddOnly(source.kind));
    this.rows = this.keyed.rows;
    this.aggregators = createAggregators({ context, source, groups: this.keyed.groups });
    this.keyStores = Array.from(keys, ([name, column]) => this.addColumn(name, column));
    this.outputStores = this.aggregators.flatMap(({ outputs }) =>
      outputs.map((output) => this.addColumn(output.name, output)),
    );
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const isRekeyed = modifiesAny(update, this.keys);
    const removed = this.group(update.removed, true, -1);
    const modifiedBefore = this.group(update.modified, isRekeyed, -1);
    const modifiedAfter = isRekeyed ? this.group(update.modified, false, 1) : this.recount(modifiedBefore);
    const added = this.group(update.added, false, 1);

    for (const aggregator of this.aggregators) {
      const isAffected = isRekeyed || modifiesAny(update, aggregator.inputs);
      aggregator.remove(removed);
      if (isAffected) aggregator.remove(modifiedBefore);
      if (isAffected) aggregator.add(modifiedAfter);
      aggregator.add(added);
    }
    return this.publish();
  }

  private addColumn(name: string, { type }: Pick<Column, "type">): StoredColumn {
    if (this.columns.has(name)) throw new Error(`The result would have two columns named "${name}".`);
    const store = this.context.createColumn(type);
    this.columns.set(name, store);
    return store;
  }

  /** Finds the rows' groups, by their current or previous keys, and changes those groups' counts. */
  private group(rows: Rows, previous: boolean, change: number): GroupedRows {
    const { groups } = this.keyed;
    const list = this.context.createList();
    list.reserve(rows.size);
    rows.forEachBatch((batch) => {
      const found = groups.findOrInsert(readColumns(this.keys, batch, previous), batch.count);
      groups.addRows(found, change);
      list.push(found);
    });
    return new GroupedRows(rows, list);
  }

  private recount(rows: GroupedRows): GroupedRows {
    rows.groups.forEachBatch((groups) => this.keyed.groups.addRows(groups, 1));
    return rows;
  }

  private publish(): TableUpdate {
    const { added, removed, kept } = this.keyed.commit();
    removed.forEachBatch((groups) => {
      for (const store of this.columns.values()) store.remove(groups);
    });
    added.forEachBatch((groups) => {
      for (const [part, store] of this.keyStores.entries()) {
        store.insert(groups, this.keyed.groups.readKey(part, groups));
      }
      for (const [store, values] of this.readOutputs(groups)) store.insert(groups, values);
    });

    const modifiedColumns = new Set<Column>();
    const modified = this.context.createList().pushAll(kept, (groups) => {
      let anyChanged = Vector.filled(groups.wasm, Storage.Int8, groups.count, 0);
      for (const [store, values] of this.readOutputs(groups)) {
        const changed = store.refresh(groups, values);
        if (countSelected(changed) > 0) modifiedColumns.add(store);
        anyChanged = either(anyChanged, changed);
      }
      return anyChanged;
    });
    return { added, removed, modified, modifiedColumns };
  }

  private readOutputs(groups: Batch): (readonly [StoredColumn, Vector])[] {
    const vectors = this.aggregators.flatMap((aggregator) => aggregator.read(groups));
    return this.outputStores.map((store, index) => [store, vectors[index] as Vector]);
  }
}

export function aggregate(source: TableNode, keyNames: readonly string[], aggregators: AggregatorFactory): TableNode {
  return new TableNode(
    source.engine,
    { parents: [source] },
    (context) => new Aggregate(context, source, pickColumns(source.columns, keyNames), aggregators),
  );
}

/** The dedicated forms, such as sumBy, which aggregate every column that is not a key. */
export function aggregateAll(
  source: TableNode,
  keyNames: readonly string[],
  aggregators: (aggregation: Aggregation, columns: Columns) => readonly Aggregator[],
): TableNode {
  return aggregate(source, keyNames, (aggregation) => {
    const columns = omitColumns(source.columns, new Set(keyNames));
    if (columns.size === 0) throw new Error("There is nothing to aggregate: the table has no column but the keys.");
    return aggregators(aggregation, columns);
  });
}
