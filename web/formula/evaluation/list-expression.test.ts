import { expect, test, vi } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { BATCH_SIZE } from "../../wasm/vector/storage.ts";

/** A rig that lists the calls of one kernel. */
async function watching(kernel, variables) {
  const rig = await createRig(variables);
  const { wasm } = rig.engine;
  const calls = vi.fn(wasm.kernels[kernel]);
  wasm.kernels = { ...wasm.kernels, [kernel]: calls };
  return { rig, rowCounts: () => calls.mock.calls.map((args) => args.at(-2)) };
}

const values = Float64Array.from({ length: 100_000 }, (_, index) => 99_999 - index);

test.each([
  ["listStatistic", "i - avg(values)", 10 - 49_999.5],
  ["listSort", "i + median(values)", 10 + 49_999.5],
  ["listSort", "firstIndexOf(i, values)", 99_989],
  ["listSort", "percentile(i / 99999, values)", 10],
])("%s runs on one row for all of %s", async (kernel, formula, tenth) => {
  const { rig, rowCounts } = await watching(kernel, { values });
  expect(
    rig
      .emptyTable(3 * BATCH_SIZE)
      .update(`R = ${formula}`)
      .toColumns().R[10],
  ).toBe(tenth);
  expect(rowCounts()).toEqual([1]);
});

test("rows that share a list share its answer, even when they are not neighbours", async () => {
  const { rig, rowCounts } = await watching("listFold", {
    lists: [
      [1, 2],
      [3, 4],
    ],
  });
  expect(rig.emptyTable(5).update("R = sum(lists[i % 2])").toColumns().R).toEqual([3, 7, 3, 7, 3]);
  expect(rowCounts()).toEqual([2]);
});

test("loose arguments make no arrays", async () => {
  const { rig, rowCounts } = await watching("spansToArrays");
  expect(rig.emptyTable(3).update("R = max(i, 1) + sum(i, i)").toColumns().R).toEqual([1, 3, 6]);
  expect(rowCounts()).toEqual([]);
});

test("a remembered answer outlives a collection, and gives way to the next", async () => {
  const rig = await createRig();
  const source = rig.inputTable({ X: "int" });
  const result = source.update("R = last(reverse(vec(X, 0)))");
  for (const X of [1, 1, 2, 3, 3, 1]) {
    source.add([{ X }]);
    await rig.tick();
    rig.engine.wasm.pool.collect();
    rig.engine.wasm.pool.internText(`takes a freed code ${result.size}`);
  }
  expect(result.toColumns().R).toEqual([1, 1, 2, 3, 3, 1]);
});
