import { expect, test } from "vitest";
import { dropPlacing, placingOf, positionOf } from "./placement.ts";

const BOUNDS = { left: 0, top: 0, right: 500, bottom: 300 };
const at = (props, left = 200, top = 100) =>
  positionOf(placingOf(props, "bottom"), { left, top, right: left + 40, bottom: top + 20 }, 100, 60, BOUNDS);

test("a popover is on its side, lined up and offset", () => {
  expect(at({})).toEqual({ side: "bottom", left: 170, top: 128, maxHeight: 288, arrowAt: 50 });
  expect(at({ placement: "top end", offset: 0 })).toMatchObject({ left: 140, top: 40 });
  expect(at({ placement: "start top", crossOffset: 3 })).toMatchObject({ side: "left", left: 92, top: 103 });
  expect(() => at({ placement: "top bottom" })).toThrow("placement must be");
});

test("it flips where there is no room, and never leaves its bounds", () => {
  expect(at({}, 200, 270)).toMatchObject({ side: "top", top: 202 });
  expect(at({ shouldFlip: false }, 200, 270)).toMatchObject({ side: "bottom", top: 234, arrowAt: null });
  expect(at({ offset: -1e9, crossOffset: 1e9 })).toMatchObject({ left: 394, top: 6 });
});

test.each([
  ["below", [100, 100], {}, { left: 100, top: 134 }],
  ["by its end", [500, 100], { align: "end" }, { left: 340 }],
  ["above, where there is no room below", [100, 600], {}, { top: 296 }],
  ["below and shorter, if it may not flip", [100, 600], { shouldFlip: false }, { top: 634, maxHeight: 166 }],
  ["inside the window", [950, 100], {}, { left: 800 }],
  ["at the other side", [900, 700], { side: "right" }, { left: 696, top: 500 }],
  ["under the top bar, wherever its trigger is", [100, -400], {}, { top: 50 }],
])("a menu goes %s", (_name, [left, top], { side = "bottom", align = "start", shouldFlip = true }, position) => {
  const trigger = { left, top, right: left + 40, bottom: top + 30 };
  const bounds = { left: -6, top: 44, right: 1006, bottom: 806 };
  expect(positionOf(dropPlacing(side, align, shouldFlip), trigger, 200, 300, bounds)).toMatchObject(position);
});
