import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { nodeOf } from "../../api/table/table-handle.ts";
import { createRuntime } from "../../script/index.ts";
import { Temporal } from "../../time/temporal.ts";
import { BlobOutput } from "../output.ts";
import { writeTable } from "../write-table.ts";
import { PIECE_BYTES } from "./scan-file.ts";
import { JSON_WRITER } from "./write-json.ts";

const runtime = await createRuntime({ clock: "manual" });
await runtime.run("api = { readJson, newTable }");
afterAll(() => runtime.close());

const { readJson, newTable } = runtime.get("api");
const read = (content, options) => readJson(new Blob([content]), options);
const write = async (table, options = {}) =>
  (await writeTable(nodeOf(table), JSON_WRITER, options, "", new BlobOutput())).text();
const typesOf = (table) => Object.fromEntries(table.columns.map(({ name, type }) => [name, type]));

/** Times as their text, which `toEqual` can compare. */
function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  if (value?.[Symbol.toStringTag]?.startsWith("Temporal")) return String(value);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

const columnsOf = async (content, options) => plain((await read(content, options)).toColumns());

describe("layouts", () => {
  const lines = '{"Name":"Zoë 😀","Size":1}\n{"Size":2}\n';
  const rows = `[${lines.trim().replace("\n", ",")}]`;
  const utf16 = Buffer.from(`\ufeff${lines}`, "utf16le");

  test.each([
    ["an array", rows],
    ["an indented array", JSON.stringify(JSON.parse(rows), null, "\t")],
    ["lines", lines],
    ["lines with CRLF and blank ones", `\r\n${lines.replaceAll("\n", "\r\n \r\n")}`],
    ["an array on each line", lines.replace(/.+/g, "[$&]")],
    ["an object of arrays", '{"Name":["Zoë 😀",null],"Size":[1,2]}'],
    ["a wrapper", `{"ok":true,"tags":["a"],"errors":[],"data":{"items":${rows}}}`],
    ["a wrapper of arrays", '{"unit":"m","hourly":{"Name":["Zoë 😀",null],"Size":[1,2]}}'],
    ["a chosen path", `{"a":[{"X":1}],"b":{"c":${rows}}}`, { path: "b.c" }],
    ["a path through pages", lines.replace(/.+/g, '{"a.b":[$&]}'), { path: ["a.b"] }],
    ["escapes and a repeated key", '[{"N\\u0061me":"Zo\\u00EB \\ud83d\\ude00","Size":7,"Size":1},{"Size":2}]'],
    ["a byte-order mark", `\ufeff${rows}`],
    ["UTF-16 LE", utf16],
    ["UTF-16 BE", Buffer.from(utf16).swap16()],
    ["UTF-16 with no mark", utf16.subarray(2)],
    ["gzip", gzipSync(lines)],
  ])("%s", async (_, content, options) => {
    expect(await columnsOf(content, options)).toEqual({ Name: ["Zoë 😀", null], Size: [1, 2] });
  });

  test.each([
    ['{"A":1}', {}, { A: [1] }],
    ['{"A":[1,2]}', { lines: true }, { A: [[1, 2]] }],
    ['{"A":{"0":1,"1":2}}', { lines: true }, { A_0: [1], A_1: [2] }],
    ['{"A":{"2023":1,"2024":2}}', {}, { A_2023: [1], A_2024: [2] }],
    ["[1,null,3]", {}, { Value: [1, null, 3] }],
    ['[null,{"A":1}]', {}, { A: [null, 1] }],
    ["[]", {}, {}],
    ["[]", { types: { A: "int" } }, { A: [] }],
    [Buffer.from('[{"A":"\x80\xe9"}]', "latin1"), { encoding: "windows-1252" }, { A: ["€é"] }],
    ['[{"a b":1,"a_b":2,"":3,"class":4}]', {}, { a_b_2: [1], a_b: [2], Column3: [3], Column_class: [4] }],
    ['[{"u":{"id":1,"at":{"x":2}}},{"u":null}]', {}, { u_id: [1, null], u_at_x: [2, null] }],
    ['[{"u":{"id":1}}]', { types: { "u.id": "String" } }, { u_id: ["1"] }],
    ['[{"u":{ "id" : "a b" }}]', { types: { u: "String" } }, { u: ['{"id":"a b"}'] }],
    ['[{"u":{"id":9007199254740993}}]', { types: { u: "Object" } }, { u: [{ id: 9007199254740993n }] }],
  ])("%s with %j", async (content, options, expected) => {
    expect(await columnsOf(content, options)).toEqual(expected);
  });

  test("an object whose keys are data stays text", async () => {
    const counts = Object.fromEntries(Array.from({ length: 4001 }, (_, index) => [`k${index}`, index]));
    expect(await columnsOf(JSON.stringify([{ counts }]))).toEqual({ counts: [JSON.stringify(counts)] });
    await expect(read(JSON.stringify([counts]))).rejects.toThrow("too many different keys");
  });
});

