import { expect, test } from "vitest";
import { labelsOf } from "./legend.ts";

test.each([
  [["Price: A", "Price: B"], "Price", "Price", ["A", "B"]],
  [["Price: A"], "Price", "Price", ["A"]],
  [["Price: A: 1"], "Price", "Price", ["A: 1"]],
  [["Bid: EU: A", "Bid: EU: B"], null, "Bid: EU", ["A", "B"]],
  [["Price: A", "Size: A"], "Price", "", ["Price: A", "Size: A"]],
  [["Price: A", "Price"], "Price", "", ["Price: A", "Price"]],
  [["Price: ", "Price: B"], "Price", "", ["Price: ", "Price: B"]],
  [["Note: alone"], null, "", ["Note: alone"]],
  [[], null, "", []],
])("the legend of %j", (names, group, caption, labels) => {
  const series = names.map((name) => ({ name, group, mark: "LINE", look: {} }));
  expect(labelsOf({ series })).toEqual({ caption, labels });
});
