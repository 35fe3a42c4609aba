import { expect, test } from "vitest";
import { EMPTY_QUERY } from "../models/query/table-query.ts";
import { narrowedFilter, valueFilter } from "../models/query/value-filter.ts";
import { CHART_KINDS } from "../views/table-panel/chart-kinds.ts";
import { ChartPlanner } from "../views/table-panel/chart-plan.ts";
import { createPageRig } from "./testing/page-rig.ts";

const SECOND = 1_000_000_000n;
const VIEWPORT = { firstRow: 0, rowCount: 100 };
const QUOTES = `t = inputTable(newTable({ Sym: ["b", "a", "c", "a"], Size: [2, 4, null, 1] }), { keyCols: "Size" })`;

async function open(source) {
  const rig = await createPageRig();
  await rig.run(source);
  const last = (type, panel = "t") =>
    rig.messages.findLast((message) => message.type === type && (message.panel ?? panel) === panel);
  const show = (panel = "t") => rig.send({ type: "subscribe", panel, viewport: VIEWPORT });
  const cells = (panel = "t") => last("viewport", panel).content.cells;
  const ask = async (parts) => {
    await rig.send({ type: "query", panel: "t", query: { ...EMPTY_QUERY, ...parts } });
    return cells();
  };
  /** What the copied script gives. */
  const copied = async () => {
    const { filterScript, sortScript } = last("queryOutcome").outcome;
    await rig.run(`copy = ${[...filterScript, ...sortScript].join("")}`);
    await show("copy");
    return cells("copy");
  };
  await show();
  await ask({});
  return { ...rig, last, show, cells, ask, copied, nodes: () => rig.stats().nodes };
}

test("sorts and filters tick, copy out as script, and are released when cleared or hidden", async () => {
  const panel = await open(QUOTES);
  const idle = panel.nodes();
  const sorts = [
    { column: "Sym", descending: false },
    { column: "Size", descending: true },
  ];
  const query = { filters: [["Size", "<9"]], sorts, described: "Size" };
  expect((await panel.ask(query))[1]).toEqual(["4", "1", "2"]);
  await panel.run(`t.add([{ Sym: "a", Size: 3 }, { Sym: "a", Size: 10 }])`);
  expect(panel.cells()[1]).toEqual(["4", "3", "1", "2"]);
  const busy = panel.nodes();
  expect(busy).toBeGreaterThan(idle);

  await panel.send({ type: "unsubscribe", panel: "t" });
  expect(panel.nodes()).toBe(idle);
  await panel.show();
  expect(panel.nodes()).toBe(busy);
  expect((await panel.ask({}))[1]).toHaveLength(6);
  expect(panel.nodes()).toBe(idle);
  expect(await panel.ask({ search: "A", hidden: ["Sym"] })).toEqual(await panel.copied());
  expect(panel.cells()).toEqual([[], []]);
  expect(await panel.ask({ ...query, search: "A" })).toEqual(await panel.copied());
});

test("a query follows its variable, in flat memory, and keeps no scoped table live", async () => {
  const panel = await open(`_make = (...names) => {
    globalScope?.release();
    globalScope = new LivenessScope();
    t = globalScope.open(() => timeTable("PT0.1S").view(names.map((name) => name + " = i")).tail(3));
  }; globalScope = null; _make("X")`);
  await panel.ask({ filters: [["X", ">0"]], sorts: [{ column: "X", descending: true }], described: "X" });
  const remake = async (names) => {
    await panel.run(`_make(${names})`);
    await panel.advance((3n * SECOND) / 10n);
    return panel.cells()[0];
  };
  const rows = await remake(`"X", "Y"`);
  expect(rows).toEqual(rows.toSorted().reverse());
  expect(rows).not.toContain("0");
  const before = panel.stats();
  const unsorted = await remake(`"Y"`);
  expect(unsorted).toEqual(unsorted.toSorted());
  expect(await remake(`"X", "Y"`)).toEqual(rows);
  expect(panel.nodes()).toBe(before.nodes);
  expect(panel.stats().usedBytes).toBeLessThanOrEqual(before.usedBytes);

  await panel.run("globalScope.release()");
  expect(panel.last("viewport").content.isReleased).toBe(true);
  expect(panel.nodes()).toBe(0);
});

