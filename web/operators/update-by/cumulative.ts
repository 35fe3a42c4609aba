// Running sums, products, extremes and counts, and filling nulls forward.

import type { Column } from "../../engine/columns/column.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import { arrayOf, type DataType, DOUBLE, LONG } from "../../engine/types/data-type.ts";
import { Reduction, scanCumulative } from "../../wasm/window/scans.ts";
import type { FilterSpec } from "../conditions/filter-spec.ts";
import { watchOverflow } from "../parts/overflow-watch.ts";
import { type Calculation, type Planner, UpdateByOperation } from "./calculation.ts";
import { ANY_TYPE, type InputRule, inputsOf, matchesOf, NUMBERS, ORDERED, SUMMABLE } from "./inputs.ts";
import { Scan } from "./scan.ts";
import { kernelStorageOf, wideTypeOf } from "./wide-values.ts";

interface Statistic {
  readonly reduction: Reduction;
  readonly rule: InputRule;
  /** Otherwise the output is long or double. */
  readonly keepsType: boolean;
  /** What a row of doubles keeps besides its output, which is rounded. See assembly/window/cumulative.ts. */
  readonly exactLanes?: readonly DataType[];
}

const STATISTICS = {
  CumSum: { reduction: Reduction.Sum, rule: SUMMABLE, keepsType: false, exactLanes: [DOUBLE, arrayOf(LONG)] },
  CumProd: { reduction: Reduction.Product, rule: NUMBERS, keepsType: false, exactLanes: [DOUBLE, DOUBLE] },
  CumMin: { reduction: Reduction.Min, rule: ORDERED, keepsType: true },
  CumMax: { reduction: Reduction.Max, rule: ORDERED, keepsType: true },
  Fill: { reduction: Reduction.Latest, rule: ANY_TYPE, keepsType: true },
} satisfies Record<string, Statistic>;

function scanOf(planner: Planner, name: string, input: Column, statistic: Statistic): Calculation {
  const { reduction, keepsType, exactLanes = [] } = statistic;
  const wideType = wideTypeOf(input.type);
  const watch = watchOverflow(planner.context, name);
  return new Scan(planner, {
    name,
    type: keepsType ? input.type : wideType,
    input,
    inputType: wideType,
    laneType: wideType,
    extraLanes: wideType === DOUBLE ? exactLanes : [],
    scan: (rows) => watch.during(() => scanCumulative(reduction, kernelStorageOf(input.type), rows)),
  });
}

export function cumulative(title: keyof typeof STATISTICS, pairs: readonly string[]): UpdateByOperation {
  const statistic = STATISTICS[title];
  return new UpdateByOperation((planner) =>
    inputsOf(planner, { title, pairs }, statistic.rule).map(({ name, column }) =>
      scanOf(planner, name, column, statistic),
    ),
  );
}

export function cumulativeCount(name: string, filters: readonly FilterSpec[]): UpdateByOperation {
  checkColumnName(name);
  return new UpdateByOperation((planner) => [scanOf(planner, name, matchesOf(planner, filters), STATISTICS.CumSum)]);
}
