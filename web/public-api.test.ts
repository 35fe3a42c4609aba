// The names and signatures that users may rely on are listed in public-api.txt. None may go, and no type may change so
// that a script stops fitting it. To add a name on purpose, describe it in the manual and run this test with --update.

import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { FeedSocket, FeedTable, SocketTable } from "./api/feeds/handles.ts";
import { USAGE } from "./cli/options.ts";
import { BUILD_USAGE } from "./cli/publish/build-command.ts";
import { DEV_USAGE } from "./cli/publish/dev-command.ts";
import { RUN_USAGE } from "./cli/run/run-options.ts";
import { LIBRARY_CONSTANTS, LIBRARY_FUNCTIONS } from "./formula/library/library.ts";
import * as library from "./script/index.ts";
import { publicSignatures } from "./script/testing/public-signatures.ts";
import { createScriptRig } from "./script/testing/script-rig.ts";
import { ROUTES } from "./workbench/routes.ts";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

/** One of each kind of object that the API hands out. */
const SAMPLES = `
  import * as api from "tickpad";
  globals = api;
  const t = newTable({ Key: ["a"], X: [1] });
  const time = "2024-01-01T00:00:00Z";
  let update;
  samples = {
    Table: t,
    InputTable: inputTable({ X: "int" }),
    StoredTable: await storedTable("a", { X: "int" }),
    RecordedTable: await recordTable("b", t),
    PartitionedTable: t.partitionBy("Key"),
    PartitionedProxy: t.partitionBy("Key").proxy(),
    MultiJoinTable: multiJoin([t], "Key"),
    TableDefinition: t.getDefinition(),
    ColumnSource: t.getColumnSource("X"),
    DataIndex: DataIndexer.getOrCreateDataIndex(t, "Key"),
    "LayoutHintBuilder.get()": LayoutHintBuilder.get(),
    "LayoutHintBuilder.get().build()": LayoutHintBuilder.get().build(),
    "tablePublisher()": tablePublisher("", { X: "int" }),
    TablePublisher: tablePublisher("", { X: "int" }).publisher,
    DynamicTableWriter: new DynamicTableWriter({ X: "int" }),
    TableReplayer: new TableReplayer(time, minus(parseInstant(time), -SECOND)),
    Replayer: new Replayer(time, minus(parseInstant(time), -SECOND)),
    "timeTableBuilder()": timeTableBuilder(),
    ListenerHandle: listen(timeTable("PT1S"), (given) => { update = given; }, { doReplay: true }),
    TableUpdate: update,
    LivenessScope: new LivenessScope(),
    "livenessScope()": livenessScope((scope) => scope),
    ExecutionContext: getExecCtx(),
    UpdateGraph: new UpdateGraph(),
    Figure: Figure(),
    "OperationControl.builder()": OperationControl.builder(),
    "ui.createContext()": ui.createContext(1),
    "ui.component()": ui.component(() => null),
    "ui.text()": ui.text(""),
    "ui.route()": ui.route({ path: "a" }),
    "ui.itemTableSource()": ui.itemTableSource(t),
    "AggSum()": AggSum("X"),
    "AggSpec.sum()": AggSpec.sum(),
    "CumSum()": CumSum("X"),
    "Filter.or()": Filter.or("true"),
    "intCol()": intCol("X", 1),
    "MultiJoinInput.of()": MultiJoinInput.of(t, "Key"),
    "OperationControl.builder().build()": OperationControl.builder().build(),
    "Sentinel()": Sentinel(""),
    "SortColumn.asc()": SortColumn.asc("X"),
    "timeZone()": timeZone("UTC"),
  };`;

const PLATFORM = [Object.prototype, Function.prototype, Error.prototype];
const isObject = (value) => Object(value) === value;

/** The names that code can find on a value, enumerable or not, without those that the language gives it. */
function membersOf(value) {
  if (!isObject(value) || PLATFORM.includes(value)) return [];
  const given = typeof value === "function" ? ["length", "name", "prototype"] : ["constructor"];
  if (value instanceof Error) given.push("stack");
  const own = Object.getOwnPropertyNames(value).filter((name) => !given.includes(name));
  return [...new Set([...own, ...membersOf(Object.getPrototypeOf(value))])].sort();
}

