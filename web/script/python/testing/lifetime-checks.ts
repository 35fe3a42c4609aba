import { getHeapStatistics } from "node:v8";
import { expect, test } from "vitest";

const TICKING = `
from deephaven import empty_table, time_table
from deephaven.liveness_scope import *
`;

export function checkLifetimes({ python, get, advance, stats, failureOf }) {
  /** Earlier tests' tables go with the collector. */
  async function settled() {
    for (let round = 0; round < 4; round++) {
      await python("import gc; gc.collect()");
      globalThis.gc();
      await new Promise((resolve) => setImmediate(resolve));
    }
    return stats();
  }

  test("a table that Python drops is freed at once, and one that it holds is not", async () => {
    const before = await settled();
    await python(`${TICKING}
kept = [time_table("PT1S").update("X = i")]
for _ in range(300):
    large = empty_table(200_000).update("X = ii").sort_descending("X")
    clock = time_table("PT1S").update("X = i")
import copy
copy.copy(kept[0]), copy.deepcopy(kept)
del large, clock`);
    expect(stats().nodes - before.nodes).toBe(2);
    expect(stats().usedBytes - before.usedBytes).toBeLessThan(2e6);
    await python("kept.clear()");
    expect(stats().nodes).toBe(before.nodes);
  });

  test("a scope ends what ticks, but not what is preserved or static", async () => {
    await python(`${TICKING}
def make():
    with liveness_scope() as scope:
        lost, saved, still = time_table("PT1S"), time_table("PT1S").update("X = i"), empty_table(2).update("X = i")
        scope.preserve(saved)
    return lost, saved, still
lost, saved, still = make()
outer = LivenessScope()
with outer.open():
    managed = saved.tail(1)
assert is_liveness_referent(managed) and not is_liveness_referent(5)`);
    await advance("PT1S");
    expect([get("managed").size, get("still").size]).toEqual([1, 2]);
    expect((await failureOf("lost.head(1)")).message).toMatch(/released/);
    expect((await failureOf("outer.release(); managed.size")).message).toMatch(/released/);
  });

  test("many runs of a generator, of which some block, leave every heap flat", async () => {
    const runs = import.meta.env.MODE === "quick" ? 700 : 10_000;
    await python(`${TICKING}
import sys, time
from deephaven import function_generated_table, new_table
count = 0
def generate():
    global count
    count += 1
    if count % 4 == 0: time.sleep(0.001)
    def label(n) -> str: return f"row {n % 100}"
    return new_table({"N": [count, 2]}).update("S = label(N)").natural_join(empty_table(1).update("N = 2L"), "N")
scope = LivenessScope()
with scope.open():
    t = function_generated_table(generate, refresh_interval_ms=100)`);
    const heapsAfter = async (count) => {
      await python(`wanted = count + ${count}`);
      while (get("count") < get("wanted") || get("count") % 4 !== 2) await advance("PT0.1S");
      const { usedBytes } = await settled();
      await python("blocks = sys.getallocatedblocks() or len(gc.get_objects())");
      return { usedBytes, blocks: get("blocks"), script: getHeapStatistics().used_heap_size };
    };
    const early = await heapsAfter(200);
    const late = await heapsAfter(runs);
    expect(get("count")).toBeGreaterThan(runs);
    expect(late.usedBytes).toBe(early.usedBytes);
    expect(late.blocks - early.blocks).toBeLessThan(runs / 10);
    expect(late.script - early.script).toBeLessThan(1e6);
    await python("scope.release()");
  });
}
