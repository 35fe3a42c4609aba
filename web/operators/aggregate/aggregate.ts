// Every aggregation: one row for each key, in order of first appearance. This file finds each changed row's group and
// keeps the keys, and aggregators keep the other columns.
// Cost: a hash lookup and each aggregator's step, for each changed row.

import {
  type Column,
  type Columns,
  omitColumns,
  pickColumns,
  readColumns,
  schemaDifference,
} from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { KeyedRows } from "../../engine/graph/keyed-rows.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { isAddOnly, type TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { GroupChange } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { GroupedUpdate } from "../grouping/grouped-update.ts";
import { Grouping } from "../grouping/grouping.ts";
import { KeyColumns } from "../grouping/key-columns.ts";
import type { Agg, Aggregator, AggSpec } from "./aggregator.ts";

/** So many share their reads. More would hold more vectors than the cache does. */
const AGGREGATORS_PER_SCOPE = 8;

export interface AggregateOptions {
  /** Whether a group stays when it has no rows. */
  readonly preserveEmpty?: boolean;
  /** A table of keys that take the first places. */
  readonly initialGroups?: TableNode | undefined;
  /** Whether `find` must work even if the table is static. */
  readonly keepsIndex?: boolean;
}

export class Aggregate implements Operator {
  readonly rows: RowSet;
  readonly columns: Map<string, Column>;
  readonly kind: TableKind;
  readonly sharesStorage: boolean;
  readonly aggregators: readonly Aggregator[];
  private readonly keyed: KeyedRows;
  private readonly keys: KeyColumns;
  private readonly grouping: Grouping;
  private readonly keepsRows: boolean;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: TableNode,
    keys: Columns,
    aggs: readonly Agg[],
    private readonly options: AggregateOptions,
  ) {
    const keepsRows = source.kind === "blink" || isAddOnly(source.kind);
    this.keepsRows = keepsRows;
    this.keyed = new KeyedRows(context, keys, !keepsRows, options.keepsIndex ? context.memory : undefined);
    const { groups, rows } = this.keyed;
    this.rows = rows;
    this.keys = new KeyColumns(context, groups, keys);
    this.grouping = new Grouping(context, groups, source.rows, [...keys.values()]);
    const aggregation = { context, source, groups, keys: this.keys.columns, sums: new Map() };
    this.aggregators = aggs.flatMap((agg) => agg(aggregation));
    this.sharesStorage = this.aggregators.some((aggregator) => aggregator.sharesStorage);
    const isFixed = keepsRows && !options.preserveEmpty && this.aggregators.every((aggregator) => aggregator.isFixed);
    this.kind = isFixed ? "appendOnly" : "general";

    this.columns = new Map(this.keys.columns);
    for (const [name, column] of this.aggregators.flatMap(({ columns }) => [...columns])) {
      if (this.columns.has(name)) throw new Error(`The result would have two columns named "${name}".`);
      this.columns.set(name, column);
    }
    this.touchInitialGroups(keys);
  }

  apply([sourceUpdate]: readonly [TableUpdate]): TableUpdate {
    const { context, keyed } = this;
    if (this.takesOnePass) this.absorb(sourceUpdate.added);
    else {
      const update = this.group(sourceUpdate);
      for (const aggregator of this.aggregators) aggregator.follow(update);
    }
    if (this.options.preserveEmpty) this.pinNewGroups();

    const changes = keyed.commit();
    const modifications = { groups: new IdSet(context.cycleMemory), columns: new Set<Column>() };
    this.keys.publish(changes);
    for (const aggregator of this.aggregators) aggregator.publish(changes, modifications);
    const modified = context.createList().pushAll(changes.kept, (groups) => modifications.groups.contains(groups));
    return { added: changes.added, removed: changes.removed, modified, modifiedColumns: modifications.columns };
  }

  /** The row of each key, or null. */
  find(keys: readonly Vector[], count: number): Batch {
    return this.keyed.groups.find(keys, count);
  }

  private get canReorder(): boolean {
    const { rows } = this.source;
    return rows.inAnyOrder !== rows && this.aggregators.every(({ ignoresOrder }) => ignoresOrder);
  }

  private get takesOnePass(): boolean {
    const { context, keepsRows, aggregators } = this;
    return (
      context.isInitial && keepsRows && !this.canReorder && aggregators.every(({ absorb }) => absorb !== undefined)
    );
  }

  /** Each batch is listed, read through any filter and formulas, grouped and added up while it is in the cache. */
  private absorb(rows: Rows): void {
    const { aggregators, grouping } = this;
    const isFresh = this.options.initialGroups === undefined;
    rows.forEachBatch((ids) => {
      const groups = grouping.admitBatch(ids, isFresh);
      for (let first = 0; first < aggregators.length; first += AGGREGATORS_PER_SCOPE) {
        ids.wasm.scratch.scoped(() => {
          const known = new Map<Column, Vector>();
          const read = (column: Column): Vector => {
            if (!known.has(column)) known.set(column, column.read(ids, false));
            return known.get(column) as Vector;
          };
          for (const { absorb } of aggregators.slice(first, first + AGGREGATORS_PER_SCOPE)) absorb?.(ids, groups, read);
        });
      }
    });
  }

  private group(update: TableUpdate): GroupedUpdate {
    const { context, grouping, source } = this;
    if (!context.isInitial || !this.keepsRows || (this.keyed.groups.inserted > 0 && this.keys.columns.size > 0)) {
      return grouping.follow(
        source.kind === "blink" ? { ...update, removed: context.engine.noUpdate.removed } : update,
      );
    }
    return this.canReorder ? grouping.admitInAnyOrder(update) : grouping.admit(update);
  }

  private touchInitialGroups(keys: Columns): void {
    const { groups } = this.keyed;
    const { initialGroups } = this.options;
    if (keys.size === 0) groups.addRows(groups.findOrInsert([], 1), 0);
    if (initialGroups === undefined) return;
    initialGroups.checkRuntime(this.context.engine);
    initialGroups.prepareToRead();
    const given = pickColumns(initialGroups.columns, [...keys.keys()]);
    const difference = schemaDifference(keys, given);
    if (difference !== null) throw new Error(`In the table of initial groups, ${difference}.`);
    initialGroups.rows.forEachBatch((batch) =>
      groups.addRows(groups.findOrInsert(readColumns(given.values(), batch, false), batch.count), 0),
    );
  }

  /** Counts one row too many in each new group, so that it never seems empty. */
  private pinNewGroups(): void {
    const { groups } = this.keyed;
    for (const change of [GroupChange.Added, GroupChange.Fleeting]) {
      groups.list(this.context.cycleMemory, change).forEachBatch((batch) => groups.addRows(batch, 1));
    }
  }
}

export function aggregate(
  source: TableNode,
  keyNames: readonly string[],
  aggs: readonly Agg[],
  options: AggregateOptions = {},
): TableNode<Aggregate> {
  return new TableNode(
    source.engine,
    { parents: [source] },
    (context) => new Aggregate(context, source, pickColumns(source.columns, keyNames), aggs, options),
  );
}

/** The dedicated forms, such as sumBy, which aggregate every column that is neither a key nor `skipped`. */
export function aggregateAll(
  source: TableNode,
  keyNames: readonly string[],
  spec: AggSpec,
  skipped: readonly string[] = [],
): TableNode {
  const all: Agg = (aggregation) => {
    const columns = omitColumns(visibleColumns(source.columns), new Set([...keyNames, ...skipped]));
    if (columns.size === 0) throw new Error("There is nothing to aggregate: the table has no column but the keys.");
    return spec(aggregation, columns);
  };
  return aggregate(source, keyNames, [all]);
}
