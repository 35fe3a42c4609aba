import { expect, test } from "vitest";
import { nodeOf } from "../api/table/table-handle.ts";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";

property("drop, rename and move", {
  query: (t) => t.dropColumns("Key", "Sym").renameColumns("X = N", "N = X").moveColumnsDown("Row = Id"),
  model: (rows) => rows.map(({ Id, X, N }) => ({ N: X, X: N, Row: Id })),
  largest: 150,
});

async function createRow() {
  return (await createRig()).newTable([{ A: 1, B: 2, C: 3, D: 4 }]);
}

test.each([
  [(t) => t.renameColumns("A = B", "B = A"), "B1 A2 C3 D4"],
  [(t) => t.renameColumns("A = C"), "B2 A3 D4"],
  [(t) => t.moveColumns(1, "D", "E = A"), "B2 D4 E1 C3"],
  [(t) => t.moveColumns(99, "A"), "B2 C3 D4 A1"],
  [(t) => t.moveColumns(-5, "C"), "C3 A1 B2 D4"],
  [(t) => t.moveColumnsUp("D", "B"), "D4 B2 A1 C3"],
  [(t) => t.select(), "A1 B2 C3 D4"],
  [(t) => t.select("C", "A = C + 1", "C = `x`"), "Cx A4"],
  [(t) => t.updateView("B = `x`", "E = A"), "A1 Bx C3 D4 E1"],
  [(t) => t.dropColumns("A", "B", "C", "D"), ""],
])("%s", async (query, expected) => {
  const [row] = query(await createRow()).toRows();
  expect(
    Object.entries(row)
      .map((entry) => entry.join(""))
      .join(" "),
  ).toBe(expected);
});

test("a source or a target may not repeat", async () => {
  const row = await createRow();
  expect(() => row.renameColumns("X = A", "Y = A")).toThrow('"A" is listed twice');
  expect(() => row.renameColumns("X = A", "X = B")).toThrow('both be named "X"');
  expect(() => row.dropColumns("Z")).toThrow('Unknown column "Z"');
});

test("restrictSortTo holds further down too", async () => {
  const restricted = (await createRow()).restrictSortTo("A").where("B > 0");
  expect(restricted.sort("A").size).toBe(1);
  expect(() => restricted.sortDescending("B")).toThrow('cannot be sorted by "B"');
});

test("a format follows its column, and aggregations and joins pass over it", async () => {
  const row = await createRow();
  const formatted = row.formatColumns("A = RED");
  const formatsOf = (table) => [...nodeOf(table).columns.keys()].filter((name) => name.includes("__"));
  expect(formatsOf(formatted.renameColumns("Z = A"))).toEqual(["Z__TABLE_STYLE_FORMAT"]);
  expect(formatsOf(formatted.view("A", "B"))).toEqual(["A__TABLE_STYLE_FORMAT"]);
  for (const table of [
    formatted.dropColumns("A"),
    formatted.view("B"),
    formatted.sumBy(),
    formatted.selectDistinct(),
    row.view("B").join(formatted, "B"),
  ]) {
    expect(formatsOf(table)).toEqual([]);
  }
});
