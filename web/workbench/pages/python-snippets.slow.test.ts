// What the page writes for a Python script is run as Python, and compared with its TypeScript.
import { expect, test } from "vitest";
import { sharedPython } from "../../script/python/testing/python-rig.ts";
import { writePython } from "../../views/snippets/python-writer.ts";
import { textOf } from "../../views/snippets/snippet.ts";
import { CHART_KINDS } from "../../views/table-panel/chart-kinds.ts";
import { ChartPlanner } from "../../views/table-panel/chart-plan.ts";
import { feedLine } from "../add-feed/feed-line.ts";
import { Reading, readingOfAll } from "../file-preview/reading-line.ts";

const files = { "a.csv": "N,Note\n1,x\n,\n2,y\n\n", "b.csv": "N,Note\n3,z\n", "c.json": '{"rows": [{"N": 1}]}' };
const { python, typescript, get, lines, advance } = sharedPython({ files });

const TABLE = `from deephaven import empty_table
t = empty_table(40).update(["At = '2024-01-02T00:00Z' + ii * SECOND", "Sym = \`S\` + i % 3", "Side = \`B\` + i % 2", "Open = 1.5 + i", "High = 3.5 + i", "Low = 0.5 + i", "Close = 2.5 + i"])`;

const inPython = (line) => python(textOf(writePython(line)));

test("a chart of each kind is a figure", async () => {
  await python(TABLE);
  const { columns } = get("t");
  const sample = {
    rows: 40,
    distinct: [40, 3, 2, 40, 40, 40, 40],
    spans: [39_000, 0, 0, 39, 39, 39, 39],
    isBlink: false,
  };
  for (const [index, kind] of CHART_KINDS.entries()) {
    const planner = new ChartPlanner(columns, { ...sample, freeName: `chart${index}` });
    await inPython(planner.script(planner.plan(kind), ["t", '.where("Open > 2")']));
    await python(`print(type(chart${index}).__name__)`);
  }
  expect(lines).toEqual(CHART_KINDS.map(() => "Figure"));
});

test.each([
  't\n  .where("Open > 2", "Low < 30")\n  .where(Filter.or("Sym == `S1`", "Side == `B0`"))\n  .sortDescending("Sym", "Low")\n  .reverse()',
  't.updateView("A = 1", "B = `\\"\\\\\\\\é`").sort(SortColumn.desc("Sym"), SortColumn.asc("Low")).view("Sym", "B", "Low")',
  't.dropColumns().moveColumnsUp("Low").sort("Sym", "Side").setLayoutHints(LayoutHintBuilder.get().freeze("Sym").width("Low", 90).build())',
  't.partitionBy("Sym").filter("Sym == `S1`").merge()',
  't.update("X = 1").rollup([AggSum("Open"), AggCount("N"), AggMed("M = Low"), AggCountDistinct("Low")], "Sym", "Side").withFilter(Filter.or("Sym == `S1`", "Sym == `S2`")).withNodeOperations((nodes) => nodes.sort(SortColumn.desc("Open"), SortColumn.asc("N"))).withOpenDepth(1, ["S1"]).toTable()',
  't.rollup([AggAvg("Open")]).toTable()',
  't\n  .update("A = `a\u2028b`")',
  't.pivot({ rows: ["Sym"], columns: ["Side"], values: [AggMax("High")], totals: false }).withLayoutHints(LayoutHintBuilder.get().build()).toTable().sort(SortColumn.desc("Sym"), "Side")',
  new Reading(["a.csv"], { reader: "readCsv", options: {} }).lineFor().replace(/^.*?= /, ""),
  'await readCsv("a.csv", { header: false, skipLines: 1, delimiter: ",", quote: false, types: { Column1: "double" } })',
  'await readCsv("a.csv", { header: true, skipRows: 1, nulls: ["y"] })',
  'await readCsv("a.csv", { headerRows: 2 })',
  'await readJson("c.json", { path: "rows" })',
  readingOfAll(["a.csv", "b.csv"])
    .lineFor()
    .replace(/^.*?= /, ""),
])("%s gives the same table", async (expression) => {
  await python(TABLE);
  await typescript(`wanted = ${expression}`);
  await inPython(`const written = ${expression}`);
  expect(get("wanted").size).toBeGreaterThan(0);
  expect([get("written").columns, await get("written").toCsv()]).toEqual([
    get("wanted").columns,
    await get("wanted").toCsv(),
  ]);
});

test("a stored table's columns are a dict, and its options keywords", async () => {
  await inPython('const kept = await storedTable("kept", { myId: "int" }, { keyCols: ["myId"] });');
  await inPython('const plain = await storedTable("plain", { myId: "int" });');
  await python(`from deephaven import empty_table
for table in (kept, plain):
    table.add(empty_table(3).update("myId = 7"))`);
  await advance("PT1S");
  expect([get("kept").size, get("plain").size]).toEqual([1, 3]);
});

test("a sort of a rollup's own rows applies to those", async () => {
  await python(TABLE);
  await typescript('r = t.rollup([AggSum("Low")], true, "Sym")');
  // Only the rows have this column, and the groups do not.
  await inPython('r.withNodeOperations((_, rows) => rows.sort("High"))');
  await expect(inPython('r.withNodeOperations((nodes) => nodes.sort("High"))')).rejects.toThrow("High");
});

test("a feed's line keeps the keys of its data, and its password out", () => {
  const address = { maker: "mqttTable", url: "wss://example.com", options: { send: { isOn: true } }, password: "p" };
  const columns = [{ name: "lastPrice", type: "double", path: ["lastPrice"], isOfMessage: false }];
  expect(textOf(writePython(feedLine(address, [], columns, "")), "from tickpad import secret\n")).toBe(
    `from tickpad import mqtt_table
feed = mqtt_table(
    "wss://example.com",
    send={"isOn": True},
    topic_column="Topic",
    columns={"lastPrice": "double"},
    capacity=100000,
    password=secret("MQTT_PASSWORD"),
)`,
  );
});
