// The arithmetic operators on times. Periods come before Durations, so that a script's "P1D" follows the calendar.

import { DURATION, INSTANT, INT, LOCAL_DATE, LONG, PERIOD, ZONED_DATE_TIME } from "../../../engine/types/data-type.ts";
import { addPeriodsToDates, addPeriodsToInstants, scalePeriods } from "../../../wasm/calendar/calendar.ts";
import { unpackPeriod } from "../../../wasm/calendar/period-cell.ts";
import { addCounts, Scaling, type Sign, scaleCounts } from "../../../wasm/calendar/time-counts.ts";
import type { Vector } from "../../../wasm/vector/vector.ts";
import { withDates, withInstants } from "../../time/zones.ts";
import type { Overload } from "../definition.ts";
import { onInstants, onVectors, throwing } from "./overloads.ts";

function isWholeDays(period: bigint): boolean {
  const { years, months } = unpackPeriod(period);
  return years === 0 && months === 0;
}

function sums(sign: Sign): Overload[] {
  const add = (left: Vector, right: Vector): Vector => addCounts(left, right, sign);
  const signed = (periods: Vector): Vector => (sign > 0 ? periods : scalePeriods(periods, sign));
  return [
    onVectors([LOCAL_DATE, PERIOD], LOCAL_DATE, (dates, periods) => addPeriodsToDates(dates, signed(periods))),
    throwing(
      onVectors([INSTANT, PERIOD], INSTANT, (instants, periods) => addPeriodsToInstants(instants, signed(periods))),
      isWholeDays,
    ),
    onVectors([ZONED_DATE_TIME, PERIOD], ZONED_DATE_TIME, (values, periods) =>
      withDates(values, (dates) => addPeriodsToDates(dates, signed(periods))),
    ),
    onVectors([PERIOD, PERIOD], PERIOD, (left, right) => scalePeriods(right, sign, left)),
    ...[LONG, DURATION].flatMap((length) => [
      onVectors([INSTANT, length], INSTANT, add),
      onVectors([ZONED_DATE_TIME, length], ZONED_DATE_TIME, (values, nanos) =>
        withInstants(values, (instants) => add(instants, nanos)),
      ),
    ]),
    onVectors([DURATION, DURATION], DURATION, add),
  ];
}

function multiply(values: Vector, factors: Vector): Vector {
  return scaleCounts(Scaling.Multiply, values, factors);
}

export const PLUS: readonly Overload[] = sums(1);
export const MINUS: readonly Overload[] = [...sums(-1), ...onInstants(LONG, (a, b) => addCounts(a, b, -1))];

export const TIMES: readonly Overload[] = [
  onVectors([DURATION, LONG], DURATION, multiply),
  onVectors([LONG, DURATION], DURATION, multiply),
  onVectors([PERIOD, INT], PERIOD, (periods, factors) => scalePeriods(periods, factors)),
  onVectors([INT, PERIOD], PERIOD, (factors, periods) => scalePeriods(periods, factors)),
];

export const DIVIDED_BY: readonly Overload[] = [
  throwing(
    onVectors([DURATION, LONG], DURATION, (values, divisors) => scaleCounts(Scaling.Truncate, values, divisors)),
    (divisor) => divisor !== 0n,
  ),
];
