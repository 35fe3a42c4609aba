// The rolling statistics, which merge partial results as the window slides.

import type { Column } from "../../engine/column.ts";
import { checkColumnName } from "../../engine/column-name.ts";
import { type DataType, DOUBLE, LONG } from "../../engine/data-type.ts";
import { valuesAt } from "../../wasm/list-access.ts";
import { Reduction } from "../../wasm/scans.ts";
import { Storage } from "../../wasm/storage.ts";
import type { FilterSpec } from "../filter.ts";
import { whereNotNull } from "../value-masks.ts";
import { type Calculation, type Planner, UpdateByOperation } from "./calculation.ts";
import { ANY_TYPE, type InputRule, inputsOf, matchesOf, NUMBERS, ORDERED, SUMMABLE, suitableColumn } from "./inputs.ts";
import { kernelStorageOf, narrowed, widened, wideTypeOf } from "./wide-values.ts";
import { Windowed, type WindowSpec } from "./windowed.ts";

interface Statistic {
  readonly reduction: Reduction;
  readonly rule: InputRule;
  typeOf(input: DataType): DataType;
}

const STATISTICS = {
  RollingSum: { reduction: Reduction.Sum, rule: SUMMABLE, typeOf: wideTypeOf },
  RollingAvg: { reduction: Reduction.Mean, rule: NUMBERS, typeOf: () => DOUBLE },
  RollingProduct: { reduction: Reduction.Product, rule: NUMBERS, typeOf: () => DOUBLE },
  RollingMin: { reduction: Reduction.Min, rule: ORDERED, typeOf: (input) => input },
  RollingMax: { reduction: Reduction.Max, rule: ORDERED, typeOf: (input) => input },
  RollingStd: { reduction: Reduction.Deviation, rule: NUMBERS, typeOf: () => DOUBLE },
} satisfies Record<string, Statistic>;

interface ReductionPlan {
  readonly name: string;
  readonly type: DataType;
  readonly reduction: Reduction;
  readonly values: Column;
  readonly weights?: Column;
  /** The columns behind the values and weights. */
  readonly inputs: readonly Column[];
}

function reductionOf(planner: Planner, window: WindowSpec, plan: ReductionPlan): Calculation {
  const { name, type, reduction, values, weights, inputs } = plan;
  return new Windowed(planner, {
    name,
    type,
    window,
    inputs,
    slides: true,
    compute: ({ windows, sliders, gather }) => {
      const wideValues = gather(widened(values, wideTypeOf(type)));
      const wideWeights = weights && gather(widened(weights, DOUBLE));
      const results = windows.reduce(reduction, kernelStorageOf(type), wideValues, wideWeights, sliders);
      return (_, indices) => narrowed(valuesAt(results, indices), type);
    },
  });
}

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
  const { reduction, rule, typeOf }: Statistic = STATISTICS[title];
  return new UpdateByOperation((planner) =>
    inputsOf(planner, { title, pairs }, rule).map(({ name, column }) => {
      const values = withHeldCodes(planner, column);
      return reductionOf(planner, window, { name, type: typeOf(column.type), reduction, values, inputs: [values] });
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
    const shared = { type: DOUBLE, reduction: Reduction.WeightedMean, weights };
    return inputsOf(planner, { title, pairs }, NUMBERS).map(({ name, column }) =>
      reductionOf(planner, window, { ...shared, name, values: column, inputs: [column, weights] }),
    );
  });
}

function countOf(planner: Planner, window: WindowSpec, name: string, mask: Column, input: Column): Calculation {
  return reductionOf(planner, window, { name, type: LONG, reduction: Reduction.Count, values: mask, inputs: [input] });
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
