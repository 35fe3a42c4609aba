import { afterEach, beforeEach, expect, test } from "vitest";
import { LIMITS } from "../models/limits.ts";
import { embeddedKernels } from "../script/embedded-kernels.ts";
import { ManualClock } from "../time/manual-clock.ts";
import { isWorkerMessage } from "./protocol.ts";
import { ScriptServer } from "./script-server.ts";

const CYCLE = "PT0.1S";

let clock: ManualClock;
let server: ScriptServer;
let inbox = [];
let refused = [];

beforeEach(() => {
  clock = new ManualClock();
  inbox = [];
  refused = [];
  server = new ScriptServer((message) => (isWorkerMessage(message) ? inbox : refused).push(message), clock);
  // Not awaited, like the page: what follows must wait its turn.
  void server.receive({ type: "start", wasm: embeddedKernels().buffer });
});

afterEach(() => {
  clock.close();
  expect(refused).toEqual([]);
});

const run = (source) => server.receive({ type: "run", source });

function subscribe(panel, firstRow, rowCount, columns) {
  return server.receive({ type: "subscribe", panel, viewport: { firstRow, rowCount, columns } });
}

/** Empties the inbox, and gives the messages of one type that were in it. */
const take = (type) => inbox.splice(0).filter((message) => message.type === type);
const takeContents = () => take("viewport").map(({ content }) => content);
const takePanelNames = () => take("panels").map(({ panels }) => panels.map(({ name }) => name));

test("each table variable is a panel, unless its name starts with an underscore", async () => {
  await run(
    `const _hidden = emptyTable(1); const n = 3; fixed = _hidden.update("X = i"); let live = timeTable("PT1S")`,
  );
  expect(inbox).toEqual([
    {
      type: "panels",
      panels: [
        { name: "fixed", kind: "table", columns: [{ name: "X", type: "int" }], ticking: false },
        { name: "live", kind: "table", columns: [{ name: "Timestamp", type: "Instant" }], ticking: true },
      ],
    },
    { type: "ran", failure: null },
  ]);
});

test("an element is listed before the figures, and a table keeps its place", async () => {
  await run(`t = emptyTable(1).update("X = i"); chart = plot("X", t, "X", "X").show(); u = t; app = ui.flex(chart);`);
  expect(takePanelNames().at(-1)).toEqual(["t", "app", "u", "chart"]);
});

test("panels come and go while the script is still awaiting", async () => {
  await run("");
  const running = run("a = emptyTable(1); await sleep(1000); b = a; a = null; await sleep(1000)");
  await clock.advance(CYCLE);
  expect(takePanelNames()).toEqual([["a"]]);
  await clock.advance("PT1S");
  expect(takePanelNames()).toEqual([["b"]]);
  await clock.advance("PT1S");
  await running;
  expect(take("ran")).toEqual([{ type: "ran", failure: null }]);
});

test("a timer that reassigns a variable replaces the content of its panel", async () => {
  await run(`t = emptyTable(1).update("X = 1");
    setTimeout(() => { t = emptyTable(1).update("X = 2") }, 50);
    setTimeout(() => { t = emptyTable(1).update("Y = 2") }, 150);`);
  await subscribe("t", 0, 5);
  expect(takeContents()).toMatchObject([{ cells: [["1"]] }]);
  await clock.advance(CYCLE);
  expect(inbox.splice(0)).toMatchObject([{ type: "viewport", content: { cells: [["2"]] } }]);
  await clock.advance(CYCLE);
  expect(inbox).toMatchObject([{ panels: [{ columns: [{ name: "Y" }] }] }, { content: { cells: [["2"]] } }]);
});

test("a scroll is answered at once, with only the cells asked for", async () => {
  await run(`t = emptyTable(1000).update("A = i", "B = ii * 2", "C = 0")`);
  await subscribe("t", 998, 5, ["B"]);
  expect(takeContents()).toEqual([
    {
      size: 1000,
      firstRow: 998,
      columns: ["B"],
      rowKeys: [998, 999],
      rowTags: [expect.any(Number), expect.any(Number)],
      drift: 0,
      places: [],
      stall: null,
      exact: [null],
      cells: [["1996", "1998"]],
      styles: [null],
      error: null,
    },
  ]);
});

test("a viewport gets one message in a cycle, however many rows arrive", async () => {
  await run(`t = timeTable("PT0.001S").view("X = ii").tail(3)`);
  await subscribe("t", 0, 5);
  for (let cycle = 0; cycle < 5; cycle++) {
    inbox = [];
    await clock.advance(CYCLE);
    expect(inbox).toMatchObject([{ type: "viewport", panel: "t" }]);
  }
});

test("nothing is sent for a change outside the viewport, or for no change", async () => {
  await run(`t = inputTable({ K: "int", V: "int" }, { keyCols: ["K"] }); t.add({ K: [1, 2], V: [10, 20] })`);
  await clock.advance(CYCLE);
  await subscribe("t", 0, 1);
  await run("t.add([{ K: 2, V: 21 }])");
  inbox = [];
  await clock.advance("PT1S");
  expect(inbox).toEqual([]);
  await run("t.add([{ K: 1, V: null }])");
  await clock.advance("PT1S");
  expect(takeContents()).toMatchObject([{ size: 2, cells: [["1"], [null]] }]);
});

test("a hidden grid gets nothing, and catches up when it is shown", async () => {
  await run(`t = timeTable("PT0.1S")`);
  await subscribe("t", 0, 5);
  await server.receive({ type: "unsubscribe", panel: "t" });
  inbox = [];
  await clock.advance("PT1S");
  expect(inbox).toEqual([]);
  await subscribe("t", 0, 5);
  expect(takeContents()).toMatchObject([{ size: 10 }]);
});

