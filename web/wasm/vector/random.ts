import type { Wasm } from "../wasm.ts";
import { Storage } from "./storage.ts";
import { Vector } from "./vector.ts";
import { RowError } from "./vector-math.ts";

export function emptyRange(lows: Vector, highs: Vector, row: number): RowError {
  return new RowError(`The lower bound, ${lows.at(row)}, must be below the upper, ${highs.at(row)}.`);
}

/** Uniform values from each low up to, but never, its high. */
export function randomBetween(lows: Vector, highs: Vector): Vector {
  const out = lows.sibling();
  const row = lows.wasm.kernels.randomBetween(lows.storage, lows.address, highs.address, lows.count, out.address);
  if (row >= 0) throw emptyRange(lows, highs, row);
  return out;
}

export function randomFractions(wasm: Wasm, count: number): Vector {
  const out = new Vector(wasm, Storage.Float64, count);
  wasm.kernels.randomFractions(count, out.address);
  return out;
}

export function randomBooleans(wasm: Wasm, count: number): Vector {
  const out = new Vector(wasm, Storage.Int8, count);
  wasm.kernels.randomBooleans(count, out.address);
  return out;
}

export function randomNormals(wasm: Wasm, count: number): Vector {
  const out = new Vector(wasm, Storage.Float64, count);
  wasm.kernels.randomNormals(count, out.address);
  return out;
}
