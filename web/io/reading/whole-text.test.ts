import { expect, test } from "vitest";
import { fileOfTable } from "../../api/files/file-writing.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { pretendSmallHeap } from "../../operators/testing/small-heap.ts";

test("toJson writes more text than a cell holds", async () => {
  const table = (await createRig()).emptyTable(4096).update("N = i", "S = `x`.repeat(25000)", "M = -i");
  const rows = JSON.parse(await table.toJson());
  expect(rows).toHaveLength(4096);
  expect(rows.every(({ N, S, M }, row) => N === row && S.length === 25_000 && M + row === 0)).toBe(true);
});

test("toCsv takes long rows a few at a time", async () => {
  const rig = await createRig();
  const table = rig.emptyTable(4096).update("N = i", "S = i < 4000 ? `x`.repeat(10000) : `y`");
  const lines = (await table.toCsv({ header: false })).trimEnd().split("\n");
  expect(lines).toHaveLength(4096);
  expect(lines.every((line, row) => line === `${row},${row < 4000 ? "x".repeat(10_000) : "y"}`)).toBe(true);
  expect(rig.engine.wasm.kernels.memory.buffer.byteLength).toBeLessThan(80_000_000);
});

test.each([
  ["toCsv", "t.csv", 34_000_036],
  ["toJson", "t.jsonl", 34_000_306],
])("%s says to download what cannot be one string, and that works", async (method, name, bytes) => {
  pretendSmallHeap();
  const table = (await createRig()).emptyTable(34).update("S = `x`.repeat(1000000)");
  await expect(table[method]()).rejects.toThrow(/One string can hold 32,505,856 characters.*download\(table, name\)/);
  expect((await fileOfTable(table, name)).content.size).toBe(bytes);
});

test("the limit of a string counts characters, and not bytes", async () => {
  pretendSmallHeap();
  const table = (await createRig()).emptyTable(11).update("S = `€`.repeat(1000000)");
  expect((await table.toCsv()).length).toBe(11_000_013);
});
