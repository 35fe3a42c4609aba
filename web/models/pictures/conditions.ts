// Places on a chart as values of a table's columns, and as conditions for `where`.

import { DAY_MILLIS } from "../../api/figure/axis.ts";
import type { Interval } from "../../api/figure/picture.ts";
import { cellText } from "../../api/values/cell-text.ts";
import { type DataType, INSTANT, LOCAL_DATE, publicNameOf } from "../../engine/types/data-type.ts";
import { dateFromEpochDays } from "../../time/local.ts";
import { Temporal } from "../../time/temporal.ts";
import { quickFilterCondition } from "../query/quick-filter.ts";
import { valueFilter } from "../query/value-filter.ts";

/** The Instants that a long can hold. */
const LATEST_MILLIS = 9.2e12;

/** A double has no digits for the nanoseconds of a time, so it is rounded to microseconds. */
export function valueAt(type: DataType, coordinate: number, round: (days: number) => number = Math.round): unknown {
  if (type === LOCAL_DATE) return dateFromEpochDays(round(coordinate / DAY_MILLIS));
  if (type !== INSTANT) return coordinate;
  const millis = Math.min(Math.max(coordinate, -LATEST_MILLIS), LATEST_MILLIS);
  const whole = Math.floor(millis);
  return Temporal.Instant.fromEpochNanoseconds(
    BigInt(whole) * 1_000_000n + BigInt(Math.round((millis - whole) * 1000)) * 1000n,
  );
}

export function equalTo(name: string, type: DataType, value: unknown): string {
  const column = { name, type: publicNameOf(type) };
  return quickFilterCondition(column, valueFilter(column.type, value === null ? null : cellText(type, value)));
}

/** With `isBin`, the upper end is left out. */
export function between(name: string, type: DataType, { min, max }: Interval, isBin: boolean): string {
  const literal = (coordinate: number, round: (days: number) => number, slack: number): string => {
    const value = valueAt(type, coordinate, round);
    if (value instanceof Temporal.Instant) return `'${value.add({ nanoseconds: isBin ? 0 : slack })}'`;
    return typeof value === "number" ? `(${value.toExponential()})` : `'${value}'`;
  };
  const subject = type === INSTANT || type === LOCAL_DATE ? name : `(double) ${name}`;
  const [start, end] = [literal(min, Math.ceil, -999), literal(max, isBin ? Math.ceil : Math.floor, 999)];
  return `${subject} >= ${start} && ${subject} ${isBin ? "<" : "<="} ${end}`;
}
