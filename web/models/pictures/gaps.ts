// Breaks a line where its data is missing, by points whose y is NaN. The work here is for each pixel.

import type { Points } from "../../api/figure/picture.ts";
import { pickedPoints } from "./points.ts";

/** `holes` are the xs at which it breaks. Of those between two points, one is enough. */
export function withHoles(points: Points, holes: readonly number[]): Points {
  const waiting = holes.toSorted((a, b) => b - a);
  const places: { readonly index: number; readonly x: number }[] = [];
  for (const [index, x] of points.x.entries()) {
    const hole = waiting.at(-1) ?? x;
    if (hole < x && index > 0) places.push({ index: -1, x: hole });
    while ((waiting.at(-1) ?? x) < x) waiting.pop();
    places.push({ index, x });
  }
  const picked = pickedPoints(
    points,
    places.map(({ index }) => index),
  );
  return { ...picked, x: Float64Array.from(places, ({ x }) => x) };
}

/** The middles of the gaps that are too long. Each `end` and the next `start` are those of true neighbours. */
export function longGaps(
  starts: Float64Array,
  ends: Float64Array,
  isTooLong: (from: number, to: number) => boolean,
): number[] {
  return Array.from(starts.subarray(1)).flatMap((to, index) => {
    const from = ends[index] as number;
    return isTooLong(from, to) ? [from / 2 + to / 2] : [];
  });
}
