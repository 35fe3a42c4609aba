// The aggregations that pick one row of each group: first, last, min, max and their sorted forms. Where rows only
// arrive at the end, each is compared with the best so far. Otherwise all are kept in order, so that a removed row's
// successor is found in O(log size).

import { type Column, type Columns, nameOfColumn, orderedColumn, readColumns } from "../../engine/columns/column.ts";
import { ColumnStore } from "../../engine/columns/column-store.ts";
import { readOrNull } from "../../engine/columns/redirected-column.ts";
import { isAppendOnly, type TableKind } from "../../engine/graph/table-kind.ts";
import { GroupBests, GroupExtremes, GroupIds } from "../../wasm/aggregate/group-state.ts";
import { KeyLayout } from "../../wasm/keys/key-layout.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import type { GroupedRows } from "../grouping/grouped-update.ts";
import { canBeNaN, whereNotNaN, whereNotNull } from "../parts/value-masks.ts";
import {
  type Aggregation,
  type Aggregator,
  type AggSpec,
  eachColumn,
  StoredAggregator,
  type StoredOutputs,
} from "./aggregator.ts";

interface Choice {
  /** The columns to show, under their output names. */
  readonly columns: Columns;
  /** The last row of a stable ascending sort by the keys, or the first. */
  readonly isLast: boolean;
  readonly keys: readonly Column[];
  /** A mask of the rows that take part. */
  readonly filter?: Column;
  /** The source's columns that the keys and the filter read. */
  readonly inputs: readonly Column[];
}

type Picker = Omit<StoredOutputs, "types">;

/** Groups of about equal size all show in so long a tail. */
const TAIL_ROWS_PER_GROUP = 32;

const PLAIN_NUMBERS: readonly Storage[] = [Storage.Int32, Storage.Int64, Storage.Float64];

function onlyAppends(kind: TableKind): boolean {
  return isAppendOnly(kind) || kind === "blink";
}

function readPicked({ columns }: Choice, ids: Batch): Vector[] {
  return Array.from(columns.values(), (column) => readOrNull(column, ids, false));
}

function pickInOrder({ context, source }: Aggregation, choice: Choice): Picker {
  const order = new GroupedOrder(context, source.rows, choice);
  return {
    follow: (update) => void order.follow(update),
    read: (groups) => readPicked(choice, order.tree.idsAt(order.edge(groups, choice.isLast))),
  };
}

/** A group is read only in a cycle that brought it a row, so that row is still there, even in a blink table. */
function pickLatest({ context, groups }: Aggregation, choice: Choice): Picker {
  const latest = new GroupIds(context.stateMemory, groups);
  const write = (rows: GroupedRows): void => rows.forEachBatch((ids, batch) => latest.write(batch, ids));
  return {
    follow: ({ arrived }) => {
      // Where a table's tail has a row of every group, the rows before it do not matter.
      const tail = groups.inserted * TAIL_ROWS_PER_GROUP;
      const triesTail = context.isInitial && tail * 4 < arrived.rows.size;
      if (triesTail) write(arrived.last(tail));
      if (!triesTail || !latest.hasAllBelow(groups.inserted)) write(arrived);
      return undefined;
    },
    read: (batch) => readPicked(choice, latest.read(batch)),
  };
}

/** A static table's rows stay, so each group keeps only the id of its best. */
function pickBestOfAll({ context, groups }: Aggregation, choice: Choice): Picker {
  const { keys, filter, isLast } = choice;
  const bests = new GroupBests(
    context.stateMemory,
    groups,
    new KeyLayout(
      context.stateMemory,
      keys.map((key) => key.type),
    ),
  );
  const chosen = new GroupIds(context.stateMemory, groups);
  const offer = (ids: Batch, batch: Batch): void => {
    const wins = bests.offer(batch, readColumns(keys, ids, false), isLast);
    chosen.write(batch.filter(wins), ids.filter(wins));
  };
  const absorb = (ids: Batch, batch: Batch): void => {
    const mask = filter?.read(ids, false);
    if (mask === undefined) offer(ids, batch);
    else offer(ids.filter(mask), batch.filter(mask));
  };
  return {
    absorb,
    follow: ({ arrived }) => void arrived.forEachBatch(absorb),
    read: (batch) => readPicked(choice, chosen.read(batch)),
  };
}

