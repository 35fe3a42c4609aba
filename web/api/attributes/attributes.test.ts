import { expect, test } from "vitest";
import { layoutHintsOf } from "../../engine/attributes/attributes.ts";
import { describeColumns } from "../../models/grid/column-headers.ts";
import { property } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { openGrid } from "../../worker/testing/grid-rig.ts";
import { nodeOf } from "../table/table-handle.ts";

property("attributes and hints leave the rows and ticks alone", {
  query: (t, { LayoutHintBuilder }) =>
    t
      .withAttributes({ A: 1 })
      .setLayoutHints(LayoutHintBuilder.get().hide("X").atFront("N"))
      .withoutAttributes("AppendOnly")
      .retainingAttributes("A"),
  model: (rows) => rows,
  largest: 300,
});

test("attributes are added, removed and retained in new tables", async () => {
  const { emptyTable } = await createRig();
  const plain = emptyTable(1);
  const both = plain.withAttributes({ A: 1 }).withAttributes(new Map([["B", false]]));
  expect([plain.getAttributes(), both.getAttributes()]).toEqual([{}, { A: 1, B: false }]);
  expect(Object.isFrozen(both.getAttributes())).toBe(true);
  expect([both.getAttributeKeys(), both.hasAttribute("B"), both.hasAttribute("C")]).toEqual([["A", "B"], true, false]);
  expect(both.withAttributes({ A: 2, C: 3 }, ["B"]).getAttributes()).toEqual({ A: 2, C: 3 });
  expect(both.withoutAttributes("A", "Z").getAttributes()).toEqual({ B: false });
  expect(both.retainingAttributes(["A", "Z"]).getAttributes()).toEqual({ A: 1 });
  expect(() => both.withAttributes({ A: null })).toThrow('"A" cannot be null');
  expect(() => both.withAttributes({ A: 1 }, "A")).toThrow("both added and removed");
  expect(() => both.withAttributes("A")).toThrow('an object or a Map, but got "A"');
  expect(() => both.withoutAttributes(1)).toThrow("key as a string");
  expect(() => both.withAttributes({ LayoutHints: "front=A" })).toThrow("from a LayoutHintBuilder");
});

test("setAttribute works in place, until the attributes have been read", async () => {
  const { emptyTable } = await createRig();
  const table = emptyTable(1);
  table.setAttribute("A", 1);
  const earlier = table.where("true");
  table.setAttribute("B", { x: 1 });
  expect([earlier.getAttributes(), table.getAttribute("B")]).toEqual([{ A: 1 }, { x: 1 }]);
  expect(() => table.setAttribute("C", 1)).toThrow("have been read");
  expect(() => emptyTable(1).setAttribute("LayoutHints", 1)).toThrow("Use setLayoutHints");
});

test("a kind's attributes follow the kind, and can be removed but not added", async () => {
  const { timeTable, Table } = await createRig();
  const [appending, blink] = [timeTable("PT1S"), timeTable("PT1S", { blinkTable: true })];
  const tables = [appending, appending.reverse(), appending.tail(1), blink.where("true")];
  expect(tables.map((table) => table.getAttributeKeys().join())).toEqual([
    "AddOnly,AppendOnly",
    "AddOnly",
    "",
    "BlinkTable",
  ]);
  expect(blink.withAttributes({ A: 1, BlinkTable: true }).isBlink()).toBe(true);
  expect(blink.withoutAttributes(Table.BLINK_TABLE_ATTRIBUTE).isBlink()).toBe(false);
  expect(appending.withoutAttributes("AppendOnly").getAttributeKeys()).toEqual(["AddOnly"]);
  expect(appending.withoutAttributes("AddOnly").getAttributeKeys()).toEqual([]);
  expect(() => appending.withAttributes({ BlinkTable: true })).toThrow("addOnlyToBlink");
  expect(() => appending.tail(1).setAttribute("AddOnly", true)).toThrow("follows from a table's kind");
});

test("each operation passes on the attributes that it should", async () => {
  const { inputTable, newTable, LayoutHintBuilder } = await createRig();
  const right = newTable({ K: ["a"], R: [1] });
  const input = inputTable(newTable({ K: ["a"], V: [1] }), { keyCols: "K" });
  const t = input.withAttributes({ Own: 1 }).setLayoutHints(LayoutHintBuilder.get().build());
  const expectKeys = (keys, ...tables) =>
    expect(tables.map((table) => table.getAttributeKeys().sort().join())).toEqual(tables.map(() => keys));
  expectKeys("InputTable,LayoutHints,Own", t);
  expectKeys("LayoutHints,Own", t.where("V > 0"), t.whereIn(right, "K"), t.sort("V"), t.sortDescending("V"));
  expectKeys("LayoutHints,Own", t.updateView("W = V"), t.naturalJoin(right, "K"), t.formatRowWhere("true", "RED"));
  expectKeys("LayoutHints", t.reverse(), t.view("K"), t.dropColumns("V"), t.renameColumns("W = V"), t.lastBy("K"));
  expectKeys("LayoutHints", t.moveColumnsUp("V"), t.partitionBy("K").constituentFor("a"));
  expectKeys("InputTable,Own", t.flatten());
  expectKeys("", t.update("W = V"), t.select(), t.head(1), t.firstBy("K"), t.join(right, "K"), t.snapshot());
  for (const table of [t, input.flatten()]) expect(table.getAttribute("InputTable")).toBe(input);
});

