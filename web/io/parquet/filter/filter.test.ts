import { parquetMetadata } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createRig } from "../../../operators/testing/rig.ts";
import { createRuntime } from "../../../script/index.ts";
import { fixture, typesOf, valuesOf } from "../../columnar/testing/file-rig.ts";
import { ChunkReader } from "../chunk-reader.ts";
import { craft, dataPage, field, ints } from "../testing/craft.ts";

const contentOf = (table) => [typesOf(table), valuesOf(table)];

function countChunkReads() {
  const spy = vi.spyOn(ChunkReader.prototype, "read");
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.length;
}

test("a filter sees the variables as they were at the call", async () => {
  const runtime = await createRuntime({ clock: "manual" });
  onTestFinished(() => runtime.close());
  await runtime.run(`
    const file = await newTable({ X: [1, 2, 3, 4, 5] }).toParquet();
    let least = 2;
    const wanted = [1, 2, 3, 4];
    const isEven = (x) => x % 2 === 0;
    const reading = readParquet(file, { filter: ["X > least", Filter.and("X in wanted", "isEven(X)")] });
    least = 0;
    wanted.pop();
    const t = await reading;`);
  expect(runtime.get("t").toColumns()).toEqual({ X: [4] });
});

test.each([
  ["i < 2", /i cannot be used.*\n {2}i < 2\n {2}\^/],
  ["X > 0 && ii > 0", /ii cannot be used/],
  ["k == 0", /k cannot be used/],
  ["X > X_[i - 1]", /X_ cannot be used/],
  ["X", /must be true or false/],
  [3, /Expected a condition as a string, or a Filter, but got 3/],
])("the filter %s is refused", async (filter, message) => {
  const rig = await createRig();
  await expect(rig.readParquet(await rig.newTable({ X: [1] }).toParquet(), { filter })).rejects.toThrow(message);
});

test("a late value that needs a wider type starts the filter again", async () => {
  const rig = await createRig();
  const columnData = [{ name: "X", type: "INT32", data: [1, 2, 3, -(2 ** 31)] }];
  const file = parquetWriteBuffer({ columnData, rowGroupSize: 2, statistics: false });
  const table = await rig.readParquet(file, { filter: "X * 2 < 4" });
  expect(contentOf(table)).toEqual([{ X: "long" }, { X: [1, -(2 ** 31)] }]);
});

test("a decimal that is text for a value inside its bounds is filtered as text", async () => {
  const rig = await createRig();
  const type = { type: "INT64", converted_type: "DECIMAL", scale: 2, precision: 18, repetition_type: "REQUIRED" };
  const schema = [
    { name: "root", num_children: 1 },
    { name: "D", ...type },
  ];
  const fileOf = (value) => parquetWriteBuffer({ columnData: [{ name: "D", data: [0n, value, 10n ** 17n] }], schema });
  const filter = "D.endsWith(`.67`)";
  const table = await rig.readParquet(fileOf(12345678901234567n), { filter });
  expect(table.toColumns()).toEqual({ D: ["123456789012345.67"] });
  await expect(rig.readParquet(fileOf(67n), { filter })).rejects.toThrow(/endsWith.*\n +\^/);
});

test("a value that becomes null is not ruled out by the count of nulls", async () => {
  const rig = await createRig();
  const columnData = [{ name: "T", type: "TIMESTAMP", data: [new Date(0), new Date("9999-01-01")] }];
  const options = { filter: "isNull(T)", outOfRange: "null" };
  expect((await rig.readParquet(parquetWriteBuffer({ columnData }), options)).size).toBe(1);
});

describe("old statistics", () => {
  const fileOf = (type, values, statistics) =>
    craft([field("REQUIRED", "X", type)], 2, [[dataPage(2, values)]], { fault: () => ({ statistics }) });

  test("rule out signed numbers", async () => {
    const [rig, reads] = [await createRig(), countChunkReads()];
    expect((await rig.readParquet(fileOf({}, ints(1, 2), { min: 1, max: 2 }), { filter: "X > 2" })).size).toBe(0);
    expect(reads()).toBe(0);
  });

  test("are not trusted for unsigned numbers or text", async () => {
    const rig = await createRig();
    const unsigned = fileOf({ converted_type: "UINT_32" }, ints(1, -1), { min: 1, max: 1 });
    expect((await rig.readParquet(unsigned, { filter: "X > 2" })).size).toBe(1);
    const texts = Buffer.concat([ints(2), Buffer.from("é"), ints(1), Buffer.from("b")]);
    const text = fileOf({ type: "BYTE_ARRAY", converted_type: "UTF8" }, texts, { min: "b", max: "b" });
    expect((await rig.readParquet(text, { filter: "X > `c`" })).size).toBe(1);
  });
});

test.each(["pyarrow.groups.parquet", "duckdb.zstd.v2.parquet", "pandas/stepped.parquet", "pandas/polars.parquet"])(
  "each column of %s finds its own values",
  async (name) => {
    const rig = await createRig();
    const whole = await rig.readParquet(fixture(name));
    for (const { name: column } of whole.columns.filter(({ type }) => !type.endsWith("]"))) {
      rig.scope.set("wanted", [whole.view(column).tail(1).toColumns()[column][0]]);
      const filter = `${column} in wanted`;
      const read = await rig.readParquet(fixture(name), { columns: column, filter });
      expect(read.size, column).toBeGreaterThan(0);
      expect(valuesOf(read), column).toEqual(valuesOf(whole.where(filter).view(column)));
    }
  },
);

test.each(["isNull(Y)", "Y == `b`", "X * 2000000000 > 2000000000", "X == 2", "File == `two` && X > 0"])(
  "a list of files is filtered by %s as one table",
  async (filter) => {
    const rig = await createRig();
    const tables = { one: { X: Int32Array.of(1, 2) }, two: { X: [5n, 0n], Y: ["a", "b"] } };
    const files = [];
    for (const [name, columns] of Object.entries(tables))
      files.push(new File([await rig.newTable(columns).toParquet()], name));
    const whole = await rig.readParquet(files, { sourceColumn: "File" });
    const read = await rig.readParquet(files, { sourceColumn: "File", filter });
    expect(read.size).toBeGreaterThan(0);
    expect(contentOf(read)).toEqual(contentOf(whole.where(filter)));
  },
);

test("a written file has bounds and counts of nulls", async () => {
  const rig = await createRig();
  const table = rig.newTable({
    Flag: [true, null, false],
    Id: [2n ** 62n + 1n, -5n, null],
    Price: [Number.NaN, 0, 2.5],
    Text: ["😀", "\uff5e", "b"],
    Odd: [Number.NaN, null, null],
  });
  const { row_groups: groups } = parquetMetadata(await table.update("Small = (byte) (i - 1)").toParquet());
  const statistics = groups[0].columns.map(({ meta_data }) => meta_data.statistics);
  expect(statistics.map(({ min_value, max_value, null_count }) => [min_value, max_value, null_count])).toEqual([
    [false, true, 1n],
    [-5n, 2n ** 62n + 1n, 1n],
    [-0, 2.5, 0n],
    ["b", "😀", 0n],
    [undefined, undefined, 2n],
    [-1, 1, 0n],
  ]);
});
