import { expect, test } from "vitest";
import { EMPTY_QUERY } from "../../models/query/table-query.ts";
import { createPageRig } from "../../worker/testing/page-rig.ts";

const QUOTES = `_t = newTable(
  stringCol("Sym", "ACME", "Bolt", "CORE", null),
  doubleCol("Move", 1.5, -20, 0.25, null),
  longCol("Id", 9007199254740993n, 2, 3, 10),
  booleanCol("Open", true, false, true, null),
  instantCol("At", "2024-01-01T23:00Z", "2024-01-02T00:00Z", "2024-01-03T00:00Z", null));`;

/** Runs a script, and subscribes to its first grid. */
async function open(source, viewport = {}) {
  const page = await createPageRig();
  await page.run(`${QUOTES} _heard = []; _hear = (name) => (data) => _heard.push([name, data]); ${source}`);
  const node = () => page.nodes("table")[0];
  if (node() === undefined) throw new Error(page.text());
  const panel = node().props.table.source;
  await page.send({
    type: "subscribe",
    panel,
    viewport: { firstRow: 0, rowCount: 50, ...viewport },
  });
  const content = () => page.messages.findLast((message) => message.type === "viewport").content;
  return {
    ...page,
    node,
    content,
    names: () => node().props.table.columns.map(({ name }) => name),
    heard: () => page.server.session.variables.get("_heard").splice(0),
    press: (row, column, { seen = content(), ...more } = {}) =>
      page.emit(node(), "onPress", {
        stamp: seen.notes.stamp,
        key: seen.rowKeys[row] ?? null,
        column,
        isDouble: false,
        mode: "replace",
        ...more,
      }),
  };
}

test("frozen columns come first, then front ones, and hidden ones never reach the page", async () => {
  const grid = await open(
    `app = ui.table(_t, { frozenColumns: ["Open", "Id"], frontColumns: ["At", "Open"], hiddenColumns: "Id" })`,
    { columns: ["Open", "Id", "Sym"] },
  );
  expect(grid.names()).toEqual(["Open", "At", "Sym", "Move"]);
  expect(grid.node().props.frozenCount).toBe(1);
  expect(grid.content().cells.map(([first]) => first)).toEqual(["true", "ACME"]);
});

test.each([
  [`sorts: "Move"`, [null, "Bolt", "CORE", "ACME"]],
  [`sorts: [SortColumn.desc("Open"), { column: "Sym", direction: "DESC" }]`, ["CORE", "ACME", "Bolt", null]],
  [`sorts: { column: "Move", isAbs: true }, reverse: true`, ["Bolt", "ACME", "CORE", null]],
  [`quickFilters: { Sym: "bolt", Move: "" }`, ["Bolt"]],
  [`quickFilters: { Sym: "~O" }`, ["Bolt", "CORE"]],
  [`quickFilters: { Sym: "!~O" }`, ["ACME", null]],
  [`quickFilters: { Sym: "a* || *LT || null" }`, ["ACME", "Bolt", null]],
  [`quickFilters: { Sym: "!= acme && !null" }`, ["Bolt", "CORE"]],
  [`quickFilters: { Move: "<1" }`, ["Bolt", "CORE"]],
  [`quickFilters: { Move: ">= -20 && < .25" }`, ["Bolt"]],
  [`quickFilters: { Id: "010" }`, [null]],
  [`quickFilters: { Id: "9,007,199,254,740,993" }`, ["ACME"]],
  [`quickFilters: { Id: "9007199254740992" }`, []],
  [`quickFilters: { Open: true, Id: 3 }`, ["CORE"]],
  [`quickFilters: { At: "2024-01-02" }`, ["Bolt"]],
  [`quickFilters: { At: "<=2024-01-02" }`, ["ACME", "Bolt"]],
  [`quickFilters: { At: ">2024-01-01T23:30 UTC" }`, ["Bolt", "CORE"]],
])("%s", async (props, symbols) => {
  const grid = await open(`app = ui.table(_t, { ${props} })`);
  expect(grid.names()).toEqual(["Sym", "Move", "Id", "Open", "At"]);
  expect(grid.content().cells[0]).toEqual(symbols);
});

