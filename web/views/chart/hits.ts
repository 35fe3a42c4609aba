// Finds the points that the pointer means. They all have exactly the same x.

import { type Position, placerOf, type Scene, type Size } from "./scene.ts";
import { countBelow, slotAt, type Trace } from "./trace.ts";

/** Within this many pixels along x of the nearest point, another series' wins if it is nearer in height. */
const NEARBY: number = 8;
/** Within this many pixels of a point, the pointer is on it. */
const ON_POINT: number = 5;
/** A press further than this from a point means none. */
const PRESS_REACH: number = 30;
/** How little the height counts among the points of a line. It decides within one column of pixels. */
const HEIGHT_WEIGHT: number = 0.005;

export interface Hit extends Position {
  readonly trace: Trace;
  /** Among the series' own points. */
  readonly index: number;
  /** From the pointer's height to the point, or in a stack to the series' band. */
  readonly rise: number;
}

/** The points of a series that have a value and are in view. Unless it is a scatter, only those near the nearest. */
function hitsOf(scene: Scene, trace: Trace, pointer: Position, size: Size): Hit[] {
  const placeX = placerOf(scene, trace.xAxis, size);
  const placeY = placerOf(scene, trace.yAxis, size);
  const { points, xs, tops, bases } = trace;
  const places = points.x.map((value, index) => {
    const x = placeX(value);
    return x >= -1 && x <= size.width + 1 && !Number.isNaN(points.y[index]) ? x : Number.POSITIVE_INFINITY;
  });
  const least = places.reduce((gap, x) => Math.min(gap, Math.abs(x - pointer.x)), Number.MAX_VALUE);
  const reach = trace.traits.isScattered ? Number.MAX_VALUE : least + 2 * NEARBY;
  const hits: Hit[] = [];
  for (let index = 0; index < places.length; index++) {
    const x = places[index] as number;
    if (Math.abs(x - pointer.x) > reach) continue;
    const place = bases === null ? index : countBelow(xs, points.x[index] as number);
    const y = placeY(tops[place] as number);
    const base = bases === null ? y : placeY(bases[place] as number);
    hits.push({ trace, index, x, y, rise: Math.max(Math.min(y, base) - pointer.y, pointer.y - Math.max(y, base), 0) });
  }
  return hits;
}

function leastBy(hits: readonly Hit[], measure: (hit: Hit) => number): Hit | undefined {
  return hits.reduce<Hit | undefined>((best, hit) => (best && measure(best) <= measure(hit) ? best : hit), undefined);
}

function xOf({ trace, index }: Hit): number {
  return trace.points.x[index] as number;
}

function isBetween(place: number, a: number, b: number): boolean {
  return place >= Math.min(a, b) && place <= Math.max(a, b);
}

function cellAt(scene: Scene, trace: Trace, pointer: Position, size: Size): Hit[] {
  const [placeX, placeY] = [placerOf(scene, trace.xAxis, size), placerOf(scene, trace.yAxis, size)];
  const { x, y, xLow, xHigh, yLow, yHigh } = trace.points;
  const index = x.findIndex(
    (_, cell) =>
      isBetween(pointer.x, placeX(xLow?.[cell] as number), placeX(xHigh?.[cell] as number)) &&
      isBetween(pointer.y, placeY(yLow?.[cell] as number), placeY(yHigh?.[cell] as number)),
  );
  return index < 0 ? [] : [{ trace, index, x: placeX(x[index] as number), y: placeY(y[index] as number), rise: 0 }];
}

/** The one mark that a press means. A bar is meant by all of its column, so that a short one can be pressed too. */
export function markAt(scene: Scene, pointer: Position, size: Size): Hit | undefined {
  const isUnder = ({ trace, index, x, rise }: Hit): boolean => {
    const { traits, points, xAxis } = trace;
    const place = placerOf(scene, xAxis, size);
    if (traits.isCell) return true;
    if (traits.isBinned)
      return isBetween(pointer.x, place(points.xLow?.[index] ?? 0), place(points.xHigh?.[index] ?? 0));
    if (!traits.isBar && !traits.hasOwnPitch)
      return Math.hypot(x - pointer.x, rise) <= PRESS_REACH || (trace.bases !== null && rise === 0);
    const { offset, width } = slotAt(trace, place, points.x[index] as number);
    return Math.abs(x + offset - pointer.x) <= Math.max(width / 2, 2);
  };
  return leastBy(hitsAt(scene, pointer, size).filter(isUnder), ({ rise }) => rise);
}

/** Where the keyboard stops: on every bar and cell in view, and every few pixels along other marks. */
export function stopsIn(scene: Scene, size: Size): Position[] {
  const stops = scene.traces.flatMap((trace) => {
    const { xs, tops, bases, traits } = trace;
    const [placeX, placeY] = [placerOf(scene, trace.xAxis, size), placerOf(scene, trace.yAxis, size)];
    const places = Array.from(xs, (x, index) => ({
      x: placeX(x) + (traits.isBar ? slotAt(trace, placeX, x).offset : 0),
      y: placeY((tops[index] as number) / 2 + ((bases ?? tops)[index] as number) / 2),
    })).filter(({ x, y }) => isBetween(x, -1, size.width + 1) && isBetween(y, -1, size.height + 1));
    const spotOf = ({ x, y }: Position): string =>
      `${Math.round(x / NEARBY)} ${traits.isScattered ? Math.round(y / NEARBY) : 0}`;
    return traits.isCell ? places : [...new Map(places.map((place) => [spotOf(place), place])).values()];
  });
  return stops.sort((a, b) => a.x - b.x || a.y - b.y);
}

/** The point that the pointer means comes first, and then those of other series at its x, the nearest first. */
export function hitsAt(scene: Scene, pointer: Position, size: Size): Hit[] {
  if (scene.traces[0]?.traits.isCell) return cellAt(scene, scene.traces[0], pointer, size);
  const isDot = ({ trace }: Hit): boolean => trace.traits.isScattered === true;
  const distance = (hit: Hit): number => Math.hypot(hit.x - pointer.x, hit.rise);
  const along = (hit: Hit): number => Math.hypot(hit.x - pointer.x, hit.rise * (isDot(hit) ? 1 : HEIGHT_WEIGHT));
  const all = scene.traces.map((trace) => hitsOf(scene, trace, pointer, size));
  const bests = all.flatMap((hits) => leastBy(hits, along) ?? []);
  const reach = Math.min(...bests.map(along)) + NEARBY;
  const nearest = leastBy(
    bests.filter((hit) => along(hit) <= reach),
    distance,
  );
  if (nearest === undefined) return [];
  if (isDot(nearest)) return [nearest];

  const sharers = (hit: Hit): Hit[] =>
    all.flatMap((hits) => {
      const trace = hits[0]?.trace;
      if (trace === undefined || trace === hit.trace || trace.xAxis !== hit.trace.xAxis) return [];
      const same = hits.filter((other) => xOf(other) === xOf(hit) && !isDot(other));
      return leastBy(same, distance) ?? [];
    });
  // Lines are thinned one by one, so a peak of one is seldom among the points of the others. The ends of a column of
  // pixels are, and one of those is taken unless the pointer is on the peak.
  const isFree = nearest.trace.bases === null && distance(nearest) > ON_POINT;
  const column = (all.find((hits) => hits[0]?.trace === nearest.trace) ?? []).filter(
    (hit) => isFree && Math.abs(hit.x - nearest.x) <= 1,
  );
  const chosen = leastBy([nearest, ...column], (hit) => -sharers(hit).length) as Hit;
  return [chosen, ...sharers(chosen).sort((a, b) => a.rise - b.rise)];
}