test.each([
  ["true null false", "boolean", [true, null, false]],
  ["1 -2147483647", "int", [1, -2147483647]],
  ["1 -2147483648", "long", [1, -2147483648]],
  ["9007199254740993 -9223372036854775807", "long", [9007199254740993n, -9223372036854775807n]],
  ["1 2.0 -0 1e999 100000000000000000000", "double", [1, 2, -0, Infinity, 1e20]],
  ['1 NaN "NaN" -Infinity "Infinity"', "double", [1, NaN, NaN, -Infinity, Infinity]],
  ["0.5 9007199254740993", "String", ["0.5", "9007199254740993"]],
  ["18446744073709551615", "String", ["18446744073709551615"]],
  ['"00420" "12" ""', "String", ["00420", "12", ""]],
  ['"NaN"', "String", ["NaN"]],
  ['"a" 1.50 true {"b":[1]}', "String", ["a", "1.50", "true", '{"b":[1]}']],
  ["null", "String", [null]],
  ['"2024-03-01"', "LocalDate", ["2024-03-01"]],
  ['"2024-03-01T09:30:00.000000001+02:00"', "Instant", ["2024-03-01T07:30:00.000000001Z"]],
  ['"2024-03-01T09:30:00"', "String", ["2024-03-01T09:30:00"]],
  ['"2024-02-30"', "String", ["2024-02-30"]],
  ["[] [1,null] null [2.5]", "double[]", [[], [1, null], null, [2.5]]],
  ["[[1],[]]", "int[][]", [[[1], []]]],
  ['[{"a":"]"}]', "String[]", [['{"a":"]"}']]],
  ['"007" 1.0 ""', "int", [7, 1, null], {}],
  ['"1.25"', "float", [1.25], {}],
  ['1709285400.25 "-1"', "Instant", ["2024-03-01T09:30:00.25Z", "1969-12-31T23:59:59Z"], { epochUnit: "s" }],
  ["1709285400000000001", "Instant", ["2024-03-01T09:30:00.000000001Z"], { epochUnit: "ns" }],
])("%s is %s", async (values, type, expected, chosen) => {
  const content = values.replace(/(\S+) ?/g, '{"X":$1}\n');
  const table = await read(content, { lines: true, ...(chosen && { ...chosen, types: { X: type } }) });
  expect([typesOf(table).X, plain(table.toColumns().X)]).toEqual([type, expected]);
});

describe("a file of many pieces", () => {
  test("takes keys and types from its last row", async () => {
    const table = await read(`${'{"A":1,"B":"2024-03-01"}\n'.repeat(30_000)}{"A":0.5,"B":"soon","C":true}`);
    expect([table.size, typesOf(table)]).toEqual([30_001, { A: "double", B: "String", C: "boolean" }]);
    expect(table.tail(2).toColumns()).toEqual({ A: [1, 0.5], B: ["2024-03-01", "soon"], C: [null, true] });
  });

  test("may be cut at any byte of a row", async () => {
    const row = '{"é😀":"\\u00e9\\n😀","N":-12.5e1,"L":[ [true] ,null]}\r\n';
    for (let cut = 0; cut <= Buffer.byteLength(row); cut++) {
      const content = `"${"x".repeat(PIECE_BYTES - cut - 14)}"`.replace(/.+/, '{"Padding":$&}') + row;
      expect((await read(content)).tail(1).toRows()).toEqual([
        { Padding: null, é: "é\n😀", N: -125, L: [[true], null] },
      ]);
    }
  });

  test("may have a cell that is longer than a piece", async () => {
    const rows = [{ A: Array.from({ length: 100_000 }, (_, index) => index), B: "é".repeat(PIECE_BYTES) }];
    expect(JSON.stringify((await read(JSON.stringify(rows))).toRows())).toBe(JSON.stringify(rows));
  });
});

