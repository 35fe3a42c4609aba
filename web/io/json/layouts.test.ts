import { describe, expect, test } from "vitest";
import { expectRead, readWith } from "../testing/reading.ts";

const check = (value, options, columns, notes) =>
  expectRead("readJson", JSON.stringify(value), options, columns, notes);
const AB = { "a int": [1, 3], "b int": [2, 4] };
const ROWS = [
  [1, 2],
  [3, 4],
];

describe("rows that are arrays", () => {
  test.each([
    [{ meta: [{ name: "a" }, { name: "b" }], data: ROWS }],
    [{ columns: ["a", "b"], index: [0, 1], data: ROWS }],
    [{ result: { fields: [{ id: "a" }, { id: "b" }], records: ROWS } }],
  ])("take the names that %j lists", (value) => check(value, {}, AB));

  test("keep an index that is not their place", () =>
    check({ columns: ["a", "b"], index: ["x", "y"], data: ROWS }, {}, { "Index String": ["x", "y"], ...AB }));

  test("are named beside other rows", () =>
    check({ notes: [{ n: 1 }], data: ROWS }, {}, { "n int": [1] }, '{ path: "data", header: false }'));

  test("take a first array of names as the header, and say so", async () => {
    await check([["a", "b"], ...ROWS], {}, AB, "{ header: true }");
    await check([["a", "b"], ...ROWS], { header: true }, AB);
    await expectRead("readJson", '["a","b"]\n[1,2]\n[3,4]', { header: true }, AB);
  });

  test("stay one column without names, and say how to get more", async () => {
    await check(ROWS, {}, { "Value int[]": ROWS }, "{ header: false }");
    await check(ROWS, { orient: "records" }, { "Value int[]": ROWS });
    await check(ROWS, { header: false }, { "Column1 int": [1, 3], "Column2 int": [2, 4] });
  });

  test("may stop short", () =>
    check([["a", "b"], [1], [3, 4]], { header: true }, { "a int": [1, 3], "b int": [null, 4] }));
});

describe("an object of objects", () => {
  const value = { A: { x: 1, y: 2 }, B: { x: 3, y: 4 } };

  test("is one row, with a line that names both other readings", () =>
    check(
      value,
      {},
      { "A_x int": [1], "A_y int": [2], "B_x int": [3], "B_y int": [4] },
      /orient: "columns".*orient: "index"/,
    ));

  test("may be columns", () =>
    check(value, { orient: "columns" }, { "Index String": ["x", "y"], "A int": [1, 2], "B int": [3, 4] }));

  test("may be rows", () =>
    check(value, { orient: "index" }, { "Index String": ["A", "B"], "x int": [1, 3], "y int": [2, 4] }));

  test("is columns if they are keyed by place, however long", async () => {
    await check({ a: { 0: 1, 1: 3 }, b: { 0: 2, 1: 4 } }, {}, AB);
    const counts = Array.from({ length: 20_000 }, (_, row) => row);
    await check({ a: { ...counts } }, {}, { "a int": counts });
  });

  test("is refused as columns whose keys differ", () =>
    expect(readWith("readJson", '{"A":{"x":1,"y":2},"B":{"y":3,"x":4}}', { orient: "columns" })).rejects.toThrow(
      /keys/,
    ));
});

describe("strings", () => {
  const times = [{ T: "2024-03-01T09:30:00" }, { T: "2024-07-01 09:30" }];

  test("with no zone stay text, with a line that names timeZone", () =>
    check(times, {}, { "T String": times.map(({ T }) => T) }, "timeZone"));

  test.each([
    [{ types: { T: "Instant" } }, ["2024-03-01T09:30:00Z", "2024-07-01T09:30:00Z"]],
    [{ timeZone: "Europe/Paris" }, ["2024-03-01T08:30:00Z", "2024-07-01T07:30:00Z"]],
  ])("with no zone are times with %j", (options, values) => check(times, options, { "T Instant": values }));

  test.each([
    ["12.5%", { types: { X: "double" } }, "double", 0.125],
    ["1.234,5", { types: { X: "double" }, decimal: "," }, "double", 1234.5],
    ["20240301", { types: { X: "LocalDate" } }, "LocalDate", "2024-03-01"],
    [20240301, { types: { X: "LocalDate" } }, "LocalDate", "2024-03-01"],
    ["03/04/2024", { types: { X: "LocalDate" }, dateOrder: "dmy" }, "LocalDate", "2024-04-03"],
    ["1|3|2024", { formats: { X: "d|M|yyyy" } }, "LocalDate", "2024-03-01"],
  ])("%j is read as in CSV with %j", (X, options, type, value) =>
    check([{ X }, {}], options, { [`X ${type}`]: [value, null] }),
  );

  test.each([
    [["1.5", "2"], '{ types: { X: "double" } }', { types: { X: "double" } }, "double", [1.5, 2]],
    [
      ["25/03/2024", "1/4/2024"],
      '{ types: { X: "LocalDate" } }',
      { types: { X: "LocalDate" } },
      "LocalDate",
      ["2024-03-25", "2024-04-01"],
    ],
    [
      [1.5, "unknown", 2],
      'nulls: ["unknown"]',
      { types: { X: "double" }, nulls: ["unknown"] },
      "double",
      [1.5, null, 2],
    ],
    [[1.5, "n/a", 2], 'types: { X: "double" }', { types: { X: "double" } }, "double", [1.5, null, 2]],
  ])("%j stay text, with a line that converts them", async (values, note, options, type, converted) => {
    const rows = values.map((X) => ({ X }));
    await check(rows, {}, { "X String": values.map(String) }, note);
    await check(rows, options, { [`X ${type}`]: converted });
  });

  test("that are identifiers or versions stay text in silence", () =>
    check([{ Id: "12", V: "1.2.10" }], {}, { "Id String": ["12"], "V String": ["1.2.10"] }));

  test("whose day and month are in doubt are refused", () =>
    expect(readWith("readJson", '[{"X":"03/04/2024"}]', { types: { X: "LocalDate" } })).rejects.toThrow(
      '{ dateOrder: "dmy" }',
    ));
});

test("rows may follow an object about the page", () =>
  check(
    [
      { page: 1 },
      [
        { a: 1, b: 2 },
        { a: 3, b: 4 },
      ],
    ],
    {},
    AB,
    "the array inside its array",
  ));

test("arrays under an unusual key do not take another list for their names", () =>
  check({ columns: [{ name: "a" }, { name: "b" }], edges: ROWS }, {}, { "name String": ["a", "b"] }, 'path: "edges"'));

test("rows under keys inside an object get a line", async () => {
  const value = { base: "EUR", rates: { x: { a: 1, b: 2 }, y: { a: 3, b: 4 } } };
  expect((await readWith("readJson", JSON.stringify(value))).notes).toEqual([
    expect.stringContaining('{ path: "rates", orient: "index" }'),
  ]);
  await check(value, { path: "rates", orient: "index" }, { "Index String": ["x", "y"], ...AB });
});
