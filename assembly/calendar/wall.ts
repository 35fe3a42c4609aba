// Between instants and what a wall clock shows: a date, and the nanoseconds since its midnight. An offset is an int of
// seconds east of UTC. The two stay apart, because their sum does not fit in a long at either end of its range.

import { PoolKind, Storage } from "../codes";
import { get, set } from "../memory/cells";
import { entryOf, poolIntern } from "../pool/pool";
import {
  addOrNull,
  multiplyOrNull,
  NANOS_PER_DAY,
  NANOS_PER_SECOND,
  NULL_INT,
  NULL_LONG,
  SECONDS_PER_DAY,
} from "./counts";

/** Every time of a day this near the epoch is an instant, in any zone. */
const MOST_PLAIN_DAYS: i32 = 106_000;
/** The days in 2 to the 32 nanoseconds, times 2 to the 45. */
const DAYS_PER_HIGH_HALF: i64 = 1_749_024_623;

export function wallSplit(instants: usize, offsets: usize, count: u32, dates: usize, times: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const instant = get<i64>(instants, row);
    const offset = get<i32>(offsets, row);
    const shift = offset * NANOS_PER_SECOND;
    // The high halves give the date to within a day, with no division.
    let date = (((instant >> 32) + (shift >> 32)) * DAYS_PER_HIGH_HALF) >> 45;
    let time = instant + shift - date * NANOS_PER_DAY;
    const carry = <i64>(time >= NANOS_PER_DAY) - <i64>(time < 0);
    date += carry;
    time -= carry * NANOS_PER_DAY;
    const isNull = <u32>(instant === NULL_LONG) | <u32>(offset === NULL_INT);
    set<i32>(dates, row, select<i32>(NULL_INT, <i32>date, isNull));
    set<i64>(times, row, select<i64>(NULL_LONG, time, isNull));
  }
}

export function wallSeconds(date: i32, time: i64): i64 {
  return date * SECONDS_PER_DAY + time / NANOS_PER_SECOND;
}

function instantOrNull(seconds: i64, nanos: i64): i64 {
  // The earliest second starts before the range does, so a negative time counts back from the next one.
  const borrow = <i64>(seconds < 0);
  const whole = multiplyOrNull(seconds + borrow, NANOS_PER_SECOND);
  return whole === NULL_LONG ? NULL_LONG : addOrNull(whole, nanos - borrow * NANOS_PER_SECOND);
}

export function wallJoin(dates: usize, times: usize, offsets: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    const time = get<i64>(times, row);
    const offset = get<i32>(offsets, row);
    const isNull = <u32>(date === NULL_INT) | <u32>(time === NULL_LONG) | <u32>(offset === NULL_INT);
    const plain = select<i64>(NULL_LONG, date * NANOS_PER_DAY + time - offset * NANOS_PER_SECOND, isNull);
    const isFar = ~isNull & <u32>(abs(date) > MOST_PLAIN_DAYS);
    set<i64>(out, row, isFar ? instantOrNull(wallSeconds(date, time) - offset, time % NANOS_PER_SECOND) : plain);
  }
}

/** A ZonedDateTime is a pooled array of two longs: its instant and its zone. */
const pair = memory.data(16, 16);

export function zonedPack(instants: usize, zones: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const instant = get<i64>(instants, row);
    const zone = get<i32>(zones, row);
    set<i64>(pair, 0, instant);
    set<i64>(pair, 1, zone);
    const isNull = instant === NULL_LONG || zone === NULL_INT;
    set<u32>(out, row, isNull ? 0 : poolIntern(PoolKind.Array + Storage.Int64, pair, 16));
  }
}

export function zonedUnpack(codes: usize, count: u32, instants: usize, zones: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    set<i64>(instants, row, code ? get<i64>(entryOf(code).bytes, 0) : NULL_LONG);
    set<i32>(zones, row, code ? <i32>get<i64>(entryOf(code).bytes, 1) : NULL_INT);
  }
}
