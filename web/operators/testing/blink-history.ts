// Random histories of a blink table, and a check that a bounded query runs in flat memory.

import { expect, test } from "vitest";
import { FEED_TYPES } from "./feed.ts";
import { expectRows, forEachHistory } from "./property.ts";
import { validate } from "./validator.ts";

/**
 * Tests a query of a publisher's table. After each cycle it must equal `model(this cycle's rows, every row so far)`,
 * and its updates must keep their contract.
 */
export function blinkProperty(name, { query, model, same, ...options }) {
  test(name, () =>
    forEachHistory(name, { shapes: ["static"], ...options }, ({ rig, feeds: [feed], random }) => {
      const { table, publisher } = rig.tablePublisher(name, FEED_TYPES);
      const result = query(table, rig);
      const checkUpdates = validate(result);
      let current = [];
      let seen = [];
      return (_, place) => {
        expectRows(result.toRows(), model(current, seen), place, same);
        checkUpdates();
        const batches = Array.from({ length: random.below(4) }, () => feed.freshRows(random.below(feed.scale + 1)));
        for (const batch of batches) publisher.add(batch);
        current = batches.flat();
        seen = seen.concat(current);
      };
    }),
  );
}

/** Calls `step` and then ticks, many times over, and expects the later cycles to use no more memory than the earlier. */
export async function expectFlatMemory(rig, step, cycles = 100) {
  const peaks = [0, 0];
  for (let cycle = 0; cycle < cycles * 4; cycle++) {
    await step(cycle);
    await rig.tick();
    const part = cycle < cycles ? 0 : 1;
    peaks[part] = Math.max(peaks[part], rig.engine.stats().usedBytes);
  }
  expect(rig.failures).toEqual([]);
  expect(peaks[1]).toBeLessThan(peaks[0] * 1.1);
}
