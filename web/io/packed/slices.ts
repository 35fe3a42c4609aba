// What the two ways through a gzip file share.

import type { FileContent } from "../source/file-content.ts";

/** A browser unpacks all of each slice at once, and gzip can make a thousand bytes of one. */
const SLICE_BYTES = 32_768;
const PIECE_BYTES: number = 64 * SLICE_BYTES;

/** Takes what has been unpacked, and how much of the packed file has been read by now. It may throw to end the work. */
export type Sink = (piece: Uint8Array<ArrayBuffer>, packedBytes: number) => void | Promise<void>;

export class DamagedGzip extends Error {
  constructor(cause: unknown) {
    super("It is a gzip file that is cut short or damaged.", { cause });
  }
}

export async function* slicesOf(
  content: FileContent,
  start: number,
  end: number,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  for (let offset = start; offset < end; offset += PIECE_BYTES) {
    const piece = await content.read(offset, Math.min(offset + PIECE_BYTES, end));
    for (let inner = 0; inner < piece.length; inner += SLICE_BYTES) yield piece.subarray(inner, inner + SLICE_BYTES);
  }
}
