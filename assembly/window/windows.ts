// Finds the window of each row of some segments: the rows of its group from `first` to `last` rows or nanoseconds
// away. Within a segment neither end of the window ever moves back.

import { get, set } from "../memory/cells";
import { Sequence } from "../rows/sequence";
import { sequenceRead } from "../rows/sequence-batch";
import { saturatingAdd, timeAt, timeEdge } from "./group-order";
import { Segment, segmentAt } from "./segments";
import { Slider } from "./slider";
import { Window, windowAt } from "./window";

/** Beyond any table, and small enough to add to. */
const FARTHEST_ROWS: i64 = u32.MAX_VALUE;

export function windowsOfRows(segments: usize, count: u32, first: i64, last: i64, windows: usize): void {
  const toStart = min(first, FARTHEST_ROWS);
  const toEnd = min(last, FARTHEST_ROWS) + 1;
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    for (let position = segment.start; position < segment.end; position++) {
      const window = windowAt(windows, row++);
      window.start = segment.clamp(toStart + position);
      window.end = segment.clamp(toEnd + position);
    }
  }
}

/** For segments that are whole groups, given the time at every position. */
export function windowsOfTimes(segments: usize, count: u32, times: usize, first: i64, last: i64, windows: usize): void {
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    let start = segment.start;
    let end = start;
    for (let position = segment.start; position < segment.end; position++) {
      const earliest = saturatingAdd(get<i64>(times, position), first);
      const latest = saturatingAdd(get<i64>(times, position), last);
      while (start < segment.end && get<i64>(times, start) < earliest) start++;
      while (end < segment.end && get<i64>(times, end) <= latest) end++;
      windowAt(windows, position).start = start;
      windowAt(windows, position).end = end;
    }
  }
}

/** By the times in the order's own keys, so that the cost does not depend on how many rows a window has. */
export function windowsOfTree(
  segments: usize,
  count: u32,
  order: Sequence,
  first: i64,
  last: i64,
  windows: usize,
): void {
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    for (let position = segment.start; position < segment.end; position++) {
      const time = timeAt(order, position);
      const window = windowAt(windows, row++);
      window.start = timeEdge(order, segment.group, saturatingAdd(time, first), false);
      window.end = timeEdge(order, segment.group, saturatingAdd(time, last), true);
    }
  }
}

/** Lets a segment go on from its group's slider, or drops a slider that is out of date or about to be replaced. */
function resume(segment: Segment, first: Window, last: Window, kept: usize): void {
  const slider = changetype<Slider | null>(get<usize>(kept, segment.group));
  if (!slider) return;
  const origin = <i32>segment.groupStart;
  const end = origin + slider.end;
  const isIntact = <i32>segment.firstChange >= end;
  if (isIntact && segment.end < segment.groupEnd) return;
  if (isIntact && first.start >= origin + slider.start && last.start < origin + slider.pivot && first.end >= end) {
    segment.resumes = true;
    segment.contextStart = end;
  } else {
    slider.destroy();
    set<usize>(kept, segment.group, 0);
  }
}

/**
 * Decides which rows each segment needs values from, and turns its windows into indices of all those values, end to
 * end. Returns how many there are. `kept` is as in `windowsReduce`.
 */
export function windowsLocate(segments: usize, count: u32, windows: usize, kept: usize): f64 {
  let values: u64 = 0;
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    const first = windowAt(windows, row);
    const last = windowAt(windows, row + segment.size - 1);
    segment.contextStart = first.start;
    segment.contextEnd = last.end;
    if (kept) resume(segment, first, last, kept);
    segment.shift = <u32>values - segment.contextStart;
    values += segment.contextEnd - segment.contextStart;
    for (const end = row + segment.size; row < end; row++) {
      windowAt(windows, row).start += segment.shift;
      windowAt(windows, row).end += segment.shift;
    }
  }
  return <f64>values;
}

/** The rows that `windowsLocate` asked for. */
export function windowsContextIds(segments: usize, count: u32, order: Sequence, out: usize): void {
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    const start = segment.contextStart;
    sequenceRead(order, start, segment.contextEnd - start, out + (start + segment.shift) * 4);
  }
}
