// What a column of a row group may hold, in terms that JavaScript compares exactly.

import { type Cell, nullCellOf, Storage } from "../../../wasm/vector/storage.ts";

/** A cell of a number, a time or a Boolean, or text with a character for each byte of its UTF-8. */
export type Bound = number | bigint | string;

export interface Extent {
  readonly mayHaveNull: boolean;
  readonly mayHaveValue: boolean;
  /** Of the values but NaN, which any column of floats may have. */
  readonly bounds: readonly [lowest: Bound, highest: Bound] | undefined;
}

export const UNKNOWN: Extent = { mayHaveNull: true, mayHaveValue: true, bounds: undefined };
export const ALL_NULL: Extent = { mayHaveNull: true, mayHaveValue: false, bounds: undefined };

export function boundOfBytes(bytes: Uint8Array): string {
  return bytes.reduce((text, byte) => text + String.fromCharCode(byte), "");
}

export function boundOfText(text: string): string {
  return boundOfBytes(new TextEncoder().encode(text));
}

export function boundOfCell(cell: Cell, storage: Storage): Cell | null {
  const stored = storage === Storage.Float32 ? Math.fround(Number(cell)) : cell;
  return stored === nullCellOf(storage) ? null : stored;
}

export function between(lowest: Bound, highest: Bound): Extent {
  return { mayHaveNull: false, mayHaveValue: true, bounds: [lowest, highest] };
}
