import { BATCH_SIZE } from "../../wasm/vector/storage.ts";

const MOST_BATCH_CELLS = 2 ** 18;

/** How many rows to take at a time. It keeps the batches of a very wide file small. */
export function batchRows(columnCount: number): number {
  return Math.min(BATCH_SIZE, Math.ceil(MOST_BATCH_CELLS / columnCount));
}
