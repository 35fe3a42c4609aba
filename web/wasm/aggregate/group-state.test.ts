import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { MemoryOwner } from "../memory/memory-owner.ts";
import { GroupChange, Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { GroupSums } from "./group-state.ts";
import { Groups } from "./groups.ts";

test("a group and its mean outlast 2^32 rows, as a blink table brings them", async () => {
  const { wasm } = (await createRig()).engine;
  const owner = new MemoryOwner(wasm);
  const groups = new Groups(owner, []);
  const sums = new GroupSums(owner, groups, Storage.Float64);
  const group = groups.findOrInsert([], 1);
  // The sign is a factor, so one call stands for that many rows.
  for (let quarter = 0; quarter < 4; quarter++) {
    groups.addRows(group, 2 ** 30);
    sums.add(group, Vector.of(wasm, Storage.Float64, [1.5]), 2 ** 30);
    expect([...sums.readMeans(group).cells()]).toEqual([1.5]);
  }
  expect(groups.list(owner, GroupChange.Added).size).toBe(1);
});
