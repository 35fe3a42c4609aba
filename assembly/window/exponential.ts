// Statistics that forget: each row that is used weighs the past by a factor from 0 to 1.
//
//   states:  | lane 0 of each segment | lane 1 of each segment | ...
//   out:     | lane 0 of each row     | lane 1 of each row     | ...

import { Storage } from "../codes";
import { longDistance } from "../exact/rounding";
import { get, nullOf, set } from "../memory/cells";
import { BadData, Lane, Reduction } from "./codes";
import { segmentAt, segmentsRowCount } from "./segments";

/** Squares of numbers between this and its inverse neither overflow nor underflow. */
const LARGEST_SQUARED: f64 = 1e150;
/** One less a factor that is this near to 1 has lost too many digits. */
const LEAST_GAIN: f64 = 1e-3;

function step(reduction: Reduction, factor: f64, gain: f64, state: f64, value: f64): f64 {
  const past = factor * state;
  if (reduction === Reduction.Sum) return past + value;
  if (reduction === Reduction.Min) return min(past, value);
  if (reduction === Reduction.Max) return max(past, value);
  return gain === 0 ? past : past + gain * value;
}

/** Of two doubles or two longs, which are given by their bits. A whole distance could overflow. */
function halfDistance(areLongs: bool, value: i64, origin: i64): f64 {
  return areLongs ? longDistance(value, origin) / 2 : reinterpret<f64>(value) / 2 - reinterpret<f64>(origin) / 2;
}

/** The next deviation, for a value that is twice `half` away from the mean. */
function spread(factor: f64, gain: f64, deviation: f64, half: f64): f64 {
  const size = deviation + abs(half);
  if (size < LARGEST_SQUARED && size > 1 / LARGEST_SQUARED) {
    return sqrt(factor * (deviation * deviation + gain * half * half * 4));
  }
  return isFinite(size) ? Math.hypot(sqrt(factor) * deviation, 2 * sqrt(factor * gain) * half) : size;
}

function laneOf<T>(states: usize, lanes: u32, lane: Lane, count: u32, index: u32): T {
  return states && <u32>lane < lanes ? get<T>(states, lane * count + index) : nullOf<T>();
}

/**
 * `decay` is in nanoseconds, or in rows if `times` is 0. `states` is 0 if every segment starts its group. Values are
 * doubles, or for a deviation perhaps longs. Its mean is kept as a distance from the latest value, so that it loses no
 * digits to the size of the values.
 * Returns the first row whose value is to be thrown on, or -1.
 */
export function scanExponential(
  reduction: Reduction,
  decay: f64,
  onNull: BadData,
  onNaN: BadData,
  storage: Storage,
  segments: usize,
  count: u32,
  values: usize,
  times: usize,
  lanes: u32,
  states: usize,
  out: usize,
): i32 {
  const isDeviation = reduction === Reduction.Deviation;
  const areLongs = storage === Storage.Int64;
  const rows = segmentsRowCount(segments, count);
  // Steps are often all alike, so the last factor is kept.
  let knownGap: u64 = 0;
  let factor: f64 = 1;
  let gain: f64 = 0;
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    let output = laneOf<f64>(states, lanes, Lane.Output, count, index);
    let lastTime = laneOf<i64>(states, lanes, Lane.Time, count, index);
    let latest = laneOf<i64>(states, lanes, Lane.Latest, count, index);
    let lead = laneOf<f64>(states, lanes, Lane.Lead, count, index);
    let state = isDeviation ? laneOf<f64>(states, lanes, Lane.Deviation, count, index) : output;

    for (const end = row + segmentAt(segments, index).size; row < end; row++) {
      const bits = get<i64>(values, row);
      const value = areLongs ? (bits === nullOf<i64>() ? nullOf<f64>() : 0) : reinterpret<f64>(bits);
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
        state = isDeviation ? 0 : value;
        output = isDeviation ? NaN : value;
        latest = bits;
        lead = 0;
        lastTime = time;
      } else {
        if (gap !== knownGap) {
          factor = Math.exp(-(<f64>gap) / decay);
          gain = 1 - factor < LEAST_GAIN ? -Math.expm1(-(<f64>gap) / decay) : 1 - factor;
          knownGap = gap;
        }
        if (!isDeviation) {
          state = step(reduction, factor, gain, state, value);
        } else if (gain !== 0) {
          const half = halfDistance(areLongs, bits, latest) - lead;
          state = spread(factor, gain, state, half);
          // An infinity stays the mean.
          lead = isFinite(half) ? -factor * half : 0;
          latest = isFinite(half) ? bits : reinterpret<i64>(reinterpret<f64>(latest) + value);
        }
        output = state;
        lastTime = time;
      }

      set<f64>(out, row, output);
      if (lanes > <u32>Lane.Time) set<i64>(out, Lane.Time * rows + row, lastTime);
      if (lanes > <u32>Lane.Latest) {
        set<i64>(out, Lane.Latest * rows + row, latest);
        set<f64>(out, Lane.Lead * rows + row, lead);
        set<f64>(out, Lane.Deviation * rows + row, state);
      }
    }
  }
  return -1;
}
