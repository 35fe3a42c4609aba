import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Temporal } from "../../time/temporal.ts";
import { createFileRig, typesOf, valuesOf } from "./testing/file-rig.ts";

const { runtime, readArrow, readParquet, newTable, emptyTable, timeTable } = await createFileRig();

/** Two values of each type, at its ends where it has them. */
const SAMPLES = {
  boolean: [true, false],
  byte: [-127, 127],
  short: [-32767, 32767],
  int: [-2147483647, 2147483647],
  long: [9007199254740993n, -9223372036854775807n],
  float: [Math.fround(0.1), Number.NaN],
  double: [-0, Number.NEGATIVE_INFINITY],
  char: ["é", "A"],
  String: ["Zoë 😀\0", ""],
  Instant: [Temporal.Instant.fromEpochNanoseconds(2n ** 63n - 1n), Temporal.Instant.fromEpochNanoseconds(-1n)],
  LocalDate: [Temporal.PlainDate.from("2024-03-01"), Temporal.PlainDate.from("0001-01-01")],
  LocalTime: [Temporal.PlainTime.from("23:59:59.999999999"), Temporal.PlainTime.from("00:00")],
  Duration: [Temporal.Duration.from("PT2000000H0.000000001S"), Temporal.Duration.from("-PT1S")],
  Period: [Temporal.Duration.from("P1Y2M3D"), Temporal.Duration.from("-P40D")],
  ZonedDateTime: ["-04:00", "-05:00"].map((offset) =>
    Temporal.ZonedDateTime.from(`2024-11-03T01:30:00.000000001${offset}[America/New_York]`),
  ),
};

function tableOfEveryType() {
  const columns = Object.entries(SAMPLES).flatMap(([type, [a, b]]) => [
    [`One_${type}`, type, [a, null, b, a]],
    [`None_${type}`, type, [null, null, null, null]],
    [`Many_${type}`, `${type}[]`, [[a, null, b], null, [], [b]]],
    [`Deep_${type}`, `${type}[][]`, [[[a], null, [], [null, b]], [], null, [[]]]],
  ]);
  const types = Object.fromEntries(columns.map(([name, type]) => [name, type]));
  return newTable(Object.fromEntries(columns.map(([name, , values]) => [name, values])), { types });
}

describe.each([
  ["an Arrow file", (table) => table.toArrow(), readArrow],
  ["an Arrow stream", (table) => table.toArrow({ format: "stream" }), readArrow],
  ["Parquet", (table) => table.toParquet(), readParquet],
])("%s", (_, write, read) => {
  async function expectRoundTrip(table) {
    const copy = await read(await write(table));
    expect(typesOf(copy)).toEqual(typesOf(table));
    expect(valuesOf(copy)).toEqual(valuesOf(table));
  }

  test("gives back every type, also with no rows and in another order", async () => {
    const table = tableOfEveryType();
    await expectRoundTrip(table);
    await expectRoundTrip(table.head(0));
    const parts = ["Zone = T.getZone()", "Day = T.getDayOfWeek()", "Local = T.toLocalDateTime()"];
    await expectRoundTrip(table.view("T = One_ZonedDateTime").where("T != null").view(parts));
    await expectRoundTrip(table.reverse().tail(3));
  });

  test("gives back any texts and nested lists", async () => {
    const optional = (arbitrary) => fc.option(arbitrary, { freq: 4 });
    const text = optional(fc.oneof(fc.constantFrom("a", "b"), fc.string({ unit: "binary" })));
    const long = optional(fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n));
    const row = fc.record({
      S: text,
      B: optional(fc.array(optional(fc.boolean()))),
      L: optional(fc.array(optional(fc.array(long, { maxLength: 3 })), { maxLength: 3 })),
    });
    const types = { S: "String", B: "boolean[]", L: "long[][]" };
    const holds = (rows) => expectRoundTrip(newTable(rows, { types }));
    await fc.assert(fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 40 }), holds), { numRuns: 20 });
  });

  test("gives back more rows than one batch holds", async () => {
    const table = emptyTable(70_000).update(
      "N = i % 7 == 0 ? NULL_LONG : ii * ii",
      "Few = `k` + i % 300",
      "B = i % 3 == 0",
    );
    const copy = await read(await write(table));
    const matches = table.update("Row = i").naturalJoin(copy.view("Row = i", "N2 = N", "Few2 = Few", "B2 = B"), "Row");
    expect(copy.size).toBe(70_000);
    expect(matches.where("N == N2", "Few == Few2", "B == B2").size).toBe(70_000);
  });

  test("holds groups as arrays, and objects as text", async () => {
    const groups = emptyTable(4).update("K = i % 2", "V = i").groupBy("K");
    expect(valuesOf(await read(await write(groups))).V).toEqual([
      [0, 2],
      [1, 3],
    ]);
    const objects = newTable({ O: [{ a: [1n] }, null] }, { types: { O: "Object" } });
    expect(valuesOf(await read(await write(objects)))).toEqual({ O: ['{"a":["1"]}', null] });
  });

  test("has the rows of a ticking table at the call", async () => {
    const table = timeTable("PT1S").view("N = i").tail(2);
    await runtime.advance("PT3S");
    const before = valuesOf(table);
    const [bytes] = await Promise.all([write(table), runtime.advance("PT5S")]);
    expect(valuesOf(table)).not.toEqual(before);
    expect(valuesOf(await read(bytes))).toEqual(before);
  });

  test("refuses text that UTF-8 cannot hold", async () => {
    await expect(write(newTable({ Cut: ["😀".slice(0, 1)] }))).rejects.toThrow(
      "column Cut has half of a surrogate pair",
    );
  });
});

test.each(["snappy", "gzip", "zstd"])("Parquet is compressed with %s", async (compression) => {
  const table = emptyTable(2000).update("N = ii % 10", "S = `row ` + i");
  const bytes = await table.toParquet({ compression });
  expect(bytes.length).toBeLessThan((await table.toParquet({ compression: "none" })).length / 2);
  expect(valuesOf(await readParquet(bytes))).toEqual(valuesOf(table));
});

test("a wrong option is named", async () => {
  await expect(emptyTable(1).toParquet({ compression: "zip" })).rejects.toThrow('must be one of "snappy", "gzip"');
  await expect(emptyTable(1).toArrow({ fromat: "file" })).rejects.toThrow(/toArrow has no option fromat.*format/);
  await expect(readParquet("a.parquet", { columns: [] })).rejects.toThrow("The option columns of readParquet must be");
});
