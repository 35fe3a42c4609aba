import { expect, test } from "vitest";
import { EMPTY_QUERY } from "../../models/query/table-query.ts";
import { createPageRig } from "../../worker/testing/page-rig.ts";

const BOOK = `_t = inputTable(newTable(
  stringCol("Sym", "A", "B", "C", "D"), stringCol("Desk", "x", "x", "y", "y"),
  doubleCol("Move", 30, -10, 0, null), intCol("Size", 10, 20, 30, 40), intCol("Cap", 20, 20, 120, 40)), { keyCols: "Sym" });
  _put = (sym, move) => _t.add(newTable(stringCol("Sym", sym), stringCol("Desk", "z"), doubleCol("Move", move), intCol("Size", 5), intCol("Cap", 5)));
  _heard = [];`;

async function open(element) {
  const page = await createPageRig();
  await page.run(`${BOOK} app = ${element}`);
  const node = () => page.nodes("table")[0];
  if (node() === undefined) throw new Error(page.text());
  const panel = node().props.table.source;
  const view = (parts) => page.send({ type: "query", panel, query: { ...EMPTY_QUERY, ...parts } });
  const last = (wanted) => page.messages.findLast(({ type }) => type === wanted);
  const show = () => page.send({ type: "subscribe", panel, viewport: { firstRow: 0, rowCount: 50 } });
  await view({});
  await show();
  await expect.poll(() => last("viewport")).toBeDefined();
  const content = () => last("viewport").content;
  return {
    ...page,
    node,
    view,
    last,
    content,
    hide: () => page.send({ type: "unsubscribe", panel }),
    marks: () => content().notes.marks.map(({ rows }) => rows),
    pinned: () => last("totals").aggregations?.map((row) => row.map(({ column, text }) => `${column} ${text}`).join()),
    put: async (sym, move) => {
      await page.run(`_put("${sym}", ${move})`);
      await page.advance(200_000_000n);
    },
    menu: async (handler, row, column, ticket = 1) => {
      const { notes, rowKeys } = content();
      await page.emit(node(), handler, { ticket, stamp: notes.stamp, key: rowKeys[row] ?? null, column });
      return node().props.menu.entries;
    },
    heard: () => page.server.session.variables.get("_heard").splice(0),
  };
}

test("aggregations cover the rows that pass both the script's filters and the user's, and tick", async () => {
  const grid =
    await open(`ui.table(_t, { quickFilters: { Size: "<40" }, hiddenColumns: "Cap", format_: { cols: "Size", value: "$0.0" },
    aggregations: [ui.TableAgg("Sum"), ui.TableAgg("Max", { ignoreCols: ["Desk", "Size"] }), ui.TableAgg("Count", { cols: "Size" })] })`);
  expect(grid.pinned()).toEqual(["Move 20,Size $60.0", "Sym C,Move 30", "Size 3"]);
  await grid.view({ filters: [["Move", ">=0"]] });
  await grid.put("E", 70);
  expect(grid.pinned()).toEqual(["Move 100,Size $45.0", "Sym E,Move 70", "Size 3"]);
  await grid.view({ filters: [["Move", ">999"]] });
  expect(grid.pinned().slice(1)).toEqual(["Sym null,Move null", "Size 0"]);
  await grid.view({ grouping: { rows: [{ column: "Desk" }], columns: null, values: [], hasTotals: true } });
  expect(grid.pinned()).toBeUndefined();
});

test("every aggregation works on every column that it suits, and only while the grid shows", async () => {
  const names = "Sum AbsSum Avg Min Max Std Var Count CountDistinct Distinct Unique First Last".split(" ");
  const grid =
    await open(`ui.table(_t.head(2).view("Move", "Desk", "At = parseInstant(\`2024-01-01T00:00Z\`)", "Is = true", "V = sequence(1, 2, 1)"),
    { aggregations: ${JSON.stringify(names)}.map((name) => ui.TableAgg(name)) })`);
  expect(grid.last("totals").aggregations.map(([{ text }]) => text)).toEqual([
    "20",
    "40",
    "10",
    "-10",
    "30",
    "28.2843",
    "800",
    "2",
    "2",
    "[-10, 30]",
    null,
    "30",
    "-10",
  ]);
  const { nodes } = grid.stats();
  await grid.hide();
  expect(grid.stats().nodes).toBeLessThan(nodes - names.length);
});

