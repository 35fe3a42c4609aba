import { expect, test } from "vitest";
import { excessOf } from "./tree-size.ts";

const node = (type, props = {}, children = []) => ({ type, id: "", props, handlers: [], children });

test.each([
  ["x", 19_999, "20,000 elements and texts at most, but this has 20,001"],
  [node("picker"), 500, "500 inputs at most, but this has 501"],
  [node("checkboxGroup", {}, ["a", "b", "c", "d"]), 100, "500 inputs at most, but this has 505"],
  [node("calendar", { visibleMonths: 10 }), 50, "500 inputs at most, but this has 510"],
  [node("table"), 100, "100 tables and figures at most, but this has 101"],
  ["x".repeat(100_000), 20, "2,000,000 characters at most, but this has 2,100,000"],
  [node("labeledValue", { value: "x".repeat(100_000) }), 20, "2,000,000 characters"],
])("a tree is drawn up to each limit, and past it says which: %#", (child, most, message) => {
  const tree = (count) => [node("flex", {}, Array(count).fill(child))];
  expect(excessOf(tree(most))).toBeNull();
  expect(excessOf(tree(most + 1))).toContain(message);
});
