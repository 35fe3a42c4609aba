// The short cuts for numbers, and the count of lines, over files long enough to use them.

import { expect, test, vi } from "vitest";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { CsvScanner } from "../../wasm/csv/csv-scanner.ts";
import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { readWith } from "../testing/reading.ts";

const DIGITS = "918273645546372";
const filler = (count) => Array.from({ length: count }, (_, row) => String(row * 37));
const fileOf = (cells) => `N,V\n${cells.map((cell, row) => `${row},${cell}\n`).join("")}`;

test.each(["int", "long"])("%ss of every length and sign are read at every place in a run", async (type) => {
  const { readCsv } = await createRig({}, 1, CHECKED_KERNELS);
  const sizes = ["0", ...Array.from({ length: 9 }, (_, index) => DIGITS.slice(0, index + 1))];
  const cells = [...sizes, ...sizes.map((size) => `-${size}`), ""].flatMap((cell) =>
    [16, 17, 18, 19].flatMap((gap) => [...filler(gap), cell]),
  );
  const { V } = (await readCsv(Buffer.from(fileOf(cells)), { types: { V: type } })).toColumns();
  expect(Array.from(V, (value) => String(value ?? ""))).toEqual(cells.map((cell) => cell.replace(/^-0$/, "0")));
});

test.each(["007", "-01", "1-2", "--1", "12a", "1:", "1/"])("%s makes a run of ints text", async (cell) => {
  for (const gap of [20, 21, 22, 23]) {
    const { columns } = await readWith("readCsv", fileOf([...filler(gap), cell, ...filler(8)]));
    expect(columns["V String"][gap]).toBe(cell);
  }
});

test("doubles of up to 15 bytes are exact, wherever their mark is", async () => {
  const cells = ["0.5", "-0.0"];
  for (let length = 2; length <= 15; length++) {
    cells.push(DIGITS.slice(0, length), `0.${DIGITS.slice(0, length)}`);
    for (let mark = 1; mark < length; mark++) cells.push(`-${DIGITS.slice(0, mark)}.${DIGITS.slice(mark, length)}`);
  }
  expect((await readWith("readCsv", fileOf(cells))).columns["V double"]).toEqual(cells.map(Number));
});

test.each(["\n", "\r\n", "\r"])("a total keeps its line and text across batches and pieces, with %j", async (end) => {
  const rows = Array.from({ length: 20_000 }, (_, row) => (row === 9 ? `"a${end}b",1` : `row ${row},${row}`));
  const { notes } = await readWith("readCsv", ["K,V", ...rows, '"Total",5', "Source: ours,", ""].join(end));
  expect(notes).toEqual([expect.stringMatching(/line 20003 has "Total".*skipLastLines: 2/)]);
});

test("the cells that are decoded for notes are no more in a longer file", async () => {
  const { readCsv } = await createRig();
  const decodedIn = async (count) => {
    const decode = vi.spyOn(TextDecoder.prototype, "decode");
    await readCsv(Buffer.from(fileOf(filler(count))));
    const { length } = decode.mock.calls;
    decode.mockRestore();
    return length;
  };
  expect(await decodedIn(200_000)).toBe(await decodedIn(20_000));
});

test("lines can be asked for in any order", async () => {
  const { engine } = await createRig();
  const scanner = new CsvScanner(new MemoryOwner(engine.wasm));
  scanner.setDialect({ delimiter: ",", quote: '"', escapes: 0, comment: "" });
  scanner.append(Buffer.from("1\r\n".repeat(4000)), true);
  scanner.scan(1, 4000);
  const rows = [3999, 0, 2000, 1999, 2001, 7];
  expect(rows.map((row) => scanner.cellLine(row, 0))).toEqual(rows.map((row) => row + 1));
});
