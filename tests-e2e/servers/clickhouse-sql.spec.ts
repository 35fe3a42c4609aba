// What today's ClickHouse makes of the SQL, beyond the random queries: types, order, indexes and size.

import { expect } from "@playwright/test";
import { test } from "./testing/fixtures.ts";

test.beforeEach(({ chdb, script }) => script.run(`db = clickHouse("${chdb.url}")`));

test("every column type arrives", async ({ script }) => {
  const cases = {
    "toUInt32(4294967295)": ["long", 4294967295],
    "toUInt64(9223372036854775807)": ["long", 2n ** 63n - 1n],
    "toBFloat16(1.5)": ["float", 1.5],
    "toDecimal64('1.15', 2)": ["double", 1.15],
    "toDecimal64('9007199254740993', 0)": ["long", 2n ** 53n + 1n],
    "toInt128('-170141183460469231731687303715884105728')": ["String", String(-(2n ** 127n))],
    "toFixedString('ab', 4)": ["String", "ab"],
    "CAST('up' AS Enum8('it\\'s' = 1, 'up' = 2))": ["String", "up"],
    "toUUID('00000000-0000-0000-0000-00000000000a')": ["String", "00000000-0000-0000-0000-00000000000a"],
    "toIPv4('10.0.0.1')": ["String", "10.0.0.1"],
    "toLowCardinality(toInt32(7))": ["int", 7],
    "CAST(3 AS SimpleAggregateFunction(sum, UInt64))": ["long", 3],
    "map('a', 1)": ["String", "{'a':1}"],
    "(1, 'a')": ["String", "(1,'a')"],
    "[[1], []]": ["String", "[[1],[]]"],
    "CAST(NULL AS Variant(String, Int32))": ["String", null],
    "CAST('{\"a\":1}' AS JSON)": ["String", '{"a":1}'],
    NULL: ["String", null],
    "[]": ["String[]", []],
    "[1, NULL]": ["short[]", [1, null]],
    "[true]": ["boolean[]", [true]],
    "CAST(['a', NULL, ''] AS Array(LowCardinality(Nullable(String))))": ["String[]", ["a", null, ""]],
    "CAST([] AS Array(LowCardinality(String)))": ["String[]", []],
  };
  const query = `SELECT ${Object.keys(cases).map((text, index) => `${text} AS C${index}`)} FROM numbers(2)`;
  const table = await script.value(`await (await db.query(${JSON.stringify(query)})).fetch()`);
  expect(table.columns.map(({ name, type }) => [type, table.toRows()[1][name]])).toEqual(Object.values(cases));
});

test("a value that its type cannot hold is an error, whose advice works", async ({ script }) => {
  for (const [text, value] of [
    ["toUInt64(18446744073709551615)", "18446744073709551615"],
    ["toInt8(-128)", -128],
    ["toInt32(-2147483648)", -2147483648],
  ]) {
    const query = `"SELECT materialize(${text}) AS X", {}`;
    const { message } = await script.failure(`await (await db.query(${query})).fetch()`);
    expect(await script.rows(`(await db.query(${query}, ${/\{ types.*\} \}/.exec(message)}))`)).toEqual([{ X: value }]);
  }
  expect((await script.failure("await (await db.query(\"SELECT unhex('ff') AS X\")).fetch()")).message).toContain(
    "The column X has bytes that are no UTF-8",
  );
});

test("parameters keep their values", async ({ script }) => {
  const query =
    "SELECT {a:Int64} AS A, {b:Float64} AS B, {c:Array(Nullable(String))} AS C, {d:DateTime64(9)} AS D, {e:Date} AS E, 2 IN {f:Array(UInt8)} AS F";
  const given =
    '{ a: 1n - 2n ** 63n, b: 0.1 + 0.2, c: ["\'", null], d: parseInstant("2024-07-04T09:30:00.000000001 ET"), e: parseLocalDate("2024-07-04"), f: new Set([2]) }';
  const [row] = await script.rows(`(await db.query("${query}", ${given}))`);
  expect(Object.values(row).map(String)).toEqual([
    String(1n - 2n ** 63n),
    "0.30000000000000004",
    "',",
    "2024-07-04T13:30:00.000000001Z",
    "2024-07-04",
    "1",
  ]);
});

test("rows have the order of their table or query, or an error says to sort", async ({ chdb, script }) => {
  await chdb.sql(
    "CREATE TABLE t (Sym LowCardinality(String), At DateTime, N Int32) ENGINE = MergeTree ORDER BY (Sym, toStartOfDay(At))",
  );
  await chdb.sql("INSERT INTO t VALUES ('b', 90000, 1), ('a', 90000, 2), ('a', 5, 3)");
  await chdb.sql("INSERT INTO t VALUES ('b', 89000, 4)");
  const numbers = async (query) => (await script.rows(query)).map(({ N }) => N);
  expect(await numbers('(await db.table("t"))')).toEqual([3, 2, 1, 4]);
  expect(await numbers('(await db.table("t")).lastBy("Sym")')).toEqual([2, 4]);
  const many = '(await db.query("SELECT toInt32(number) AS N, N % 2 AS K FROM numbers_mt(500000) ORDER BY N DESC"))';
  expect(await numbers(`${many}.where("N < 400000").firstBy("K")`)).toEqual([399_999, 399_998]);
  expect(await numbers(`${many}.slice(200000, -299998)`)).toEqual([299_999, 299_998]);
  expect(await numbers(`${many}.whereIn(await db.table("t"), "N").tail(2)`)).toEqual([2, 1]);
  expect((await script.failure('(await db.query("SELECT * FROM t")).lastBy("Sym")')).message).toContain(
    "Sort them first",
  );
});

