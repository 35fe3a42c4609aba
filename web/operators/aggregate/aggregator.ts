import { type Column, type Columns, nameOfColumn } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { GroupChanges } from "../../engine/graph/keyed-rows.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { DataType } from "../../engine/types/data-type.ts";
import type { GroupSums } from "../../wasm/aggregate/group-state.ts";
import type { Groups } from "../../wasm/aggregate/groups.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdSet } from "../../wasm/rows/id-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { FilterSpec } from "../conditions/filter-spec.ts";
import type { GroupedUpdate } from "../grouping/grouped-update.ts";

/** What an aggregator is made for. */
export interface Aggregation {
  readonly context: OperatorContext;
  readonly source: TableNode;
  readonly groups: Groups;
  /** The result's key columns, by group number. */
  readonly keys: Columns;
  /** The sums that are kept already, so that a column's sum and its mean share one. */
  readonly sums: Map<Column, GroupSums>;
}

/** Takes in one batch of new rows. `read` reads a column once for all who ask. */
export type Absorb = (ids: Batch, groups: Batch, read: (column: Column) => Vector) => void;

/** What a cycle changed in the groups that were there before it and still are. It may list others too. */
export interface Modifications {
  readonly groups: IdSet;
  readonly columns: Set<Column>;
}

/** Some output columns, by group number, and the state behind them for every group at once. */
export interface Aggregator {
  readonly columns: Columns;
  /** Whether the columns read the source's memory. */
  readonly sharesStorage?: boolean;
  /** Whether a group's values never change once it has appeared, given a source that loses no rows. */
  readonly isFixed?: boolean;
  /** Whether it may be given the rows in any order. */
  readonly ignoresOrder?: boolean;
  /** If every aggregator has this, it stands for `follow` in the first cycle, which then makes one pass over the rows. */
  readonly absorb?: Absorb | undefined;

  /** Takes in the source's changes. Those of a blink table come without its removals. */
  follow(update: GroupedUpdate): void;

  /** Brings the columns up to date, once the result's rows and keys are. */
  publish(changes: GroupChanges, modifications: Modifications): void;
}

/** One of the list that `aggBy` takes. */
export type Agg = (aggregation: Aggregation) => readonly Aggregator[];

/** An `Agg`, with what a summary of several levels must know of it. */
export interface Measure {
  readonly agg: Agg;
  /** The columns that it aggregates, and the query strings that name more. */
  readonly inputs?: readonly string[];
  readonly formulas?: readonly FilterSpec[];
  readonly isFormula?: boolean;
  /** Whether each higher level reads the results of the one below. */
  readonly isReaggregating?: boolean;
  /** What to call it, if it has no meaning at several levels. */
  readonly singleLevelName?: string;
}

/** An aggregation of any columns of the source, which are given under their output names. */
export type AggSpec = (aggregation: Aggregation, columns: Columns) => readonly Aggregator[];

/** An aggregation that treats each column by itself. */
export function eachColumn(create: (aggregation: Aggregation, name: string, column: Column) => Aggregator): AggSpec {
  return (aggregation, columns) => Array.from(columns, ([name, column]) => create(aggregation, name, column));
}

export function refuseColumn({ source }: Aggregation, column: Column, problem: string): never {
  throw new TypeError(
    `The ${column.type.name} column "${nameOfColumn(source.columns, column)}" ${problem}. Make it a key, or leave it out with view first.`,
  );
}

export interface StoredOutputs {
  readonly types: Iterable<readonly [string, DataType]>;
  /** Takes in the source's changes. It may return the only groups whose outputs they can have changed. */
  follow(update: GroupedUpdate): IdSet | undefined;
  /** One vector for each output. */
  read(groups: Batch): readonly Vector[];
  /** Drops what is kept for groups that are gone, if removing their rows has not. */
  forget?(groups: Batch): void;
  readonly isFixed?: boolean;
  readonly ignoresOrder?: boolean;
  readonly absorb?: Absorb;
}

/** An aggregator that stores its outputs, and reports a group as modified only if one of them is different. */
export class StoredAggregator implements Aggregator {
  readonly columns: ReadonlyMap<string, StoredColumn>;
  readonly isFixed: boolean;
  readonly ignoresOrder: boolean;
  readonly absorb: Absorb | undefined;
  private affected: IdSet | undefined;

  constructor(
    private readonly context: OperatorContext,
    private readonly outputs: StoredOutputs,
  ) {
    this.columns = new Map(Array.from(outputs.types, ([name, type]) => [name, context.createColumn(type)]));
    this.isFixed = outputs.isFixed ?? false;
    this.ignoresOrder = outputs.ignoresOrder ?? false;
    this.absorb = outputs.absorb;
  }

  follow(update: GroupedUpdate): void {
    this.affected = this.outputs.follow(update);
  }

  publish({ added, removed, kept }: GroupChanges, modifications: Modifications): void {
    const { affected } = this;
    removed.forEachBatch((groups) => {
      this.outputs.forget?.(groups);
      for (const store of this.columns.values()) store.remove(groups);
    });
    this.forEachOutput(added, (store, groups, values) => store.insert(groups, values));
    const stale =
      affected === undefined ? kept : this.context.createList().pushAll(kept, (groups) => affected.contains(groups));
    this.forEachOutput(stale, (store, groups, values) => {
      const changed = groups.filter(store.refresh(groups, values));
      if (changed.count === 0) return;
      modifications.groups.add(changed);
      modifications.columns.add(store);
    });
  }

  private forEachOutput(rows: Rows, visit: (store: StoredColumn, groups: Batch, values: Vector) => void): void {
    rows.forEachBatch((groups) => {
      const vectors = this.outputs.read(groups);
      for (const [index, store] of [...this.columns.values()].entries()) {
        groups.wasm.scratch.scoped(() => visit(store, groups, vectors[index] as Vector));
      }
    });
  }
}
