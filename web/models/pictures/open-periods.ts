// When a business calendar is open, for an axis that skips the rest.

import { DAY_MILLIS } from "../../api/figure/axis.ts";
import type { Interval } from "../../api/figure/picture.ts";
import { hoursOn, type Schedule } from "../../time/business/schedule.ts";
import { dateFromEpochDays } from "../../time/local.ts";

/** A business day's hours, all of it, or all of its date as LocalDates are plotted: in UTC. */
type Unit = "HOURS" | "DAYS" | "DATES";

/** The days that are covered are whole steps, with one to spare on each side, so that a tick seldom changes them. */
const STEP_DAYS = 16;
const MOST_DAYS = 30_000;
const MOST_PERIODS = 30_000;
const MOST_REMEMBERED = 16;

const remembered: WeakMap<Schedule, Map<string, Float64Array>> = new WeakMap();

function periodsOn(schedule: Schedule, unit: Unit, day: number): number[][] {
  const hours = hoursOn(schedule, day);
  if (hours.length === 0) return [];
  if (unit === "DATES") return [[day * DAY_MILLIS, (day + 1) * DAY_MILLIS - 1]];
  const midnight = dateFromEpochDays(day).toPlainDateTime();
  const at = (milliseconds: number): number =>
    midnight.add({ milliseconds }).toZonedDateTime(schedule.zone).epochMilliseconds;
  if (unit === "DAYS") return [[at(0), at(DAY_MILLIS) - 1]];
  return hours.map(({ start, end }) => [start, end].map((nanos) => at(Number(nanos / 1_000_000n))));
}

/** The start and the end of each period around a range, in milliseconds. */
export function openPeriods(schedule: Schedule, unit: Unit, { min, max }: Interval): Float64Array {
  const first = (Math.floor(min / DAY_MILLIS / STEP_DAYS) - 1) * STEP_DAYS;
  const last = (Math.ceil(max / DAY_MILLIS / STEP_DAYS) + 1) * STEP_DAYS;
  const known = remembered.get(schedule) ?? new Map<string, Float64Array>();
  remembered.set(schedule, known);
  const key = `${unit} ${first} ${last}`;
  const earlier = known.get(key);
  if (earlier !== undefined) return earlier;

  const refuse = (): never => {
    throw new RangeError("An axis with a calendar can span 80 years, and 30,000 business periods. Is a time wrong?");
  };
  if (last - first > MOST_DAYS) refuse();
  const edges: number[] = [];
  for (let day = first; day <= last; day++) {
    for (const [start = 0, end = 0] of periodsOn(schedule, unit, day)) {
      // Periods that touch are one.
      if (start - (edges.at(-1) ?? Number.NaN) <= 1) edges.splice(-1, 1, end);
      else edges.push(start, end);
    }
  }
  if (edges.length > 2 * MOST_PERIODS) refuse();
  if (known.size === MOST_REMEMBERED) known.clear();
  known.set(key, Float64Array.from(edges));
  return known.get(key) as Float64Array;
}