test("a filter on the sorting key, and the first rows, read a small part of the table", async ({ chdb, script }) => {
  const total = async () => Number(await chdb.sql("SELECT sum(value) FROM system.events WHERE event = 'SelectedRows'"));
  const rowsReadBy = async (operation) => {
    await script.run('t = await db.table("t")');
    const before = await total();
    await script.rows(`t.${operation}`);
    return (await total()) - before;
  };
  const keys = {
    "toUInt64(number)": ["K > 1999000", "K in 5, 7", "K == 9"],
    "toUInt32(number)": ["K <= 10", "K in 5, 7"],
    "toDate(intDiv(number, 100))": ["K == '1970-01-05'"],
    "toDateTime(number)": ["K < '1970-01-01T00:01:00.5Z'", "K > now() - HOUR"],
    "toDateTime64(number / 1000, 3)": ["K >= '1970-01-01T00:33:19Z'", "K > now() - HOUR"],
    "toString(number)": ["K == `5`", "K.startsWith(`12345`)", "K >= `9999`"],
  };
  for (const [key, filters] of Object.entries(keys)) {
    await chdb.sql(
      `CREATE OR REPLACE TABLE t ENGINE = MergeTree ORDER BY K AS SELECT ${key} AS K, number AS N FROM numbers(2000000)`,
    );
    for (const operation of [...filters.map((filter) => `where("${filter}").sumBy("K")`), "head(5)", "tail(5)"]) {
      expect.soft(await rowsReadBy(operation), `${key} ${operation}`).toBeLessThan(400_000);
    }
    expect(await rowsReadBy('where("N % 500000 == 0")')).toBeGreaterThanOrEqual(2_000_000);
  }
});

test("toSql runs as it is, and a chain of formulas that each use the last twice stays small", async ({
  chdb,
  script,
}) => {
  await chdb.sql("CREATE TABLE t ENGINE = MergeTree ORDER BY X AS SELECT toUInt32(number) AS X FROM numbers(50)");
  await script.run(`
    const chain = (table) => table.update(Array.from({ length: 40 }, () => "X = X % 2 == 0 ? floorDiv(X, 2) : 3 * X + 1")).where("X > 1");
    t = await db.table("t");
    local = chain(await t.fetch());`);
  expect(await script.rows("chain(t)")).toEqual(script.get("local").toRows());
  const text = await script.value('t.where("X < 3").update("X = X * 10").sortDescending("X").toSql()');
  expect(await chdb.sql(`${text} FORMAT CSVWithNames`)).toBe('"X"\n20\n10\n0');
});

test("what cannot be translated is refused by name, with no request", async ({ chdb, script }) => {
  await script.run("t = await db.query(\"SELECT toInt32(1) AS X, 'a' AS S, [1] AS A\"); twice = (x) => x * 2");
  const asked = chdb.queries.length;
  const refused = {
    'update("Y = twice(X)")': "function twice",
    'update("Y = i")': "formula with i",
    'where("X > X_[i - 1]")': "formula with X_",
    'update("Y = random()")': "random()",
    'update("Y = A[0]")': "arrays",
    'update("Y = S.hashCode()")': "String.hashCode()",
    'update("Y = S.matches(`(?=a)a`)")': "regular expression with (?",
    'update("Y = (char) X")': "char",
    'updateBy(CumSum("X"))': "updateBy",
    'aggBy(AggFormula("Y = sum(X)"))': "AggFormula",
    'sort("A")': 'column "A"',
    "toRows()": "toRows",
  };
  for (const [operation, name] of Object.entries(refused)) {
    const { message } = await script.failure(`t.${operation}`);
    expect(message).toContain(name);
    expect(message).toContain("Fetch first");
  }
  expect((await script.failure("emptyTable(1).join(t)")).message).toContain("table.fetch()");
  expect(chdb.queries.length).toBe(asked);
});

test("a key that is a text here still orders the rows as it does on the server, and cannot be a cursor", async ({
  chdb,
  script,
}) => {
  const keys = {
    "Enum8('z' = 1, 'a' = 2)": ["'z'", "'a'"],
    UInt128: [9, 10],
    "Nullable(UInt128)": [9, 10],
    UInt64: [9, "18446744073709551615"],
    IPv4: ["'9.0.0.0'", "'10.0.0.0'"],
    "Decimal(20, 9)": ["'1700000000.000000001'", "'1700000000.000000002'"],
    "Array(Int8)": ["[1]", "[2]"],
  };
  for (const [type, [low, high]] of Object.entries(keys)) {
    await chdb.sql(
      `CREATE OR REPLACE TABLE t (K ${type}, G Int8, N Int8) ENGINE = MergeTree ORDER BY K SETTINGS allow_nullable_key = 1`,
    );
    for (const row of [`${high}, 0, 2`, `${low}, 0, 1`]) await chdb.sql(`INSERT INTO t VALUES (${row})`);
    await script.run('t = await db.table("t")');
    for (const last of ["tail(1)", 'lastBy("G")', 'sortDescending("G").lastBy()', 'countBy("Rows", "N").tail(1)'])
      expect((await script.rows(`t.${last}`))[0].N, `${type} ${last}`).toBe(2);
    expect((await script.failure('await t.follow({ cursor: "K" })')).message).toMatch(
      /cannot be a cursor|Following the/,
    );
  }
  expect(script.lines).toEqual(["The column K has numbers that are too large for a long, so it is a String here."]);
  await chdb.sql("CREATE OR REPLACE TABLE t (K Int8) ENGINE = ReplacingMergeTree ORDER BY K");
  await script.run('await db.table("t")');
  expect(script.lines.at(-1)).toContain("FINAL");
});
