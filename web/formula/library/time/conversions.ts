// From one time type to another.

import {
  type DataType,
  DOUBLE,
  INSTANT,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "../../../engine/types/data-type.ts";
import { DAY, MILLI } from "../../../time/duration.ts";
import { addCounts, nearestCounts, Scaling, scaleCounts } from "../../../wasm/calendar/time-counts.ts";
import {
  joinWall,
  packZoned,
  splitWall,
  unpackZoned,
  type Wall,
  type Zoned,
} from "../../../wasm/calendar/wall-time.ts";
import { Arithmetic, Storage } from "../../../wasm/vector/storage.ts";
import { Vector } from "../../../wasm/vector/vector.ts";
import { arithmetic } from "../../../wasm/vector/vector-math.ts";
import { startOfDay, wallOf, zonedOf } from "../../time/zones.ts";
import type { LibraryFunction, Overload } from "../definition.ts";
import { entry } from "../entries.ts";
import { fractionsOf } from "./arithmetic.ts";
import { onVectors, onZoned } from "./overloads.ts";

const MILLIS_PER_DAY = DAY / MILLI;
/** From 1899-12-30, which is day 0 in a spreadsheet, to the epoch. */
const EXCEL_EPOCH_MILLIS = 25_569n * MILLIS_PER_DAY;

function instantsOf({ instants }: Zoned): Vector {
  return instants;
}

function fromWall(result: DataType, finish: (zoned: Zoned) => Vector): Overload[] {
  return [
    onVectors([LOCAL_DATE, LOCAL_TIME, ZONE_ID], result, (dates, times, zones) =>
      finish(zonedOf({ dates, times }, zones)),
    ),
    onVectors([LOCAL_DATE_TIME, ZONE_ID], result, (values, zones) => finish(zonedOf(splitWall(values), zones))),
  ];
}

function wallPart(result: DataType, part: keyof Wall): Overload[] {
  return [
    ...onZoned([], result, (zoned) => wallOf(zoned)[part]),
    onVectors([LOCAL_DATE_TIME], result, (values) => splitWall(values)[part]),
  ];
}

function excelTimes(zoned: Zoned): Vector {
  const millis = scaleCounts(Scaling.Floor, joinWall(wallOf(zoned)), MILLI);
  return fractionsOf(addCounts(millis, EXCEL_EPOCH_MILLIS), MILLIS_PER_DAY);
}

function fromExcel(result: DataType, finish: (zoned: Zoned) => Vector): Overload {
  return onVectors([DOUBLE, ZONE_ID], result, (days, zones) => {
    const dayLengths = Vector.filled(days.wasm, Storage.Float64, days.count, Number(MILLIS_PER_DAY));
    const millis = nearestCounts(arithmetic(Arithmetic.Multiply, days, dayLengths));
    const nanos = scaleCounts(Scaling.Multiply, addCounts(millis, EXCEL_EPOCH_MILLIS, -1), MILLI);
    return finish(zonedOf(splitWall(nanos), zones));
  });
}

const FROM_EXCEL_DOC = "Undoes `toExcelTime`, to the nearest millisecond.";

export const CONVERSION_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "toInstant",
    "The moment, as an Instant.",
    onVectors([ZONED_DATE_TIME], INSTANT, (values) => unpackZoned(values).instants),
    fromWall(INSTANT, instantsOf),
  ),
  entry(
    "toZonedDateTime",
    "The moment with its zone.",
    onVectors([INSTANT, ZONE_ID], ZONED_DATE_TIME, (instants, zones) => packZoned({ instants, zones })),
    fromWall(ZONED_DATE_TIME, packZoned),
  ),
  entry("toLocalDate", "The date in the zone.", wallPart(LOCAL_DATE, "dates")),
  entry("toLocalTime", "The time of day in the zone.", wallPart(LOCAL_TIME, "times")),
  entry(
    "toLocalDateTime",
    "The date and the time of day, without a zone.",
    onZoned([], LOCAL_DATE_TIME, (zoned) => joinWall(wallOf(zoned))),
    onVectors([LOCAL_DATE, LOCAL_TIME], LOCAL_DATE_TIME, (dates, times) => joinWall({ dates, times })),
  ),
  entry(
    "atMidnight",
    "The Instant at which the day began in the zone.",
    onZoned([], INSTANT, (zoned) => startOfDay(wallOf(zoned).dates, zoned.zones).instants),
    onVectors([LOCAL_DATE, ZONE_ID], INSTANT, (dates, zones) => startOfDay(dates, zones).instants),
  ),
  entry("toExcelTime", "The wall time as a double of days since 1899-12-30.", onZoned([], DOUBLE, excelTimes)),
  entry("excelToInstant", FROM_EXCEL_DOC, fromExcel(INSTANT, instantsOf)),
  entry("excelToZonedDateTime", FROM_EXCEL_DOC, fromExcel(ZONED_DATE_TIME, packZoned)),
];
