import { expect, test } from "vitest";
import { fittedRange, fullRange, zoomed } from "./axis-range.ts";
import { tracesOf } from "./traces.ts";

const AXIS = { dimension: "x", type: "number", min: null, max: null, isLog: false, extent: null };
const ALL = { min: 0, max: 100 };

function series(mark, x, y) {
  const points = { x: Float64Array.from(x), y: Float64Array.from(y), yLow: null, yHigh: null };
  return { mark, xAxis: 0, yAxis: 1, look: { shape: null }, points, shares: null };
}

test("a zoom stays inside the data, and ends when it shows all of it", () => {
  expect(zoomed(AXIS, ALL, ALL, 0.25, 0.5)).toEqual({ min: 25, max: 50 });
  expect(zoomed(AXIS, { min: 50, max: 75 }, ALL, 3, 4)).toEqual({ min: 75, max: 100 });
  expect(zoomed(AXIS, { min: 25, max: 75 }, ALL, -1, 2)).toBe(null);
  expect(zoomed(AXIS, { min: 25, max: 75 }, ALL, 0.5, 0.5 + 1e-15)).toEqual({ min: 25, max: 75 });
  const decades = { min: 1, max: 10_000 };
  expect(zoomed({ ...AXIS, isLog: true }, decades, decades, 0.25, 0.5)).toEqual({ min: 10, max: 100 });
});

test("any extent and bounds give a range that can be drawn", () => {
  const values = [-Number.MAX_VALUE, -1, 0, 1e-320, 1, 1 + 1e-15, 1e300];
  for (const kind of [{}, { isLog: true }, { type: "time" }]) {
    for (const [low, high] of values.flatMap((a) => values.map((b) => [a, b]))) {
      for (const given of [{ extent: { min: low, max: high } }, { extent: ALL, min: low }, { max: high }]) {
        const { min, max } = fullRange({ ...AXIS, ...kind, ...given }, [], 0);
        expect(max > min && Number.isFinite(max - min) && (min > 0 || !kind.isLog), JSON.stringify([kind, given])).toBe(
          true,
        );
      }
    }
  }
});

test("y fits what is in view, and bars stand on 0", () => {
  const rangeOf = (mark) =>
    fittedRange(AXIS, tracesOf([series(mark, [0, 1, 2, 3], [999, 100, 200, 999])]), [{ min: 1, max: 2 }]);
  expect(rangeOf("LINE")).toEqual({ min: 94, max: 206 });
  expect(rangeOf("BAR")).toEqual({ min: 0, max: 212 });
});

test("areas stack between each other's points, and bars stack away from 0", () => {
  const topsOf = (mark) =>
    tracesOf([series(mark, [0, 2], [2, 4]), series(mark, [1, 2], [1, -1])]).map(({ tops }) => [...tops]);
  expect(topsOf("STACKED_AREA")).toEqual([
    [2, 3, 4],
    [2, 4, 3],
  ]);
  expect(topsOf("STACKED_BAR")).toEqual([
    [2, 0, 4],
    [2, 1, -1],
  ]);
  const bars = tracesOf(["STACKED_BAR", "BAR", "STACKED_BAR"].map((mark) => series(mark, [0, 5], [1, 1])));
  expect(bars.map(({ slot, slots, pitch }) => [slot, slots, pitch])).toEqual([
    [0, 2, 5],
    [1, 2, 5],
    [0, 2, 5],
  ]);
});