/** Each member, and each member of those, as a dotted path. Temporal's are the language's. */
function pathsOf(value) {
  return membersOf(value).flatMap((name) => [
    name,
    ...(name === "Temporal" ? [] : pathsOf(value[name]).map((path) => `${name}.${path}`)),
  ]);
}

/** The types that a module passes on or declares. */
function typesOf(path) {
  const lists = Array.from(read(path).matchAll(/^export (type )?\{(.*?)\}/gms), ([, allTypes, list]) =>
    list.split(",").filter((item) => allTypes || item.includes("type ")),
  );
  return lists.flatMap((list) => list.map((item) => item.replace("type ", "").trim())).sort();
}

async function publicNames() {
  const { run, get } = await createScriptRig();
  await run(SAMPLES);
  const runtime = await library.createRuntime({ clock: "manual" });
  onTestFinished(() => runtime.close());
  const samples = {
    ...get("samples"),
    // A real one would connect.
    FeedTable: FeedTable.prototype,
    SocketTable: SocketTable.prototype,
    FeedSocket: FeedSocket.prototype,
    Runtime: runtime,
    RuntimeStats: runtime.stats(),
    ScriptError: await runtime.run("throw 1").catch((error) => error),
  };
  const ofTable = membersOf(samples.Table);
  const members = Object.entries(samples).map(([kind, sample]) =>
    sample !== samples.Table && sample instanceof samples.Table.constructor
      ? [`Members of ${kind}, beside those of Table`, membersOf(sample).filter((name) => !ofTable.includes(name))]
      : [`Members of ${kind}`, membersOf(sample)],
  );
  return [
    ["Values of the library", Object.keys(library)],
    ["Types of the library", typesOf("script/index.ts")],
    ["Entry points of the package", Object.keys(JSON.parse(read("../package.json")).exports)],
    ...Object.entries({
      "the command": USAGE,
      "tickpad run": RUN_USAGE,
      "tickpad dev": DEV_USAGE,
      "tickpad build": BUILD_USAGE,
    }).map(([command, usage]) => [`Flags of ${command}`, [...new Set(usage.match(/(?<= )--?[a-z][a-z-]*/g))].sort()]),
    ["Types of the elements", typesOf("embed/elements.ts")],
    ["Events of the elements", read("embed/event-details.ts").match(/tickpad-\w+/g)],
    [
      "CSS properties of the elements",
      [...new Set(read("views/elements/theme.css").match(/--tickpad-[\w-]+/g))].sort(),
    ],
    ["Pages", ROUTES.map(({ pattern }) => `#${pattern}`)],
    ["Globals of scripts", pathsOf(get("globals"))],
    ["Types of scripts", typesOf("script/script-globals.ts")],
    ...members,
    ["Functions and constants of formulas", [...LIBRARY_FUNCTIONS.keys(), ...LIBRARY_CONSTANTS.keys()].sort()],
  ];
}

test("the public names and signatures are those of the snapshot", async () => {
  const signatures = await publicSignatures();
  const sections = [...(await publicNames()), ...signatures].map(([title, lines]) => [title, ...lines].join("\n  "));
  await expect(`${sections.join("\n\n")}\n`).toMatchFileSnapshot("public-api.txt");
});

test("the manual has every public name", async () => {
  const pages = readdirSync(new URL("../docs", import.meta.url), { recursive: true });
  const words = new Set(pages.flatMap((page) => (page.endsWith(".md") ? read(`../docs/${page}`).match(/\w+/g) : [])));
  const missing = (await publicNames()).flatMap(([title, names]) =>
    names.filter((name) => !words.has(name.match(/\w+/g)?.at(-1) ?? "a")).map((name) => `${title}: ${name}`),
  );
  expect(missing).toEqual([]);
});
