import { expect, test } from "vitest";
import { outlinePackage } from "../../../build/python-api.ts";
import { PythonAssistant } from "./assistant.ts";

const library = { functions: [{ name: "sqrt", doc: "The square root.", signatures: [["double"]] }], constants: [] };
const assistant = new PythonAssistant({ modules: await outlinePackage(), library });
assistant.provideScripts([{ name: "sums.py", source: 'def total(t, by=None):\n    """Adds up."""\n' }]);

const table = (name, ...columns) => ({ name, columns: columns.map((column) => ({ name: column, type: "double" })) });
const LIVE = [table("trades", "Price", "Size"), table("quotes", "Bid"), { name: "limit", columns: null }];
const HEAD = "from deephaven import agg, empty_table, time_table, SortDirection\nimport deephaven.updateby as uby\n";

/** The cursor is at the bar. */
const placeOf = (text) => ({ source: HEAD + text.replace("¦", ""), offset: HEAD.length + text.indexOf("¦") });
const names = (text, trigger) => assistant.complete(placeOf(text), LIVE, trigger).map(({ name }) => name);

test.each([
  ["from ¦", ["deephaven", "tickpad", "sums"], ["print"]],
  ["from deephaven.¦", ["agg", "table_listener"], ["empty_table", "_table"]],
  ["import os, deephaven.stream.ta¦", ["table_publisher"], ["agg"]],
  ["from deephaven import ¦", ["new_table", "read_csv", "agg", "DHError"], ["importlib", "Any"]],
  ["from tickpad.column import (\n    int_col,\n    str¦\n)", ["string_col"], ["Sequence"]],
  ["from deephaven ¦", ["import"], ["agg"]],
  ["from sums import ¦", ["total"], []],
  ["from deephaven import ui\nui.¦", ["button", "use_state", "component", "html"], ["lazy_names"]],
  ["from deephaven import ui\nui.button('Go', ¦)", ["on_press="], []],
  ["from deephaven import ui\nui.button('Go', width=3, ¦)", ["margin_top="], ["width=", "props="]],
  ["from deephaven import ui\nui.view(¦)", ["padding=", "margin_top="], []],
  ["from deephaven.plot import Figure\nFigure().plot_xy('a', trades, x='¦')", ["Price"], ["Bid"]],
  ["from deephaven.plot import Figure\nFigure().plot_xy('a', trades).¦", ["show", "chart_title"], []],
  ["from deephaven import read_csv\nread_csv('a.csv').¦", ["where"], []],
  ["from tickpad import ¦", ["click_house", "secret"], []],
  ["from tickpad import click_house\nclick_house(url, ¦)", ["password=", "timeout_ms="], []],
  [
    "from tickpad import click_house\nclick_house(url).table('t').where('X').¦",
    ["fetch", "to_sql", "agg_by"],
    ["size", "update_by", "snapshot", "ungroup", "format_columns"],
  ],
  ["from tickpad import click_house\nclick_house(url).query('').live().¦", ["status", "size"], ["fetch"]],
  ["agg.¦", ["sum_", "weighted_avg"], ["listed"]],
  ["uby.¦", ["cum_sum", "DeltaControl"], ["where"]],
  ["SortDirection.¦", ["ASCENDING"], []],
  ["import deephaven\ndeephaven.time.¦", ["dh_now"], []],
  ["from deephaven.agg import *\nmed¦", ["median"], []],
  ['empty_table(3).update("X = i").where(["X > 1"]).¦', ["last_by", "size", "iter_dict"], ["_derive"]],
  ['t = (\n    time_table("PT1S")  # it\'s live\n    .tail(3)\n    .¦\n)', ["natural_join"], []],
  ["t = empty_table(1)\nt = t.head(1)\nt = t.¦", ["update"], []],
  ['empty_table(1).partition_by("X").¦', ["constituent_tables"], ["update"]],
  ['empty_table(1).partition_by("X").proxy().where("X").¦', ["target", "update"], []],
  ["def make():\n    t = empty_table(1)\n    return t\nmake().¦", ["update"], []],
  ["from deephaven.table import Table\ndef f(t: Table | None):\n    t.¦", ["update"], []],
  ["def f(t):\n    return t.where('X').¦", ["update"], []],
  ["trades.¦", ["update"], []],
  ["import os\nos.¦", [], ["update"]],
  ["class A:\n    def __init__(self):\n        self.count = 0\n    def go(self):\n        self.¦", ["count", "go"], []],
  [
    "def f(n):\n    own = 1\n    for a, b in x:\n        ¦\ny = 1",
    ["n", "own", "a", "b", "f", "y", "limit", "len"],
    [],
  ],
  ["def f(n):\n    own = 1\n¦", ["f", "agg"], ["n", "own"]],
  ["x = empty_table(\ny = empty_table(1)\ny.¦", ["update"], []],
  ['trades.natural_join(quotes, joins="Bid", ¦)', ["on=", "type=", "trades"], ["table=", "joins="]],
  ["from deephaven import DynamicTableWriter\nDynamicTableWriter(¦", ["col_defs="], ["self="]],
  ['trades.where("¦")', ["Price", "ii", "sqrt", "limit"], ["Bid", "trades", "agg", "empty_table"]],
  ['trades.update(formulas=["A = 1", "B = ¦', ["Price", "A"], ["B"]],
  ['x = trades.aj(quotes, on=["¦"])', ["Price", "Bid"], []],
  ['trades.agg_by([agg.sum_(cols=["S = Si¦"])])', ["Size"], []],
  ['def f(t, scale):\n    return t.update(f"X = {scale} * ¦")', ["scale", "Price"], []],
  ['formulas = ["X = ¦"]\nquotes.update(formulas)', ["Bid"], ["Price"]],
])("completes %j", (text, wanted, unwanted) => {
  const found = names(text);
  expect(wanted.filter((name) => !found.includes(name))).toEqual([]);
  expect(unwanted.filter((name) => found.includes(name))).toEqual([]);
});

