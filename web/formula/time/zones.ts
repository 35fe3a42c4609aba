// Joins the kernels, which know a zone by its number, to the zone's rules and names.

import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import { offsetIntervals } from "../../time/zone-offsets.ts";
import { longsLike } from "../../wasm/calendar/time-counts.ts";
import {
  joinWall,
  type OffsetSource,
  offsetsAtInstants,
  offsetsAtWalls,
  packZoned,
  splitWall,
  unpackZoned,
  type Wall,
  type WallChoices,
  type Zoned,
} from "../../wasm/calendar/wall-time.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { nullCellOf, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";

function sourceFor(zones: Vector): OffsetSource {
  const numbers = zoneNumbersOf(zones.wasm.pool);
  return (zone, start, end) => offsetIntervals(numbers.idOf(zone), start, end);
}

export function offsetsOf(zoned: Zoned): Vector {
  return offsetsAtInstants(zoned, sourceFor(zoned.zones));
}

export function wallOf(zoned: Zoned): Wall {
  return splitWall(zoned.instants, offsetsOf(zoned));
}

export function zonedOf(wall: Wall, zones: Vector, choices: WallChoices = {}): Zoned {
  return { instants: joinWall(wall, offsetsAtWalls(wall, zones, sourceFor(zones), choices)), zones };
}

export function startOfDay(dates: Vector, zones: Vector): Zoned {
  return zonedOf({ dates, times: longsLike(dates, 0n) }, zones, { stopsAtGap: true });
}

/** Changes the instants of ZonedDateTimes, and keeps their zones. */
export function withInstants(values: Vector, change: (instants: Vector) => Vector): Vector {
  const { instants, zones } = unpackZoned(values);
  return packZoned({ instants: change(instants), zones });
}

/** Changes the dates of ZonedDateTimes, and keeps their times of day where the zone allows. */
export function withDates(values: Vector, change: (dates: Vector) => Vector): Vector {
  const zoned = unpackZoned(values);
  const preferred = offsetsOf(zoned);
  const { dates, times } = splitWall(zoned.instants, preferred);
  return packZoned(zonedOf({ dates: change(dates), times }, zoned.zones, { preferred }));
}

/** A String for each zone, from its id. */
export function zoneTexts(zones: Vector, asText: (id: string) => string): Vector {
  const { wasm } = zones;
  const codeOf = (zone: number): number =>
    zone === nullCellOf(zones.storage) ? 0 : wasm.pool.internText(asText(zoneNumbersOf(wasm.pool).idOf(zone)));
  return overDistinct([zones], zones, ([distinct]) => {
    const numbers = Array.from((distinct as Vector).cells(), Number);
    return Vector.of(wasm, Storage.Code, numbers.map(codeOf));
  });
}
