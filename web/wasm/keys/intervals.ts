// See assembly/keys/intervals.ts. Pooled values have no distances, so every interval of those counts as endless.

import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { wordsOf } from "./key-layout.ts";

function placesOf(values: Vector): Vector {
  return values.storage === Storage.Code
    ? Vector.filled(values.wasm, Storage.Int64, values.count, 0n)
    : wordsOf(values);
}

/** Where each interval is filed. A null end is open. */
export function fileIntervals(starts: Vector, ends: Vector): readonly [classes: Vector, starts: Vector] {
  const [classes, longs] = [starts.sibling(Storage.Int32), starts.sibling(Storage.Int64)];
  const [from, to] = [placesOf(starts), placesOf(ends)];
  starts.wasm.kernels.intervalsFile(from.address, to.address, starts.count, classes.address, longs.address);
  return [classes, longs];
}

/** The first and last start that an interval of a class can have if it meets each span. A null end is open. */
export function startsMeeting(lows: Vector, highs: Vector, lengthClass: number): readonly [Vector, Vector] {
  const [firsts, lasts] = [lows.sibling(Storage.Int64), lows.sibling(Storage.Int64)];
  lows.wasm.kernels.intervalsReach(placesOf(lows).address, lengthClass, false, lows.count, firsts.address);
  lows.wasm.kernels.intervalsReach(placesOf(highs).address, 0, true, lows.count, lasts.address);
  return [firsts, lasts];
}
