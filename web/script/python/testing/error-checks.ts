import { expect, test } from "vitest";

export function checkErrors({ python, get, advance, lines, failureOf }) {
  test("a traceback has the user's frames alone, and the error has the innermost line", async () => {
    const error = await failureOf(`
      import json
      from deephaven import empty_table
      def parse(text) -> int:
          return json.loads(text)
      def build():
          return (empty_table(1)
              .update("S = \`{\`")
              .update("N = parse(S)"))
      build()`);
    expect(error.line).toBe(4);
    expect(error.message).toMatch(/^Line 4: DHError: parse failed: json.decoder.JSONDecodeError: Expecting/);
    expect(error.message.slice(error.message.indexOf("Traceback")).split("\n")).toEqual([
      "Traceback (most recent call last):",
      '  File "<script>", line 9, in <module>',
      "    build()",
      '  File "<script>", line 8, in build',
      '    .update("N = parse(S)"))',
      '  File "<script>", line 4, in parse',
      "    return json.loads(text)",
    ]);
  });

  test.each([
    ["x = 1\nif x:\nprint(x)", /^Line 3: IndentationError: expected an indented block/],
    ["total = 1\nprint(totl)", /^Line 2: NameError: name 'totl' is not defined. Did you mean: 'total'\?$/],
    ["from tickpad import *\nempty_table(1).lastBy2()", /^Line 2: AttributeError: 'Table' object has no attribute/],
    ["from tickpad import *\n(empty_table(1)\n.where('Nope > 1')\n.head(1))", /^Line 3: DHError: Unknown column/],
    ["from tickpad import *\nt = time_table('PT1S')\nt.snapshot_when(t)", /stamp: stamp_cols=\["SnapTimestamp = Ti/],
    ["from tickpad import *\nempty_table(1).agg_by([])", /agg_by needs at least one .* use select_distinct/],
    ["from tickpad import *\nempty_table(1).update('A = 1', 'B = 2')", /TypeError: Table.update\(\) takes 2/],
    ["from deephaven import kafka_consumer", /independent implementation, without that module/],
    ["import deephaven.plot.express as dx", /For a chart, use Figure/],
    ["from deephaven.plot import express", /For a chart, use Figure/],
    ["import deephaven.stream.kafka", /^Line 1: ModuleNotFoundError: .*independent implementation/],
    ["import sys\nsys.exit(3)", /^Line 2: SystemExit: 3/],
    ["def f(): f()\nf()", /^Line 1: RecursionError/],
  ])("%j fails on its line", async (source, message) => {
    expect((await failureOf(source)).message).toMatch(message);
  });

  test("a DHError can be caught, and a script keeps what it did before it failed", async () => {
    await failureOf(`
      from deephaven import DHError, empty_table
      try:
          empty_table(1).drop_columns("Z")
      except DHError as error:
          text, cause = str(error), error.root_cause
      print("a", end="")
      1 / 0`);
    expect([get("text"), lines]).toEqual([`drop_columns failed. : ${get("cause")}`, ["a"]]);
    expect(get("cause")).toMatch(/^Unknown column "Z"/);
  });

  test("a table or a listener that fails in a later cycle names its line, and the rest go on", async () => {
    await python(`
      from deephaven import dtypes, input_table, new_table
      from deephaven.table_listener import listen
      source = input_table({"S": dtypes.string})
      def length(text) -> int:
          return len(text)
      by_python = source.update("N = length(S)")
      by_engine = source.update("N = S.length()")
      handle = listen(source, lambda update, is_replay: update.added()["T"])
      source.add(new_table({"S": ["a", None]}))`);
    await advance(0);
    expect(lines.map((line) => line.split("\n")[0]).sort()).toEqual([
      "Line 5: length failed: TypeError: object of type 'NoneType' has no len()",
      "Line 7: The value before .length is null.",
      "Line 8: A listener threw, and has stopped: KeyError: 'T'",
    ]);
    expect(get("source").size).toBe(2);
  });
}
