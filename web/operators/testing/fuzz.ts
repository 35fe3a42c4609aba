import { expect, test } from "vitest";
import { watchHeap } from "./heap-check.ts";
import { mutate } from "./mutate.ts";
import { ROUNDS } from "./property.ts";
import { createRandom } from "./random.ts";

/** How V8 words the errors of a program that has gone wrong. */
const INTERNAL = new RegExp(
  [
    "Cannot (read|set) properties|Cannot (destructure|convert|mix)|is not (a function|iterable|defined)",
    "Maximum call stack|Invalid (string|array|typed array) length|Invalid (count|time) value|Invalid code point",
    "outside the bounds|cannot be converted to a BigInt|Maximum BigInt|URI malformed|Out of memory",
  ].join("|"),
);

/** Results and refusals must each be this share of the inputs, or the inputs test too little. */
const LEAST_SHARE = 0.05;
const MILLIS_PER_ROUND = 120_000;

/** Whether a trap or a programming error is behind an error, however well it is wrapped. */
export function isInternal(error) {
  if (!(error instanceof Error)) return false;
  return error instanceof WebAssembly.RuntimeError || INTERNAL.test(error.message) || isInternal(error.cause);
}

function brief(value) {
  const text = JSON.stringify(value);
  return text.length > 600 ? `${text.slice(0, 300)} … ${text.slice(-300)} (${text.length} characters)` : text;
}

/**
 * Tests that each of `count` seeded inputs gives a result or a clean error. `prepare` gives:
 *
 * - `generate(random, damage)`, which makes an input. `damage(text)` mutates half of the texts, with `tokens`.
 * - `parse(input)`, which may also assert things of its result.
 * - `isRefusal(error)`, which knows the parser's own errors. A parser that never refuses has none.
 * - `engine`, if the parser takes WASM memory, which it must leave sound and give back.
 */
export function fuzz(name, count, prepare) {
  test(`${name} gives a result or a clean error`, { timeout: MILLIS_PER_ROUND * ROUNDS }, async () => {
    const { generate, tokens, parse, isRefusal, engine } = await prepare();
    const tally = { results: 0, refusals: 0 };
    const faults = [];
    const isHeapSound = engine ? watchHeap(engine) : () => true;
    let slowest = { millis: 0 };
    for (let seed = 1; seed <= count * ROUNDS && faults.length < 10; seed++) {
      const random = createRandom(seed);
      const input = generate(random, (text) => (random.chance(0.5) ? mutate(random, text, tokens) : text));
      const attempt = async () => {
        try {
          await parse(input);
          return "results";
        } catch (error) {
          const isClean = isRefusal?.(error) && !isInternal(error);
          if (!isClean) faults.push(`seed ${seed}, ${brief(input)}: ${brief(`${error} (${error.cause})`)}`);
          return "refusals";
        }
      };
      const [start, before] = [performance.now(), engine?.stats().usedBytes];
      tally[await attempt()]++;
      const millis = Math.round(performance.now() - start);
      if (millis > slowest.millis) slowest = { millis, seed };
      if (!isHeapSound()) expect.fail(`seed ${seed}, ${brief(input)}: spoils the heap`);
      if (await leaks(engine, before, attempt)) faults.push(`seed ${seed}, ${brief(input)}: leaks`);
    }
    expect(faults).toEqual([]);
    expect(tally.results).toBeGreaterThan(LEAST_SHARE * count * ROUNDS);
    if (isRefusal) expect(tally.refusals).toBeGreaterThan(LEAST_SHARE * count * ROUNDS);
    if (ROUNDS === 1) return;
    const slowestText = `The slowest, seed ${slowest.seed}, took ${slowest.millis} ms.`;
    console.log(`${name}: ${tally.results} results and ${tally.refusals} refusals. ${slowestText}`);
  });
}

/** An input may enlarge what the engine keeps for all, such as its table of zones. A leak does so every time. */
async function leaks(engine, before, attempt) {
  let used = before;
  for (let repeat = 0; repeat < 3; repeat++) {
    engine?.wasm.pool.collect();
    const now = engine?.stats().usedBytes;
    if (!(now > used)) return false;
    used = now;
    await attempt();
  }
  return true;
}
