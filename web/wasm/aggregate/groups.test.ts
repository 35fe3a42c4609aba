import { expect, test } from "vitest";
import { createCheckableRig } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { MemoryOwner } from "../memory/memory-owner.ts";
import { BATCH_SIZE, Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { Groups } from "./groups.ts";

const NULL_INT = -(2 ** 31);
const scattered = (n) => Math.imul(n, 2654435761) >> 1;

/** The storages of a key, and its cells for the nth distinct one. */
const KEYS = {
  "dense ints": [[Storage.Int32], (n) => [n === 5 ? NULL_INT : n - 300]],
  "descending ints": [[Storage.Int32], (n) => [-3 * n]],
  "scattered ints": [[Storage.Int32], (n) => [scattered(n)]],
  "ints that turn from dense to scattered": [[Storage.Int32], (n) => [n < 700 ? n : n * 1000]],
  "ascending doubles after a null": [[Storage.Float64], (n) => [n === 1 ? -Number.MAX_VALUE : n / 4]],
  "two ints in a word": [[Storage.Int32, Storage.Int32], (n) => [n % 7 ? -(n % 7) : NULL_INT, Math.floor(n / 7)]],
  "two words": [[Storage.Int32, Storage.Float64, Storage.Int32], (n) => [n & 1, n >> 2, n & 2]],
  "three words": [[Storage.Float64, Storage.Float64, Storage.Int32], (n) => [n & 1, n >> 2, n & 2]],
};

/** Groups beside a Map. A key is named by its n. */
async function follow(storages, cellsOf) {
  const { wasm } = (await createCheckableRig()).engine;
  const groups = new Groups(new MemoryOwner(wasm), storages);
  const numbers = new Map();
  const taken = new Set();
  const inBatches = (names, visit) => {
    for (let start = 0; start < names.length; start += BATCH_SIZE) {
      const some = names.slice(start, start + BATCH_SIZE);
      const cells = some.map(cellsOf);
      const vectorOf = (storage, part) =>
        Vector.of(
          wasm,
          storage,
          cells.map((key) => key[part]),
        );
      wasm.scratch.scoped(() => visit(some, storages.map(vectorOf)));
    }
  };
  const insert = (names) =>
    inBatches(names, (some, keys) => {
      const found = groups.findOrInsert(keys, some.length);
      groups.setRows(found, 1);
      for (const [row, group] of [...found.cells()].entries()) {
        if (numbers.has(some[row]) ? numbers.get(some[row]) !== group : taken.has(group))
          expect.fail(`Key ${some[row]} got the group ${group}.`);
        numbers.set(some[row], group);
        taken.add(group);
      }
      for (const [part, key] of keys.entries())
        expect(groups.readKey(part, found).cells().join()).toBe(key.cells().join());
    });
  const check = (names) =>
    inBatches(names, (some, keys) => {
      const found = Array.from(groups.find(keys, some.length).cells(), (group) => group | 0);
      expect(some.filter((name, row) => found[row] !== (numbers.get(name) ?? -1))).toEqual([]);
    });
  const endCycle = (leaving) => {
    inBatches(leaving, (some, keys) => groups.setRows(groups.find(keys, some.length), 0));
    groups.endCycle();
    for (const name of leaving) {
      taken.delete(numbers.get(name));
      numbers.delete(name);
    }
  };
  return { insert, check, endCycle };
}

const range = (start, end) => Array.from({ length: end - start }, (_, index) => start + index);

// Cycles are so small that each larger index takes many of them to fill.
test.each(Object.entries(KEYS))("%s come, go and return while the index grows", async (name, [storages, cellsOf]) => {
  const { insert, check, endCycle } = await follow(storages, cellsOf);
  const { below } = createRandom(name.length);
  for (let cycle = 0, next = 0; next < 2400; cycle++) {
    const some = (count) => Array.from({ length: count }, () => below(next + 1));
    const fresh = range(next, next + 1 + below(12));
    next += fresh.length;
    insert([...fresh, ...some(2)]);
    check(some(30));
    endCycle(some(below(5)));
    if (cycle % 12 === 0) check(range(0, next + 9));
  }
});

// The search changes its way at 32,768 keys.
test.each(Object.entries(KEYS))(
  "%s are found in a table that outgrows the cache",
  async (name, [storages, cellsOf]) => {
    const { insert, check, endCycle } = await follow(storages, cellsOf);
    const { below } = createRandom(name.length);
    const some = (count) => Array.from({ length: count }, () => below(34_000));
    insert(range(0, 32_700));
    check(range(0, 3000));
    check(some(1000));
    for (let next = 32_700; next < 33_700; next += 100) {
      endCycle(some(20));
      insert([...range(next, next + 100), ...some(9)]);
      check(some(1001));
      check(some(20).flatMap((name) => Array(20).fill(name)));
    }
  },
);

test.each([2, 8, 9, 10, 300])("%i ascending keys are found in order, and then in any", async (count) => {
  for (const nullAt of [0, 1, 2, count]) {
    const { insert, check } = await follow([Storage.Float64], (n) => [n < 0 ? -Number.MAX_VALUE : n]);
    insert(range(0, count).flatMap((n) => (n === nullAt ? [-1, 2 * n, -1] : [2 * n, 2 * n])));
    check([-1, ...range(0, count), -1]);
    insert([2 * count]);
    check(range(count, 2 * count + 3));
    insert([1]);
    check(range(-1, 2 * count + 3).reverse());
  }
});

// From 131,072 keys on, an index is built by partitions.
test.each(["scattered ints", "ascending doubles after a null", "two words"])("140,000 %s are found", async (name) => {
  const { insert, check, endCycle } = await follow(...KEYS[name]);
  const { below } = createRandom(name.length);
  const some = (count) => Array.from({ length: count }, () => below(150_000));
  insert(range(0, 140_000));
  check(some(5000));
  endCycle(some(500));
  insert(some(500));
  check(range(0, 150_000));
});
