// Writers disagreed on what the codec LZ4 means, so a page may be in Hadoop's blocks, in LZ4's frames, or bare.

import type { Bytes } from "../../wasm/columnar/bytes.ts";
import { viewOf } from "../columnar/file-window.ts";

const FRAME_MAGIC = 0x184d2204;

/** Each block has its unpacked size, and then parts that each have their stored size. Sizes are big-endian. */
function unpackHadoop(data: Bytes, out: Bytes): boolean {
  let position = 0;
  let written = 0;
  const takeSize = (): number => {
    position += 4;
    return position > data.size ? Infinity : viewOf(data.view()).getUint32(position - 4);
  };
  while (position < data.size) {
    const blockEnd = written + takeSize();
    if (blockEnd > out.size) return false;
    while (written < blockEnd) {
      const storedSize = takeSize();
      if (position + storedSize > data.size) return false;
      const size = data.slice(position, storedSize).unpackInto("lz4Block", out.slice(written, blockEnd - written));
      if (size < 0) return false;
      position += storedSize;
      written += size;
    }
  }
  return written === out.size;
}

export function unpackLegacyLz4(data: Bytes, size: number): Bytes {
  return data.unpackWith(size, (out) => {
    const isFramed = data.size >= 4 && data.integerAt(0, 4) === FRAME_MAGIC;
    return unpackHadoop(data, out) || data.unpackInto(isFramed ? "lz4Frames" : "lz4Block", out) === size;
  });
}
