import { expect, test } from "vitest";
import { holdsFilling } from "./filling.ts";

const node = (type, props, ...children) => ({ type, props, children });

test.each([
  ["in a box", node("view", {}, node("table", {})), true],
  ["that is hidden", node("table", { isHidden: true }), false],
  ["in a hidden box", node("view", { isHidden: true }, node("table", {})), false],
  ["in a dialog", node("dialogTrigger", {}, node("button", {}), node("dialog", {}, node("table", {}))), false],
])("only a table that takes room makes its box grow: one %s", (_place, child, grows) => {
  expect(holdsFilling(node("flex", {}, "Text", child))).toBe(grows);
});
