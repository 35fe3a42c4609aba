// Statistics that forget: each row that is used weighs the past by a factor from 0 to 1.
//
//   states:  | lane 0 of each segment | lane 1 of each segment | ...
//   out:     | lane 0 of each row     | lane 1 of each row     | ...

import { get, nullOf, set } from "../memory/cells";
import { BadData, Lane, Reduction } from "./codes";
import { segmentAt, segmentsRowCount } from "./segments";

function step(reduction: Reduction, factor: f64, state: f64, value: f64): f64 {
  const past = factor * state;
  if (reduction === Reduction.Sum) return past + value;
  if (reduction === Reduction.Min) return min(past, value);
  if (reduction === Reduction.Max) return max(past, value);
  return past + (1 - factor) * value;
}

function laneOf<T>(states: usize, lanes: u32, lane: Lane, count: u32, index: u32): T {
  return states && <u32>lane < lanes ? get<T>(states, lane * count + index) : nullOf<T>();
}

/**
 * `decay` is in nanoseconds, or in rows if `times` is 0. `states` is 0 if every segment starts its group.
 * Returns the first row whose value is to be thrown on, or -1.
 */
export function scanExponential(
  reduction: Reduction,
  decay: f64,
  onNull: BadData,
  onNaN: BadData,
  ignoresTies: bool,
  segments: usize,
  count: u32,
  values: usize,
  times: usize,
  lanes: u32,
  states: usize,
  out: usize,
): i32 {
  const isDeviation = reduction === Reduction.Deviation;
  const rows = segmentsRowCount(segments, count);
  // Steps are often all alike, so the last factor is kept.
  let knownGap: u64 = 0;
  let factor: f64 = 1;
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    let output = laneOf<f64>(states, lanes, Lane.Output, count, index);
    let lastTime = laneOf<i64>(states, lanes, Lane.Time, count, index);
    let state = isDeviation ? laneOf<f64>(states, lanes, Lane.Mean, count, index) : output;
    let variance = laneOf<f64>(states, lanes, Lane.Variance, count, index);

    for (const end = row + segmentAt(segments, index).size; row < end; row++) {
      const value = get<f64>(values, row);
      const time = times ? get<i64>(times, row) : 0;
      const gap: u64 = times ? time - lastTime : 1;
      if (time === nullOf<i64>()) {
        // The row repeats the previous output, whatever its value.
      } else if (value === nullOf<f64>() || isNaN(value)) {
        const behavior = isNaN(value) ? onNaN : onNull;
        if (behavior === BadData.Throw) return row;
        if (behavior === BadData.Reset) {
          state = nullOf<f64>();
          output = isDeviation ? NaN : state;
        } else if (behavior === BadData.Poison && isNaN(value)) {
          state = NaN;
          output = NaN;
        }
      } else if (state === nullOf<f64>()) {
        state = value;
        variance = 0;
        output = isDeviation ? NaN : value;
        lastTime = time;
      } else if (gap || !ignoresTies) {
        if (gap !== knownGap) factor = Math.exp(-(<f64>gap) / decay);
        knownGap = gap;
        if (isDeviation) variance = factor * (variance + (1 - factor) * (value - state) * (value - state));
        state = step(reduction, factor, state, value);
        output = isDeviation ? sqrt(variance) : state;
        lastTime = time;
      }

      set<f64>(out, row, output);
      if (lanes > <u32>Lane.Time) set<i64>(out, Lane.Time * rows + row, lastTime);
      if (lanes > <u32>Lane.Mean) {
        set<f64>(out, Lane.Mean * rows + row, state);
        set<f64>(out, Lane.Variance * rows + row, variance);
      }
    }
  }
  return -1;
}
