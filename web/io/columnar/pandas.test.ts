import { describe, expect, test } from "vitest";
import { craft, dataPage, field } from "../parquet/testing/craft.ts";
import { createFileRig, fixture, typesOf, valuesOf } from "./testing/file-rig.ts";

const { readArrow, readParquet } = await createFileRig();
const read = (name, options) =>
  (name.endsWith(".parquet") ? readParquet : readArrow)(fixture(`pandas/${name}`), options);

const DELTAS = ["PT25H1M1S", null, "-PT1M30S"];
const TIMES = ["2024-03-01T12:00:01Z", null, "1960-01-01T00:00:00Z"];
const MONTHS = ["2024-03-01", null, "1960-01-01"];
const UNIT_DELTAS = { delta_s: DELTAS, delta_ms: DELTAS, delta_us: DELTAS, delta_ns: DELTAS };

/** A file of one column of longs, with these texts in its metadata. */
function withMetadata(values, texts, { name = "a", type = {}, ...footer } = {}) {
  const column = field("REQUIRED", name, { type: "INT64", ...type });
  const key_value_metadata = Object.entries(texts).map(([key, value]) => ({ key, value }));
  const page = dataPage(values.length, Buffer.from(BigInt64Array.from(values, BigInt).buffer));
  return craft([column], values.length, [[page]], { key_value_metadata, ...footer });
}

const dtype = (numpy_type) => ({ pandas: JSON.stringify({ columns: [{ name: "a", numpy_type }] }) });

describe.each(["parquet", "arrows"])("in a .%s file", (format) => {
  test("timedeltas, periods, intervals, categories and zones have their values", async () => {
    expect(valuesOf(await read(`types.${format}`))).toEqual({
      ...UNIT_DELTAS,
      delta_list: [["PT1H", null], null, []],
      delta_category: DELTAS,
      delta_interval_left: ["PT0S", "PT1H", "PT2H"],
      delta_interval_right: ["PT1H", "PT2H", "PT3H"],
      category: [5, null, 7],
      nullable: [1, null, 3],
      zoned: ["2024-03-01T03:00:01Z", null, "1959-12-31T15:00:00Z"],
      month: MONTHS,
    });
  });

  test("a period of any frequency is the start that pandas gives it", async () => {
    const table = await read(`periods.${format}`);
    const starts = JSON.parse(fixture("pandas/periods.json"));
    const values = valuesOf(table);
    expect(Object.keys(values)).toEqual(Object.keys(starts));
    for (const [name, type] of Object.entries(typesOf(table))) {
      const isClock = /(h|min|s)$/.test(name);
      const spell = (start) => (isClock ? `${start.replace(/(\.\d{3})000$/, "$1")}Z` : start.slice(0, 10));
      expect([type, values[name]], name).toEqual([
        isClock ? "Instant" : "LocalDate",
        starts[name].map((start) => start && spell(start)),
      ]);
    }
  });

  test("a range index is the last column, and can be picked", async () => {
    expect(Object.entries(valuesOf(await read(`stepped.${format}`)))).toEqual([
      ["a", [1, 2, 3]],
      ["id", [10, 7, 4]],
    ]);
    expect(valuesOf(await read(`stepped.${format}`, { columns: "id" }))).toEqual({ id: [10, 7, 4] });
    expect(valuesOf(await read(`stepped.${format}`, { columns: "a" }))).toEqual({ a: [1, 2, 3] });
  });

  test("each level of an index is a column", async () => {
    expect(valuesOf(await read(`levels.${format}`))).toEqual({
      a: [1, 2, 3],
      lag: DELTAS,
      __index_level_0__: [4, 5, 6],
    });
  });

  test("PyArrow's types keep their meaning inside lists and maps", async () => {
    expect(valuesOf(await read(`extensions.${format}`))).toEqual({
      flag: [false, null, true],
      pairs_key: [["k"], null, []],
      pairs_value: [["PT1.5S"], null, []],
      months: [MONTHS, [], []],
    });
  });

  test("Polars' durations and 128-bit integers have their values", async () => {
    expect(valuesOf(await read(`polars.${format}`))).toEqual({
      delta: ["PT1.5S", null],
      deltas: [["PT0.000000001S"], null],
      small: [-256, null],
      vast: [String(2n ** 128n - 1n), null],
      choice: ["b", null],
    });
  });
});

test("Feather files keep an unnamed range, and categories of periods", async () => {
  expect(valuesOf(await read("offset.arrow"))).toEqual({ a: [1, 2, 3], __index_level_0__: [5, 6, 7] });
  expect(valuesOf(await read("category.arrow"))).toEqual({ month: MONTHS });
});

