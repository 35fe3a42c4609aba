import { DamageError } from "../../wasm/columnar/damage.ts";
import { LimitError } from "../../wasm/columnar/limits.ts";
import type { LeafSink } from "./contract.ts";

/** Reads part of a column, and names it if it is damaged or past a limit. */
export async function inColumn({ name }: LeafSink, read: () => Promise<void>): Promise<void> {
  try {
    await read();
  } catch (cause) {
    if (!(cause instanceof DamageError || cause instanceof LimitError)) throw cause;
    const state = cause instanceof DamageError ? "damaged" : "too large to read";
    throw new Error(`Its column ${name} is ${state}: ${cause.detail}.`, { cause });
  }
}
