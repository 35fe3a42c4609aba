import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { nodeOf } from "../../api/table/table-handle.ts";
import { createRuntime } from "../../script/index.ts";
import { LiveQueries } from "../query/live-queries.ts";
import { pathOf } from "../query/summary-view.ts";
import { EMPTY_QUERY } from "../query/table-query.ts";

const SALES = `
  secret = 7;
  t = inputTable(newTable({ Region: ["West", "East", "West", null], Units: [2, 1, 4, 3], At: ["2023-12-31T23:30Z", "2024-01-01T03:00Z", "2024-04-07T12:00Z", null] })
    .update("At = isNull(At) ? null : parseInstant(At)", "Day = toLocalDate(At, 'UTC')", "Zoned = toZonedDateTime(At, 'Asia/Tokyo')"));`;

async function panelOf(script = SALES) {
  const runtime = await createRuntime({ clock: "manual" });
  await runtime.run(script);
  await runtime.advance(0);
  const { engine } = nodeOf(await runtime.run("clock = emptyTable(0)").then(() => runtime.get("clock")));
  const queries = new LiveQueries({ engine, valueNamed: runtime.get, describeError: String }, runtime.get);
  engine.onCycleEnd(() => queries.publish());
  const told = {};
  queries.watchQuery("t", (report) => Object.assign(told, report));
  const subscribe = (name) =>
    queries.subscribe(name, { firstRow: 0, rowCount: 50 }, (content) => (told[name] = content));
  subscribe("t");
  const linesOf = (name) => told[name].rowKeys.map((_, row) => told[name].cells.map((cells) => cells[row]).join("|"));
  const show = async (parts) => {
    await queries.setQuery("t", { ...EMPTY_QUERY, ...parts });
    return linesOf("t");
  };
  const showScript = async () => {
    await runtime.run(`again = ${[...told.outcome.filterScript, ...told.outcome.sortScript].join("")}`);
    subscribe("again");
    await queries.setQuery("again", EMPTY_QUERY);
    return linesOf("again");
  };
  return { runtime, queries, told, show, showScript, linesOf };
}

const groupedBy = (rows, columns = null, values = []) => ({ rows, columns, values, hasTotals: true });
const UNITS = [{ column: "Units", measure: "Sum" }];

test.each([
  ["At", "Year", "UTC", "2023 2024"],
  ["At", "Year", "Europe/Paris", "2024"],
  ["At", "Quarter", "America/New_York", "2023-Q4 2024-Q2"],
  ["At", "Week", "UTC", "2023-12-25 2024-01-01 2024-04-01"],
  ["At", "Hour", "Asia/Kolkata", "2024-01-01 05:00 2024-01-01 08:00 2024-04-07 17:00"],
  ["Day", "Quarter", "Asia/Tokyo", "2023-Q4 2024-Q1 2024-Q2"],
  ["Day", "Week", "UTC", "2023-12-25 2024-01-01 2024-04-01"],
  ["Zoned", "Quarter", "UTC", "2024-Q1 2024-Q2"],
  ["Zoned", "Week", "UTC", "2024-01-01 2024-04-01"],
  ["Zoned", "Day", "UTC", "2024-01-01 2024-04-07"],
])("%s by %s in %s", async (column, period, zone, expected) => {
  const { show, told } = await panelOf();
  const [total, missing, ...groups] = await show({ grouping: groupedBy([{ column, period }]), zone });
  expect(told.outcome.problems).toEqual([]);
  expect([total, missing]).toEqual(["Total|4", "|1"]);
  expect(groups.map((line) => line.split("|")[0]).join(" ")).toBe(expected);
});

