// The text of each time type, as Java's toString gives it.

import {
  DAY_OF_WEEK,
  type DataType,
  DURATION,
  INSTANT,
  LOCAL_DATE,
  LOCAL_DATE_TIME,
  LOCAL_TIME,
  PERIOD,
  STRING,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "../../engine/types/data-type.ts";
import { ClockStyle, LengthStyle, lengthTexts, wallTexts } from "../../wasm/calendar/time-texts.ts";
import { splitWall, unpackZoned, utcOffsets } from "../../wasm/calendar/wall-time.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { offsetsOf, zoneTexts } from "./zones.ts";

function zonedTexts(values: Vector): Vector {
  const zoned = unpackZoned(values);
  const offsets = offsetsOf(zoned);
  // A zone that is only an offset is not written twice.
  const suffixes = zoneTexts(zoned.zones, (id) => (/^[-+]/.test(id) ? "" : `[${id}]`));
  return wallTexts({ ...splitWall(zoned.instants, offsets), offsets, suffixes });
}

const WRITERS = new Map<DataType, (values: Vector) => Vector>([
  [INSTANT, (values) => wallTexts({ ...splitWall(values), style: ClockStyle.Seconds, offsets: utcOffsets(values) })],
  [ZONED_DATE_TIME, zonedTexts],
  [LOCAL_DATE, (dates) => wallTexts({ dates })],
  [LOCAL_TIME, (times) => wallTexts({ times })],
  [LOCAL_DATE_TIME, (values) => wallTexts(splitWall(values))],
  [DURATION, (values) => lengthTexts(values, LengthStyle.Duration)],
  [PERIOD, (values) => lengthTexts(values, LengthStyle.Period)],
  [ZONE_ID, (zones) => zoneTexts(zones, (id) => id)],
]);

/** A time value's text as a String, with null for null, or undefined if the value is of no time type. */
export function timeTextOf(value: Expression, site: Site): Expression | undefined {
  if (value.type === DAY_OF_WEEK) return perDistinct(STRING, [value], (name: string) => name, site, { isPure: true });
  const write = WRITERS.get(value.type);
  return write && derived(STRING, [value], ([values]) => write(values));
}
