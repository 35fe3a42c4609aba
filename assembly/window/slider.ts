// Reduces windows that only move forward, in one of two ways.
//
// Exact sums take in the rows that enter and give up those that leave. Any other reduction uses two stacks. A window is
// cut at a pivot. Each row before the pivot has the partial from there up to the pivot, and the rows after it share one
// running partial, so a result is one merge. When a window starts at or past the pivot, the pivot jumps to its end. That
// makes three merges a row at any width.
//
//            start          pivot          end
//              | fronts ...   | back         |
//
// The slider of a wide window at the end of a group is kept, so that rows appended later need no earlier ones. For
// exact sums its fronts are then copies of the rows that will leave.

import { Storage } from "../codes";
import { Moment } from "../exact/codes";
import { MOMENTS_BYTES, Moments, Terms, termsOf } from "../exact/moments";
import { get, nullOf, set } from "../memory/cells";
import { allocate, allocateZeroed, free, ownerOf } from "../memory/heap";
import { Reduction } from "./codes";
import { PARTIAL_BYTES, Partial } from "./partial";
import { Segment, segmentAt } from "./segments";
import { windowAt } from "./window";

/** Reading a narrower window again is cheaper than keeping it. */
const NARROWEST_KEPT: i32 = 64;

const nothing = memory.data(PARTIAL_BYTES, 8);
const merged = memory.data(PARTIAL_BYTES, 8);
const leaving = changetype<Terms>(memory.data(offsetof<Terms>(), 8));

/** The partial of the back follows this header, and then the exact sums. */
@unmanaged
export class Slider {
  /** Counted from the start of the group, which rows of other groups do not move. */
  start: i32;
  pivot: i32;
  end: i32;
  /** The first row in the exact sums. */
  firstSummed: i32;
  capacity: u32;
  fronts: usize;

  static create(owner: usize): Slider {
    return changetype<Slider>(allocateZeroed(owner, offsetof<Slider>() + PARTIAL_BYTES + MOMENTS_BYTES));
  }

  @inline get moments(): Moments {
    return changetype<Moments>(changetype<usize>(this) + offsetof<Slider>() + PARTIAL_BYTES);
  }

  destroy(): void {
    this.moments.clear();
    free(this.fronts);
    free(changetype<usize>(this));
  }

  reserve(bytes: u64): void {
    if (bytes <= this.capacity) return;
    const fronts = allocate(ownerOf(this), bytes + bytes / 4);
    free(this.fronts);
    this.fronts = fronts;
    this.capacity = <u32>(bytes + bytes / 4);
  }

  @inline slide<T>(
    reduction: Reduction,
    storage: Storage,
    segment: Segment,
    windows: usize,
    values: usize,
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
          this.reserve(<u64>(pivot - start) * PARTIAL_BYTES);
          back.assign(0, 0, 0);
          for (let index = pivot - 1, later = back; index >= start; index--) {
            const front = changetype<Partial<T>>(this.fronts + (index - start) * PARTIAL_BYTES);
            front.extend(reduction, storage, later, values, index);
            later = front;
          }
        }
        for (; end < window.end; end++) back.extend(reduction, storage, back, values, end);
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

  /** Inlined with a constant `isPlain`, which says that one sum of doubles is all that the moment needs. */
  @inline slideSums(isPlain: bool, terms: Terms, segment: Segment, windows: usize, out: usize): void {
    const moments = this.moments;
    const origin = <i32>segment.groupStart + segment.shift;
    let first = origin + this.firstSummed;
    let end = segment.resumes ? origin + this.end : i32.MIN_VALUE;
    const old = segment.resumes ? this.copiesOf(terms, origin) : terms;
    // A window that reaches later rows is computed again for some earlier ones.
    while (segment.resumes && first > windowAt(windows, 0).start) moments.addRow(old, --first, 1);

    for (let row: u32 = 0, rows = segment.size; row < rows; row++) {
      const window = windowAt(windows, row);
      if (window.start >= end) {
        moments.clear();
        first = window.start;
        end = first;
      }
      for (; end < window.end; end++) this.sumRow(isPlain, terms, end, 1);
      for (; first < window.start; first++) this.sumRow(isPlain, old, first, -1);
      const sum = moments.plain;
      if (!isPlain || !sum.count) set<f64>(out, row, moments.result(terms.moment));
      else set<f64>(out, row, terms.moment === Moment.Sum ? sum.value() : sum.mean());
    }
    this.firstSummed = first - origin;
    this.end = end - origin;
  }