describe("errors", () => {
  test.each([
    [" \n", "It is empty."],
    ['[\n{"A":1},\n{"A":2', "cut short: it ends on line 3"],
    ['{"A":1}\r\n{"A":2\r\n{"A":3}', /line 3 has `{"A":3}` in place of "," or "}".*starts on line 2/],
    ['[{"A":1},\r]', "line 2 has `]` in place of a value. No comma may come before it."],
    ["// Made today\n[]", "JSON has no comments."],
    ["[{'A':1}]", "in place of a key in double quotes"],
    ["A,B\n1,2", "It is not JSON: its line 1 has `A,B`"],
    ['[{"A":007}]', "line 1 has `007}]`"],
    ['[\n"a\nb"]', "line 2 has a string that is not closed"],
    ['["C:\\data"]', "backslash that starts no escape"],
    ["[".repeat(101), "more than 100 deep"],
    [Buffer.from('[\n\n"\xe9"]', "latin1"), /line 3 is not valid UTF-8.*windows-1252/],
    ['[{"A":1},\n2]', "line 2 has a row that is not an object"],
    ['{"A":[1],"B":[]}', '"A" has 1, and "B" has 0'],
    ['{"nodes":[{}],"links":[{}]}', 'may be at "nodes", "links". Pass { path: "nodes" }'],
    ['{"count":0,"items":[]}', 'may be at "items"'],
    ['{"items":[]}', /no key "item".*items/, { path: "item" }],
    ['[{"Size":1}]', /no column "size".*Size/, { types: { size: "int" } }],
    ['[{"A":1},\n{"A":1.5},\n{}]', "line 2 has 1.5 in the column A, whose type is int", { types: { A: "int" } }],
    ['[{"A":-128}]', "has -128 in the column A", { types: { A: "byte" } }],
    ['[{"A":1}]', "whose type is int[]", { types: { A: "int[]" } }],
    ['[{"A":1709285400}]', 'pass its unit, as in { epochUnit: "ms" }', { types: { A: "Instant" } }],
    [gzipSync('[{"A":1}]').subarray(0, -9), "gzip file that is cut short"],
    [gzipSync('[{"A":1}'), "It is cut short"],
    ["PAR1\x15\x04", "It is a Parquet file"],
    ["ARROW1\0\0", "It is an Arrow file"],
    ["<!DOCTYPE html>\n<title>Sign in</title>", "It is a web page"],
    ["[]", /no option line.*lines/, { line: true }],
    ["[]", "option types of readJson must be", { types: { A: "text" } }],
    ["[]", 'It gives B the type "text".', { types: { A: "int", B: "text" } }],
  ])("case %#", async (content, message, options) => {
    await expect(read(content, options)).rejects.toThrow(message);
  });

  test("a failed read frees what it took", async () => {
    const before = runtime.stats().usedBytes;
    const content = `${'{"A":1,"B":"b"}\n'.repeat(40_000)}{"A":"x"}`;
    await expect(read(content, { types: { A: "int" } })).rejects.toThrow("line 40001");
    expect(runtime.stats().usedBytes).toBeLessThanOrEqual(before);
  });

  test("a damaged array is refused exactly if JSON.parse refuses it", async () => {
    const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...'"\\,:[]{}0-.eu \n'));
    const property = fc.asyncProperty(fc.json({ maxDepth: 3 }), damage, async (json, [at, removed, added]) => {
      const start = at % json.length;
      const content = `{"X":[${json.slice(0, start)}${added}${json.slice(start + removed)}]}`;
      const succeeds = (work) => work.then(() => true).catch(() => false);
      const isValid = await succeeds((async () => JSON.parse(content))());
      expect(await succeeds(read(content, { lines: true }))).toBe(isValid);
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("writing", () => {
  const whole = (bits) => fc.integer({ min: 1 - 2 ** (bits - 1), max: 2 ** (bits - 1) - 1 });
  const long = fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n);
  const instant = long.map((nanos) => new Temporal.Instant(nanos));
  const unit = fc.oneof(fc.nat(127), fc.nat(0xfffe), fc.integer({ min: 0xdbfe, max: 0xdc01 })).map(String.fromCharCode);
  const SCALARS = {
    boolean: fc.boolean(),
    byte: whole(8),
    short: whole(16),
    int: whole(32),
    long,
    float: fc.float(),
    double: fc.double(),
    char: unit,
    String: fc.string({ unit }),
    Instant: instant,
    LocalDate: instant.map((at) => at.toZonedDateTimeISO("UTC").toPlainDate()),
    LocalTime: instant.map((at) => at.toZonedDateTimeISO("UTC").toPlainTime()),
    ZonedDateTime: fc.nat().map((seconds) => new Temporal.ZonedDateTime(BigInt(seconds) * 10n ** 9n, "Europe/Paris")),
    Duration: whole(32).map((milliseconds) => Temporal.Duration.from({ milliseconds })),
    Period: fc.nat(99).map((count) => `P${count}Y1M${count}D`),
    Object: fc.record({ id: fc.constant(9007199254740993n), tags: fc.array(fc.string()) }),
  };
  const nullable = (values) => fc.option(values, { freq: 4 });
  const cases = Object.entries(SCALARS).flatMap(([type, values]) => [
    [type, values],
    [`${type}[]`, fc.array(nullable(values), { maxLength: 3 })],
  ]);

  /** What a value that JSON.parse gave stands for, as far as a number can say it. */
  function modelOf(type, value) {
    if (value === null) return null;
    if (type.endsWith("[]")) return value.map((item) => modelOf(type.slice(0, -2), item));
    if (type === "float") return Math.fround(Number(value));
    if (type === "long" || type === "double") return Number(value);
    if (type === "Object") return { ...value, id: Number(value.id) };
    const kind = { LocalTime: "PlainTime", ZonedDateTime: type, Instant: type, Duration: type }[type];
    return kind === undefined ? plain(value) : String(Temporal[kind].from(value));
  }

  test.each(cases)("%s comes back, and JSON.parse agrees", async (type, values) => {
    const types = { X: type };
    const property = fc.asyncProperty(fc.array(nullable(values), { minLength: 1 }), fc.boolean(), async (X, lines) => {
      const table = newTable({ X }, { types });
      const original = table.toColumns().X;
      const text = await write(table, { lines });
      expect(await columnsOf(text, { lines, types })).toEqual({ X: plain(original) });
      const parsed = lines
        ? text
            .trimEnd()
            .split("\n")
            .map((line) => JSON.parse(line))
        : JSON.parse(text);
      expect(parsed.map((row) => modelOf(type, row.X))).toEqual(original.map((value) => modelOf(type, value)));
    });
    await fc.assert(property, { seed: 1, numRuns: 15 });
  });

  test("the common types come back without being named", async () => {
    const text =
      '[\n{"B":true,"I":1,"L":9007199254740993,"D":1.0,"S":"00420","Day":"2024-03-01","At":"2024-03-01T09:30:00Z","A":[[1]]},\n' +
      '{"B":null,"I":null,"L":null,"D":"NaN","S":null,"Day":null,"At":null,"A":null}\n]\n';
    expect(await write(await read(text))).toBe(text);
  });

  test("many batches, and none", async () => {
    const table = newTable({ X: Int32Array.from({ length: 8192 }, (_, index) => index) }).reverse();
    expect(JSON.parse(await write(table))).toEqual(table.toRows());
    expect([await write(table.head(0)), await write(table.head(0), { lines: true })]).toEqual(["[]\n", ""]);
  });
});

describe("vega-datasets", () => {
  const folder = new URL("../../../node_modules/vega-datasets/data/", import.meta.url);
  const MOST_ROWS = 200;

  function leavesOf(value, path) {
    const isNested = typeof value === "object" && value !== null && !Array.isArray(value);
    return isNested ? Object.entries(value).flatMap(([key, item]) => leavesOf(item, [...path, key])) : [[path, value]];
  }

  function expectedOf(type, value) {
    if (value === null) return null;
    if (type.endsWith("[]")) return value.map((item) => expectedOf(type.slice(0, -2), item));
    if (type === "Instant") return String(Temporal.Instant.from(value));
    return type === "String" && typeof value !== "string" ? JSON.stringify(value) : value;
  }

  const PATHS = { "earthquakes.json": "features", "miserables.json": "links" };
  const holdsRows = (name) => name in PATHS || /^\s*\[/.test(readFileSync(new URL(name, folder)).subarray(0, 9));

  test.each(readdirSync(folder).filter((name) => name.endsWith(".json") && holdsRows(name)))("%s", async (name) => {
    const content = readFileSync(new URL(name, folder), "utf8");
    const path = PATHS[name];
    const rows = path === undefined ? JSON.parse(content) : JSON.parse(content)[path];
    const table = await read(content, { path });
    expect(table.size).toBe(rows.length);
    const types = typesOf(table);
    const nameOf = (keys) => {
      const words = keys.join(".").match(/\w+/g).join("_");
      return words in types ? words : `Column_${words}`;
    };
    const expected = rows.slice(-MOST_ROWS).map((row) => {
      const leaves = leavesOf(row, []).filter(([, value]) => value !== null);
      const cells = leaves.map(([keys, value]) => [nameOf(keys), expectedOf(types[nameOf(keys)], value)]);
      return Object.fromEntries([...Object.keys(types).map((column) => [column, null]), ...cells]);
    });
    expect(plain(table.tail(MOST_ROWS).toRows())).toEqual(expected);
  });
});