test.each([
  {
    grouping: groupedBy([{ column: "Region" }, { column: "Units" }]),
    open: { depth: null, toggled: ['["2","West",null]'] },
  },
  {
    added: ["Twice = Units * 2"],
    filters: [["Units", ">1"]],
    grouping: groupedBy([{ column: "Region" }], null, [{ column: "Twice", measure: "Median" }]),
  },
  {
    grouping: groupedBy([{ column: "Region" }], [{ column: "Day", period: "Year" }], UNITS),
    summarySorts: [{ column: "column_2024", descending: true }],
    summaryFilters: [["Total", "> 1"]],
  },
  { grouping: { ...groupedBy([{ column: "Region" }], [{ column: "Units" }]), hasTotals: false } },
  {
    grouping: groupedBy([{ column: "Day", period: "Year" }]),
    drill: [["Year", "2024"]],
    sorts: [{ column: "Units", descending: true }],
  },
])("the script of a view shows what the view does: %j", async (parts) => {
  const { show, showScript, told } = await panelOf();
  const lines = await show(parts);
  expect(told.outcome.problems).toEqual([]);
  expect(lines.length).toBeGreaterThan(1);
  expect(await showScript()).toEqual(lines);
});

test("an added column sees no variable, and a grouping by what is gone says so and shows the rows", async () => {
  const { show, told, queries } = await panelOf();
  expect(await show({ added: ["A = secret"], grouping: groupedBy([{ column: "Town" }]) })).toHaveLength(4);
  expect(told.outcome.problems.map(({ message }) => message).join()).toMatch(
    /sees no variables.*Unknown column "Town"/s,
  );
  expect(await queries.ask("t", { kind: "check", formulas: ["A = Units * 2"] })).toEqual({
    cells: [["double", "4", "2", "8"]],
  });
});

test("a pivot gains a column with a tick, and a hidden panel holds no table", async () => {
  const { runtime, show, told, linesOf, queries } = await panelOf('t = inputTable(newTable({ A: ["x"], B: ["p"] }))');
  const { nodes } = runtime.stats();
  expect(await show({ grouping: groupedBy([{ column: "A" }], [{ column: "B" }]) })).toEqual(["Total|1|1", "x|1|1"]);
  await runtime.run('t.add([{ A: "y", B: "o" }])');
  await runtime.advance(0);
  expect(told.shape.summary.columns.map(({ name }) => name)).toEqual(["A", "o", "p", "Total"]);
  expect(linesOf("t")).toEqual(["Total|1|1|2", "x||1|1", "y|1||1"]);
  queries.unsubscribe("t");
  expect(runtime.stats().nodes).toBe(nodes);
});

test("a filter stays on its column when another value makes the same name", async () => {
  const { runtime, show, linesOf, told } = await panelOf(
    't = inputTable(newTable({ A: ["x", "y"], B: ["A-", "A-"], N: [1, 50] }))',
  );
  const grouping = groupedBy([{ column: "A" }], [{ column: "B" }], [{ column: "N", measure: "Sum" }]);
  await show({ grouping, summaryFilters: [["A2", "> 10"]] });
  await runtime.run('t.add([{ A: "x", B: "A+", N: 99 }, { A: "y", B: "A+", N: 2 }])');
  await runtime.advance(0);
  expect(linesOf("t").slice(1)).toEqual(["y|2|50|52"]);
  expect(told.shape.summary.columns.map(({ name }) => name).slice(1)).toEqual(["A3", "A2", "Total"]);
});

test("a selected group keeps its tag when a tick moves it", async () => {
  const { runtime, show, told, queries } = await panelOf();
  await show({
    grouping: groupedBy([{ column: "Region" }], null, UNITS),
    summarySorts: [{ column: "Units", descending: true }],
  });
  const east = told.t.rowTags[3];
  queries.subscribe("t", { firstRow: 0, rowCount: 50, pins: [east] }, (content) => (told.t = content));
  await runtime.run('t.add(t.where("Region = `East`").update("Units = 9.0").snapshot())');
  await runtime.advance(0);
  expect([told.t.cells[0][1], told.t.places]).toEqual(["East", [{ tag: east, row: 1, isDeleted: false }]]);
});

