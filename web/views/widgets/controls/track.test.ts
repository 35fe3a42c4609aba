import { expect, test } from "vitest";
import { Track } from "./track.ts";

test.each([
  [{ minValue: -1, maxValue: 1, step: 0.1 }, 0.55, 0.1],
  [{ maxValue: 0.3, step: 0.1 }, 2, 0.3],
  [{ maxValue: 10, step: 4 }, 1, 8],
  [{ minValue: "5" }, -1, 5],
  [{ minValue: 5, maxValue: 1 }, 0.5, 5],
])("with %j, %d of the way is %d", (props, fraction, value) => {
  expect(new Track(props).valueAt(fraction)).toBe(value);
});
