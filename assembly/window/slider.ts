// Reduces windows that only move forward, with two stacks. A window is cut at a pivot. Each row before the pivot has
// the partial from there up to the pivot, and the rows after it share one running partial, so a result is one merge.
// When a window starts at or past the pivot, the pivot jumps to its end. That makes three merges a row at any width.
//
//            start          pivot          end
//              | fronts ...   | back         |
//
// The slider of a wide window at the end of a group is kept, so that rows appended later need no earlier ones.

import { Storage } from "../codes";
import { get, set } from "../memory/cells";
import { allocate, allocateZeroed, free, ownerOf } from "../memory/heap";
import { Reduction } from "./codes";
import { PARTIAL_BYTES, Partial } from "./partial";
import { Segment, segmentAt } from "./segments";
import { windowAt } from "./window";

/** Reading a narrower window again is cheaper than keeping it. */
const NARROWEST_KEPT: i32 = 64;

const nothing = memory.data(PARTIAL_BYTES, 8);
const merged = memory.data(PARTIAL_BYTES, 8);

/** The partial of the back follows this header. */
@unmanaged
export class Slider {
  /** Counted from the start of the group, which rows of other groups do not move. */
  start: i32;
  pivot: i32;
  end: i32;
  capacity: u32;
  fronts: usize;
  /** Aligns the back. */
  padding: u32;

  static create(owner: usize): Slider {
    return changetype<Slider>(allocateZeroed(owner, offsetof<Slider>() + PARTIAL_BYTES));
  }

  destroy(): void {
    free(this.fronts);
    free(changetype<usize>(this));
  }

  reserve(rows: u32): void {
    if (rows <= this.capacity) return;
    const capacity = rows + rows / 4;
    const fronts = allocate(ownerOf(this), <u64>capacity * PARTIAL_BYTES);
    free(this.fronts);
    this.fronts = fronts;
    this.capacity = capacity;
  }

  @inline slide<T>(
    reduction: Reduction,
    storage: Storage,
    segment: Segment,
    windows: usize,
    values: usize,
    weights: usize,
    out: usize,
  ): void {
    const back = changetype<Partial<T>>(changetype<usize>(this) + offsetof<Slider>());
    const origin = <i32>segment.groupStart + segment.shift;
    let start = origin + this.start;
    let pivot = segment.resumes ? origin + this.pivot : i32.MIN_VALUE;
    let end = origin + this.end;

    for (let row: u32 = 0, rows = segment.size; row < rows; row++) {
      const window = windowAt(windows, row);
      let whole = changetype<Partial<T>>(nothing);
      if (window.start < window.end) {
        if (window.start >= pivot) {
          start = window.start;
          pivot = window.end;
          end = pivot;
          this.reserve(pivot - start);
          back.assign(0, 0, 0);
          for (let index = pivot - 1, later = back; index >= start; index--) {
            const front = changetype<Partial<T>>(this.fronts + (index - start) * PARTIAL_BYTES);
            front.extend(reduction, storage, later, values, weights, index);
            later = front;
          }
        }
        for (; end < window.end; end++) back.extend(reduction, storage, back, values, weights, end);
        const front = changetype<Partial<T>>(this.fronts + (window.start - start) * PARTIAL_BYTES);
        whole = changetype<Partial<T>>(merged);
        whole.merge(reduction, storage, front, back.count, back.value, back.extra);
      }
      set<T>(out, row, whole.result(reduction));
    }
    this.start = start - origin;
    this.pivot = pivot - origin;
    this.end = end - origin;
  }
}

/**
 * Writes one result for each window. Values are doubles, longs, or pool codes held in longs. `kept` has room for the
 * address of each group's slider, which `owner` then owns, or is 0 if none is to be kept.
 */
export function windowsReduce(
  owner: usize,
  kept: usize,
  reduction: Reduction,
  storage: Storage,
  segments: usize,
  count: u32,
  windows: usize,
  values: usize,
  weights: usize,
  out: usize,
): void {
  const spare = Slider.create(owner);
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const segment = segmentAt(segments, index);
    if (!segment.size) continue;
    const last = windowAt(windows, row + segment.size - 1);
    let slider = spare;
    if (segment.resumes) {
      slider = changetype<Slider>(get<usize>(kept, segment.group));
    } else if (kept && segment.end === segment.groupEnd && last.end - last.start >= NARROWEST_KEPT) {
      slider = Slider.create(owner);
      set<usize>(kept, segment.group, changetype<usize>(slider));
    }

    const first = changetype<usize>(windowAt(windows, row));
    const target = out + row * 8;
    // The commonest reduction gets a copy of the loop in which every choice is already made.
    if (reduction === Reduction.Mean) slider.slide<f64>(Reduction.Mean, storage, segment, first, values, 0, target);
    else if (storage === Storage.Float64)
      slider.slide<f64>(reduction, storage, segment, first, values, weights, target);
    else slider.slide<i64>(reduction, storage, segment, first, values, 0, target);
    row += segment.size;
  }
  spare.destroy();
}
