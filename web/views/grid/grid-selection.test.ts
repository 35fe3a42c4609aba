import { expect, test } from "vitest";
import { GridSelection, HEADER_ROW } from "./grid-selection.ts";

const contentOf = (rowTags, places = [], size = rowTags.length) => ({ firstRow: 0, rowTags, places, size });
const gone = (tag, isDeleted = false) => ({ tag, row: null, isDeleted });

/** The rows have the tags 1 to 10. */
function selecting(from, to, size = 10) {
  const selection = new GridSelection();
  selection.resize(3);
  selection.follow(contentOf([1, 2, 3, 4, 5, 6, 7, 8, 9, 10], [], size), 0);
  selection.moveTo({ row: from, column: 0 });
  selection.moveTo({ row: to, column: 1 }, true);
  return selection;
}

test("each selected row stays selected wherever it goes, and rows that come between do not", () => {
  const selection = selecting(1, 2);
  expect(selection.follow(contentOf([3, 1], [{ tag: 2, row: 5_000 }], 9_000), 0)).toBe(0);
  expect(selection.range).toEqual({ top: 0, bottom: 5_000, left: 0, right: 1 });
  expect([selection.rowCount, selection.hasRow(1), selection.choice]).toEqual([2, false, { tags: [2, 3] }]);
});

test("a selection outlasts some of its rows, and no other row takes the place of the last", () => {
  const selection = selecting(1, 2);
  expect(selection.follow(contentOf([1, 2, 4], [gone(3)]), 0)).toBe(1);
  expect([selection.choice, selection.cursor.row]).toEqual([{ tags: [2] }, 1]);
  expect(selection.follow(contentOf([1, 4, 5], [gone(2)]), 0)).toBe(1);
  expect([selection.isLost, selection.range, selection.pins]).toEqual([true, null, []]);
  selection.moveBy(1, 0, true);
  expect(selection.choice).toEqual({ tags: [5] });
});

test("after the user's own deletion the cursor takes the next row", () => {
  const selection = selecting(1, 2);
  expect(selection.follow(contentOf([1, 4, 5], [gone(2, true), gone(3, true)]), 0)).toBe(0);
  expect(selection.choice).toEqual({ tags: [4] });
});

test("a selection beyond the rows at hand runs between its ends", () => {
  const selection = selecting(1, 900, 1_000);
  expect(selection.choice).toEqual({ from: { tag: 2 }, to: { row: 900 } });
  selection.follow({ firstRow: 903, rowTags: [77], places: [{ tag: 2, row: 4 }], size: 1_003 }, 3);
  expect([selection.choice, selection.rowCount]).toEqual([{ from: { tag: 2 }, to: { tag: 77 } }, 900]);
});

test("content that does not place the selection is too old to follow", () => {
  expect(selecting(1, 1).canFollow(contentOf([11, 12]))).toBe(false);
});

test("whole columns take in new rows, and outlast the cursor's", () => {
  const selection = selecting(1, 1);
  selection.selectColumns(0, Infinity);
  expect(selection.follow(contentOf([11, 12], [gone(2)], 50), 0)).toBe(0);
  expect(selection.range).toEqual({ top: 0, bottom: 49, left: 0, right: 2 });
});

test("a jump stops at the first row, and a step from there reaches the header", () => {
  const selection = selecting(5, 5);
  selection.moveBy(-Infinity, 0, false);
  expect(selection.cursor.row).toBe(0);
  selection.moveBy(-1, 0, false);
  expect([selection.cursor.row, selection.range]).toEqual([HEADER_ROW, null]);
});