test.each([
  ["Up = Region.toUpperCase()", "Write isNull(Region) ? null : Region.toUpperCase()"],
  ["Up = =Units", "Leave out the ="],
  ["My Name = Units", '"My Name" is not one'],
])("Add column refuses %s", async (formula, advice) => {
  const { queries } = await panelOf();
  expect((await queries.ask("t", { kind: "check", formulas: [formula] })).problem).toContain(advice);
});

test.each(["csv", "xlsx", "json", "arrow", "parquet"])(
  "a pivot is written as %s with its headers",
  async (extension) => {
    const { show, queries, told } = await panelOf('t = newTable({ A: ["x", "y"], B: ["東京", "=1, \\"a\\""] })');
    await show({ grouping: groupedBy([{ column: "A" }], [{ column: "B" }]) });
    const columns = told.shape.summary.columns.map(({ name }) => name);
    const { content } = await queries.writeFile("t", { name: `t.${extension}`, columns, escapesFormulas: true });
    const bytes = new Uint8Array(await content.arrayBuffer());
    const text = new TextDecoder().decode(
      extension === "xlsx" ? Buffer.concat(Object.values(unzipSync(bytes))) : bytes,
    );
    expect(text).toContain("東京");
    if (extension === "csv") expect(text).toBe(`Level,A,"'=1, ""a""",東京,Total\n1,Total,1,1,2\n2,x,,1,1\n2,y,1,,1\n`);
  },
);

test("a view that cannot be built says so, and other panels go on", async () => {
  const { runtime, show, told, queries } = await panelOf(
    't = emptyTable(2000).update("M = i"); other = timeTable("PT1S")',
  );
  queries.subscribe("other", { firstRow: 0, rowCount: 5 }, (content) => (told.other = content));
  const values = ["Sum", "Mean", "Min", "Max", "First"].map((measure) => ({ column: "M", measure }));
  await show({ grouping: groupedBy([], [{ column: "M" }], values), open: { depth: null, toggled: ["x]"] } });
  expect(told.outcome.problems[0].message).toContain("10,000 columns at most");
  await runtime.advance("PT2S");
  expect(told.other.size).toBe(runtime.get("other").size);
  expect(await show({ grouping: groupedBy([], null, values), open: { depth: null, toggled: ["x]"] } })).toEqual([
    "1999000|999.5|0|1999|0",
  ]);
});

test("a pivot that outgrows its limit gives way to the rows, and says why", async () => {
  const { runtime, show, told } = await panelOf('t = inputTable({ M: "int" })');
  await show({ grouping: groupedBy([], [{ column: "M" }]) });
  await runtime.run('t.add(emptyTable(2001).update("M = i"))');
  await runtime.advance(0);
  expect([told.t.size, told.t.columns, told.outcome.problems[0].message]).toEqual([
    2001,
    ["M"],
    expect.stringContaining("2,000"),
  ]);
});

test("a pivot stays sorted by a column that a filter empties, and without totals its rows still have their keys", async () => {
  const { show, told } = await panelOf();
  const grouping = { ...groupedBy([{ column: "Region" }], [{ column: "Units" }]), hasTotals: false };
  const lines = await show({
    grouping,
    summarySorts: [{ column: "column_1", descending: true }],
    summaryFilters: [["Region", "West"]],
  });
  expect([lines, told.outcome.problems]).toEqual([["West|1|1"], []]);
  expect(pathOf(told.shape.summary, told.t.outline.ids[0])).toEqual(["West"]);
});

test("a rollup's source rows are sorted and filtered by their own columns, and searched behind a total", async () => {
  const { show, showScript } = await panelOf(
    't = newTable({ R: ["w", "w", "w"], C: ["b", "a", "c"] }).rollup(AggCount("N"), true, "R").withOpenDepth(2)',
  );
  const lines = await show({ summarySorts: [{ column: "C", descending: false }], summaryFilters: [["C", "!c"]] });
  expect([lines, await showScript()]).toEqual([["Total|2|", "w|2|", "w||a", "w||b"], lines]);
  expect(await show({ drill: [["R", "w"]], search: "c" })).toEqual(["w|c"]);
});