test("what is typed stays text, and each value finds itself alone", async () => {
  const texts = ["`", '"', "\\", "a\\", "$&", "a || b", "a*", "A*", " a", "null", "", "=1", "1\n2", "\\u0041", null];
  const doubles = "0.1, -1e21, 1e-7, NaN, Infinity, -Infinity, 1e20, 0.30000000000000004, null";
  const tables = [
    `stringCol("V", ${JSON.stringify(texts)})`,
    `doubleCol("V", ${doubles})`,
    `floatCol("V", 0.1, 0.2, NaN)`,
    `longCol("V", 9007199254740993n, 9007199254740992n, -9223372036854775807n)`,
    `charCol("V", "a", "A", "'", null)`,
    `instantCol("V", "2024-01-02T03:04:05.000000006Z", "2024-01-02T03:04:05Z")`,
  ];
  const panel = await open("t = emptyTable(0)");
  for (const column of tables) {
    await panel.run(`t = newTable(${column}).update("Row = i")`);
    const [{ type }] = panel.last("panels").panels[0].columns;
    const values = panel.server.session.variables.get("t").toColumns().V;
    for (const [row, value] of values.entries()) {
      const text = value === null ? null : type === "float" ? value.toPrecision(1) : String(value);
      const found = await panel.ask({ filters: [["V", valueFilter(type, text)]] });
      expect(found[1], `${type} ${text}`).toEqual([String(row)]);
      if (type === "String") expect(await panel.copied()).toEqual(found);
      const others = await panel.ask({ filters: [["V", valueFilter(type, text, "!=")]] });
      expect(others[1], `not ${type} ${text}`).toHaveLength(values.length - 1);
    }
  }
  await panel.run(`t = newTable(${tables[0]})`);
  for (const text of ["`", '"', "$&", "\\u0041"]) {
    expect(await panel.ask({ filters: [["V", text]] })).toEqual([[text]]);
    expect(await panel.ask({ search: text })).toEqual([[text]]);
    expect(await panel.copied()).toEqual([[text]]);
  }
});

test("a filter or a sort that cannot be done is explained, and the rest hold", async () => {
  const panel = await open(
    `t = newTable({ N: [2, 1, 3], At: [new Date(0), new Date(1), new Date(2)] }).restrictSortTo("At")`,
  );
  const filters = [
    ["At", "> soon"],
    ["N", "<3"],
  ];
  expect((await panel.ask({ filters, sorts: [{ column: "N", descending: false }] }))[0]).toEqual(["2", "1"]);
  expect(panel.last("queryOutcome").outcome.problems).toEqual([
    { column: "At", message: expect.stringContaining('"> soon" does not suit "At", which is Instant. Try 2024') },
    { column: null, message: expect.stringContaining("restrictSortTo allows: At") },
  ]);
});

test("dates and times are in the grid's zone, where a day can have 23 hours", async () => {
  const times = ["10T04:59", "10T05:00", "11T03:59", "11T04:00"].map((time) => `"2024-03-${time}Z"`);
  const panel = await open(`t = newTable(instantCol("At", ${times})).update("Row = i")`);
  const rows = async (text) => (await panel.ask({ filters: [["At", text]], zone: "America/New_York" }))[1];
  expect(await rows("2024-03-10")).toEqual(["1", "2"]);
  expect(await rows(">= 2024-03-10 23:59")).toEqual(["2", "3"]);
  expect(await rows("< 2024-03-10T05:00Z")).toEqual(["0"]);
});

test("statistics are those of the filtered rows, and tick", async () => {
  const panel = await open(QUOTES);
  const figures = () => Object.fromEntries(panel.last("statistics").statistics.figures.map((f) => [f.label, f.text]));
  await panel.ask({ described: "Size", filters: [["Sym", "!b"]] });
  expect(figures()).toMatchObject({ Nulls: "1", Distinct: "2", Minimum: "1", Median: "2.5", Sum: "5" });
  await panel.run(`t.add([{ Sym: "c", Size: 7 }, { Sym: "b", Size: 100 }])`);
  expect(figures()).toMatchObject({ Maximum: "7", Mean: "4", Deviation: "3" });
  await panel.ask({ described: "Sym", filters: [["Size", "!null"]] });
  expect(panel.last("statistics").statistics).toMatchObject({
    rows: 5,
    common: [{ count: 2 }, { count: 2 }, { text: "c" }],
  });
  await panel.ask({ described: "Size", search: "nowhere" });
  expect(figures()).toMatchObject({ Nulls: "0", Distinct: "0", Mean: null });
});

