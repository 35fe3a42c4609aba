// The random numbers that spread reconnects. They follow the runtime's seed, but are apart from those of formulas, whose
// values must not depend on the network. Each feed has its own, so the order in which feeds drop changes nothing.

import type { Engine } from "../../engine/engine.ts";

const feedCounts = new WeakMap<Engine, bigint>();

/** One step of SplitMix64. */
function scramble(state: bigint): bigint {
  let bits = BigInt.asUintN(64, state + 0x9e3779b97f4a7c15n);
  bits = BigInt.asUintN(64, (bits ^ (bits >> 30n)) * 0xbf58476d1ce4e5b9n);
  bits = BigInt.asUintN(64, (bits ^ (bits >> 27n)) * 0x94d049bb133111ebn);
  return bits ^ (bits >> 31n);
}

/** The sequence of the runtime's next feed. Its numbers are from 0 to 1. */
export function createJitter(engine: Engine): () => number {
  const serial = (feedCounts.get(engine) ?? 0n) + 1n;
  feedCounts.set(engine, serial);
  let state = scramble(engine.seed) + serial;
  return () => {
    state = scramble(state);
    return Number(state) / 2 ** 64;
  };
}
