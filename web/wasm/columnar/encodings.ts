// Parquet's encodings of numbers.

import { Storage } from "../vector/storage.ts";
import type { VectorList } from "../vector/vector-list.ts";
import { Bytes } from "./bytes.ts";
import { createCells, unfilledCells } from "./cells.ts";
import { ensure } from "./damage.ts";

const TOO_FEW = "a page has fewer values than it should";
const SPARE_RUN_BYTES = 48;

/** The number of bits that hold any value from 0 to `highest`. */
export function bitWidthOf(highest: number): number {
  return 32 - Math.clz32(highest);
}

/** Ints from runs that are either one value repeated, or bit-packed. */
export function decodeRuns(data: Bytes, bitWidth: number, count: number): VectorList {
  const out = unfilledCells(data.owner, Storage.Int32, count);
  ensure(data.kernels.columnarDecodeRuns(data.address, data.size, bitWidth, count, out.address), TOO_FEW);
  return out;
}

/** Whether one run says that `decodeRuns` would give only this value. */
export function isRepeated(data: Bytes, bitWidth: number, count: number, value: number): boolean {
  return data.kernels.columnarIsRepeated(data.address, data.size, bitWidth, count, value) !== 0;
}

/** Ints that lie end to end with their highest bit first, and the bytes that follow those. */
export function decodePacked(data: Bytes, bitWidth: number, count: number): [values: VectorList, rest: Bytes] {
  const rest = data.slice(Math.ceil((count * bitWidth) / 8));
  const out = createCells(data.owner, Storage.Int32, count);
  data.kernels.columnarDecodePacked(data.address, bitWidth, count, out.address);
  return [out, rest];
}

/** Undoes `decodeRuns`. */
export function encodeRun(values: VectorList, bitWidth: number): Bytes {
  const out = Bytes.zeroed(values.owner, Math.ceil((values.size * bitWidth) / 8) + SPARE_RUN_BYTES);
  return out.slice(0, out.kernels.columnarEncodeRun(values.address, values.size, bitWidth, out.address));
}

/** Integers from their bit-packed differences, and the bytes that follow those. */
export function decodeDeltas(data: Bytes, width: number, count: number): [values: Bytes, rest: Bytes] {
  const out = Bytes.zeroed(data.owner, count * width);
  const size = data.kernels.columnarDecodeDeltas(data.address, data.size, count, width, out.address);
  ensure(size >= 0, TOO_FEW);
  return [out, data.slice(size)];
}

/** Values from all their first bytes, then all their second bytes, and so on. */
export function joinStreams(data: Bytes, width: number, count: number): Bytes {
  const streams = data.slice(0, count * width);
  const out = Bytes.zeroed(data.owner, streams.size);
  data.kernels.columnarJoinStreams(streams.address, count, width, out.address);
  return out;
}
