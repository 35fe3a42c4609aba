// gzip and Brotli, which stop as soon as they have made more than a page's stated size.

import { decompressBrotli } from "hyparquet-compressors";
import { BrotliOutput } from "hyparquet-compressors/src/brotli.streams.js";
import { decoding, ensure, NO_UNPACKING, UNPACKS_TO_LESS, UNPACKS_TO_MORE } from "../../wasm/columnar/damage.ts";
import { gunzip } from "../packed/gunzip.ts";
import { FileContent } from "../source/file-content.ts";

/** The parts that a codec has made so far. */
class Parts {
  private readonly parts: Uint8Array[] = [];

  constructor(private sizeLeft: number) {}

  add(part: Uint8Array): void {
    ensure(part.length <= this.sizeLeft, UNPACKS_TO_MORE);
    this.sizeLeft -= part.length;
    this.parts.push(part);
  }

  finish(): Uint8Array[] {
    ensure(this.sizeLeft === 0, UNPACKS_TO_LESS);
    return this.parts;
  }
}

export async function unpackGzip(data: Uint8Array<ArrayBuffer>, size: number): Promise<Uint8Array[]> {
  let parts = new Parts(size);
  await decoding(NO_UNPACKING, () =>
    gunzip(new FileContent(data), () => {
      parts = new Parts(size);
      return (piece) => parts.add(piece);
    }),
  );
  return parts.finish();
}

/**
 * The library neither stops at the size that it is given, nor says how much it made. Its one way out is the method
 * that takes each full window, so that is replaced for the length of the call.
 */
export async function unpackBrotli(data: Uint8Array, size: number): Promise<Uint8Array[]> {
  const parts = new Parts(size);
  await decoding(NO_UNPACKING, () => {
    const { write } = BrotliOutput.prototype;
    BrotliOutput.prototype.write = (window: Uint8Array, count: number): number => {
      parts.add(window.slice(0, count));
      return count;
    };
    try {
      decompressBrotli(data, size);
    } finally {
      BrotliOutput.prototype.write = write;
    }
  });
  return parts.finish();
}
