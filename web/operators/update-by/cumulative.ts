// Running sums, products, extremes and counts, and filling nulls forward.

import type { Column } from "../../engine/column.ts";
import { checkColumnName } from "../../engine/column-name.ts";
import { Reduction, scanCumulative } from "../../wasm/scans.ts";
import type { FilterSpec } from "../filter.ts";
import { type Calculation, type Planner, UpdateByOperation } from "./calculation.ts";
import { ANY_TYPE, type InputRule, inputsOf, matchesOf, NUMBERS, ORDERED, SUMMABLE } from "./inputs.ts";
import { Scan } from "./scan.ts";
import { kernelStorageOf, wideTypeOf } from "./wide-values.ts";

interface Statistic {
  readonly reduction: Reduction;
  readonly rule: InputRule;
  /** Otherwise the output is long or double. */
  readonly keepsType: boolean;
}

const STATISTICS = {
  CumSum: { reduction: Reduction.Sum, rule: SUMMABLE, keepsType: false },
  CumProd: { reduction: Reduction.Product, rule: NUMBERS, keepsType: false },
  CumMin: { reduction: Reduction.Min, rule: ORDERED, keepsType: true },
  CumMax: { reduction: Reduction.Max, rule: ORDERED, keepsType: true },
  Fill: { reduction: Reduction.Latest, rule: ANY_TYPE, keepsType: true },
} satisfies Record<string, Statistic>;

function scanOf(planner: Planner, name: string, input: Column, { reduction, keepsType }: Statistic): Calculation {
  const wideType = wideTypeOf(input.type);
  return new Scan(planner, {
    name,
    type: keepsType ? input.type : wideType,
    input,
    wideType,
    extraLanes: 0,
    scan: (rows) => scanCumulative(reduction, kernelStorageOf(input.type), rows),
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
