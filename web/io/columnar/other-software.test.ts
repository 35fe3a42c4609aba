import { readdirSync, readFileSync } from "node:fs";
import * as arrow from "apache-arrow";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { describe, expect, test } from "vitest";
import { Temporal } from "../../time/temporal.ts";
import { createFileRig, FIXTURES, fixture, typesOf, valuesOf } from "./testing/file-rig.ts";

const { readArrow, readParquet, newTable } = await createFileRig();
const dataset = (name) => readFileSync(`node_modules/vega-datasets/data/${name}`);

describe("files from DuckDB and PyArrow", () => {
  const expected = JSON.parse(fixture("expected.json"));
  const read = (name, options) => (name.endsWith(".parquet") ? readParquet : readArrow)(fixture(name), options);

  /** A value as `make.py` spells it. */
  function spell(value, type) {
    if (value === null || type === "boolean" || type === "String") return value;
    if (type.endsWith("[]")) return Array.from(value, (item) => spell(item, type.slice(0, -2)));
    if (type === "Instant") return String(value.epochNanoseconds);
    if (type === "LocalDate") return spell(value.toZonedDateTime("UTC"), "Instant");
    if (type === "LocalTime") return spell(value.since("00:00"), "Duration");
    if (type === "Duration") return spell(new Temporal.Instant(0n).add(value), "Instant");
    return type === "float" || type === "double" ? value : String(value);
  }
  const toNumbers = (value) => (Array.isArray(value) ? value.map(toNumbers) : value && Number(value));

  test.each(readdirSync(FIXTURES).filter((name) => /^(duckdb|pyarrow|views|deltas)\./.test(name)))(
    "%s",
    async (name) => {
      const table = await read(name);
      const wanted = expected[name.split(".")[0]];
      const columns = table.toColumns();
      expect(Object.keys(columns)).toEqual(Object.keys(wanted));
      for (const [column, type] of Object.entries(typesOf(table))) {
        const values = /^(float|double)/.test(type) ? toNumbers(wanted[column]) : wanted[column];
        expect(spell(columns[column], `${type}[]`), column).toEqual(values);
      }
    },
  );

  test("the three million flights of vega-datasets have DuckDB's totals", async () => {
    const flights = await readParquet(dataset("flights-3m.parquet"), { columns: ["delay", "origin"] });
    const totals = [
      flights.size,
      flights.view("delay").sumBy().toRows()[0].delay,
      flights.selectDistinct("origin").size,
    ];
    // SELECT count(*), sum(delay), count(DISTINCT origin) FROM 'flights-3m.parquet'
    expect(totals).toEqual([3000000, 20003603, 229]);
  });

  test("a column gets the narrowest type that keeps every digit", async () => {
    expect(typesOf(await read("duckdb.zstd.v2.parquet"))).toMatchObject({
      tiny: "byte",
      unsigned_tiny: "short",
      unsigned_int: "long",
      unsigned_big: "String",
      price: "double",
      wide: "double",
      precise: "String",
      whole: "long",
      day: "LocalDate",
      clock: "LocalTime",
      millis: "Instant",
      nested: "String[][]",
      point_tags: "String[]",
      pairs_value: "long[]",
    });
    expect(typesOf(await read("pyarrow.lz4.arrow"))).toMatchObject({ lowest_int: "long", lowest_long: "String" });
  });

  test("a value that no type holds is an error, or null on request", async () => {
    await expect(read("edges.parquet")).rejects.toThrow(
      /column until has a time .* year (9999|10000)\. Pass \{ outOfRange/,
    );
    expect(valuesOf(await read("edges.parquet", { outOfRange: "null" }))).toEqual({
      until: ["2024-03-01T00:00:00Z", null],
      last_day: ["9999-12-31", null],
      period: ["P1Y2M3D", null],
      duration: ["PT25H30M", null],
      bytes: ["ab", "c"],
    });
  });

  test.each(["pyarrow.groups.parquet", "pyarrow.lz4.arrow"])("columns picks from %s", async (name) => {
    const { word, user_age, user_name } = valuesOf(await read(name));
    const picked = valuesOf(await read(name, { columns: ["user", "word"] }));
    expect(Object.entries(picked)).toEqual(Object.entries({ user_age, user_name, word }));
    await expect(read(name, { columns: "wort" })).rejects.toThrow(/no column "wort".*Did you mean.*word/);
  });
});

describe("apache-arrow", () => {
  test.each(["file", "stream"])("writes a %s that is read", async (format) => {
    const batch = (words, big) =>
      new arrow.Table({ "a word": arrow.vectorFromArray(words), class: arrow.vectorFromArray(big, new arrow.Int64()) });
    const first = batch(["a", null, "b"], [9007199254740993n, null, 1n]);
    // A stream may replace a dictionary, and a file may not.
    const second = format === "stream" ? batch(["c", "b"], [0n, 1n]).slice(1) : first.slice(2);
    const table = await readArrow(arrow.tableToIPC(first.concat(second), format));
    expect(valuesOf(table)).toEqual({ a_word: ["a", null, "b", "b"], Column_class: [9007199254740993n, null, 1, 1] });
  });

  test("writes a union, which is refused unless it is left out", async () => {
    const fields = [new arrow.Field("n", new arrow.Int32())];
    const child = arrow.makeData({ type: new arrow.Int32(), data: Int32Array.of(7) });
    const type = new arrow.SparseUnion([0], fields);
    const union = arrow.makeData({ type, length: 1, typeIds: Int8Array.of(0), children: [child] });
    const bytes = arrow.tableToIPC(new arrow.Table({ Either: arrow.makeVector(union), N: arrow.makeVector(child) }));
    await expect(readArrow(bytes)).rejects.toThrow(/column Either .*\(a union\)/);
    expect(valuesOf(await readArrow(bytes, { columns: "N" }))).toEqual({ N: [7] });
  });

  test("gives the same values for the flights of vega-datasets", async () => {
    const bytes = dataset("flights-200k.arrow");
    const theirs = arrow.tableFromIPC(bytes);
    const ours = (await readArrow(bytes)).toColumns();
    expect(theirs.numRows).toBeGreaterThanOrEqual(200_000);
    expect(Object.keys(ours)).toEqual(theirs.schema.names);
    for (const [name, values] of Object.entries(ours)) {
      expect(
        theirs
          .getChild(name)
          .toArray()
          .findIndex((value, row) => value !== values[row]),
      ).toBe(-1);
    }
  });
});

describe("files from Tickpad", () => {
  const columns = {
    Big: [9007199254740993n, null, -1n],
    Flag: [true, null, false],
    Sym: ["Zoë", null, ""],
    Sizes: [[1, null], null, []],
  };
  const times = {
    Day: [Temporal.PlainDate.from("2024-03-01"), null, null],
    At: [new Temporal.Instant(10n ** 18n), null, null],
  };
  const table = newTable({ ...columns, ...times }, { types: { Sizes: "int[]" } });
  const rowsWith = (timeOf) =>
    [0, 1, 2].map((row) => ({
      ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[row]])),
      Day: row === 0 ? timeOf(Date.UTC(2024, 2, 1)) : null,
      At: row === 0 ? timeOf(1e12) : null,
    }));

  test.each(["file", "stream"])("apache-arrow reads a %s", async (format) => {
    const reader = arrow.RecordBatchReader.from(await table.toArrow({ format }));
    expect(reader.isFile()).toBe(format === "file");
    const rows = Array.from(new arrow.Table(reader.readAll()), (row) => ({
      ...row,
      Sizes: row.Sizes && [...row.Sizes],
    }));
    expect(rows).toEqual(rowsWith(Number));
  });

  test("narrow integers have no logical type, since PyArrow refuses the one that hyparquet-writer encodes", async () => {
    const bytes = await newTable({ B: [1], S: [1] }, { types: { B: "byte", S: "short" } }).toParquet();
    const [, ...fields] = parquetMetadata(bytes.buffer).schema;
    expect(fields.map((field) => field.logical_type ?? field.converted_type)).toEqual(["INT_8", "INT_16"]);
  });

  test.each(["snappy", "gzip", "zstd", "none"])("hyparquet reads Parquet with %s", async (compression) => {
    const rows = await parquetReadObjects({ file: (await table.toParquet({ compression })).buffer, compressors });
    expect(rows.map((row) => ({ ...row, Sizes: row.Sizes ?? null }))).toEqual(rowsWith((millis) => new Date(millis)));
  });
});
