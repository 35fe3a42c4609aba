import { expect, test } from "vitest";
import { copyName, freeFileName, MAX_NAME_LENGTH, titleOf } from "./names.ts";

test.each([
  ["a.csv", [], "a.csv"],
  ["a.csv.gz", ["a.csv.gz"], "a (old).csv.gz"],
  ["a.b.csv", ["a.b.csv", "a.b (old).csv"], "a.b (old 2).csv"],
  [".hidden", [".hidden"], ".hidden (old)"],
])("%s beside %j", (name, taken, free) => {
  expect(freeFileName(name, "old", new Set(taken))).toBe(free);
});

test("a script without a name goes by its first words", () => {
  expect(titleOf({ name: "", source: "\n// Daily sales\nt = 1" })).toBe("Daily sales");
  expect(titleOf({ name: "", source: " " })).toBe("Empty script");
});

test("a copy's name still fits in a link", () => {
  expect(copyName({ name: "x".repeat(MAX_NAME_LENGTH), source: "" }).length).toBeLessThanOrEqual(MAX_NAME_LENGTH);
});

test("a Python script is called after what follows its imports", () => {
  const source = "import os\nfrom deephaven import (\n    agg,\n)\n\n# Sales by day\n";
  expect(titleOf({ name: "", source, language: "python" })).toBe("Sales by day");
});
