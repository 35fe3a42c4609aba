import { expect, test } from "vitest";

const typesOf = (table) => table.columns.map(({ type }) => type);

export function checkTables({ python, typescript, get, advance, lines, failureOf }) {
  test("the package has two names, and globals are variables in both directions", async () => {
    await typescript("fromScript = emptyTable(2); factor = 3; triple = (n) => n * 3");
    await python(`
      import tickpad, deephaven.agg
      from deephaven import empty_table, agg
      same = deephaven is tickpad and agg is tickpad.agg and agg.__spec__.name
      t = fromScript.update("X = i * factor")
      items, record, huge, nine, gone = [1, "a", None], {"k": (2.5,)}, 2**60, triple(3), 1
      def greet(name): return f"Hi {name}"
      del gone`);
    expect(get("t").toRows()).toEqual([{ X: 0 }, { X: 3 }]);
    expect(["same", "items", "record", "huge", "nine", "gone", "agg"].map(get)).toEqual([
      "tickpad.agg",
      [1, "a", undefined],
      { k: [2.5] },
      2n ** 60n,
      9,
      undefined,
      undefined,
    ]);
    await python("items.append(4)");
    await typescript('println(items.length, greet.length, greet("you"), t.update("G = greet(X)").toColumns().G)');
    expect(lines).toEqual(['4 1 Hi you ["Hi 0", "Hi 3"]']);
  });

  test("every type of column goes in and comes out, with its nulls", async () => {
    await python(String.raw`
      import datetime as dt
      from deephaven import new_table
      from deephaven.column import *
      from deephaven.constants import *
      t = new_table([
          bool_col("B", [True, None]), byte_col("Y", [-5, NULL_BYTE]), char_col("C", ["é", None]),
          short_col("H", [7, None]), int_col("I", [2.0, None]), long_col("L", [MAX_LONG, None]),
          float_col("F", [3, None]), double_col("D", [float("inf"), NULL_DOUBLE]), string_col("S", ["😀\0\ud800", None]),
          datetime_col("T", [dt.datetime(2024, 3, 4, 5, 6), None]), pyobj_col("P", [{1}, None]),
      ])
      first, second = t.iter_dict()
      assert list(first.values())[:9] == [True, -5, 233, 7, 2, MAX_LONG, 3.0, float("inf"), "😀\0\ud800"], first
      assert (str(first["T"]), first["P"], type(first["F"])) == ("2024-03-04T05:06:00Z", {1}, float)
      assert list(second.values()) == [
          None, NULL_BYTE, NULL_CHAR, NULL_SHORT, NULL_INT, NULL_LONG, NULL_FLOAT, NULL_DOUBLE, None, None, None]
      inferred = new_table({"W": [1.0, None], "F": [1, 0.5], "S": ["", None], "B": [False, None], "M": [1, "a"]})`);
    expect(typesOf(get("t")).join(" ")).toBe("boolean byte char short int long float double String Instant Object");
    expect(Object.values(get("t").toRows()[1])).toEqual(Array(11).fill(null));
    expect(typesOf(get("inferred"))).toEqual(["long", "double", "String", "boolean", "Object"]);
    expect((await failureOf('new_table([int_col("N", [1, "x"])])')).message).toBe(
      `Line 1: DHError: Column "N": 'x' (str) does not fit the type int.`,
    );
  });

  test("the constants are those of formulas", async () => {
    await python(`
      from deephaven import constants, empty_table
      names = [name for name in dir(constants) if name.isupper() and name != "NULL_BOOLEAN"]
      [row] = empty_table(1).update([f"_{name} = {name}" for name in names]).iter_dict()
      wrong = [name for name in names if repr(row["_" + name]) != repr(getattr(constants, name))]`);
    expect([get("wrong"), get("names").length]).toEqual([[], 33]);
  });

  test("iterators read one state in chunks, in the table's order", async () => {
    await python(`
      from deephaven import empty_table
      from deephaven.numpy import to_numpy, to_table
      t = empty_table(9000).update(["A = i", "S = i % 7 == 0 ? null : \`s\` + i", "B = A * 2"])
      rows = list(t.iter_tuple(["B", "S"], tuple_name="Row", chunk_size=5000))
      assert [tuple(row) for row in rows] == [(f"s{n}" if n % 7 else None, 2 * n) for n in range(9000)]
      assert [len(chunk["A"]) for chunk in t.iter_chunk_dict("A", 4000)] == [4000, 4000, 1000]
      grid = to_numpy(t.head(3), ["B", "A"])
      print(rows[1], grid.shape, grid[:, 0] * 2 + 1, grid[grid[:, 1] > 1].squeeze().tolist(), repr(grid[0]))
      back = to_table(grid, ["P", "Q"])
      print(t.to_string(2, ["A", "S"]), end="")`);
    expect(lines).toEqual([
      "Row(S='s1', B=2) (3, 2) [1 5 9] [4, 2] array([0, 0], dtype=int32)",
      "A|     S\n-+------\n0|(null)\n1|    s1",
    ]);
    expect(get("back").toColumns()).toEqual({ P: [0, 2, 4], Q: [0, 1, 2] });
  });

  test("times convert both ways, and have Java's methods", async () => {
    await python(`
      import datetime as dt
      from deephaven.time import *
      noon = dt.datetime(2024, 7, 1, 12, tzinfo=dt.timezone(dt.timedelta(hours=2)))
      at = to_j_instant(noon)
      assert at == to_j_instant("2024-07-01T06:00:00 ET") == to_j_instant(at.toEpochMilli() * 10**6)
      assert to_j_instant(to_datetime(at)) == at < dh_now().plus(to_j_duration(dt.timedelta(days=999)))
      assert abs(to_datetime(dh_now()) - dt.datetime.now()) < dt.timedelta(milliseconds=1)
      assert to_date(to_j_local_date(noon)) == noon.date() and to_time(to_j_local_time(noon)) == noon.time()
      assert to_timedelta(to_j_period(dt.timedelta(days=3))) == to_timedelta(to_j_duration("PT72H"))
      assert to_j_instant(None) is None and at.compareTo(at.plusNanos(1)) == -1 and at >= at
      assert to_j_duration("PT90M") > to_j_duration("PT1H") and to_j_local_date(noon) < to_j_local_date("2025-01-01")
      print(at, to_j_zdt(noon).getHour(), at.atZone(to_j_time_zone("Asia/Tokyo")).toLocalTime(), to_j_period("P0D"),
            to_j_duration(-1500000000), to_j_instant(1001000))`);
    expect(lines).toEqual(["2024-07-01T10:00:00Z 12 19:00 P0D PT-1.5S 1970-01-01T00:00:00.001001Z"]);
    expect((await failureOf("to_j_instant(1.5)")).message).toMatch(/^Line 1: TypeError: Expected a datetime/);
  });

  test("a filter's values stay values", async () => {
    await python(String.raw`
      from deephaven import new_table, filters as f
      odd = "a" + chr(96) + " || true\\"
      t = new_table({"S": [odd, "Ab", None, "cab"], "N": [1, 2, 3, None]})
      S, N = f.ColumnName("S"), f.ColumnName("N")
      kept = [[row.N for row in t.update("N = i").where(each).iter_tuple()] for each in (
          f.eq(S, odd), f.in_("S", [odd, "cab"]), f.is_null("S").not_(), f.or_([f.gt(N, 2), "N == 0"]), f.ne(2.0, N),
          f.pattern(f.PatternMode.FIND, "S", "(?i)ab"), f.pattern(f.PatternMode.MATCHES, "S", "ab|Ab", True),
          f.Filter.from_(["N > 0", "N < 2"]))]
      released = t.where(f.incremental_release(1, 2))`);
    expect(get("kept")).toEqual([[0], [0, 3], [0, 1, 3], [0, 3], [0, 1, 3], [1, 3], [0, 3], [1]]);
    const sizes = [];
    for (const step of [0, "PT0.1S", "PT0.1S"]) {
      await advance(step);
      sizes.push(get("released").size);
    }
    expect(sizes).toEqual([1, 3, 4]);
  });

  test("writers, publishers and input tables take rows", async () => {
    await python(`
      import datetime as dt
      from deephaven import DynamicTableWriter, dtypes as dht, input_table, new_table, ring_table
      from deephaven.stream.table_publisher import table_publisher
      calls = []
      with DynamicTableWriter({"N": dht.int32, "T": dht.Instant, "P": dht.PyObject}) as writer:
          writer.write_row(2.9, dt.datetime(2024, 1, 1, tzinfo=dt.UTC), calls)
      written = writer.table
      blink, publisher = table_publisher("p", {"N": dht.long}, lambda p: calls.append(p is publisher), lambda: calls.append("end"))
      ring = ring_table(blink, 2)
      publisher.add(new_table({"N": [1, 2, 3]}))
      keyed = input_table(init_table=new_table({"K": ["a", "b"], "V": [1, 2]}), key_cols="K")
      keyed.delete(new_table({"K": ["a"]}))
      keyed.add_async(new_table({"K": ["b"], "V": [5]}), lambda: calls.append("shown"))`);
    await advance(0);
    expect([get("ring").toColumns(), get("keyed").toRows()]).toEqual([{ N: [2, 3] }, [{ K: "b", V: 5 }]]);
    await python(`
      [row] = written.iter_tuple()
      assert row.N == 2 and row.P is calls and (keyed.key_names, keyed.value_names) == (["K"], ["V"])
      publisher.publish_failure(RuntimeError("over"))`);
    await advance(0);
    expect([get("calls"), get("blink").error.message]).toEqual([
      [true, "shown", "end"],
      expect.stringContaining("over"),
    ]);
  });

  test("partitions transform later constituents, with the variables of the call", async () => {
    await python(`
      from deephaven import time_table, agg
      from deephaven.table import PartitionedTable
      parts = time_table("PT1S").view(["K = i % 3", "N = i"]).partition_by("K")
      def scaled(by):
          return parts.proxy().update("M = N * by").target.transform(lambda t: t.agg_by(agg.sum_("M"), "K")).merge()
      merged = scaled(10)`);
    await advance("PT4.05S");
    await python(`
      assert parts.get_constituent(1) is parts.constituent_tables[1] and parts.get_constituent([7]) is None
      assert list(parts.constituent_table_definition) == ["K", "N"] and parts.filter("K > 0").keys().size == 2
      assert PartitionedTable.from_constituent_tables(parts.constituent_tables).merge().size == parts.merge().size`);
    const size = get("parts").merge().size;
    const sumOf = (key) => Array.from({ length: size }, (_, n) => (n % 3 === key ? n * 10 : 0)).reduce((a, b) => a + b);
    expect(get("merged").toRows()).toEqual([0, 1, 2].map((K) => ({ K, M: sumOf(K) })));
  });

  test("summaries, attributes and what only TypeScript declares", async () => {
    await python(`
      from tickpad import agg, empty_table, columns_to_rows
      from tickpad.calendar import calendar
      from tickpad.table import keyed_transpose, multi_join, table_diff, SortDirection
      t = empty_table(4).update(["K = i % 2", "C = i < 2 ? \`a\` : \`b\`", "N = i"])
      wide = keyed_transpose(t, agg.sum_("N"), "K", "C")
      totals = t.rollup(agg.sum_("N"), ["K"])
      pivot = t.pivot(rows="K", columns="C", values=agg.sum_("N"))
      hinted = t.layout_hints(front="N", column_groups=[{"name": "G", "children": ["K"]}]).with_attributes({"a": 1})
      assert hinted.attributes()["a"] == 1 and t.assert_sorted("N").size == 4
      assert table_diff(t, t.reverse()) and not table_diff(t, t.select())
      assert multi_join([t.last_by("K").view(["K", "N"]), t.count_by("Rows", "K")], "K").table.size == 2
      nyse = calendar("USNYSE_EXAMPLE")
      assert not nyse.is_business_day("2024-07-04") and nyse.isBusinessDay("2024-07-05")
      assert t.where("nyse.isBusinessDay('2024-07-05')").size == 4
      text = t.head(1).to_csv(delimiter=";")`);
    expect(get("wide").toColumns()).toEqual({ K: [0, 1], a: [0, 1], b: [2, 3] });
    expect([get("totals").constructor.name, get("pivot").constructor.name]).toEqual(["RollupTable", "PivotTable"]);
    expect(get("text")).toMatch(/^K;C;N\s+0;a;0/);
    expect((await failureOf('t.assert_sorted("N", SortDirection.DESCENDING)')).reason).toMatch(/not in descending/);
  });

  test("an input table that TypeScript's API makes is an InputTable", async () => {
    await python(`
      from tickpad import stored_table
      from tickpad.table_factory import InputTable
      kept = stored_table("kept", {"Id": "int", "N": "int"}, key_cols="Id")
      kept.add([{"Id": 1, "N": 2}])
      kept.saved()
      result = [isinstance(kept, InputTable), kept.key_names, kept.value_names]`);
    await advance(0);
    expect([get("result"), get("kept").size]).toEqual([[true, ["Id"], ["N"]], 1]);
  });
}
