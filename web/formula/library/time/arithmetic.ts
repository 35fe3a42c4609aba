// Sums, differences, comparisons and bins.

import {
  BOOLEAN,
  DOUBLE,
  DURATION,
  INSTANT,
  LOCAL_DATE,
  LOCAL_TIME,
  LONG,
  ZONED_DATE_TIME,
} from "../../../engine/types/data-type.ts";
import { DAY, MICRO, MILLI, MINUTE, SECOND, YEAR_365, YEAR_AVG } from "../../../time/duration.ts";
import { datesFromDays } from "../../../wasm/calendar/calendar.ts";
import {
  addCounts,
  binEdges,
  type Longs,
  Scaling,
  type Sign,
  scaleCounts,
} from "../../../wasm/calendar/time-counts.ts";
import { both, isPresent } from "../../../wasm/vector/mask.ts";
import { Arithmetic, Comparison, Storage } from "../../../wasm/vector/storage.ts";
import { Vector } from "../../../wasm/vector/vector.ts";
import { arithmetic, compare } from "../../../wasm/vector/vector-math.ts";
import { withInstants } from "../../time/zones.ts";
import type { LibraryFunction, Overload } from "../definition.ts";
import { entry } from "../entries.ts";
import { MINUS, PLUS } from "./operators.ts";
import { onInstants, onVectors, throwing } from "./overloads.ts";
import { periodBins } from "./period-bins.ts";

/** Longs divided by a unit, as doubles. */
export function fractionsOf(counts: Vector, unit: bigint): Vector {
  const units = Vector.filled(counts.wasm, Storage.Float64, counts.count, Number(unit));
  return arithmetic(Arithmetic.Divide, counts.cast(Storage.Float64), units);
}

function bins(isUpper: boolean): Overload[] {
  const edges = (instants: Vector, widths: Vector, origins: Longs = 0n): Vector =>
    binEdges(instants, widths, origins, isUpper);
  const zonedEdges = (values: Vector, widths: Vector, origins?: Longs): Vector =>
    withInstants(values, (instants) => edges(instants, widths, origins));
  return [LONG, DURATION]
    .flatMap((length) => [
      onVectors([INSTANT, length], INSTANT, edges),
      onVectors([INSTANT, length, length], INSTANT, edges),
      onVectors([ZONED_DATE_TIME, length], ZONED_DATE_TIME, zonedEdges),
      onVectors([ZONED_DATE_TIME, length, length], ZONED_DATE_TIME, zonedEdges),
    ])
    .map((base) => throwing(base, (width) => width > 0n));
}

function daysLater(sign: Sign): Overload {
  return onVectors([LOCAL_DATE, LONG], LOCAL_DATE, (dates, days) =>
    datesFromDays(addCounts(dates.cast(Storage.Int64), days, sign)),
  );
}

function wholeDifference([name, unit]: [string, bigint]): LibraryFunction {
  const overloads = onInstants(LONG, (start, end) => scaleCounts(Scaling.Truncate, addCounts(end, start, -1), unit));
  return entry(`diff${name}`, "The second time minus the first in whole units, as a long.", overloads);
}

function fractionalDifference([name, unit]: [string, bigint]): LibraryFunction {
  const overloads = onInstants(DOUBLE, (start, end) => fractionsOf(addCounts(end, start, -1), unit));
  return entry(`diff${name}`, "The second time minus the first, as a double with a fraction.", overloads);
}

function ordering(name: string, comparison: Comparison, isReversed: boolean): LibraryFunction {
  const test = (first: Vector, second: Vector): Vector => {
    const verdicts = isReversed ? compare(comparison, second, first) : compare(comparison, first, second);
    return both(verdicts, both(isPresent(first), isPresent(second)));
  };
  const local = [LOCAL_DATE, LOCAL_TIME].map((type) => onVectors([type, type], BOOLEAN, test));
  return entry(
    name,
    "Compares the first time with the second. False if either is null.",
    onInstants(BOOLEAN, test),
    local,
  );
}

const BIN_DOC =
  "edge of the time's bin, given a width and an optional offset from the UTC epoch, or a Period and an optional zone.";

export const ARITHMETIC_FUNCTIONS: readonly LibraryFunction[] = [
  entry("lowerBin", `The earlier ${BIN_DOC}`, bins(false), periodBins(false)),
  entry("upperBin", `The later ${BIN_DOC}`, bins(true), periodBins(true)),
  entry("plus", "For times, the same as `+`.", PLUS),
  entry("minus", "For times, the same as `-`.", MINUS),
  entry("plusDays", "The date that many days later.", daysLater(1)),
  entry("minusDays", "The date that many days earlier.", daysLater(-1)),
  ...Object.entries({ Nanos: 1n, Micros: MICRO, Millis: MILLI }).map(wholeDifference),
  ...Object.entries({ Seconds: SECOND, Minutes: MINUTE, Days: DAY, Years365: YEAR_365, YearsAvg: YEAR_AVG }).map(
    fractionalDifference,
  ),
  ordering("isBefore", Comparison.Less, false),
  ordering("isBeforeOrEqual", Comparison.LessOrEqual, false),
  ordering("isAfter", Comparison.Less, true),
  ordering("isAfterOrEqual", Comparison.LessOrEqual, true),
];
