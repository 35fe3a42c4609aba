import { expect, test } from "vitest";
import { ColorMemory } from "./color-memory.ts";
import { DISTINCT_COLORS, seriesColor } from "./series-colors.ts";

function createAssign() {
  const memory = new ColorMemory();
  return (subject, names, onScreen = new Map()) => [...memory.assign(subject, [...names], onScreen).values()];
}

test("a name keeps its colour in any order, and while it is away", () => {
  const assign = createAssign();
  expect(assign("Price", "abc")).toEqual([0, 1, 2]);
  expect(assign("Price", "dc")).toEqual([3, 2]);
  expect(assign("Price", "cbad")).toEqual([2, 1, 0, 3]);
});

test("another chart takes a name's colour along, unless that is in use there", () => {
  const assign = createAssign();
  expect([assign("a, b", "ab"), assign("b", "b"), assign("c", "c")]).toEqual([[0, 1], [1], [0]]);
  expect(assign("a, c", "ac", new Map([["c", 0]]))).toEqual([1, 0]);
  expect(assign("a, b", "ba")).toEqual([1, 0]);
});

test("ever new names reuse the colours of those that left longest ago", () => {
  const assign = createAssign();
  for (let round = 0; round < 10; round++) {
    const slots = assign("Price", ["kept", ...Array.from({ length: 999 }, (_, index) => `${round} ${index}`)]);
    expect([slots[0], new Set(slots).size]).toEqual([0, 1000]);
    expect(Math.max(...slots)).toBeLessThan(DISTINCT_COLORS);
  }
});

function luminanceOf(color) {
  const [red, green, blue] = [16, 8, 0].map((shift) => ((((color >> shift) & 255) / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

test.each([
  ["light", 0xffffff],
  ["dark", 0x151b23],
])("all colours differ, and have a contrast of 3 in the %s theme", (theme, surface) => {
  const colors = Array.from({ length: DISTINCT_COLORS }, (_, slot) => seriesColor(slot, theme === "dark"));
  const contrasts = colors.map((color) => luminanceOf(color) / luminanceOf(surface));
  expect(new Set(colors).size).toBe(DISTINCT_COLORS);
  expect(Math.min(...contrasts.map((ratio) => Math.max(ratio, 1 / ratio)))).toBeGreaterThanOrEqual(3);
});
