import { expect, test } from "vitest";
import { arrange } from "./arrangement.ts";

/** A capital is a widget. */
test.each([
  ["abc", 450, "ac b"],
  ["abWc", 840, "W abc"],
  ["VW", 840, "V W"],
  ["aW", 400, "Wa"],
])("%s in %i pixels", (names, height, expected) => {
  const panels = [...names].map((name) => ({ name, kind: name < "a" ? "widget" : "table" }));
  const stacks = arrange(panels, height).map((stack) => stack.map(({ name }) => name).join(""));
  expect(stacks.join(" ")).toBe(expected);
});