test.each([
  "x = 1  # trades.¦",
  'print("¦")',
  'time_table("¦")',
  '", ".join("¦")',
  'import os\nos.path.join("a", "¦")',
  'trades.where("Sym = `A¦`")',
  'trades.where(f"Price > {¦}")',
  "def ¦",
  "x = 1.¦",
  "a = b\nb = a\na.¦",
])("offers nothing at %j", (text) => {
  expect(names(text)).toEqual([]);
});

test("every function of ui and of a table comes with its signature and its docstring", () => {
  for (const text of ["from deephaven import ui\nui.¦", "trades.¦"]) {
    const found = assistant.complete(placeOf(text), LIVE, undefined);
    expect(found.length).toBeGreaterThan(60);
    expect(found.filter(({ explanation }) => explanation.doc === "").map(({ name }) => name)).toEqual([]);
  }
});

test("an opening quote asks for columns alone", () => {
  expect(names('trades.where("¦")', '"')).toEqual(["Price", "Size"]);
});

test("hover has the signature and the docstring", () => {
  const hover = (text) => assistant.hover(placeOf(text), LIVE);
  expect(hover("trades.he¦ad(3)")).toMatchObject({
    code: "def head(num_rows: int) -> Self",
    doc: expect.stringMatching(/\w\.$/),
  });
  expect(hover("from sums import to¦tal")).toMatchObject({ code: "def total(t, by=None)", doc: "Adds up." });
  expect(hover("t¦t = empty_table(1)").code).toBe("tt: Table");
  expect(hover("trades.head(num_r¦ows=3)").code).toBe("num_rows: int");
  expect(hover('trades.where("Pr¦ice > 1")').code).toBe("Price: double");
  expect(hover("unkn¦own")).toBeNull();
});

test("signature help follows positions and keywords, and a formula's own calls", () => {
  const active = (text) => {
    const { signatures, activeParameter } = assistant.signatureHelp(placeOf(text));
    const { start, end } = signatures[0].parameters[activeParameter];
    return signatures[0].code.slice(start, end).replace(/:.*/, "");
  };
  expect(active('t.natural_join(q, ["A", ¦')).toBe("on");
  expect(active("t.natural_join(q, type=¦)")).toBe("type");
  expect(active('t.update("X = sqrt(¦")')).toBe("double");
});

test("only query strings are coloured, and nothing is marked as wrong", () => {
  const source = `${HEAD}print("a + 1")\ntime_table("PT1S").update("X = sqrt(2)")`;
  const { problems, highlights } = assistant.analyse(source);
  expect([problems, highlights.map(({ start, end }) => source.slice(start, end)).join(" ")]).toEqual([
    [],
    "X = sqrt ( 2 )",
  ]);
});

test("the prompt knows what has been run, also after a text that was cut short", () => {
  const runtime = { variables: LIVE, texts: [HEAD, "oops("] };
  const complete = (source) => assistant.completePrompt({ source, offset: source.length }, runtime);
  expect(complete("agg.weighted_s")).toMatchObject([{ name: "weighted_sum", span: { start: 4, end: 14 } }]);
  expect(complete('quotes.where("Bi')).toMatchObject([{ name: "Bid", span: { start: 14, end: 16 } }]);
});

test("any start of a script, and any depth of brackets, gets an answer", () => {
  const script = `class A(A):\n  @property\n  def f(self, *a, b=(1,)) -> "A":\n    return [x for x in t.where(f"{a}")] ; """\n)]`;
  const texts = [
    ...Array.from(script, (_, end) => script.slice(0, end)),
    "(".repeat(9_000),
    `${"(".repeat(4_000)}t${")".repeat(4_000)}.`,
  ];
  for (const source of texts) {
    const place = { source, offset: source.length };
    expect(assistant.complete(place, LIVE, undefined)).toBeInstanceOf(Array);
    expect(() => [
      assistant.hover(place, LIVE),
      assistant.signatureHelp(place),
      assistant.analyse(source),
    ]).not.toThrow();
  }
});
