import { expect, test } from "vitest";
import { GridSelection, HEADER_ROW } from "./grid-selection.ts";

function selecting(from, to) {
  const selection = new GridSelection();
  selection.resize(10, 3);
  selection.moveTo({ row: from, column: 0 });
  selection.moveTo({ row: to, column: 1 }, true);
  return selection;
}

test("a range goes with its rows, and stays inside the table", () => {
  const selection = selecting(1, 2);
  selection.follow({ firstRow: 0, rowKeys: [7, 8, 9] }, { firstRow: 0, rowKeys: [1, 2, 7, 8, 9] });
  expect(selection.range).toEqual({ top: 3, bottom: 4, left: 0, right: 1 });
  selection.resize(4, 1);
  expect(selection.range).toEqual({ top: 3, bottom: 3, left: 0, right: 0 });
});

test("a range outlasts a cycle in which the table is empty", () => {
  const selection = selecting(1, 2);
  selection.resize(0, 3);
  expect(selection.range).toBeNull();
  selection.resize(5, 3);
  expect(selection.range).toMatchObject({ top: 1, bottom: 2 });
});

test("whole columns take in new rows", () => {
  const selection = selecting(1, 2);
  selection.selectColumns(0, Infinity);
  selection.resize(50, 3);
  expect(selection.range).toEqual({ top: 0, bottom: 49, left: 0, right: 2 });
});

test("a jump stops at the first row, and a step from there reaches the header", () => {
  const selection = selecting(5, 5);
  selection.moveBy(-Infinity, 0, false);
  expect(selection.cursor.row).toBe(0);
  selection.moveBy(-1, 0, false);
  expect([selection.cursor.row, selection.range]).toEqual([HEADER_ROW, null]);
});
