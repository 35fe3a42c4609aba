// The rows that one pass computes, as runs of positions in an order where each group's rows are together.
// Segments ascend and never overlap. A pass writes one result for each of their rows, end to end.

import { get, NO_ID, set } from "../memory/cells";
import { Sequence } from "../rows/sequence";
import { sequenceRead } from "../rows/sequence-batch";
import { groupAt, groupEdge, saturatingAdd, timeAt, timeEdge } from "./group-order";

@unmanaged
export class Segment {
  group: u32;
  groupStart: u32;
  groupEnd: u32;
  start: u32;
  end: u32;
  /** The position of the first changed row in it. */
  firstChange: u32;
  /** The positions that its windows need values from. */
  contextStart: u32;
  contextEnd: u32;
  /** What turns one of those positions into an index of the values. */
  shift: i32;
  /** Whether the context leaves out the rows that the group's slider has seen. */
  resumes: bool;

  @inline get size(): u32 {
    return this.end - this.start;
  }

  @inline clamp(position: i64): u32 {
    return <u32>min<i64>(max<i64>(position, this.groupStart), this.groupEnd);
  }
}

export function segmentBytes(): u32 {
  return (offsetof<Segment>() + 3) & ~3;
}

export function segmentAt(segments: usize, index: u32): Segment {
  return changetype<Segment>(segments + index * segmentBytes());
}

/**
 * A counting sort: makes one segment for each group, in zeroed memory, and replaces each row's group with the row's
 * position.
 */
export function segmentsOfGroups(groups: usize, rows: u32, segments: usize, count: u32): void {
  for (let row: u32 = 0; row < rows; row++) segmentAt(segments, get<u32>(groups, row)).groupEnd++;
  let position: u32 = 0;
  for (let group: u32 = 0; group < count; group++) {
    const segment = segmentAt(segments, group);
    segment.group = group;
    segment.groupStart = position;
    segment.start = position;
    segment.end = position;
    position += segment.groupEnd;
    segment.groupEnd = position;
  }
  for (let row: u32 = 0; row < rows; row++) set<u32>(groups, row, segmentAt(segments, get<u32>(groups, row)).end++);
}

/**
 * Covers the rows from `first` to `last` rows or nanoseconds away from each of some ascending positions, within its
 * group. That span must include 0. Takes zeroed room for one segment a position, and returns how many it made.
 */
export function segmentsAround(
  order: Sequence,
  changes: usize,
  changeCount: u32,
  isTimed: bool,
  first: i64,
  last: i64,
  segments: usize,
): u32 {
  let count: u32 = 0;
  for (let change: u32 = 0; change < changeCount; change++) {
    const position = get<u32>(changes, change);
    const previous = segmentAt(segments, max(count, 1) - 1);
    const isSameGroup = count > 0 && position < previous.groupEnd;
    if (isSameGroup && previous.end === previous.groupEnd) continue;

    const segment = segmentAt(segments, count);
    const group = isSameGroup ? previous.group : groupAt(order, position);
    segment.group = group;
    segment.groupStart = isSameGroup ? previous.groupStart : groupEdge(order, group, false);
    segment.groupEnd = isSameGroup ? previous.groupEnd : groupEdge(order, group, true);
    segment.firstChange = position;
    if (isTimed) {
      const time = timeAt(order, position);
      segment.start = timeEdge(order, group, saturatingAdd(time, first), false);
      segment.end = timeEdge(order, group, saturatingAdd(time, last), true);
    } else {
      segment.start = segment.clamp(saturatingAdd(position, first));
      segment.end = segment.clamp(saturatingAdd(position + 1, last));
    }
    if (isSameGroup && segment.start <= previous.end) previous.end = segment.end;
    else count++;
  }
  return count;
}

export function segmentsRowCount(segments: usize, count: u32): u32 {
  let rows: u32 = 0;
  for (let index: u32 = 0; index < count; index++) rows += segmentAt(segments, index).size;
  return rows;
}

export function segmentsIds(segments: usize, count: u32, order: Sequence, out: usize): void {
  let target = out;
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    sequenceRead(order, segment.start, segment.size, target);
    target += segment.size * 4;
  }
}

/** The row before each segment, or null for one that starts its group. */
export function segmentsPrecedingIds(segments: usize, count: u32, order: Sequence, out: usize): void {
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    if (segment.start === segment.groupStart) set<u32>(out, index, NO_ID);
    else sequenceRead(order, segment.start - 1, 1, out + index * 4);
  }
}

/** Lists the next position in the group of each segment whose last row `changed` selects, and returns how many. */
export function segmentsUnsettled(segments: usize, count: u32, changed: usize, out: usize): u32 {
  let listed: u32 = 0;
  let rows: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    rows += segment.size;
    if (segment.end < segment.groupEnd && get<bool>(changed, rows - 1)) set<u32>(out, listed++, segment.end);
  }
  return listed;
}

/** The first position whose time is below the one before it in its segment, or -1. */
export function segmentsFirstDecrease(segments: usize, count: u32, times: usize): i32 {
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    for (let position = segment.start + 1; position < segment.end; position++) {
      if (get<i64>(times, position) < get<i64>(times, position - 1)) return position;
    }
  }
  return -1;
}
