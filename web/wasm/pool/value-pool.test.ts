import { expect, test } from "vitest";
import { createRandom } from "../../operators/testing/random.ts";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";

test("a value keeps its code while the pool doubles, moves its codes and is swept halfway", async () => {
  const { below, chance } = createRandom(1);
  const { wasm } = (await createRig({}, 1, CHECKED_KERNELS)).engine;
  const { pool, kernels } = wasm;
  const codes = new Map();
  new MemoryOwner(wasm).holdCodes(() => {
    for (const code of codes.values()) kernels.poolMarkCode(code);
  });
  // An array with -0 adds its twin too.
  const intern = (key) => (key % 7 ? pool.internText(`text ${key}`) : pool.internArray(Storage.Float64, [key, -0]));
  const keys = [];
  for (let key = 0; key < 20_000; key++) {
    const code = intern(key);
    codes.set(key, code);
    keys.push(key);
    const earlier = keys[below(keys.length)];
    if (intern(earlier) !== codes.get(earlier)) expect.fail(`${earlier} has a second code after ${key}`);
    // These codes come just after a doubling.
    if (![258, 1030, 4100].includes(code) || chance(0.3)) continue;
    for (const dropped of keys.splice(below(keys.length))) codes.delete(dropped);
    pool.collect();
  }
  expect(new Set(codes.values()).size).toBe(codes.size);
  expect(keys.filter((key) => intern(key) !== codes.get(key))).toEqual([]);
  expect(keys.filter((key) => key % 7 && pool.text(codes.get(key)) !== `text ${key}`)).toEqual([]);
});
