// Times as counts since 1970-01-01T00:00Z, and counts in one unit as counts in another.

import { INSTANT, INT, LOCAL_DATE, LONG, ZONE_ID, ZONED_DATE_TIME } from "../../../engine/types/data-type.ts";
import { MICRO, MILLI, SECOND } from "../../../time/duration.ts";
import { LARGEST_EPOCH_SECONDS } from "../../../time/instant.ts";
import { datesFromDays } from "../../../wasm/calendar/calendar.ts";
import { longsLike, Scaling, scaleCounts } from "../../../wasm/calendar/time-counts.ts";
import { packZoned } from "../../../wasm/calendar/wall-time.ts";
import { blend, both } from "../../../wasm/vector/mask.ts";
import { Comparison, Storage } from "../../../wasm/vector/storage.ts";
import type { Vector } from "../../../wasm/vector/vector.ts";
import { compare } from "../../../wasm/vector/vector-math.ts";
import type { LibraryFunction } from "../definition.ts";
import { entry } from "../entries.ts";
import { onInstant, onVectors } from "./overloads.ts";

type Unit = readonly [name: string, nanos: bigint];
type ToNanos = (counts: Vector) => Vector;

const UNITS: readonly Unit[] = Object.entries({ Nanos: 1n, Micros: MICRO, Millis: MILLI, Seconds: SECOND });

/** Each count is in the coarsest unit in which it is within about 295 years of the epoch. */
function nanosBySize(counts: Vector): Vector {
  let units = longsLike(counts, 1n);
  for (const unit of [MICRO, MILLI, SECOND]) {
    const limit = (LARGEST_EPOCH_SECONDS * SECOND) / unit;
    const isAboveLowest = compare(Comparison.LessOrEqual, longsLike(counts, -limit), counts);
    const isBelowHighest = compare(Comparison.LessOrEqual, counts, longsLike(counts, limit));
    units = blend(both(isAboveLowest, isBelowHighest), longsLike(counts, unit), units);
  }
  return scaleCounts(Scaling.Multiply, counts, units);
}

function nanosIn(unit: bigint): ToNanos {
  return (counts) => scaleCounts(Scaling.Multiply, counts, unit);
}

function sinceEpoch([name, unit]: Unit): LibraryFunction {
  const overloads = onInstant(LONG, (instants) => scaleCounts(Scaling.Floor, instants, unit));
  return entry(`epoch${name}`, "The units since the epoch, rounded down to a long.", overloads);
}

function toInstant(name: string, doc: string, toNanos: ToNanos): LibraryFunction {
  return entry(`epoch${name}ToInstant`, doc, onVectors([LONG], INSTANT, toNanos));
}

function toZoned(name: string, doc: string, toNanos: ToNanos): LibraryFunction {
  const zoned = (counts: Vector, zones: Vector): Vector => packZoned({ instants: toNanos(counts), zones });
  return entry(`epoch${name}ToZonedDateTime`, doc, onVectors([LONG, ZONE_ID], ZONED_DATE_TIME, zoned));
}

function unitConversion([fromName, from]: Unit, [toName, to]: Unit): LibraryFunction {
  const convert = (counts: Vector): Vector =>
    from > to ? scaleCounts(Scaling.Multiply, counts, from / to) : scaleCounts(Scaling.Truncate, counts, to / from);
  const doc = "The count in the other unit, rounded toward zero to a long.";
  return entry(`${fromName.toLowerCase()}To${toName}`, doc, onVectors([LONG], LONG, convert));
}

const UNIT_DOC = "The time that many units after the epoch.";
const AUTO_DOC = "Reads a count up to 9,309,341,000 as seconds, and a larger one as millis, micros or nanos.";
const DAYS_DOC = "The days since 1970-01-01, as a long or an int.";
const DATE_DOC = "The date that many days after 1970-01-01.";

export const EPOCH_FUNCTIONS: readonly LibraryFunction[] = [
  ...UNITS.map(sinceEpoch),
  ...UNITS.map(([name, unit]) => toInstant(name, UNIT_DOC, nanosIn(unit))),
  ...UNITS.map(([name, unit]) => toZoned(name, UNIT_DOC, nanosIn(unit))),
  toInstant("Auto", AUTO_DOC, nanosBySize),
  entry("epochAutoToEpochNanos", AUTO_DOC, onVectors([LONG], LONG, nanosBySize)),
  toZoned("Auto", "As `epochAutoToInstant`, in a zone.", nanosBySize),
  entry(
    "epochDays",
    DAYS_DOC,
    onVectors([LOCAL_DATE], LONG, (dates) => dates.cast(Storage.Int64)),
  ),
  entry(
    "epochDaysAsInt",
    DAYS_DOC,
    onVectors([LOCAL_DATE], INT, (dates) => dates),
  ),
  entry("epochDaysToLocalDate", DATE_DOC, onVectors([LONG], LOCAL_DATE, datesFromDays)),
  entry("epochDaysAsIntToLocalDate", DATE_DOC, onVectors([LONG], LOCAL_DATE, datesFromDays)),
  ...UNITS.flatMap((from) => UNITS.filter((to) => to !== from).map((to) => unitConversion(from, to))),
];