test.each([
  [`ui.table("t")`, 'ui.table takes one table, but got "t"'],
  [`ui.table(_t, { hiddenColums: [] })`, 'Did you mean "hiddenColumns"'],
  [`ui.table(_t, { frontColumns: "Sim" })`, 'Did you mean "Sym"'],
  [`ui.table(_t, { density: "tight" })`, "A density is"],
  [`ui.table(_t, { onSelectionChange: () => {} })`, "needs alwaysFetchColumns"],
  [`ui.table(_t, { quickFilters: { Move: "high" } })`, '"high" does not suit "Move", which is double'],
  [`ui.table(_t, { format_: { cols: "Sym", value: "0.0" } })`, 'cannot format "Sym"'],
  [`ui.table(_t, { format_: { color: "reed" } })`, "is not a colour"],
  [`ui.table(_t, { format_: ui.TableFormat({ if: "Id > 1" }) })`, 'Did you mean "if_"'],
])("%s is refused", async (element, message) => {
  await expect(open(`app = ${element}`)).rejects.toThrow(message);
});

test("the search looks in the shown columns, and releases each table that it replaces", async () => {
  const grid = await open(`_live = inputTable(_t); app = ui.table(_live, { showSearch: true, hiddenColumns: "Id" })`);
  const { nodes } = grid.stats();
  const found = async (text) => {
    await grid.emit(grid.node(), "onSearch", text);
    return grid.content().cells[0];
  };
  expect(await found(" o ")).toEqual(["Bolt", "CORE"]);
  expect(await found("-20")).toEqual(["Bolt"]);
  expect(await found("false")).toEqual(["Bolt"]);
  for (const text of ["3", '`") || true || ("\\', "9".repeat(19), "1e999", "1e-999"])
    expect(await found(text)).toEqual([]);
  expect(await found("")).toHaveLength(4);
  expect(grid.stats().nodes).toBe(nodes);
});

test("the last rule to set a property wins, and a rule may read a hidden column", async () => {
  const grid = await open(`app = ui.table(_t, { hiddenColumns: "Open", format_: [
    { backgroundColor: "#000001", value: "0.0" },
    ui.TableFormat({ if_: "Open", backgroundColor: "#000002" }),
    { cols: "Move", if_: "Sym in \`Bolt\`", color: "red", value: "0%", alignment: "center" },
    { cols: ["At"], value: "MMM d", alignment: "right", backgroundColor: "black-900" },
  ] })`);
  const { cells, styles, notes } = grid.content();
  expect(cells.slice(1)).toEqual([
    ["1.5", "-2000%", "0.3", null],
    ["9007199254740993.0", "2.0", "3.0", "10.0"],
    ["Jan 1", "Jan 2", "Jan 3", null],
  ]);
  expect(styles.map((column) => column.map(({ background }) => background).join(""))).toEqual([
    "2121",
    "2121",
    "2121",
    "0000",
  ]);
  expect(styles[1].map(({ text }) => text)).toEqual([null, 0xff0000, null, null]);
  expect(notes.alignments).toEqual([null, [null, "center", null, null], null, null]);
  expect(grid.node().props.alignments).toEqual({ At: "right" });
});

test("formats follow the ticks of a blink table, through a sort", async () => {
  const grid = await open(`app = ui.table(timeTable("PT0.05S", { blinkTable: true }).view("X = i"), {
    sorts: "X", reverse: true, format_: { if_: "X == 1", color: "blue" } })`);
  await grid.advance(300_000_000n);
  expect(grid.content().cells).toEqual([["1", "0"]]);
  expect(grid.content().styles[0].map(({ text }) => text)).toEqual([0xff, null]);
});

