// The rolling statistics, which keep exact sums or merge partial results as the window slides.

import type { Column } from "../../engine/columns/column.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import { type DataType, DOUBLE, LONG } from "../../engine/types/data-type.ts";
import { Moment } from "../../wasm/math/exact.ts";
import { valuesAt } from "../../wasm/math/list-access.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Reduction } from "../../wasm/window/scans.ts";
import type { FilterSpec } from "../conditions/filter-spec.ts";
import { watchOverflow } from "../parts/overflow-watch.ts";
import { canBeNaN, whereNotNull } from "../parts/value-masks.ts";
import { type Calculation, type Planner, UpdateByOperation } from "./calculation.ts";
import { ANY_TYPE, type InputRule, inputsOf, matchesOf, NUMBERS, ORDERED, SUMMABLE, suitableColumn } from "./inputs.ts";
import { exactTypeOf, kernelStorageOf, narrowed, widened, wideTypeOf } from "./wide-values.ts";
import { Windowed, type WindowSpec } from "./windowed.ts";

interface Rolled {
  readonly name: string;
  readonly values: Column;
  readonly weights?: Column;
  /** The columns behind the values and weights. */
  readonly inputs: readonly Column[];
}

type Roll = (planner: Planner, window: WindowSpec, rolled: Rolled) => Calculation;

/** The output has the input's type, unless one is given. */
function reducing(reduction: Reduction, outputType?: DataType): Roll {
  return (planner, window, { name, values, inputs }) => {
    const type = outputType ?? values.type;
    const watch = watchOverflow(planner.context, name);
    return new Windowed(planner, {
      name,
      type,
      window,
      inputs,
      slides: true,
      compute: ({ windows, sliders, gather }) => {
        const wideValues = gather(widened(values, wideTypeOf(type)));
        const results = watch.during(() => windows.reduce(reduction, kernelStorageOf(type), wideValues, sliders));
        return (_, indices) => narrowed(valuesAt(results, indices), type);
      },
    });
  };
}

function measuring(moment: Moment): Roll {
  const exact = (column: Column): Column => widened(column, exactTypeOf(column.type));
  return (planner, window, { name, values, weights, inputs }) =>
    new Windowed(planner, {
      name,
      type: DOUBLE,
      window,
      inputs,
      slides: true,
      compute: ({ windows, sliders, gather }) => {
        const results = windows.measure(moment, gather(exact(values)), weights && gather(exact(weights)), sliders);
        return (_, indices) => valuesAt(results, indices);
      },
    });
}

const summing: Roll = (planner, window, rolled) =>
  (canBeNaN(rolled.values) ? measuring(Moment.Sum) : reducing(Reduction.Sum, LONG))(planner, window, rolled);

const STATISTICS = {
  RollingSum: { rule: SUMMABLE, roll: summing },
  RollingAvg: { rule: NUMBERS, roll: measuring(Moment.Mean) },
  RollingProduct: { rule: NUMBERS, roll: reducing(Reduction.Product, DOUBLE) },
  RollingMin: { rule: ORDERED, roll: reducing(Reduction.Min) },
  RollingMax: { rule: ORDERED, roll: reducing(Reduction.Max) },
  RollingStd: { rule: NUMBERS, roll: measuring(Moment.Deviation) },
} satisfies Record<string, { rule: InputRule; roll: Roll }>;

/** A slider does not mark the pool codes that it holds, and a view may make its values anew at each read. */
function withHeldCodes(planner: Planner, column: Column): Column {
  if (column.type.storage !== Storage.Code || !planner.context.isTicking) return column;
  return planner.store(column, [column]);
}

export function rolling(
  title: keyof typeof STATISTICS,
  window: WindowSpec,
  pairs: readonly string[],
): UpdateByOperation {
  const { rule, roll } = STATISTICS[title];
  return new UpdateByOperation((planner) =>
    inputsOf(planner, { title, pairs }, rule).map(({ name, column }) => {
      const values = withHeldCodes(planner, column);
      return roll(planner, window, { name, values, inputs: [values] });
    }),
  );
}

export function rollingWeightedMean(
  window: WindowSpec,
  weightName: string,
  pairs: readonly string[],
): UpdateByOperation {
  const title = "RollingWAvg";
  return new UpdateByOperation((planner) => {
    const weights = suitableColumn(planner, title, weightName, NUMBERS);
    return inputsOf(planner, { title, pairs }, NUMBERS).map(({ name, column }) =>
      measuring(Moment.WeightedMean)(planner, window, { name, values: column, weights, inputs: [column, weights] }),
    );
  });
}

function countOf(planner: Planner, window: WindowSpec, name: string, mask: Column, input: Column): Calculation {
  return reducing(Reduction.Count, LONG)(planner, window, { name, values: mask, inputs: [input] });
}

export function rollingCount(window: WindowSpec, pairs: readonly string[]): UpdateByOperation {
  return new UpdateByOperation((planner) =>
    inputsOf(planner, { title: "RollingCount", pairs }, ANY_TYPE).map(({ name, column }) =>
      countOf(planner, window, name, whereNotNull(column), column),
    ),
  );
}

export function rollingCountWhere(window: WindowSpec, name: string, filters: readonly FilterSpec[]): UpdateByOperation {
  checkColumnName(name);
  return new UpdateByOperation((planner) => {
    const matches = matchesOf(planner, filters);
    return [countOf(planner, window, name, matches, matches)];
  });
}