test.each([
  [`{}`, "Move", [[0.25, 1, 1], [0.25, 0, -1], [0.25, 0.25, 0], []]],
  [`{ axis: "middle" }`, "Move", [[0.5, 1, 1], [0.5, 0.333, -1], [0.5, 0.5, 0], []]],
  [`{ axis: "directional" }`, "Move", [[0, 1, 1], [0, 0.333, -1], [0, 0, 0], []]],
  [
    `{ valueColumn: "Size", max: "Cap" }`,
    "Sym",
    [
      [0, 0.5, 1],
      [0, 1, 1],
      [0, 0.25, 1],
      [0, 1, 1],
    ],
  ],
  [
    `{ min: 20, max: 30, markers: [{ value: 25 }, { value: "Move" }] }`,
    "Size",
    [
      [0, 0, 1, 0.5, 1],
      [0, 0, 1, 0.5, 0],
      [0, 1, 1, 0.5, 0],
      [0, 1, 1, 0.5, null],
    ],
  ],
])("a data bar with %s", async (options, column, rows) => {
  const grid = await open(
    `ui.table(_t, { hiddenColumns: "Cap", format_: { cols: "${column}", mode: ui.TableDatabar(${options}) } })`,
  );
  expect(grid.marks()).toEqual([rows]);
});

test.each([
  [`{}`, [[1], [0], [0.25], null]],
  [`{ mid: 0 }`, [[1], [0.333], [0.5], null]],
  [`{ min: -5, max: "Size" }`, [[0.778], [0], [0.111], null]],
])("a heat map with %s", async (options, rows) => {
  const grid = await open(`ui.table(_t, { format_: { cols: "Move", backgroundColor: ui.TableHeatmap(${options}) } })`);
  expect(grid.marks()).toEqual([rows]);
});

test("an extreme counts although its row is filtered out, and NaN is none", async () => {
  const grid = await open(
    `ui.table(_t, { quickFilters: { Sym: "A" }, format_: { cols: "Move", color: ui.TableHeatmap() } })`,
  );
  await grid.put("E", 70);
  await grid.put("F", "NaN");
  expect(grid.marks()).toEqual([[[0.5]]]);
});

test("the last rule that holds wins, be it a colour or a heat map", async () => {
  const grid = await open(`ui.table(_t, { format_: [
    { cols: "Size", backgroundColor: ui.TableHeatmap() },
    { if_: "Sym == \`B\`", backgroundColor: "red" },
    { cols: "Size", if_: "Size > 30", mode: ui.TableDatabar() }] })`);
  expect(grid.marks()).toEqual([
    [[0], null, [0.667], [1]],
    [null, null, null, [0, 1, 1]],
  ]);
});

test("a sparkline has the last elements of its vector", async () => {
  const grid = await open(`ui.table(_t.groupBy("Desk"), { format_: [
    { cols: "Move", mode: ui.TableSparkline() }, { cols: "Desk", mode: ui.TableSparkline({ valueColumn: "Size", points: 1 }) }] })`);
  expect(grid.marks()).toEqual([
    [
      [30, -10],
      [0, null],
    ],
    [[20], [40]],
  ]);
});

test("back columns and groups go over the table's own hints", async () => {
  const grid =
    await open(`ui.table(_t.setLayoutHints(LayoutHintBuilder.get().width("Sym", 99)), { backColumns: "Sym", showQuickFilters: true,
    columnGroups: [{ name: "In", children: ["Cap", "Move"], color: "red" }, { name: "Out", children: ["In", "Size"] }] })`);
  const { columns, searchBar } = grid.node().props.table;
  const placed = columns.toSorted((left, right) => left.hint.place - right.hint.place);
  expect(placed.map(({ name, hint }) => [name, ...hint.groups.map((group) => group?.name)].join())).toEqual([
    "Desk",
    "Cap,In,Out",
    "Move,In,Out",
    "Size,,Out",
    "Sym",
  ]);
  expect([searchBar, placed[4].hint.width, placed[1].hint.groups[0].color]).toEqual(["Show", 99, 0xff0000]);
  expect(grid.content().editable).toBeDefined();
});

test("a menu is made as it opens, and its action gets the cell as it was shown", async () => {
  const grid = await open(`ui.table(_t, { hiddenColumns: "Cap", alwaysFetchColumns: "Cap",
    contextMenu: [async ({ value }) => value > 0 ? { title: "Up " + value, actions: [{ title: "Go", action: (data) => _heard.push(data) }] } : null],
    contextHeaderMenu: [{ title: "Plain", action() {} }, () => { throw new Error("No menu"); }, async () => ({ title: 1 }), () => ({ title: "Made", action() {} })] })`);
  expect(await grid.menu("onCellMenu", 1, "Move")).toEqual([]);
  const [{ title, entries }] = await grid.menu("onCellMenu", 0, "Move", 2);
  await grid.put("A", 31);
  await grid.emit(grid.node(), "onMenuAction", 1, entries[0].call);
  await grid.emit(grid.node(), "onMenuAction", 2, entries[0].call);
  expect(title).toBe("Up 30");
  expect(grid.heard()).toMatchObject([
    {
      value: 30,
      textValue: "30",
      columnName: "Move",
      isColumnHeader: false,
      alwaysFetchColumns: { Cap: { value: 20 } },
    },
  ]);
  expect(await grid.menu("onHeaderMenu", -1, "Move", 3)).toMatchObject([{ title: "Plain" }, { title: "Made" }]);
  expect((await grid.lines()).join()).toMatch(/No menu.*title must be text/);
});