/** The columns in their order, with * for frozen, ? for hidden, and their groups from the nearest up. */
async function arranged(hint) {
  const { emptyTable, LayoutHintBuilder } = await createRig();
  const table = emptyTable(1).view([..."ABCDEF"].map((name) => `${name} = 1`));
  return describeColumns(table.setLayoutHints(hint(LayoutHintBuilder.get()).build()))
    .sort((left, right) => left.hint.place - right.hint.place)
    .map(({ name, hint: { isFrozen, isHidden, groups } }) =>
      [name + (isFrozen ? "*" : "") + (isHidden ? "?" : ""), ...groups.map((group) => group?.name ?? "")].join("/"),
    )
    .join(" ");
}

test.each([
  ["F* D B C? E A", (b) => b.atFront("D").atFront(["B", "Z"]).atBack("A").freeze("F").hide("C")],
  ["A C D E F B", (b) => b.atBack("A").atFront("A", "B").atBack("B")],
  ["A E/G B/G C D F", (b) => b.columnGroup("G", ["E", "B", "Z"])],
  ["F//H B/G/H D/G/H A C E", (b) => b.columnGroup("H", ["F", "G"]).columnGroup("G", ["B", "D"]).atFront("H")],
  ["C*/G A/G B D E F/G", (b) => b.columnGroup("G", ["A", "C", "F"]).freeze("C").atBack("F")],
  ["A/A C/A B D E F", (b) => b.columnGroup("A", ["B"]).columnGroup("A", ["A", "C"])],
])("hints arrange the columns as %s", async (expected, hint) => {
  expect(await arranged(hint)).toBe(expected);
});

test.each([
  ['"A" is in two groups, "G" and "H"', (b) => b.columnGroup("G", ["A"]).columnGroup("H", ["A"])],
  ['"G" is inside itself', (b) => b.columnGroup("G", ["H"]).columnGroup("H", ["G"])],
  ["nest 8 deep", (b) => [..."123456789"].reduce((all, n) => all.columnGroup(`G${n}`, `G${n - 1}`), b)],
  ['"reddish" is not a colour', (b) => b.columnGroup("G", ["A"], "reddish")],
  ["1 to 200 characters", (b) => b.columnGroup(" ", ["A"])],
  ["a column name as a string", (b) => b.freeze(1)],
  ['but is "show"', (b) => b.setSearchBarAccess("show")],
])("a builder refuses: %s", async (message, hint) => {
  await expect(arranged(hint)).rejects.toThrow(message);
});

test("hints replace earlier ones, and a builder's later calls leave them alone", async () => {
  const { newTable, LayoutHintBuilder } = await createRig();
  const builder = LayoutHintBuilder.get().hide("A");
  const first = newTable({ A: [1], B: [1] }).setLayoutHints(builder);
  builder.hide("B");
  const second = first.setLayoutHints(LayoutHintBuilder.get().hide("B"));
  const hiddenIn = (table) =>
    layoutHintsOf(nodeOf(table))
      .arrange(["A", "B"])
      .map(({ isHidden }) => isHidden);
  expect([hiddenIn(first), hiddenIn(second)]).toEqual([
    [true, false],
    [false, true],
  ]);
  expect(() => first.setLayoutHints(null)).toThrow("from a LayoutHintBuilder, but got null");
});

test("hints reach the page for a table, a partitioned table and a ui.table", async () => {
  const grid = await openGrid(`
    t = newTable({ A: [1], B: [2] })
      .setLayoutHints(LayoutHintBuilder.get().columnGroup("G", "B", "#010203").setSearchBarAccess("Hide"));
    parts = t.partitionBy("A");
    app = ui.table(t, { reverse: true, hiddenColumns: "A" });`);
  const hint = { isFrozen: false, isHidden: false, groups: [{ name: "G", color: 0x010203 }] };
  const panel = { searchBar: "Hide", columns: [{ name: "A" }, { name: "B", hint }] };
  expect(grid.last("panels").panels.slice(0, 2)).toMatchObject([panel, panel]);
  expect(grid.nodes("table")[0].props.table.columns).toMatchObject([{ name: "B", hint }]);
});

test("a script's own names win over the new globals", async () => {
  const { run, get } = await createScriptRig();
  await run(`const diff = "x"; function html(a, b) { return a - b; } DataIndexer = 2;
    result = emptyTable(1).view("A = diff + (int) html(5, DataIndexer)").toRows();`);
  expect(get("result")).toEqual([{ A: "x3" }]);
});
