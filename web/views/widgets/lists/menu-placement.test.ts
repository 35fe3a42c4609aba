import { expect, test } from "vitest";
import { placeBeside } from "./menu-placement.ts";

const BOUNDS = { left: 0, top: 50, right: 1000, bottom: 800 };
const at = (left, top) => ({ left, top, right: left + 40, bottom: top + 30 });

test.each([
  ["below", at(100, 100), {}, { left: 100, top: 134 }],
  ["by its end", at(500, 100), { align: "end" }, { left: 340 }],
  ["above, where there is no room below", at(100, 600), {}, { top: 296 }],
  ["below and shorter, if it may not flip", at(100, 600), { shouldFlip: false }, { top: 634, maxHeight: 166 }],
  ["inside the window", at(950, 100), {}, { left: 800 }],
  ["at the other side", at(900, 700), { side: "right" }, { left: 696, top: 500 }],
  ["under the top bar, wherever its anchor is", at(100, -400), {}, { top: 50 }],
])("a popup goes %s", (_name, anchor, options, place) => {
  const placement = { side: "bottom", align: "start", shouldFlip: true, ...options };
  expect(placeBeside(anchor, { width: 200, height: 300 }, BOUNDS, placement)).toMatchObject(place);
});
