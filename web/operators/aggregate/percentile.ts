// Medians and percentiles, which are exact: each group's values are kept sorted in a counted tree, at O(log size) for
// each changed row. For a static table of numbers they are found by selection, at O(1) for each row.

import { type Column, nameOfColumn, orderedColumn } from "../../engine/columns/column.ts";
import { type DataType, DOUBLE, FLOAT, INT, LONG, NUMERIC_TYPES, vectorOf } from "../../engine/types/data-type.ts";
import { percentilePositions } from "../../wasm/aggregate/percentile.ts";
import type { Buckets } from "../../wasm/keys/buckets.ts";
import { decodeWords } from "../../wasm/keys/key-layout.ts";
import { midpoints } from "../../wasm/math/exact.ts";
import { assemble } from "../../wasm/pool/arrays.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { pushCounting, pushRepeated } from "../../wasm/rows/id-runs.ts";
import { isAbove } from "../../wasm/rows/position-math.ts";
import { blend, keepOnly } from "../../wasm/vector/mask.ts";
import { Arithmetic, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";
import { arithmetic } from "../../wasm/vector/vector-math.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { canBeNaN, isNumber, whereNeitherNullNorNaN, whereNotNull } from "../parts/value-masks.ts";
import {
  type Aggregation,
  type Aggregator,
  type AggSpec,
  eachColumn,
  refuseColumn,
  StoredAggregator,
} from "./aggregator.ts";
import { wordsByGroup } from "./static-values.ts";

const AVERAGED_TYPES: readonly DataType[] = [INT, LONG, FLOAT, DOUBLE];
const DIGEST_STEPS = 100;
const VALUE_PART = 1;

function doubles(like: Vector, value: number): Vector {
  return Vector.filled(like.wasm, Storage.Float64, like.count, value);
}

/** The values are read from the tree's keys, so they outlive a blink table's rows. */
class SortedValues {
  private readonly order: GroupedOrder;

  constructor(
    private readonly aggregation: Aggregation,
    private readonly column: Column,
    filter: Column,
  ) {
    const { context, source } = aggregation;
    this.order = new GroupedOrder(context, source.kind === "blink" ? undefined : source.rows, {
      keys: [column],
      filter,
    });
  }

  aggregator(name: string, type: DataType, read: (groups: Batch) => Vector): Aggregator {
    return new StoredAggregator(this.aggregation.context, {
      types: [[name, type]],
      follow: (update) => void this.order.follow(update),
      read: (groups) => [read(groups)],
    });
  }

  /** With `averages` the values are doubles. */
  at(groups: Vector, fractions: Vector, averages: boolean): Vector {
    const { starts, lengths } = this.order.bounds(groups);
    const [lows, highs] = percentilePositions(starts, lengths, fractions, averages);
    const low = this.order.tree.keysAt(VALUE_PART, lows);
    return averages ? midpoints(low, this.order.tree.keysAt(VALUE_PART, highs)) : low;
  }

  /** NaN for a group that has one, which would be its last value, and otherwise the given value. */
  spreadNaN(groups: Batch, values: Vector): Vector {
    if (!canBeNaN(this.column)) return values;
    const last = this.order.tree.keysAt(VALUE_PART, this.order.edge(groups, true));
    return blend(isNumber(last), values, last);
  }

  hasValues(groups: Batch): Vector {
    return isAbove(this.order.bounds(groups).lengths, 0);
  }
}

function selecting(
  aggregation: Aggregation,
  output: readonly [string, DataType],
  column: Column,
  filter: Column,
  fraction: number,
  averages: boolean,
): Aggregator {
  let words: Buckets;
  const read = (groups: Batch): Vector => {
    const bounds = words.bounds(groups);
    const positions = percentilePositions(bounds.starts, bounds.lengths, doubles(groups, fraction), averages);
    const [low, high] = words
      .select(bounds, ...positions, canBeNaN(column))
      .map((each) => decodeWords(column.type.storage, each)) as [Vector, Vector];
    return (averages ? midpoints(low, high) : low).cast(output[1].storage);
  };
  return new StoredAggregator(aggregation.context, {
    types: [output],
    ignoresOrder: true,
    follow: (update) => {
      words = wordsByGroup(aggregation, update, column, filter);
      return undefined;
    },
    read: (groups) => [read(groups)],
  });
}

function canSelect({ context }: Aggregation, { type }: Column): boolean {
  return !context.isTicking && type.storage !== Storage.Code;
}

export function percentile(fraction: number, average: boolean): AggSpec {
  return eachColumn((aggregation, name, column) => {
    const { columns } = aggregation.source;
    orderedColumn(columns, nameOfColumn(columns, column));
    const averages = average && AVERAGED_TYPES.includes(column.type);
    const type = averages && column.type !== FLOAT ? DOUBLE : column.type;
    if (canSelect(aggregation, column))
      return selecting(aggregation, [name, type], column, whereNotNull(column), fraction, averages);
    const values = new SortedValues(aggregation, column, whereNotNull(column));
    return values.aggregator(name, type, (groups) =>
      values.spreadNaN(groups, values.at(groups, doubles(groups, fraction), averages).cast(type.storage)),
    );
  });
}

function sortedNumbers(aggregation: Aggregation, column: Column): SortedValues {
  if (!NUMERIC_TYPES.includes(column.type)) refuseColumn(aggregation, column, "has no numeric percentiles");
  return new SortedValues(aggregation, column, whereNeitherNullNorNaN(column));
}

/** A double that skips NaN. The exact answer serves as the estimate. */
export function approximatePercentile(fraction: number): AggSpec {
  return eachColumn((aggregation, name, column) => {
    if (canSelect(aggregation, column) && NUMERIC_TYPES.includes(column.type))
      return selecting(aggregation, [name, DOUBLE], column, whereNeitherNullNorNaN(column), fraction, false);
    const values = sortedNumbers(aggregation, column);
    return values.aggregator(name, DOUBLE, (groups) =>
      values.at(groups, doubles(groups, fraction), false).cast(Storage.Float64),
    );
  });
}

/** The percentiles 0, 1, … 100, as a vector of doubles. */
export const digest: AggSpec = eachColumn((aggregation, name, column) => {
  const { context } = aggregation;
  const values = sortedNumbers(aggregation, column);
  return values.aggregator(name, vectorOf(DOUBLE), (groups) => {
    const ints = (value: number): Vector => Vector.filled(groups.wasm, Storage.Int32, groups.count, value);
    const lengths = keepOnly(values.hasValues(groups), ints(DIGEST_STEPS + 1));
    const steps = pushCounting(context.createList(), ints(0), lengths);
    const elements = new VectorList(context.cycleMemory, Storage.Float64);
    pushRepeated(context.createList(), groups, lengths).forEachBatch((repeated, position) => {
      const step = steps.read(position, repeated.count).as(Storage.Int32).cast(Storage.Float64);
      const fractions = arithmetic(Arithmetic.Divide, step, doubles(step, DIGEST_STEPS));
      elements.push(values.at(repeated, fractions, false).cast(Storage.Float64));
    });
    return assemble(elements, lengths);
  });
});