test("a partitioned table shows one key, which may leave and return", async () => {
  const panel = await open(`${QUOTES}; _rows = t; t = _rows.partitionBy(true, "Sym")`);
  const keys = () => panel.last("partitionKeys").keys;
  expect(panel.last("panels").panels[0].columns).toEqual([{ name: "Size", type: "double" }]);
  expect(keys().listed.map(({ label }) => label)).toEqual(["b", "a", "c"]);
  expect(panel.cells()).toEqual([["2"]]);
  await panel.run("_rows.delete([{ Size: 2 }])");
  expect(keys().chosen.label).toBe("a");

  await panel.send({ type: "chooseKey", panel: "t", id: keys().listed[0].id });
  expect(await panel.ask({ sorts: [{ column: "Size", descending: false }], keySearch: "C" })).toEqual([["1", "4"]]);
  expect(keys()).toMatchObject({ listed: [{ label: "c" }], foundCount: 1, count: 2 });
  await panel.run("_rows.delete([{ Size: 1 }, { Size: 4 }])");
  expect(keys()).toMatchObject({ chosen: { label: "a" }, isPresent: false });
  expect(await panel.copied()).toEqual([[]]);
  await panel.run(`_rows.add([{ Sym: "a", Size: 9 }, { Sym: "a", Size: 8 }])`);
  expect(panel.cells()).toEqual([["8", "9"]]);
  expect(panel.cells("copy")).toEqual([["8", "9"]]);
});

test("a download has the shown rows and columns, even if the query changes meanwhile", async () => {
  const panel = await open(QUOTES);
  const idle = panel.stats();
  await panel.ask({ filters: [["Sym", "a"]], sorts: [{ column: "Size", descending: false }] });
  const written = panel.server.receive({ type: "writeFile", panel: "t", ticket: 1, name: "t.json", columns: ["Size"] });
  await Promise.all([written, panel.ask({})]);
  expect(JSON.parse(await panel.last("file").content.text())).toEqual([{ Size: 1 }, { Size: 4 }]);
  expect(panel.nodes()).toBe(idle.nodes);
});

const TRADES = `view("Timestamp", "Sym = i % 2 == 0 ? \`a\` : \`b\`", "Sum = i", "Price = i / 4")`;

test.each([
  [`timeTable("PT0.1S").${TRADES}`, { kind: "Line", x: "Timestamp", y: "Price", by: "Sym" }],
  [`timeTable("PT0.1S", { blinkTable: true }).${TRADES}`, { kind: "Line", by: "Sym" }],
  [`timeTable("PT0.1S").${TRADES}.lastBy("Sym")`, { kind: "Bar", x: "Sym", y: "Price", summary: "Last" }],
  [`emptyTable(9).view("Odd = i % 2 == 1", "N = i")`, { kind: "Bar", x: "Odd", y: "N", summary: "Sum" }],
  [`emptyTable(9).view("X = i", "Y = sin(i)")`, { kind: "Scatter", x: "X", y: "Y" }],
  [`emptyTable(9).view("X = i")`, { kind: "Histogram", x: "X" }],
  [`newTable({ Rows: ["a", "a"] })`, { kind: "Bar", x: "Rows", y: "" }],
])("the chart of %s is sensible, and every other choice runs", async (table, expected) => {
  const panel = await open(`t = ${table}; tChart = 1`);
  await panel.advance(SECOND / 2n);
  await panel.send({ type: "sampleRows", panel: "t", ticket: 1 });
  const planner = new ChartPlanner(panel.last("panels").panels[0].columns, panel.last("rowSample").sample);
  expect(planner.first()).toMatchObject(expected);
  const plans = CHART_KINDS.filter((kind) => planner.suits(kind)).flatMap((kind) => {
    const plan = planner.plan(kind);
    return planner
      .places(plan)
      .flatMap((place) => planner.choices(plan, place).map((choice) => ({ ...plan, [place.name]: choice })));
  });
  for (const script of new Set(plans.map((plan) => planner.script(plan, ["t"])))) await panel.run(script);
  expect(panel.last("panels").panels.map(({ name }) => name)).toEqual(["t", "tChart2"]);
});