test("a rollup starts with its Group column, and takes sorts, formats, bars and menus", async () => {
  const grid =
    await open(`ui.table(_t.rollup(AggSum("Size"), true, "Desk").withOpenDepth(1), { sorts: ui.TableSort("Size", { direction: "DESC" }),
    quickFilters: { Desk: "!null" }, format_: { cols: "Size", value: "0.0", mode: ui.TableDatabar() }, contextMenu: ({ textValue }) => ({ title: textValue, action() {} }) })`);
  const cells = (name) => grid.content().cells[grid.content().columns.indexOf(name)];
  expect(grid.last("panelShape").shape.summary.columns.find(({ hint }) => hint.place === 0).label).toBe("Group");
  expect([cells("__GROUP__"), cells("Size")]).toEqual([
    ["Total", "y", "x"],
    ["100.0", "70.0", "30.0"],
  ]);
  expect(grid.marks()[0].map(([, end]) => end)).toEqual([1, 1, 0.429]);
  expect(await grid.menu("onCellMenu", 1, "Size")).toMatchObject([{ title: "70.0" }]);
  await grid.view({
    summarySorts: [{ column: "__GROUP__", descending: false }],
    summaryFilters: [["__GROUP__", "!z"]],
  });
  expect(cells("__GROUP__")).toEqual(["Total", "x", "y"]);
  const file = { name: "a.csv", columns: ["__GROUP__", "Size"], escapesFormulas: true };
  await grid.send({ type: "writeFile", panel: grid.node().props.table.source, ticket: 1, ...file });
  expect(await grid.last("file").content.text()).toMatch(/^Level,Group,Size\s+1,Total,100\s+2,x,30/);
  await grid.view({ drill: [["Desk", "y"]] });
  expect([cells("Sym"), grid.content().notes]).toEqual([["C", "D"], undefined]);
  const plain = await open(`ui.table(_t.rollup(AggSum("Size"), "Desk"), { showGroupingColumn: false })`);
  expect(plain.content().cells[0]).toEqual(["Total", "x", "y"]);
});

test.each([
  `_t.rollup(AggSum("Size"), "Desk")`,
  `_t.partitionBy("Desk")`,
  `ui.table(_t.pivot({ rows: "Desk", columns: "Sym", values: AggSum("Size") }), { density: "compact" })`,
  `ui.table(_t.update("Up = Sym == \`A\` ? null : \`A\`").tree("Sym", "Up"), { hiddenColumns: "Up", format_: { cols: "Move", color: "red" } })`,
])("%s shows among elements", async (child) => {
  expect((await open(`ui.flex(${child})`)).content().size).toBeGreaterThan(0);
});

test("equal props keep the grid's table, and a grid that goes leaves nothing", async () => {
  const page = await createPageRig();
  await page.run(`_live = timeTable("PT0.1S").update("N = i", "K = i % 2"); _sum = _live.rollup(AggSum("N"), "K")`);
  const { nodes } = page.stats();
  await page.run(`app = ui.component(() => {
    const props = { format_: { cols: "N", mode: ui.TableDatabar({ color: ["red", "blue"] }), color: ui.TableHeatmap() },
      columnGroups: { name: "G", children: "N" }, contextMenu: () => null };
    return [String(ui.useCellData(_live)), ui.table(_live, { ...props, aggregations: ui.TableAgg("Sum") }), ui.table(_sum, props)];
  })()`);
  await page.advance(1_000_000_000n);
  expect(page.nodes("table").map(({ props }) => props.table.generation)).toEqual([0, 0]);
  await page.run("app = null");
  await page.advance(200_000_000n);
  expect(page.stats().nodes).toBe(nodes);
});

