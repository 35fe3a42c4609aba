import { DamageError } from "../../wasm/columnar/damage.ts";
import type { LeafSink } from "./contract.ts";

/** Reads part of a column, and names it if it is damaged. */
export async function inColumn({ name }: LeafSink, read: () => Promise<void>): Promise<void> {
  try {
    await read();
  } catch (cause) {
    throw cause instanceof DamageError
      ? new Error(`Its column ${name} is damaged: ${cause.detail}.`, { cause })
      : cause;
  }
}
