import { expect, test } from "vitest";
import { Feed, SHAPES } from "./feed.ts";
import { hardValues } from "./hard-values.ts";
import { createRandom } from "./random.ts";
import { CHECKED_KERNELS, createRig } from "./rig.ts";
import { validate } from "./validator.ts";

/** TICKPAD_ROUNDS=50 runs fifty times as many histories. */
export const ROUNDS = Number(process.env.TICKPAD_ROUNDS ?? 1);

/** `npm test` takes one history for each shape, and of those only one in `thinning`. `npm run test:slow` takes all. */
const IS_QUICK = import.meta.env.MODE === "quick";

/** Many tiny histories for the edge cases, as many with hard values, and one that crosses page, tree and hash-growth boundaries. */
const SIZES = [
  { scale: 4, cycles: 16, histories: 2 * SHAPES.length },
  { scale: 6, cycles: 8, histories: 2 * SHAPES.length, isHard: true },
  { scale: 150, cycles: 5, histories: SHAPES.length, thinning: 4 },
  { scale: 4000, cycles: 3, histories: 1, isFull: true, thinning: 4 },
];

/** For a test with no histories: a rig, which with TICKPAD_CHECKED set has the checked kernels. */
export function createCheckableRig(variables) {
  return createRig(variables, undefined, process.env.TICKPAD_CHECKED === undefined ? undefined : CHECKED_KERNELS);
}

export function isSame(a, b) {
  if (!Array.isArray(a) || !Array.isArray(b)) return Object.is(a, b);
  return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
}

/** Numbers agree within 1e-9 of their size, or of 1. */
export function isClose(a, b) {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isClose(item, b[index]));
  const areFinite = Number.isFinite(a) && Number.isFinite(b);
  return areFinite ? Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a)) : Object.is(a, b);
}

export function expectRows(actual, expected, place, same = isSame) {
  const differs = (row, index) => {
    const names = Object.keys(row);
    const other = expected[index] ?? {};
    return names.join() !== Object.keys(other).join() || names.some((name) => !same(row[name], other[name]));
  };
  const index = actual.findIndex(differs);
  if (index >= 0) {
    expect(Object.entries(actual[index]), `${place}, row ${index}`).toEqual(Object.entries(expected[index] ?? {}));
  }
  expect(actual.length, `${place}: rows`).toBe(expected.length);
}

/** Every third history runs on the checked kernels, and with TICKPAD_CHECKED set, all do. Calls `run` for each seeded history, with feeds to build a query on and a way to step through the cycles. */
export async function forEachHistory(
  name,
  { inputs = 1, shapes = SHAPES, variables, largest = 4000, isTame = false },
  run,
) {
  let seed = [...name].reduce((hash, character) => (hash * 31 + character.charCodeAt(0)) % 100_000, 0);
  for (const size of SIZES.filter(({ isHard }) => !(isHard && isTame))) {
    for (let history = 0; history < size.histories * ROUNDS; history++) {
      const random = createRandom(++seed);
      if (IS_QUICK && (history >= SHAPES.length || seed % (size.thinning ?? 1) !== 0)) continue;
      const isChecked = process.env.TICKPAD_CHECKED !== undefined || seed % 3 === 0;
      const rig = await createRig(variables, undefined, isChecked ? CHECKED_KERNELS : undefined);
      const scale = Math.min(size.scale, largest);
      // The first large history must count: it ticks, and starts with more rows than a page holds.
      const isFull = size.isFull && history === 0;
      const ticking = shapes.filter((shape) => shape !== "static");
      const choices = isFull && ticking.length > 0 ? ticking : shapes;
      const values = size.isHard ? hardValues(random) : undefined;
      const feeds = Array.from({ length: inputs }, (_, input) => {
        const shape = input === 0 ? choices[(seed * 11) % choices.length] : random.pick(shapes);
        return new Feed(rig, random, shape, scale, isFull ? Math.ceil(scale * 1.1) : undefined, values);
      });
      const check = run({ rig, feeds, random });
      for (let cycle = 0; cycle <= size.cycles; cycle++) {
        if (cycle > 0) {
          for (const feed of feeds) feed.step();
          await rig.tick();
        }
        // Collecting every cycle shows up any structure that holds a code without marking it.
        rig.engine.stats();
        check(cycle, `seed ${seed}, ${feeds.map((feed) => feed.shape).join(" and ")}, cycle ${cycle}`);
      }
      rig.engine.close();
    }
  }
}

/**
 * Tests a query over random histories. After each cycle it must equal `model(...rows of each input, facts)`, and its
 * updates must keep their contract. A model that remembers is given as `createModel`. One that takes N for a count or a
 * time, or works in plain numbers, says `isTame`, and is spared the hard values.
 */
export function property(name, { query, model, createModel = () => model, same, ...options }) {
  test(name, () =>
    forEachHistory(name, options, ({ rig, feeds }) => {
      const result = query(...feeds.map((feed) => feed.table), rig);
      const checkUpdates = validate(result);
      const expected = createModel(...feeds);
      return (cycle, place) => {
        const actual = result.toRows();
        const facts = { actual, cycle, isAppendOnly: cycle === 0 || feeds.every((feed) => feed.isAppendOnly) };
        expectRows(actual, expected(...feeds.map((feed) => feed.rows), facts), place, same);
        checkUpdates();
      };
    }),
  );
}
