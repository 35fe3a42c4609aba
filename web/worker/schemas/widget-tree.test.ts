import { is } from "valibot";
import { expect, test } from "vitest";
import { WIDGET_TREE } from "./widget-tree.ts";

const node = (changes) => ({
  type: "text",
  id: "1",
  props: { size: [1, { a: null }] },
  handlers: ["onPress"],
  children: ["Hi"],
  ...changes,
});
const cyclic = node();
cyclic.children.push(cyclic);
const doubling = Array.from({ length: 60 }).reduce((shared) => [shared, shared], []);

test("a tree of plain data passes", () => {
  expect(is(WIDGET_TREE, ["text", node({ children: [node()] })])).toBe(true);
});

test.each([
  ["a number as a child", node({ children: [5] })],
  ["a prop that is no plain data", node({ props: { value: new Blob([]) } })],
  ["an undefined prop", node({ props: { value: undefined } })],
  ["a handler that is no name", node({ handlers: [{}] })],
  ["a cycle", cyclic],
  ["shared parts that would unfold for ever", node({ props: { doubling } })],
])("%s is refused", (_, bad) => {
  expect(is(WIDGET_TREE, [bad])).toBe(false);
});
