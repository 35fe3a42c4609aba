// The offsets of time zones, which JavaScript supplies a span at a time. A kernel that meets a span that is not here
// yet stops at that row, and is called again from there once the span is stored.
//
//   zones:  zone number -> spans, or 0
//   spans:  span number + SPAN_BIAS -> intervals, or 0
//   intervals: in order, the last of which ends with the span
//
// It is a cache of bounded size that serves the whole runtime, so like scratch memory it has no owner.

import { get, set } from "../memory/cells";
import { allocate, allocateZeroed, reallocate } from "../memory/heap";
import { extremeOf, isUniform } from "../vector/extent";
import { SPAN_BITS } from "./codes";
import { floorDivide, NANOS_PER_SECOND, NULL_INT, NULL_LONG, SECONDS_PER_DAY } from "./counts";
import { wallSeconds } from "./wall";

const NO_OWNER: usize = 0;
/** Beyond every instant in every zone, and more than a day inside the outermost spans. */
const MOST_SECONDS: i64 = 9_300_000_000;
const SPAN_BIAS = 280;
const MISSING: i32 = i32.MAX_VALUE;

/** A stretch of time with one offset. Both fields are seconds. */
@unmanaged
class Interval {
  end: i64;
  offset: i64;
}

let zones: usize = 0;
let zoneCapacity: u32 = 0;
let missingSpan = 0;

/** The span for lack of which a kernel last stopped. */
export function zoneMissingSpan(): i32 {
  return missingSpan;
}

export function zoneStoreSpan(zone: u32, span: i32, intervals: usize, byteLength: u32): void {
  if (zone >= zoneCapacity) {
    const capacity = (zone + 1) * 2;
    zones = reallocate(NO_OWNER, zones, zoneCapacity * 4, capacity * 4);
    zoneCapacity = capacity;
  }
  if (!get<usize>(zones, zone)) set<usize>(zones, zone, allocateZeroed(NO_OWNER, SPAN_BIAS * 2 * 4));
  const stored = allocate(NO_OWNER, byteLength);
  memory.copy(stored, intervals, byteLength);
  set<usize>(get<usize>(zones, zone), span + SPAN_BIAS, stored);
}

function intervalAt(zone: u32, second: i64): Interval | null {
  const span = <i32>(second >> SPAN_BITS);
  const spans = zone < zoneCapacity ? get<usize>(zones, zone) : 0;
  let address = spans ? get<usize>(spans, span + SPAN_BIAS) : 0;
  if (!address) {
    missingSpan = span;
    return null;
  }
  while (second >= changetype<Interval>(address).end) address += offsetof<Interval>();
  return changetype<Interval>(address);
}

/** The offset that the rows' one zone is known to keep between two seconds, or else null. */
function soleOffset(zoneNumbers: usize, count: u32, start: i64, end: i64): i32 {
  const zone = load<i32>(zoneNumbers);
  if (!isUniform(zoneNumbers, count) || zone === NULL_INT || max(-start, end) > MOST_SECONDS) return NULL_INT;
  const first = intervalAt(zone, start);
  if (!first) return NULL_INT;
  for (let next: Interval | null = first; next && next.offset === first.offset; next = intervalAt(zone, next.end)) {
    if (next.end > end) return <i32>first.offset;
  }
  return NULL_INT;
}

/** Returns the row at which it stopped, which is `count` when it is done. */
export function zoneOffsetsAtInstants(instants: usize, zoneNumbers: usize, first: u32, count: u32, out: usize): u32 {
  const start = floorDivide(extremeOf<i64>(instants, count, false), NANOS_PER_SECOND);
  const end = floorDivide(extremeOf<i64>(instants, count, true), NANOS_PER_SECOND);
  const sole = soleOffset(zoneNumbers, count, start, end);
  if (sole !== NULL_INT) {
    for (let row = first; row < count; row++) {
      set<i32>(out, row, select<i32>(NULL_INT, sole, get<i64>(instants, row) === NULL_LONG));
    }
    return count;
  }
  let instant = NULL_LONG;
  for (let row = first; row < count; row++) {
    // A null looks the instant before it up again, which costs less than a branch that cannot be foreseen.
    const isNull = get<i64>(instants, row) === NULL_LONG;
    instant = select<i64>(instant, get<i64>(instants, row), isNull);
    const zone = get<i32>(zoneNumbers, row);
    let offset = NULL_INT;
    if (instant !== NULL_LONG && zone !== NULL_INT) {
      const second = inline.always(floorDivide(instant, NANOS_PER_SECOND));
      const interval = inline.always(intervalAt(zone, second));
      if (!interval) return row;
      offset = <i32>interval.offset;
    }
    set<i32>(out, row, select<i32>(NULL_INT, offset, isNull));
  }
  return count;
}

function offsetAtWall(zone: u32, wall: i64, preferred: i32, stopsAtGap: bool): i32 {
  if (preferred !== NULL_INT) {
    const interval = intervalAt(zone, wall - preferred);
    if (!interval) return MISSING;
    if (interval.offset === preferred) return preferred;
  }
  // An offset is less than a day, so this walk starts before any instant at which the clock shows the time.
  let start = wall - SECONDS_PER_DAY;
  let earlierOffset: i64 = 0;
  for (let interval = intervalAt(zone, start); interval; interval = intervalAt(zone, start)) {
    const second = wall - interval.offset;
    if (second < start) return <i32>(stopsAtGap ? wall - start : earlierOffset);
    if (second < interval.end) return <i32>interval.offset;
    start = interval.end;
    earlierOffset = interval.offset;
  }
  return MISSING;
}

/**
 * The offsets that turn wall times into instants. A repeated time takes its preferred offset, or else its first
 * occurrence. A skipped one moves forward by the gap, or with `stopsAtGap` only to the gap's end.
 * Returns the row at which it stopped, which is `count` when it is done.
 */
export function zoneOffsetsAtWalls(
  dates: usize,
  times: usize,
  zoneNumbers: usize,
  preferred: usize,
  stopsAtGap: bool,
  first: u32,
  count: u32,
  out: usize,
): u32 {
  const start = (<i64>extremeOf<i32>(dates, count, false) - 1) * SECONDS_PER_DAY;
  const end = (<i64>extremeOf<i32>(dates, count, true) + 2) * SECONDS_PER_DAY;
  const sole = soleOffset(zoneNumbers, count, start, end);
  if (sole !== NULL_INT) {
    for (let row = first; row < count; row++) {
      const isNull = <u32>(get<i32>(dates, row) === NULL_INT) | <u32>(get<i64>(times, row) === NULL_LONG);
      set<i32>(out, row, select<i32>(NULL_INT, sole, isNull));
    }
    return count;
  }
  for (let row = first; row < count; row++) {
    const date = get<i32>(dates, row);
    const time = get<i64>(times, row);
    const zone = get<i32>(zoneNumbers, row);
    const wall = wallSeconds(date, time);
    let offset = NULL_INT;
    if (date !== NULL_INT && time !== NULL_LONG && zone !== NULL_INT && abs(wall) <= MOST_SECONDS) {
      offset = offsetAtWall(zone, wall, get<i32>(preferred, row), stopsAtGap);
      if (offset === MISSING) return row;
    }
    set<i32>(out, row, offset);
  }
  return count;
}