/** For numbers whose rows never leave, one pass with no row to remember. */
function runningExtreme({ context, groups }: Aggregation, name: string, column: Column, isMax: boolean): Aggregator {
  const extremes = new GroupExtremes(context.stateMemory, groups, column.type.storage, isMax);
  return new StoredAggregator(context, {
    types: [[name, column.type]],
    // Which of the two zeros it gives depends on their order.
    ignoresOrder: !canBeNaN(column),
    absorb: (_, batch, read) => extremes.offer(batch, read(column)),
    follow: ({ arrived }) => void arrived.forEachBatch((ids, batch) => extremes.offer(batch, column.read(ids, false))),
    read: (batch) => [extremes.read(batch)],
  });
}

/** Copies each new best row, with its keys, which keeps their pooled values alive. */
function pickBestSoFar({ context, groups }: Aggregation, { columns, isLast, keys, filter }: Choice): Picker {
  const { stateMemory, cycleMemory } = context;
  const bests = new GroupBests(
    stateMemory,
    groups,
    new KeyLayout(
      stateMemory,
      keys.map((key) => key.type),
    ),
  );
  const copied = new Map([...new Set([...columns.values(), ...keys])].map((column, index) => [column, String(index)]));
  const sources = new Map(Array.from(copied, ([column, name]) => [name, column]));
  const store = new ColumnStore(context, sources, stateMemory);
  const outputs = Array.from(columns.values(), (column) => store.columns.get(copied.get(column) as string) as Column);
  return {
    isFixed: keys.length === 0,
    follow: ({ arrived }) => {
      const rows = filter === undefined ? arrived : arrived.filter(cycleMemory, (ids) => filter.read(ids, false));
      rows.forEachBatch((ids, batch) => {
        const wins = bests.offer(batch, readColumns(keys, ids, false), isLast);
        const winners = ids.filter(wins);
        if (winners.count > 0) store.insert(batch.filter(wins), sources, winners);
      });
      return undefined;
    },
    read: (batch) => readColumns(outputs, batch, false),
    forget: (batch) => {
      bests.forget(batch);
      for (const column of store.columns.values()) column.remove(batch);
    },
  };
}

function aggregatorOf({ context }: Aggregation, { columns }: Choice, picker: Picker): Aggregator {
  return new StoredAggregator(context, { ...picker, types: Array.from(columns, ([name, { type }]) => [name, type]) });
}

function pick(aggregation: Aggregation, choice: Choice): Aggregator {
  const { kind } = aggregation.source;
  let createPicker = pickInOrder;
  if (onlyAppends(kind)) createPicker = kind === "static" ? pickBestOfAll : pickBestSoFar;
  if (onlyAppends(kind) && choice.isLast && choice.keys.length === 0) createPicker = pickLatest;
  return aggregatorOf(aggregation, choice, createPicker(aggregation, choice));
}

/** The first or last row, after a stable sort by any columns that are named. */
export function edgeRow(isLast: boolean, sortNames: readonly string[] = []): AggSpec {
  return (aggregation, columns) => {
    const keys = sortNames.map((name) => orderedColumn(aggregation.source.columns, name));
    return [pick(aggregation, { columns, isLast, keys, inputs: keys })];
  };
}

export function extreme(isMax: boolean): AggSpec {
  return eachColumn((aggregation, name, column) => {
    const { columns } = aggregation.source;
    orderedColumn(columns, nameOfColumn(columns, column));
    if (onlyAppends(aggregation.source.kind) && PLAIN_NUMBERS.includes(column.type.storage))
      return runningExtreme(aggregation, name, column, isMax);
    // NaN sorts last, which suits the maximum. For the minimum, one more key puts it first.
    const keys = canBeNaN(column) && !isMax ? [whereNotNaN(column), column] : [column];
    return pick(aggregation, {
      columns: new Map([[name, column]]),
      isLast: isMax,
      keys,
      filter: whereNotNull(column),
      inputs: [column],
    });
  });
}

/** The values that a group had when it appeared. */
export const freeze: AggSpec = (aggregation, columns) => {
  const choice = { columns, isLast: false, keys: [], inputs: [] };
  return [aggregatorOf(aggregation, choice, pickBestSoFar(aggregation, choice))];
};