test.each([
  [`aggregations: ui.TableAgg("Sum", { cols: "Size", ignoreCols: "Move" })`, "not both"],
  [`aggregations: ui.TableAgg("Total")`, 'but this is "Total"'],
  [`aggregations: ui.TableAgg("Avg", { cols: "Sym" })`, 'Avg does not suit "Sym"'],
  [`aggregations: "Sum"`, "what ui.TableAgg gives"],
  [`aggregationsPosition: "left"`, "aggregationsPosition is"],
  [`columnGroups: [{ name: "Size", children: ["Move"] }]`, "already the name"],
  [`columnGroups: [{ name: "G", children: ["Mov"] }]`, 'Did you mean "Move"'],
  [`columnGroups: [{ name: "G", children: "Move" }, { name: "H", children: "Move" }]`, "in two groups"],
  [`format_: { mode: ui.TableDatabar() }`, "needs cols"],
  [`format_: { cols: "Size", mode: ui.TableHeatmap() }`, "mode is a ui.TableDatabar"],
  [`format_: { cols: "Sym", mode: ui.TableDatabar() }`, '"Sym" is String'],
  [`format_: { cols: "Size", mode: ui.TableDatabar({ opacity: 2 }) }`, "opacity must be from 0 to 1"],
  [`format_: { cols: "Size", mode: ui.TableSparkline() }`, "needs vectors of numbers"],
  [`format_: { cols: "Size", color: ui.TableHeatmap({ gradient: "jet" }) }`, "gradient is"],
  [`format_: { cols: "Size", color: ui.TableHeatmap({ gradient: ["red"] }) }`, "two colours or more"],
  [`contextMenu: { title: "Go" }`, "either an action or actions"],
  [`sorts: ui.TableSort("Size", { direction: "UP" })`, "direction is"],
])("%s is refused", async (props, message) => {
  await expect(open(`ui.table(_t, { ${props} })`)).rejects.toThrow(message);
});

test.each([
  [`format_: { if_: "Size > 1", color: "red" }`, "cannot have if_"],
  [`onRowPress() {}`, "of a rollup cannot take onRowPress"],
])("a rollup refuses %s", async (props, message) => {
  await expect(open(`ui.table(_t.rollup(AggSum("Size"), "Desk"), { ${props} })`)).rejects.toThrow(message);
});

test.each([
  ["ui.flex(_t)", "_t"],
  ['ui.table(_t, { format_: { color: "red" } })', "_t"],
  [
    'ui.table(_t, { quickFilters: { Size: ">10" }, reverse: true, hiddenColumns: ["Desk", "Cap"] })',
    '_t.where("Size > 10").reverse().view("Sym", "Move", "Size")',
  ],
  ["ui.table(_t.head(2))", expect.stringMatching(/^#/)],
])("the script of %s starts from the variable that holds its table", async (element, script) => {
  const grid = await open(element);
  expect(grid.last("queryOutcome").outcome.filterScript.join("")).toEqual(script);
});

test.each([
  ['ui.table(_t, { hiddenColumns: "Cap" })', true],
  ['ui.table(_t, { hiddenColumns: "Sym" })', false],
  ['ui.table(_t.dropColumns("Cap"))', false],
  ['ui.table(_t.updateView("Cap = 1"), { hiddenColumns: "Desk" })', false],
])("whether %s can be edited", async (element, isEditable) => {
  const grid = await open(element);
  await grid.view({ sorts: [{ column: "Size", descending: true }] });
  expect(grid.content().editable !== undefined).toBe(isEditable);
});

test("the extremes of a reversed table that only grows take no memory for each row", async () => {
  const source = 'timeTable("2024-01-01T00:00:00Z", "PT1S").view("N = ii")';
  const grid = await open(`ui.component(() => {
    const rows = ui.useMemo(() => ${source}, []);
    const [aggregations, set] = ui.useState([]);
    _aggregate = () => set([ui.TableAgg("Max"), ui.TableAgg("Min")]);
    return ui.table(rows, { reverse: true, aggregations });
  })()`);
  await grid.advance(200_000_000n);
  const before = grid.stats().usedBytes;
  await grid.run("_aggregate()");
  await grid.advance(200_000_000n);
  expect(grid.pinned()).toEqual([["N", grid.content().cells[0][0]].join(" "), "N 0"]);
  expect(grid.content().size).toBeGreaterThan(100_000);
  expect(grid.stats().usedBytes - before).toBeLessThan(100_000);
});

test("First and Last follow the script's order, and the others its search", async () => {
  const aggregations = '["First", "Last", "Max"].map((agg) => ui.TableAgg(agg, { cols: "Size" }))';
  const grid = await open(`ui.table(_t, { reverse: true, showSearch: true, aggregations: ${aggregations} })`);
  expect(grid.pinned()).toEqual(["Size 40", "Size 10", "Size 40"]);
  await grid.emit(grid.node(), "onSearch", "x");
  expect(grid.pinned()).toEqual(["Size 20", "Size 10", "Size 20"]);
});
