import { expect, test } from "vitest";
import { createRig } from "../../../operators/testing/rig.ts";

test("the rows that fail, and their text, do not pile up", async () => {
  const source = await createRig();
  const bytes = await source
    .emptyTable(16 * 65_536)
    .update("Id = ii", "Text = `row number ` + ii")
    .toParquet();
  const [whole, filtered] = [await createRig(), await createRig()];
  await whole.readParquet(bytes);
  const table = await filtered.readParquet(bytes, { filter: "Text.endsWith(`99999`)" });
  expect(table.toColumns().Text).toEqual(Array.from({ length: 10 }, (_, digit) => `row number ${digit || ""}99999`));
  const [all, some] = [whole, filtered].map(({ engine }) => engine.wasm.kernels.memory.buffer.byteLength);
  expect(some).toBeLessThan(all / 2);
});
