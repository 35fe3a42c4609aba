import { expect, test } from "vitest";
import { groupRows, keyOf, sortRows } from "../testing/model.ts";
import { opened } from "../testing/outline.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

/** The parents make roots, orphans and cycles. */
const withParents = (t) => t.update("Up = Key < 1 ? NULL_INT : Key");
const parentOf = (row) => (row.Key === null || row.Key < 1 ? null : row.Key);

function walk(rows, isOpen = () => true) {
  const children = groupRows(
    rows.map((row) => ({ ...row, Up: parentOf(row) })),
    ["Up"],
  );
  const under = (Up) => children.get(keyOf({ Up }, ["Up"])) ?? [];
  const visit = (row, depth) => {
    const expanded = under(row.Id).length === 0 ? null : isOpen(row, depth);
    const own = { __DEPTH__: depth, __EXPANDED__: expanded, Id: row.Id, X: row.X };
    return [own, ...(expanded ? under(row.Id).flatMap((child) => visit(child, depth + 1)) : [])];
  };
  return under(null).flatMap((row) => visit(row, 1));
}

const SHOWN = ["__EXPANDED__", "Id", "X"];
const treeOf = (t) => withParents(t).tree("Id", "Up");

property("a tree, fully open", { query: (t) => opened(treeOf(t), SHOWN), model: (rows) => walk(rows) });

property("a tree that is open to a depth, but for some rows", {
  query: (t) => opened(treeOf(t), SHOWN, { depth: 1, toggled: [[1], [2], [5], [8], [40]] }),
  model: (rows) => walk(rows, ({ Id }, depth) => depth <= 1 !== [1, 2, 5, 8, 40].includes(Id)),
  largest: 150,
});

property("a tree's siblings are filtered and sorted", {
  query: (t) =>
    opened(
      treeOf(t).withNodeOperations((nodes) => nodes.sortDescending("N").where("Sym != `a`")),
      SHOWN,
    ),
  model: (rows) =>
    walk(
      sortRows(
        rows.filter(({ Sym }) => Sym !== "a"),
        ["N"],
        -1,
      ),
    ),
  largest: 150,
});

property("a tree's filter keeps the rows above those that pass", {
  query: (t) => opened(treeOf(t).withFilter("N > 25"), SHOWN),
  model(rows) {
    const byId = new Map(rows.map((row) => [row.Id, row]));
    const kept = new Set(rows.filter(({ N }) => N !== null && N > 25));
    for (const row of kept) if (byId.has(parentOf(row))) kept.add(byId.get(parentOf(row)));
    return walk(rows.filter((row) => kept.has(row)));
  },
});

property("promoted orphans are at the top until their parents come", {
  query: (t) => opened(withParents(t).tree("Id", "Up", { promoteOrphans: true }), SHOWN),
  model(rows) {
    const ids = new Set(rows.map(({ Id }) => Id));
    return walk(rows.map((row) => (ids.has(row.Key) ? row : { ...row, Key: null })));
  },
  largest: 150,
});

test("a repeated id and a cycle are named, also when they come later", async () => {
  const { inputTable, tick, warnings } = await createRig();
  const staff = inputTable({ Row: "int", Name: "String", Boss: "String" }, { keyCols: "Row" });
  const rows = (...pairs) => pairs.map(([Row, Name, Boss]) => ({ Row, Name, Boss }));
  staff.add(rows([1, "Ann", null], [2, "Bo", "Ann"], [3, "Cy", "Bo"]));
  const tree = staff.tree("Name", "Boss");
  await tick();
  expect(tree.snapshot().toColumns()).toMatchObject({ __DEPTH__: [1, 2, 3], Name: ["Ann", "Bo", "Cy"] });
  staff.add(rows([2, "Bo", "Cy"]));
  await tick();
  expect(tree.snapshot().toColumns().Name).toEqual(["Ann"]);
  expect(warnings).toEqual([expect.stringMatching(/cycle.*Name = Bo, under Name = Cy, under Name = Bo/)]);
  staff.add(rows([4, "Ann", null]));
  await tick();
  expect(tree.error.message).toContain("two have Name = Ann");
  expect(() => staff.tree("Name", "Boss")).toThrow("two have Name = Ann");
  expect(() => staff.tree("Row", "Boss")).toThrow('"Row" is int and "Boss" is String');
});

test("a chain of 200,000 rows is walked without a call for each", async () => {
  const { emptyTable } = await createRig();
  const tree = emptyTable(200_000).update("Id = i", "Up = i == 0 ? NULL_INT : i - 1").tree("Id", "Up");
  expect(tree.withFilter("Id == 199998").snapshot().tail(1).toRows()).toEqual([
    { __DEPTH__: 199_999, Id: 199_998, Up: 199_997 },
  ]);
});

test("after withNodeFilterColumns, a filter of those hides whole subtrees", async () => {
  const { emptyTable } = await createRig();
  const tree = emptyTable(4).update("Id = i", "Up = i == 0 ? NULL_INT : i - 1", "Odd = i % 2 == 1").tree("Id", "Up");
  const ids = (summary) => summary.snapshot().toColumns().Id;
  expect(ids(tree.withFilter("!Odd"))).toEqual([0, 1, 2]);
  expect(ids(tree.withNodeFilterColumns("Odd").withFilter("!Odd"))).toEqual([0]);
});
