import { expect, test } from "vitest";
import { placingOf, positionOf } from "./placement.ts";

const BOUNDS = { left: 0, top: 0, right: 500, bottom: 300 };
const at = (props, left = 200, top = 100) =>
  positionOf(placingOf(props, "bottom"), { left, top, right: left + 40, bottom: top + 20 }, 100, 60, BOUNDS);

test("a popover is on its side, lined up and offset", () => {
  expect(at({})).toEqual({ side: "bottom", left: 170, top: 128, arrowAt: 50 });
  expect(at({ placement: "top end", offset: 0 })).toMatchObject({ left: 140, top: 40 });
  expect(at({ placement: "start top", crossOffset: 3 })).toMatchObject({ side: "left", left: 92, top: 103 });
  expect(() => at({ placement: "top bottom" })).toThrow("placement must be");
});

test("it flips where there is no room, and never leaves its bounds", () => {
  expect(at({}, 200, 270)).toMatchObject({ side: "top", top: 202 });
  expect(at({ shouldFlip: false }, 200, 270)).toMatchObject({ side: "bottom", top: 234, arrowAt: null });
  expect(at({ offset: -1e9, crossOffset: 1e9 })).toMatchObject({ left: 394, top: 6 });
});
