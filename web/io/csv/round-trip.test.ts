import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { inferSchema, initParser } from "udsv";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { nodeOf } from "../../api/table/table-handle.ts";
import { createRuntime } from "../../script/index.ts";
import { FIRST_PIECE_BYTES, PIECE_BYTES } from "./pieces.ts";

const runtime = await createRuntime({ clock: "manual" });
await runtime.run("api = { readCsv, newTable }");
afterAll(() => runtime.close());

const { readCsv, newTable } = runtime.get("api");
const fileOf = async (table, options) => new Blob([await table.toCsv(options)]);
const plain = (value) => (value instanceof Object ? String(value) : value);
const typesOf = (columns) => Object.fromEntries(columns.map(({ name, type }) => [name, type]));
const cellsOf = (table) => table.toRows().map((row) => Object.values(row).map(plain));

/** The first eight are inferred. The others come back when `types` names them. */
const SAMPLES = {
  boolean: [true, false],
  int: [2147483647, -2147483647],
  long: [9007199254740993n, -9223372036854775807n],
  double: [5e-324, Number.NEGATIVE_INFINITY],
  String: [' a,"b"\r\n😀', ""],
  LocalDate: ["2024-02-29", "-000044-03-15"],
  LocalTime: ["00:00:00", "23:59:59.999999999"],
  Instant: ["1677-09-21T00:12:43.145224193Z", "2262-04-11T23:47:16.854775807Z"],
  byte: [127, -127],
  short: [32767, -32767],
  float: [Math.fround(0.1), Number.NaN],
  char: [",", " "],
  ZonedDateTime: ["2024-10-27T02:30:00+01:00[Europe/Paris]", "2024-10-27T02:30:00+02:00[Europe/Paris]"],
  Duration: ["PT1H0.000000001S", "-PT5M"],
  Period: ["P1Y2M3D", "-P4D"],
};

test.each([",", ";", "\t", "|"])("every type comes back, with nulls, between %j", async (delimiter) => {
  const names = Object.keys(SAMPLES);
  const columns = names.map((type, index) => ({ name: `C${index}`, type }));
  const values = Object.fromEntries(columns.map(({ name, type }) => [name, SAMPLES[type].toSpliced(1, 0, null)]));
  const table = newTable(values, { types: typesOf(columns) });
  const copy = await readCsv(await fileOf(table, { delimiter }), { types: typesOf(columns.slice(8)) });
  expect(copy.columns).toEqual(columns);
  expect(cellsOf(copy)).toEqual([0, 2, 1].map((row) => names.map((type) => SAMPLES[type][row] ?? null)));
});

test("any text, long and double comes back", async () => {
  const text = fc.oneof(
    fc.constantFrom("", "NULL", "n/a", "=1+1", "007", '"'),
    fc.string({ unit: fc.constantFrom(...'",;|\t\n\r a1') }),
    fc.string({ unit: "grapheme" }),
  );
  const row = fc.record({
    Text: fc.option(text),
    Long: fc.option(fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n)),
    Double: fc.option(fc.double().filter((value) => value !== -Number.MAX_VALUE)),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => {
      const table = newTable([...rows, { Text: "x", Long: 2n ** 60n + 1n, Double: 0.5 }]);
      const copy = await readCsv(await fileOf(table, { escapeFormulas: false }));
      expect(copy.columns).toEqual(table.columns);
      expect(copy.toRows()).toEqual(table.toRows());
    }),
  );
});

test("written text cannot run in a spreadsheet, but a negative number stays one", async () => {
  const table = newTable({ Text: ["=1+1", "@a", "-b"], Size: [-1, 2, 3] }, { types: { Size: "int" } });
  expect(await table.toCsv()).toBe("Text,Size\n'=1+1,-1\n'@a,2\n'-b,3\n");
  const options = { escapeFormulas: false, header: false, delimiter: "\t" };
  expect(await table.toCsv(options)).toBe("=1+1\t-1\n@a\t2\n-b\t3\n");
});

test.each(["America/Los_Angeles", "Pacific/Auckland"])("a date stays on its day in %s", async (zone) => {
  vi.stubEnv("TZ", zone);
  onTestFinished(() => vi.unstubAllEnvs());
  const table = await readCsv(new Blob(["Day\n2024-03-01"]), { timeZone: zone });
  expect(table.columns[0].type).toBe("LocalDate");
  expect(await table.toCsv()).toBe("Day\n2024-03-01\n");
});

const VEGA = new URL("../../../node_modules/vega-datasets/data/", import.meta.url);

/** What JavaScript makes of a cell. A time with no offset is UTC. */
function expectedCell(text, type) {
  if (text === "") return null;
  if (type === "String") return text;
  if (type === "LocalDate") return Date.parse(/^\d{4}-/.test(text) ? text : `${text} UTC`);
  return type === "Instant" ? Date.parse(/Z$/.test(text) ? text : `${text}Z`) : Number(text);
}

test.each(readdirSync(VEGA).filter((name) => /\.[ct]sv$/.test(name)))(
  "%s has the values that udsv finds",
  async (name) => {
    const text = readFileSync(new URL(name, VEGA), "utf8");
    const schema = inferSchema(text);
    const rows = initParser(schema).stringArrs(text);
    const table = await readCsv(new Blob([text]));
    expect([table.size, table.columns.length]).toEqual([rows.length, schema.cols.length]);
    const step = Math.ceil(rows.length / 200);
    const types = table.columns.map(({ type }) => type);
    const found = cellsOf(table.where(`i % ${step} == 0`)).map((row) =>
      row.map((value, column) => (/Date|Instant/.test(types[column]) && value !== null ? Date.parse(value) : value)),
    );
    const sampled = rows.filter((_, index) => index % step === 0);
    expect(found).toEqual(sampled.map((row) => row.map((cell, column) => expectedCell(cell, types[column]))));
    // Only codes with leading zeros may keep a column of numbers as text.
    const isNumbers = (column) => rows.every((row) => /^(-?(0|[1-9]\d*)(\.\d+)?)?$/.test(row[column]));
    expect(types.filter((type, column) => type === "String" && isNumbers(column))).toEqual([]);
  },
);

test("a read reports its progress, and one that is cancelled frees all that it took", async () => {
  const own = await createRuntime({ clock: "manual" });
  onTestFinished(() => own.close());
  await own.run("read = readCsv; t = emptyTable(1)");
  const file = new Blob(["A,B\n", "1234,a longer text\n".repeat(PIECE_BYTES / 8)]);
  const fractions = new Set();
  const end = vi.fn();
  nodeOf(own.get("t")).engine.host.startTask = (_label, cancel) => ({
    report: (fraction) => fractions.add(fraction).size === 3 && cancel(),
    end,
  });
  const before = own.stats().usedBytes;
  await expect(own.get("read")(file)).rejects.toThrow("It was cancelled.");
  expect([...fractions]).toEqual([0, 1, 2].map((pieces) => (FIRST_PIECE_BYTES + pieces * PIECE_BYTES) / file.size));
  expect(end).toHaveBeenCalledOnce();
  expect(own.stats().usedBytes).toBe(before);
});
