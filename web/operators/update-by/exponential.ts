// Moving averages, sums, extremes and deviations whose past fades by rows or by time.

import { DOUBLE } from "../../engine/types/data-type.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import { type Decay, Lane, Reduction, type ScanInput, scanExponential } from "../../wasm/window/scans.ts";
import { type Calculation, type Planner, UpdateByOperation } from "./calculation.ts";
import { type Input, inputsOf, NUMBERS } from "./inputs.ts";
import { Scan } from "./scan.ts";
import { exactTypeOf } from "./wide-values.ts";

const REDUCTIONS = {
  Ema: Reduction.Mean,
  Ems: Reduction.Sum,
  EmMin: Reduction.Min,
  EmMax: Reduction.Max,
  EmStd: Reduction.Deviation,
};

export interface ExponentialOperation extends Omit<Decay, "reduction"> {
  readonly title: keyof typeof REDUCTIONS;
  readonly timeName: string | undefined;
  readonly pairs: readonly string[];
}

function scanOf(planner: Planner, operation: ExponentialOperation, { name, source, column }: Input): Calculation {
  const { title, timeName } = operation;
  const decay = { ...operation, reduction: REDUCTIONS[title] };
  const isDeviation = decay.reduction === Reduction.Deviation;
  const timeLanes = timeName === undefined ? Lane.Output : Lane.Time;
  // The kernel alone reads them, so whatever they hold passes as doubles.
  const extraLanes = Array.from({ length: isDeviation ? Lane.Deviation : timeLanes }, () => DOUBLE);
  const inputType = isDeviation ? exactTypeOf(column.type) : DOUBLE;

  const scan = (input: ScanInput): VectorList => {
    const { lanes, firstBad } = scanExponential(decay, input);
    if (firstBad < 0) return lanes;
    const found = Number.isNaN(input.values.read(firstBad, 1).at(0)) ? "NaN" : "a null";
    throw new Error(`${title} found ${found} in the column "${source}", and its control says to throw.`);
  };
  // A scan goes over every row, but the order by time is what checks that times ascend.
  const time = planner.order(timeName).time?.column;
  return new Scan(planner, { name, type: DOUBLE, input: column, inputType, laneType: DOUBLE, time, extraLanes, scan });
}

export function exponential(operation: ExponentialOperation): UpdateByOperation {
  return new UpdateByOperation((planner) =>
    inputsOf(planner, operation, NUMBERS).map((input) => scanOf(planner, operation, input)),
  );
}
