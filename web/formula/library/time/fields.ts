// The parts of a date and of a time of day.

import {
  BOOLEAN,
  DAY_OF_WEEK,
  type DataType,
  INSTANT,
  INT,
  LOCAL_DATE,
  LOCAL_TIME,
  LONG,
} from "../../../engine/types/data-type.ts";
import { HOUR, MICRO, MILLI, MINUTE, SECOND } from "../../../time/duration.ts";
import { DateField, dateField } from "../../../wasm/calendar/calendar.ts";
import { addCounts, Scaling, scaleCounts } from "../../../wasm/calendar/time-counts.ts";
import type { Zoned } from "../../../wasm/calendar/wall-time.ts";
import { blend, countSelected, isPresent } from "../../../wasm/vector/mask.ts";
import { Storage } from "../../../wasm/vector/storage.ts";
import { Vector } from "../../../wasm/vector/vector.ts";
import { startOfDay, wallOf } from "../../time/zones.ts";
import type { LibraryFunction } from "../definition.ts";
import { entry } from "../entries.ts";
import { onVectors, onZoned } from "./overloads.ts";

function ofDate(name: string, doc: string, field: DateField, type: DataType = INT): LibraryFunction {
  const read = (dates: Vector): Vector => dateField(dates, field);
  return entry(
    name,
    doc,
    onZoned([], type, (zoned) => read(wallOf(zoned).dates)),
    onVectors([LOCAL_DATE], type, read),
  );
}

function wholeUnits(nanos: Vector, unit: bigint, type: DataType): Vector {
  return scaleCounts(Scaling.Floor, nanos, unit).cast(type.storage);
}

/** By the clock's face in the rows where `readsFace` is true, and as time since the day began where it is false. */
function nanosOfDay(zoned: Zoned, readsFace: Vector): Vector {
  const { dates, times } = wallOf(zoned);
  if (countSelected(readsFace) === readsFace.count) return times;
  const elapsed = addCounts(zoned.instants, startOfDay(dates, zoned.zones).instants, -1);
  const nulls = Vector.nulls(times.wasm, Storage.Int64, times.count);
  return blend(isPresent(readsFace), blend(readsFace, times, elapsed), nulls);
}

function ofDay(name: string, unit: bigint, type: DataType): LibraryFunction {
  return entry(
    name,
    `Whole units, as ${type === INT ? "an int" : "a long"}: on the clock's face if the boolean is true, else since midnight.`,
    onZoned([BOOLEAN], type, (zoned, readsFace) => wholeUnits(nanosOfDay(zoned, readsFace), unit, type)),
    onVectors([LOCAL_TIME], type, (times) => wholeUnits(times, unit, type)),
  );
}

function ofClock(name: string, unit: bigint, whole: bigint, type: DataType): LibraryFunction {
  const read = (times: Vector): Vector => wholeUnits(scaleCounts(Scaling.Modulo, times, whole), unit, type);
  return entry(
    name,
    `That part of the time of day, as ${type === INT ? "an int" : "a long"}.`,
    onZoned([], type, (zoned) => read(wallOf(zoned).times)),
    onVectors([LOCAL_TIME], type, read),
  );
}

/** No zone's offset has a fraction of a second, so for these the zone is optional. */
function ofMilli(name: string, doc: string, unit: bigint): LibraryFunction {
  const read = (nanos: Vector): Vector =>
    wholeUnits(addCounts(scaleCounts(Scaling.Modulo, nanos, MILLI), unit / 2n), unit, INT);
  const withZone = onZoned([], INT, (zoned) => read(wallOf(zoned).times));
  return entry(name, doc, withZone, onVectors([INSTANT], INT, read));
}

export const FIELD_FUNCTIONS: readonly LibraryFunction[] = [
  ofDate("year", "The year, as an int.", DateField.Year),
  ofDate("yearOfCentury", "The year's last two digits.", DateField.YearOfCentury),
  ofDate("monthOfYear", "From 1 for January to 12.", DateField.Month),
  ofDate("dayOfMonth", "The day, counted from 1.", DateField.DayOfMonth),
  ofDate("dayOfYear", "The day, counted from 1.", DateField.DayOfYear),
  ofDate("dayOfWeekValue", "From 1 for Monday to 7 for Sunday.", DateField.DayOfWeek),
  ofDate("dayOfWeek", "A DayOfWeek, such as `MONDAY`.", DateField.DayOfWeek, DAY_OF_WEEK),
  ofDay("hourOfDay", HOUR, INT),
  ofDay("minuteOfDay", MINUTE, INT),
  ofDay("secondOfDay", SECOND, INT),
  ofDay("millisOfDay", MILLI, INT),
  ofDay("nanosOfDay", 1n, LONG),
  ofClock("minuteOfHour", MINUTE, HOUR, INT),
  ofClock("secondOfMinute", SECOND, MINUTE, INT),
  ofClock("millisOfSecond", MILLI, SECOND, INT),
  ofClock("microsOfSecond", MICRO, SECOND, LONG),
  ofClock("nanosOfSecond", 1n, SECOND, LONG),
  ofMilli("microsOfMilli", "The microseconds past the millisecond, rounded to the nearest int.", MICRO),
  ofMilli("nanosOfMilli", "The nanoseconds past the millisecond, as an int.", 1n),
];
