import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { heldSource, releaseSource } from "./file-source.ts";

test("the room of a released copy serves one more at a time", () => {
  const first = heldSource(new Uint8Array(2 ** 21));
  releaseSource(first);
  const [second, third] = [1, 2].map((byte) => heldSource(new Uint8Array(2 ** 20).fill(byte)));
  expect([second.buffer === first.buffer, third.buffer === first.buffer]).toEqual([true, false]);
  expect([second.length, second.at(-1), third.at(-1)]).toEqual([2 ** 20, 1, 2]);
});

test("reads that overlap or follow each other see the bytes that they were given", async () => {
  const { readCsv } = await createRig();
  const read = async (digit, rows) => {
    const file = Buffer.from(`V\n${`${digit}\n`.repeat(rows)}`);
    const table = readCsv(file);
    file.fill(0);
    return (await table).sumBy().toRows()[0].V;
  };
  expect(await read(1, 700_000)).toBe(700_000);
  expect(await Promise.all([read(2, 600_000), read(3, 600_000)])).toEqual([1_200_000, 1_800_000]);
});
