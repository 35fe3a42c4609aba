// The aggregations that add values up: sums, means, variances and counts. Each row costs O(1).

import { type Column, columnNamed } from "../../engine/columns/column.ts";
import { isAddOnly } from "../../engine/graph/table-kind.ts";
import { BOOLEAN, type DataType, DOUBLE, LONG, NUMERIC_TYPES } from "../../engine/types/data-type.ts";
import { GroupMoments, GroupSums } from "../../wasm/aggregate/group-state.ts";
import { Moment } from "../../wasm/math/exact.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { blend, isPresent, selected } from "../../wasm/vector/mask.ts";
import { Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { compare, negate } from "../../wasm/vector/vector-math.ts";
import { compileFilter } from "../conditions/filter.ts";
import { type FilterSpec, parseFilters } from "../conditions/filter-spec.ts";
import type { GroupedRows } from "../grouping/grouped-update.ts";
import { watchOverflow } from "../parts/overflow-watch.ts";
import { canBeNaN } from "../parts/value-masks.ts";
import {
  type Agg,
  type Aggregation,
  type Aggregator,
  type AggSpec,
  eachColumn,
  refuseColumn,
  StoredAggregator,
} from "./aggregator.ts";

/** Puts rows into a state if `sign` is 1, and takes them out if it is -1. `read` then gives their previous values. */
type Accumulate = (groups: Batch, sign: 1 | -1, read: (column: Column) => Vector, ids: Batch) => void;

function accumulator(
  { context }: Aggregation,
  output: readonly [string, DataType],
  inputs: readonly Column[],
  accumulate: Accumulate | undefined,
  read: (groups: Batch) => Vector,
  ignoresOrder = true,
): Aggregator {
  const pass = (lists: readonly GroupedRows[], sign: 1 | -1): void => {
    for (const rows of accumulate === undefined ? [] : lists) {
      rows.forEachBatch((ids, groups) => accumulate?.(groups, sign, (column) => column.read(ids, sign < 0), ids));
    }
  };
  return new StoredAggregator(context, {
    types: [output],
    ignoresOrder,
    absorb: (ids, groups, readColumn) => accumulate?.(groups, 1, readColumn, ids),
    follow: (update) => {
      pass(update.outgoing(inputs), -1);
      pass(update.incoming(inputs), 1);
      return undefined;
    },
    read: (groups) => [read(groups)],
  });
}

function createSums({ context, groups }: Aggregation, storage: Storage): GroupSums {
  return new GroupSums(context.stateMemory, groups, storage);
}

/** A column's sums in its own storage. Only the first to ask for them gets the step that keeps them. */
function sharedSums(aggregation: Aggregation, column: Column): readonly [GroupSums, Accumulate | undefined] {
  const known = aggregation.sums.get(column);
  if (known !== undefined) return [known, undefined];
  const sums = createSums(aggregation, column.type.storage);
  aggregation.sums.set(column, sums);
  return [sums, (groups, sign, read) => sums.add(groups, read(column), sign)];
}

function ownSums(
  aggregation: Aggregation,
  column: Column,
  storage: Storage,
  prepare: (values: Vector) => Vector,
): readonly [GroupSums, Accumulate] {
  const sums = createSums(aggregation, storage);
  return [sums, (groups, sign, read) => sums.add(groups, prepare(read(column)), sign)];
}

function checkNumeric(aggregation: Aggregation, column: Column, verb: string): void {
  if (!NUMERIC_TYPES.includes(column.type)) refuseColumn(aggregation, column, `cannot be ${verb}`);
}

function magnitudes(values: Vector): Vector {
  const negated = negate(values);
  return blend(compare(Comparison.Less, values, negated), negated, values);
}

export function sum(isAbsolute: boolean): AggSpec {
  return eachColumn((aggregation, name, column) => {
    if (column.type !== BOOLEAN) checkNumeric(aggregation, column, "summed");
    const type = canBeNaN(column) ? column.type : LONG;
    const [sums, accumulate] = isAbsolute
      ? ownSums(aggregation, column, type.storage, (values) => magnitudes(values.cast(type.storage)))
      : sharedSums(aggregation, column);
    const watch = watchOverflow(aggregation.context, name);
    return accumulator(aggregation, [name, type], [column], accumulate, (groups) =>
      watch.during(() => sums.read(groups)).cast(type.storage),
    );
  });
}

export const avg: AggSpec = eachColumn((aggregation, name, column) => {
  checkNumeric(aggregation, column, "averaged");
  // A sum of longs can wrap around, where their mean must not.
  const [sums, accumulate] =
    column.type === LONG
      ? ownSums(aggregation, column, Storage.Float64, (values) => values)
      : sharedSums(aggregation, column);
  return accumulator(aggregation, [name, DOUBLE], [column], accumulate, (groups) => sums.readMeans(groups));
});

function moment(aggregation: Aggregation, name: string, kind: Moment, column: Column, weight?: Column): Aggregator {
  const state = new GroupMoments(aggregation.context.stateMemory, aggregation.groups, kind);
  const accumulate: Accumulate = (groups, sign, read) => state.add(groups, read(column), weight && read(weight), sign);
  return accumulator(aggregation, [name, DOUBLE], [column, weight ?? column], accumulate, (groups) =>
    state.read(groups),
  );
}

export function variance(takesRoot: boolean): AggSpec {
  return eachColumn((aggregation, name, column) => {
    checkNumeric(aggregation, column, "given a variance");
    return moment(aggregation, name, takesRoot ? Moment.Deviation : Moment.Variance, column);
  });
}

function weightedIntegers(aggregation: Aggregation, name: string, column: Column, weight: Column): Aggregator {
  const products = createSums(aggregation, Storage.Int64);
  const watch = watchOverflow(aggregation.context, name);
  const accumulate: Accumulate = (groups, sign, read) => {
    const [values, weights] = [read(column), read(weight)];
    watch.during(() => products.addProducts(groups, values, weights, sign));
  };
  return accumulator(aggregation, [name, LONG], [column, weight], accumulate, (groups) =>
    watch.during(() => products.read(groups)),
  );
}

/** The sum of each value times its weight, or with `averages` that over the sum of those weights. */
export function weighted(weightName: string, averages: boolean): AggSpec {
  return eachColumn((aggregation, name, column) => {
    const weight = columnNamed(aggregation.source.columns, weightName);
    checkNumeric(aggregation, weight, "a weight");
    checkNumeric(aggregation, column, "weighted");
    if (!averages && !canBeNaN(column) && !canBeNaN(weight)) return weightedIntegers(aggregation, name, column, weight);
    return moment(aggregation, name, averages ? Moment.WeightedMean : Moment.WeightedSum, column, weight);
  });
}

/** Counts the rows that pass the filters, which may be none. */
export function countWhere(name: string, filters: readonly FilterSpec[]): Agg {
  return (aggregation) => {
    const { context, source } = aggregation;
    const { expression, inputs } = compileFilter(context, { columns: source.columns }, parseFilters(filters));
    const sums = createSums(aggregation, Storage.Int8);
    // An impure condition might not give a leaving row the verdict that it was counted by.
    const canRecompute = expression.isPure || isAddOnly(source.kind) || source.kind === "blink";
    const verdicts = canRecompute ? undefined : new IdMap(context.stateMemory, Storage.Int8);
    const accumulate: Accumulate = (groups, sign, _, ids) => {
      const passes = verdicts !== undefined && sign < 0 ? verdicts.read(ids) : selected(expression.read(ids, sign < 0));
      sums.add(groups, passes, sign);
      if (sign < 0) verdicts?.remove(ids);
      else verdicts?.write(ids, passes);
    };
    const read = (groups: Batch): Vector => {
      const counts = sums.read(groups);
      return blend(isPresent(counts), counts, Vector.filled(groups.wasm, Storage.Int64, groups.count, 0n));
    };
    return [accumulator(aggregation, [name, LONG], [...inputs], accumulate, read, expression.isPure)];
  };
}