test("a table that fails sends its error once, and the others go on", async () => {
  await run(`function check(n) { if (n > 1) throw new Error("too big"); return n }
    good = timeTable("PT0.1S");
    bad = good.update("X = (int) check(i)")`);
  await subscribe("bad", 0, 5);
  await clock.advance("PT1S");
  expect(takeContents().filter(({ error }) => error !== null)).toMatchObject([
    { size: 0, cells: [], error: expect.stringContaining("too big") },
  ]);
  await subscribe("good", 0, 5);
  expect(takeContents()).toMatchObject([{ size: 10, error: null }]);
});

test("a failed run gives its line, and keeps the panels that it had made", async () => {
  await run(`t = emptyTable(1)\nthrow new Error("no")`);
  expect(inbox).toMatchObject([
    { type: "panels", panels: [{ name: "t" }] },
    { type: "ran", failure: { run: 1, line: 2, message: expect.stringContaining("no") } },
  ]);
});

test("tables beyond the limit get no panel, and the console says so once", async () => {
  await run(Array.from({ length: LIMITS.panels + 2 }, (_, index) => `t${index + 1} = emptyTable(1);`).join(""));
  await clock.advance(CYCLE);
  expect(inbox.find(({ type }) => type === "panels").panels).toHaveLength(LIMITS.panels);
  expect(take("log").flatMap(({ entries }) => entries)).toEqual([
    { level: "warn", text: expect.stringContaining('200 panels at most, so "t201" and later') },
  ]);
});

test.each([
  ["depth", (n) => `app = Array(${n}).fill().reduce((inner) => ui.view(inner), "x")`, 100, "100 deep at most"],
  ["size", (n) => `app = ui.picker({ disabledKeys: Array(${n}).fill(1) })`, 199_998, "can hold 200,000"],
])("a tree at the limit of %s is sent, and one past it says why not", async (_, script, most, message) => {
  const rootOf = async (source) => {
    await run(source);
    return take("widget").at(-1).children[0];
  };
  expect((await rootOf(script(most))).props.message).toBeUndefined();
  expect((await rootOf(script(most + 1))).props.message).toContain(message);
});

test("a long cell is cut to the limit", async () => {
  await run(`t = newTable(stringCol("S", "x".repeat(5000)))`);
  await subscribe("t", 0, 1);
  expect(takeContents()[0].cells[0][0]).toHaveLength(LIMITS.cellText);
});

test("a file comes from the page, and a refusal is the script's error", async () => {
  const running = run(`println((await readCsv("a.csv")).size)\nawait readCsv("b.csv")`);
  await expect
    .poll(() => inbox)
    .toEqual([{ type: "request", requestId: 0, request: { kind: "readFile", name: "a.csv" } }]);
  await server.receive({ type: "answer", requestId: 0, answer: { value: new Blob(["X\n1\n2\n"]) } });
  await expect
    .poll(() => inbox.at(-1))
    .toEqual({ type: "request", requestId: 1, request: { kind: "readFile", name: "b.csv" } });
  await server.receive({ type: "answer", requestId: 1, answer: { refusal: "Not allowed." } });
  await running;
  expect(inbox.find(({ type }) => type === "log").entries).toEqual([{ level: "info", text: "2" }]);
  expect(inbox.at(-1).failure).toMatchObject({ line: 2, message: expect.stringContaining("Not allowed.") });
});

test("bytes that are no module are reported as a crash", async () => {
  const messages = [];
  await new ScriptServer((message) => messages.push(message), clock).receive({
    type: "start",
    wasm: new ArrayBuffer(8),
  });
  expect(messages).toMatchObject([{ type: "crashed", reason: expect.stringContaining("could not start") }]);
});

test("each line that fails after the run is sent once", async () => {
  await run(`const fail = () => JSON.parse("{");
    source = timeTable("PT0.1S");
    bad = source.update("X = (int) fail()");
    setInterval(() => { throw new Error("again") }, 150);`);
  await clock.advance("PT1S");
  expect(take("lineFailed").map(({ failure }) => failure)).toEqual([
    { run: 1, line: 3, message: expect.stringContaining("JSON") },
    { run: 1, line: 4, message: "Line 4: again" },
  ]);
});

test("the instants of a column line up, and keep their length on a scroll", async () => {
  await run(`const at = (...seconds) => seconds.map((second) => second && \`2024-01-02T14:30:\${second}Z\`);
    t = newTable(
      instantCol("Millis", at("00", "00.5", null)),
      instantCol("Micros", at("00.25", "00.0001", "01")),
      instantCol("Nanos", at("00.000000001", "00", "00.1")),
      stringCol("Text", at("00", "00.5", null)),
    ).update("Patterned = Millis").formatColumns("Patterned = Date(\`ss'Z'\`)")`);
  const seconds = () => takeContents()[0].cells.map((column) => column.map((cell) => cell?.split(":").at(-1)));
  await subscribe("t", 0, 3);
  expect(seconds()).toEqual([
    ["00.000Z", "00.500Z", undefined],
    ["00.250000Z", "00.000100Z", "01.000000Z"],
    ["00.000000001Z", "00.000000000Z", "00.100000000Z"],
    ["00Z", "00.5Z", undefined],
    ["00Z", "00Z", undefined],
  ]);
  await subscribe("t", 2, 1, ["Micros"]);
  expect(seconds()).toEqual([["01.000000Z"]]);
});