test("a comma in a number is only ever between thousands", async () => {
  const panel = await open("t = newTable({ X: [0.2, 2.6, 26, 125, 2500, 100000] })");
  for (const filter of [">2,5", "0,125", "1,2,5", "25,00", "2,5000", ",125"]) {
    await panel.ask({ filters: [["X", filter]] });
    expect(panel.last("queryOutcome").outcome.problems[0].message).toContain("Try 2.5 with a point");
  }
  expect(await panel.ask({ filters: [["X", "2,500 || 1,00,000"]] })).toEqual([["2500.0", "100000.0"]]);
  expect(await panel.ask({ filters: [], search: "2,6" })).toEqual([[]]);
});

test("a value is left out of every alternative", async () => {
  const panel = await open(`t = newTable({ S: ["a", "ab", "b", "c", "x || y"] })`);
  const filter = narrowedFilter('a* && !b || c || ="x || y"', valueFilter("String", "ab", "!="));
  expect(await panel.ask({ filters: [["S", filter]] })).toEqual([["a", "c", "x || y"]]);
});

test("the search finds dates and times as the grid shows them", async () => {
  const panel = await open(`t = emptyTable(3).update("N = i", "At = i == 2 ? null : '2024-07-04T23:30:00Z' + i * DAY",
    "Day = i == 1 ? '2023-02-28' : null", "Time = i == 2 ? '09:15' : null")`);
  const found = async (search, zone = "UTC") => (await panel.ask({ search, zone }))[0].join("");
  expect(await found("2024-07-05")).toBe("1");
  expect(await found("2024-07-05 08:30", "Asia/Tokyo")).toBe("0");
  expect(await panel.copied()).toEqual(panel.cells());
  expect([await found("02-28"), await found("2023"), await found("9:15"), await found("2")]).toEqual([
    "1",
    "1",
    "2",
    "2",
  ]);
});

test.each([
  [
    "9223372036854775807n, 9223372036854775806n, null",
    "18446744073709551613",
    "9223372036854775806.5",
    "9223372036854775806.5",
  ],
  [
    "-9223372036854775807n, -9007199254740993n, -1n",
    "-9232379236109516801",
    "-9007199254740993",
    "-3077459745369838933.6667",
  ],
  ["1, 2, 4, -9", "-2", "1.5", "-0.5"],
  ["null", null, null, null],
])("the statistics of the longs %s are exact", async (values, Sum, Median, Mean) => {
  const panel = await open(`t = newTable(longCol("X", ${values}))`);
  await panel.ask({ described: "X" });
  expect(panel.last("statistics").statistics.problem).toBeNull();
  const figures = Object.fromEntries(
    panel.last("statistics").statistics.figures.map(({ label, text }) => [label, text]),
  );
  expect(figures).toMatchObject({ Sum, Median, Mean });
  expect(await panel.lines()).toEqual([]);
});

test("every part of a view survives JSON, and its script gives the same table", async () => {
  const panel = await open(
    `t = newTable({ Sym: ["ab", "ac", "ad", "b", "ae"], Move: [-3, 1, 2, 5, 9], Id: [1, 2, 3, 4, 5] })`,
  );
  const query = {
    filters: [["Id", "<5"]],
    search: "a",
    sorts: [{ column: "Move", descending: false, isAbs: true }],
    isReversed: true,
    columns: ["Move", "Sym"],
  };
  const cells = await panel.ask(JSON.parse(JSON.stringify(query)));
  expect(cells).toEqual([
    ["-3", "2", "1"],
    ["ab", "ad", "ac"],
  ]);
  expect(await panel.copied()).toEqual(cells);
});

test("the builder's stacked area adds up the rows that share an x", async () => {
  const panel = await open(`t = newTable({ Day: [1, 1, 1], Region: ["E", "E", "W"], Sales: [10.5, 20, 5] })`);
  await panel.send({ type: "sampleRows", panel: "t", ticket: 1 });
  const planner = new ChartPlanner(panel.last("panels").panels[0].columns, panel.last("rowSample").sample);
  await panel.run(planner.script({ kind: "Stacked area", x: "Day", y: "Sales", by: "Region" }, ["t"]));
  const { source } = panel.last("widget", "tChart").children[0].props.figure;
  await panel.send({ type: "plot", source, view: { width: 99, height: 99, zooms: [] } });
  expect(panel.last("figure").picture.charts[0].series.map(({ points }) => [...points.y])).toEqual([[30.5], [5]]);
});