test("a press fires cell, row and column, with raw values and always-fetched columns", async () => {
  const events = ["Cell", "Row", "Column"].flatMap((part) => [`on${part}Press`, `on${part}DoublePress`]);
  const grid = await open(
    `app = ui.table(_t, { hiddenColumns: "Id", alwaysFetchColumns: "Id", format_: { cols: "Move", value: "0.00" },
      ${events.map((event) => `${event}: _hear("${event}")`)} })`,
    { columns: ["Sym", "Move"] },
  );
  const flags = { isGrouped: false, isExpandable: false };
  const cell = { value: 1.5, text: "1.50", type: "double" };
  await grid.press(0, 1);
  expect(grid.heard()).toEqual([
    ["onCellPress", cell],
    [
      "onRowPress",
      {
        Sym: { value: "ACME", text: "ACME", type: "String", ...flags },
        Move: { ...cell, ...flags },
        Id: { value: 9007199254740993n, text: "9007199254740993", type: "long", ...flags },
      },
    ],
    ["onColumnPress", "Move"],
  ]);
  await grid.press(3, 0, { isDouble: true });
  expect(grid.heard().map(([name]) => name)).toEqual(["onCellDoublePress", "onRowDoublePress", "onColumnDoublePress"]);
  await grid.press(-1, 0);
  expect(grid.heard()).toEqual([["onColumnPress", "Sym"]]);
});

const TICKING = `timeTable("PT0.1S").view("N = i").tail(5)`;

test("a press reports the row as it was shown, even after it has left the table", async () => {
  const grid = await open(`app = ui.table(${TICKING}, { reverse: true, onCellPress: _hear("cell") })`);
  await grid.advance(1_000_000_000n);
  const seen = grid.content();
  const { cells } = seen;
  await grid.advance(3_000_000_000n);
  expect(grid.content().cells[0]).not.toContain(cells[0][1]);
  await grid.press(1, 0, { seen });
  expect(grid.heard()).toEqual([["cell", { value: Number(cells[0][1]), text: cells[0][1], type: "int" }]]);
});

test("the selection stays with its rows as they move, and loses those that leave", async () => {
  const grid = await open(
    `app = ui.table(${TICKING}, { reverse: true, alwaysFetchColumns: true, onSelectionChange: _hear("") })`,
  );
  await grid.advance(1_000_000_000n);
  const top = Number(grid.content().cells[0][0]);
  const changes = () => grid.heard().map(([, rows]) => rows.map(({ N }) => top - N.value));
  const marked = () => grid.node().props.selection.map((key) => grid.content().rowKeys.indexOf(key));
  await grid.press(0, 0);
  await grid.press(2, 0, { mode: "extend" });
  await grid.press(1, 0, { mode: "toggle" });
  expect(changes()).toEqual([[0], [0, 1, 2], [0, 2]]);
  await grid.advance(200_000_000n);
  expect([changes(), marked()]).toEqual([[], [2, 4]]);
  await grid.advance(100_000_000n);
  expect([changes(), marked()]).toEqual([[[0]], [3]]);
});

test("a render with equal props keeps the grid's table", async () => {
  const grid = await open(`_live = ${TICKING}; app = ui.component(() => [
    String(ui.useCellData(_live)),
    ui.table(_live, { sorts: [SortColumn.desc("N")], quickFilters: { N: ">1" }, format_: [{ color: "red" }], onRowPress: () => {} }),
  ])()`);
  await grid.advance(1_000_000_000n);
  expect(grid.node().props.table.generation).toBe(0);
});

test("the user's view goes on top of the script's, and presses still name their rows", async () => {
  const grid = await open(
    `app = ui.table(_t, { reverse: true, hiddenColumns: "Id", alwaysFetchColumns: "Id", onRowPress: _hear("row") })`,
  );
  const view = (parts) =>
    grid.send({ type: "query", panel: grid.node().props.table.source, query: { ...EMPTY_QUERY, ...parts } });
  await view({
    added: ["Twice = 2 * Move"],
    filters: [["Open", "true"]],
    sorts: [{ column: "Twice", descending: true }],
  });
  expect(grid.content().cells[0]).toEqual(["ACME", "CORE"]);
  await grid.press(1, 4);
  expect(grid.heard()).toMatchObject([["row", { Sym: { value: "CORE" }, Id: { value: 3 }, Twice: { value: 0.5 } }]]);
  const values = [{ column: "Move", measure: "Sum" }];
  await view({ grouping: { rows: [{ column: "Open" }], columns: null, values, hasTotals: true } });
  expect(grid.content().cells[1]).toEqual(["-18.25", null, "-20.00", "1.75"]);
  expect(grid.content().notes).toBeUndefined();
  await view({});
  expect(grid.content().cells[0]).toEqual([null, "CORE", "Bolt", "ACME"]);
});
