// A calendar's definition, checked and in numbers.

import { dateFromEpochDays, type LocalDateLike, type LocalTimeLike, toEpochDays, toNanosOfDay } from "../local.ts";
import { isTemporal, unreadable } from "../time-value.ts";
import { parseTimeZone, type ZoneAliases, ZoneId } from "../zone.ts";

/** In nanoseconds on the clock's face. The end is excluded, so it is one after a close that is included. */
export interface Hours {
  readonly start: bigint;
  readonly end: bigint;
  readonly includesClose: boolean;
}

/** A date is a count of days since the epoch. */
export interface Schedule {
  readonly name: string;
  readonly description: string | null;
  readonly zone: string;
  readonly first: number;
  readonly last: number;
  readonly standard: readonly Hours[];
  /** From 0 for Monday. */
  readonly weekend: ReadonlySet<number>;
  readonly holidays: ReadonlyMap<number, readonly Hours[]>;
}

const WEEKDAYS: readonly string[] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
const OPTIONAL_KEYS: readonly string[] = ["description", "firstValidDate", "lastValidDate", "weekend", "holidays"];

/** Every moment of the days between these is an Instant. */
const EARLIEST = "1678-01-01";
const LATEST = "2261-12-31";

/** From 0 for Monday. The epoch was a Thursday. */
export function weekdayOf(date: number): number {
  return (((date + 3) % 7) + 7) % 7;
}

export function hoursOn({ holidays, weekend, standard }: Schedule, date: number): readonly Hours[] {
  return holidays.get(date) ?? (weekend.has(weekdayOf(date)) ? [] : standard);
}

/** Puts the place in front of any error. */
function within<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw new Error(`${place}: ${(cause as Error).message}`, { cause });
  }
}

function fieldsOf(value: unknown, needed: readonly string[], optional: readonly string[]): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw new Error(`Expected an object with ${needed.join(", ")}.`);
  const fields = value as Record<string, unknown>;
  const known = [...needed, ...optional];
  const unknown = Object.keys(fields).find((key) => !known.includes(key));
  if (unknown !== undefined) throw new Error(`"${unknown}" is unknown. The choices are ${known.join(", ")}.`);
  const missing = needed.find((key) => fields[key] === undefined);
  if (missing !== undefined) throw new Error(`${missing} is missing.`);
  return fields;
}

function listOf(value: unknown): unknown[] {
  return [value ?? []].flat();
}

function textOf(value: unknown): string {
  if (typeof value === "string" && value.trim() !== "") return value;
  throw unreadable(value, "text", "Give a string that is not blank.");
}

function dateOf(value: unknown): number {
  return toEpochDays(value as LocalDateLike);
}

function rangeOf(value: unknown): Hours {
  const { open, close, includeClose = false } = fieldsOf(value, ["open", "close"], ["includeClose"]);
  if (typeof includeClose !== "boolean") throw unreadable(includeClose, "includeClose", "Write true or false.");
  const start = toNanosOfDay(open as LocalTimeLike);
  const end = toNanosOfDay(close as LocalTimeLike) + BigInt(includeClose);
  if (end <= start) throw new Error(`The close, ${String(close)}, must be after the open, ${String(open)}.`);
  return { start, end, includesClose: includeClose };
}

function hoursOf(value: unknown): Hours[] {
  const ranges = listOf(value)
    .map(rangeOf)
    .sort((a, b) => Number(a.start - b.start));
  if (ranges.some(({ start }, index) => start < (ranges[index - 1]?.end ?? 0n)))
    throw new Error("Two business times overlap.");
  return ranges;
}

function weekdayNamed(name: unknown): number {
  const weekday = WEEKDAYS.indexOf(String(name).toLowerCase());
  if (weekday < 0) throw unreadable(name, "a day of the week", 'Write it like "Saturday".');
  return weekday;
}

function holidaysOf(value: unknown): Map<number, Hours[]> {
  const holidays = new Map<number, Hours[]>();
  for (const [index, holiday] of listOf(value).entries()) {
    within(`holiday ${index + 1}`, () => {
      const isDate = typeof holiday === "string" || isTemporal(holiday, "PlainDate");
      const fields = fieldsOf(isDate ? { date: holiday } : holiday, ["date"], ["businessTime"]);
      const date = dateOf(fields.date);
      if (holidays.has(date)) throw new Error(`${dateFromEpochDays(date)} is a holiday already.`);
      holidays.set(date, hoursOf(fields.businessTime));
    });
  }
  return holidays;
}

/** Takes a `CalendarDefinition`. An error names the `source` and the part that is wrong. */
export function scheduleOf(definition: unknown, source: string, aliases: ZoneAliases): Schedule {
  return within(source, () => {
    const fields = fieldsOf(definition, ["name", "timeZone", "businessTime"], OPTIONAL_KEYS);
    const read = <Value>(key: string, convert: (value: unknown) => Value): Value =>
      within(key, () => convert(fields[key]));
    const holidays = holidaysOf(fields.holidays);
    const dates = [...holidays.keys()].sort((a, b) => a - b);
    const [first, last] = [
      fields.firstValidDate === undefined ? dates[0] : read("firstValidDate", dateOf),
      fields.lastValidDate === undefined ? dates.at(-1) : read("lastValidDate", dateOf),
    ];
    if (first === undefined || last === undefined)
      throw new Error("With no holidays, it needs firstValidDate and lastValidDate.");
    if (first > last) throw new Error("The first valid date is after the last.");
    if (first < dateOf(EARLIEST) || last > dateOf(LATEST))
      throw new Error(`The valid dates must lie from ${EARLIEST} to ${LATEST}.`);
    const standard = read("businessTime", hoursOf);
    if (standard.length === 0) throw new Error("A standard day needs a businessTime.");
    return {
      name: read("name", textOf),
      description: fields.description ? read("description", textOf) : null,
      zone: read("timeZone", (zone) => (zone instanceof ZoneId ? zone.id : parseTimeZone(zone as string, aliases))),
      first,
      last,
      standard,
      weekend: read("weekend", (names) => new Set(listOf(names).map(weekdayNamed))),
      holidays,
    };
  });
}