  /** Copies the last window's rows, and as many before them of those that are at hand. */
  keepRows(terms: Terms, segment: Segment): void {
    this.pivot = this.end;
    this.start = max(2 * this.firstSummed - this.end, <i32>(segment.contextStart - segment.groupStart));
    const bytes = <u32>(this.pivot - this.start) * 8;
    const offset = (<i32>segment.groupStart + segment.shift + this.start) * 8;
    this.reserve(<u64>bytes * (terms.isWeighted ? 2 : 1));
    memory.copy(this.fronts, terms.values + offset, bytes);
    if (terms.isWeighted) memory.copy(this.fronts + bytes, terms.weights + offset, bytes);
  }

  @inline private sumRow(isPlain: bool, terms: Terms, index: i32, sign: i32): void {
    const value = get<f64>(terms.values, index);
    if (!isPlain) this.moments.addRow(terms, index, sign);
    else if (value !== nullOf<f64>()) this.moments.plain.addValue(terms.owner, value, sign);
  }

  /** The kept rows, at the indices that they would have among the terms. */
  private copiesOf(terms: Terms, origin: i32): Terms {
    memory.copy(changetype<usize>(leaving), changetype<usize>(terms), offsetof<Terms>());
    leaving.values = this.fronts - (origin + this.start) * 8;
    if (terms.isWeighted) leaving.weights = leaving.values + (this.pivot - this.start) * 8;
    return leaving;
  }
}

/** The slider for a segment: the one that it resumes, one to keep for its group, or else the spare. */
function sliderFor(segment: Segment, windows: usize, kept: usize, spare: Slider): Slider {
  if (segment.resumes) return changetype<Slider>(get<usize>(kept, segment.group));
  const last = windowAt(windows, segment.size - 1);
  if (!kept || segment.end < segment.groupEnd || last.end - last.start < NARROWEST_KEPT) return spare;
  const slider = Slider.create(ownerOf(spare));
  set<usize>(kept, segment.group, changetype<usize>(slider));
  return slider;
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
  out: usize,
): void {
  const spare = Slider.create(owner);
  for (let index: u32 = 0, row: u32 = 0; index < count; row += segmentAt(segments, index++).size) {
    const segment = segmentAt(segments, index);
    if (!segment.size) continue;
    const first = changetype<usize>(windowAt(windows, row));
    const slider = sliderFor(segment, first, kept, spare);
    if (storage === Storage.Float64) slider.slide<f64>(reduction, storage, segment, first, values, out + row * 8);
    else slider.slide<i64>(reduction, storage, segment, first, values, out + row * 8);
  }
  spare.destroy();
}

/** The same for a moment, which is a double. The inputs are those of `Terms`. */
export function windowsMeasure(
  owner: usize,
  kept: usize,
  moment: Moment,
  storage: Storage,
  values: usize,
  weightStorage: Storage,
  weights: usize,
  segments: usize,
  count: u32,
  windows: usize,
  out: usize,
): void {
  const terms = termsOf(owner, moment, storage, values, weightStorage, weights);
  const spare = Slider.create(owner);
  for (let index: u32 = 0, row: u32 = 0; index < count; row += segmentAt(segments, index++).size) {
    const segment = segmentAt(segments, index);
    if (!segment.size) continue;
    const first = changetype<usize>(windowAt(windows, row));
    const slider = sliderFor(segment, first, kept, spare);
    if (moment <= Moment.Mean && storage === Storage.Float64)
      slider.slideSums(true, terms, segment, first, out + row * 8);
    else slider.slideSums(false, terms, segment, first, out + row * 8);
    if (slider !== spare && !segment.resumes) slider.keepRows(terms, segment);
  }
  spare.destroy();
}