describe("a range index", () => {
  const withRange = (name, start, stop, step, values = [1, 2], options = {}) => {
    const range = `{"kind": "range", "name": ${name}, "start": ${start}, "stop": ${stop}, "step": ${step}}`;
    // Python writes NaN into JSON.
    return withMetadata(values, { pandas: `{"index_columns": [${range}], "attributes": {"x": NaN}}` }, options);
  };

  test.each([
    ["that only numbers the rows adds no column", ["null", 0, 2, 1], {}],
    ["that is left from other rows adds no column", ['"id"', 5, 9, 1], {}],
    ["with a step of 0 adds no column", ['"id"', 5, 7, 0], {}],
    ["from 0 is kept if it has a name", ['"id"', 0, 2, 1], { id: [0, 1] }],
    ["from 0 is kept if it has a step", ["null", 0, 3, 2], { __index_level_0__: [0, 2] }],
    ["can be named by a number", [7, 1, 3, 1], { Column_7: [1, 2] }],
    ["can be named like a column", ['"a"', 4, 6, 1], { a_2: [4, 5] }],
    ["keeps every digit", ['"id"', 2n ** 60n + 1n, 2n ** 60n + 3n, 1], { id: [2n ** 60n + 1n, 2n ** 60n + 2n] }],
  ])("%s", async (_, range, added) => {
    expect(valuesOf(await readParquet(withRange(...range)))).toEqual({ a: [1, 2], ...added });
  });

  test("takes no name from a column", async () => {
    const table = await readParquet(withRange('"a_b"', 4, 6, 1, [1, 2], { name: "a b" }));
    expect(valuesOf(table)).toEqual({ a_b: [1, 2], a_b_2: [4, 5] });
  });

  test("goes on over many batches", async () => {
    const values = Array.from({ length: 70_000 }, (_, row) => 5 - 3 * row);
    const table = await readParquet(withRange('"id"', 5, 5 - 210_000, -3, values));
    expect(table.where("a == id").size).toBe(70_000);
  });
});

describe("metadata", () => {
  test.each([
    ["period[A-JUN]", "1970-07-01"],
    ["period[H]", "1970-01-01T01:00:00Z"],
    ["period[5T]", "1970-01-01T00:01:00Z"],
    ["period[L]", "1970-01-01T00:00:00.001Z"],
    ["timedelta64[ms]", "PT0.001S"],
  ])("from pandas alone restores %s", async (name, value) => {
    expect(valuesOf(await readParquet(withMetadata([1], dtype(name))))).toEqual({ a: [value] });
  });

  test("with an unknown frequency is refused by name", async () => {
    await expect(readParquet(withMetadata([1], dtype("period[SM-15]")))).rejects.toThrow(
      /column a .*\(pandas periods of the frequency "SM-15"\)/,
    );
  });

  test.each(["Y", "Q-JAN", "W", "B", "D"])("of period[%s] refuses one that no date holds", async (frequency) => {
    const bytes = withMetadata([2 ** 32, -(2 ** 27)], dtype(`period[${frequency}]`));
    await expect(readParquet(bytes)).rejects.toThrow("Its column a has a period that is over 270,000 years from now.");
    expect(valuesOf(await readParquet(bytes, { outOfRange: "null" }))).toEqual({ a: [null, null] });
  });

  test.each([
    { pandas: "{" },
    { pandas: "null" },
    { pandas: '{"index_columns": [null, 1, {"kind": "range"}], "columns": 7}' },
    { "ARROW:schema": "?" },
    { "ARROW:schema": "AAAAAAAAAAAAAAAA" },
  ])("that is unreadable is passed over: %j", async (texts) => {
    expect(valuesOf(await readParquet(withMetadata([1], texts)))).toEqual({ a: [1] });
  });
});

describe("fastparquet", () => {
  test("has its timedeltas, padded text and range read", async () => {
    const columns = [...Object.keys(UNIT_DELTAS), "millis", "fixed", "__index_level_0__"];
    expect(valuesOf(await read("fastparquet.parquet", { columns }))).toEqual({
      ...UNIT_DELTAS,
      millis: TIMES,
      fixed: ["ab", null, "abcd"],
      __index_level_0__: [5, 6, 7],
    });
  });

  test("has INT96 times of each unit read", async () => {
    expect(valuesOf(await read("fastparquet.int96.parquet"))).toEqual({ s: TIMES, ms: TIMES, us: TIMES, ns: TIMES });
  });

  test.each([
    ["category", /column category .*timedeltas whose unit fastparquet leaves in doubt/],
    ["seconds", /column seconds .*fastparquet 2025.12 drops three digits/],
  ])("has the column %s refused, whose values it lost", async (columns, message) => {
    await expect(read("fastparquet.parquet", { columns })).rejects.toThrow(message);
  });

  const from = (release, converted_type, value, texts) =>
    readParquet(
      withMetadata([value], texts, {
        type: { converted_type },
        created_by: `fastparquet-python version ${release} (build 0)`,
      }),
    );

  test("is read by the habits of its release", async () => {
    const seconds = dtype("datetime64[s, UTC]");
    const minute = { a: ["1970-01-01T00:01:00Z"] };
    expect(valuesOf(await from("2024.2.0", "TIMESTAMP_MILLIS", 60, seconds))).toEqual(minute);
    expect(valuesOf(await from("2024.11.0", "TIMESTAMP_MILLIS", 60_000, seconds))).toEqual(minute);
    expect(valuesOf(await from("1.0.0", "TIME_MICROS", 1e6, {}))).toEqual({ a: ["PT1S"] });
    await expect(from("2031.1.0", "TIME_MICROS", 1, dtype("timedelta64[s]"))).rejects.toThrow("leaves in doubt");
  });
});
