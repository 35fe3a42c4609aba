// What the scanner and the writer do several bytes at a time, against the language's own JSON.

import fc from "fast-check";
import { expect, test } from "vitest";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { readWith } from "../testing/reading.ts";
import { PIECE_BYTES } from "./scan-file.ts";

const checkedRig = () => createRig({}, 1, CHECKED_KERNELS);
const sample = (arbitrary, count) => fc.sample(arbitrary, { numRuns: count, seed: 1 });
const textsOf = async (table) =>
  (await table.toJson({ lines: true })).split("\n", table.size).map((line) => line.slice(5, -1));

test.each([undefined, 1])(
  "keys that are alike, missing or out of order keep their values, indented by %s",
  async (indent) => {
    const { readJson } = await checkedRig();
    const keys = ["a", "ab", "abcdefgh", "abcdefghi", "abcdefghj", "é"];
    const chosen = [keys, keys, ...sample(fc.shuffledSubarray(keys), 200)];
    const rows = chosen.map((some, row) => Object.fromEntries(some.map((key) => [key, row * 10 + keys.indexOf(key)])));
    const columns = (await readJson(Buffer.from(JSON.stringify(rows, null, indent)))).toColumns();
    expect(Object.values(columns).map((values) => [...values])).toEqual(
      keys.map((key) => rows.map((row) => row[key] ?? null)),
    );
  },
);

test.each(["01", "-", "1.", ".5", "00.5", "1.2.3", "1-", "1x", "tru", '"\\x"'])(
  "%s is refused after a usual key",
  async (word) => {
    await expect(readWith("readJson", `[{"a":1},\n{"a":${word}}]`)).rejects.toThrow(/line 2 has/);
  },
);

test("a character may lie across two pieces, and a wrong byte is refused on either side", async () => {
  const { readJson } = await checkedRig();
  for (let shift = 0; shift < 12; shift++) {
    const file = Buffer.from(`\ufeff${" ".repeat(PIECE_BYTES - 10 - shift)}[{"a":"é€😀"}]`);
    expect((await readJson(file)).toRows()).toEqual([{ a: "é€😀" }]);
    file[file.length - 8] = 0xff;
    await expect(readJson(file)).rejects.toThrow("line 1 is not valid UTF-8");
  }
  const latin = Buffer.from('[{"a":"x"},\n{"a":"é"}]', "latin1");
  await expect(readJson(latin)).rejects.toThrow("line 2 is not valid UTF-8");
});

test("numbers are written as formulas write them", async () => {
  const { newTable } = await checkedRig();
  const decimals = sample(fc.tuple(fc.integer(), fc.nat(14)), 2000).map(([digits, power]) => digits / 10 ** power);
  const doubles = sample(fc.double({ min: -1e300, max: 1e300, noNaN: true }), 1000);
  const powers = Array.from({ length: 19 }, (_, power) => 10n ** BigInt(power)).flatMap((size) => [
    size,
    size - 1n,
    -size,
  ]);
  for (const V of [[0.001, 0.00099999, 9999999.99999999, 1e7, -0, ...decimals, ...doubles], powers]) {
    const table = newTable({ V });
    expect(await textsOf(table)).toEqual(table.view("V = `` + V").toColumns().V);
  }
});

test("times are written as formulas write them, and durations as Temporal does", async () => {
  const { newTable } = await checkedRig();
  const units = [1n, 1000n, 10n ** 6n, 10n ** 9n, 60n * 10n ** 9n, 3600n * 10n ** 9n];
  const V = [
    0n,
    ...sample(fc.bigInt(1n - 2n ** 63n, 2n ** 63n - 1n), 100).flatMap((nanos) =>
      units.map((unit) => nanos - (nanos % unit)),
    ),
  ];
  const instants = newTable({ V }).view("V = epochNanosToInstant(V)");
  const dates = newTable(
    { V: ["-012345-01-02", "-000001-12-31", "0000-01-01", "9999-12-31", "+010000-02-29"] },
    { types: { V: "LocalDate" } },
  );
  for (const table of [instants, dates])
    expect((await textsOf(table)).map((text) => JSON.parse(text))).toEqual(table.view("V = `` + V").toColumns().V);
  const durations = newTable({ V }, { types: { V: "Duration" } });
  expect(await textsOf(durations)).toEqual(durations.toColumns().V.map((value) => JSON.stringify(value)));
});

test("strings keep every unit, also where the text outgrows its room", async () => {
  const { newTable } = await checkedRig();
  const unit = fc.constantFrom(...'aaaaaa"\\\n\x01\x7fé€😀', "\ud83d", "\ude00");
  const V = sample(fc.string({ unit, maxLength: 3000, size: "max" }), 50);
  expect(await textsOf(newTable({ V }))).toEqual(V.map((text) => JSON.stringify(text)));
});

test("an array whose text is too long for a cell is refused", async () => {
  const table = (await createRig()).emptyTable(300).update("S = `x`.repeat(1000000)").groupBy();
  await expect(table.toJson()).rejects.toThrow("A cell can hold 100,000,000 characters at most");
});
