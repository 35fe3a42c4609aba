// Zstandard, unpacked into no more than the size that a file states.
//
// fzstd trusts a frame's header: it takes the window that is asked for, unpacks without end if no size is given, and
// pads or cuts the result in silence if one is. So each frame gets a new header, with the size that there is room for,
// and a last block that holds a mark. Where the mark lands shows the true size.

import { decompressZstd } from "hyparquet-compressors";
import { decoding, ensure, NO_UNPACKING, UNPACKS_TO_LESS, UNPACKS_TO_MORE } from "../../wasm/columnar/damage.ts";
import { viewOf } from "./file-window.ts";

const MAGIC = 0xfd2fb528;
/** The magic numbers of frames that hold no data differ in their lowest four bits. */
const SKIPPED_MAGIC = 0x184d2a5;
const IS_ONE_SEGMENT = 0x20;
const HAS_CHECKSUM = 0x04;
const HAS_INT_SIZE = 0x80;
const NEW_HEADER_BYTES = 9;
const BLOCK_HEADER_BYTES = 3;
const IS_LAST_BLOCK = 1;
const REPEATED_BLOCK = 1;
const COMPRESSED_BLOCK = 2;
const MOST_BLOCK_BYTES = 128 * 1024;
const MARK = Uint8Array.of(
  0xf7,
  0x1c,
  0x9b,
  0x52,
  0xe3,
  0x68,
  0xad,
  0x04,
  0xd9,
  0x36,
  0x8f,
  0x71,
  0xc2,
  0x4b,
  0xbe,
  0x25,
);

interface ZstdFrame {
  readonly blocks: Uint8Array;
  readonly lastBlockAt: number;
  /** The most that its blocks can unpack to. */
  readonly ceiling: number;
}

function framesOf(data: Uint8Array): ZstdFrame[] {
  const frames: ZstdFrame[] = [];
  let position = 0;
  const take = (width: number): number => {
    ensure(position + width <= data.length, NO_UNPACKING);
    position += width;
    return data.subarray(position - width, position).reduceRight((value, byte) => value * 256 + byte, 0);
  };
  while (position < data.length) {
    const magic = take(4);
    if (magic >>> 4 === SKIPPED_MAGIC) {
      const size = take(4);
      position += size;
      continue;
    }
    ensure(magic === MAGIC, NO_UNPACKING);
    const flags = take(1);
    const windowBytes = flags & IS_ONE_SEGMENT ? 0 : 1;
    const dictionaryBytes = (1 << (flags & 3)) >> 1;
    const sizeBytes = flags >> 6 ? 1 << (flags >> 6) : 1 - windowBytes;
    position += windowBytes + dictionaryBytes + sizeBytes;
    const start = position;
    let lastBlockAt = 0;
    let ceiling = 0;
    for (let header = 0; !(header & IS_LAST_BLOCK); ) {
      lastBlockAt = position - start;
      header = take(BLOCK_HEADER_BYTES);
      const kind = (header >> 1) & 3;
      ceiling += kind === COMPRESSED_BLOCK ? MOST_BLOCK_BYTES : header >> 3;
      position += kind === REPEATED_BLOCK ? 1 : header >> 3;
    }
    ensure(position <= data.length, NO_UNPACKING);
    frames.push({ blocks: data.subarray(start, position), lastBlockAt, ceiling });
    if (flags & HAS_CHECKSUM) position += 4;
  }
  return frames;
}

function withMark({ blocks, lastBlockAt }: ZstdFrame, room: number): Uint8Array {
  const frame = new Uint8Array(NEW_HEADER_BYTES + blocks.length + BLOCK_HEADER_BYTES + MARK.length);
  const view = viewOf(frame);
  view.setUint32(0, MAGIC, true);
  view.setUint8(4, IS_ONE_SEGMENT | HAS_INT_SIZE);
  view.setUint32(5, room + MARK.length, true);
  frame.set(blocks, NEW_HEADER_BYTES);
  view.setUint8(NEW_HEADER_BYTES + lastBlockAt, (blocks[lastBlockAt] as number) ^ IS_LAST_BLOCK);
  view.setUint8(NEW_HEADER_BYTES + blocks.length, (MARK.length << 3) | IS_LAST_BLOCK);
  frame.set(MARK, frame.length - MARK.length);
  return frame;
}

/** What comes before the mark. That is all the room, unless another frame follows. */
function beforeMark(bytes: Uint8Array): Uint8Array {
  const isMarkAt = (place: number): boolean => MARK.every((byte, index) => bytes[place + index] === byte);
  let place = bytes.length - MARK.length;
  if (isMarkAt(place)) return bytes.subarray(0, place);
  place = -1;
  do place = bytes.indexOf(MARK[0] as number, place + 1);
  while (place >= 0 && !isMarkAt(place));
  ensure(place >= 0, NO_UNPACKING);
  return bytes.subarray(0, place);
}

/** The parts that make up exactly `size` bytes. */
export async function unpackZstd(data: Uint8Array, size: number): Promise<Uint8Array[]> {
  const frames = framesOf(data);
  const ceiling = frames.reduce((total, frame) => total + frame.ceiling, 0);
  ensure(size >= 0 && size <= ceiling, UNPACKS_TO_LESS);
  // Blocks past the room still take time, and no writer makes so many that are nearly empty.
  ensure(ceiling <= 64 * size + 256 * MOST_BLOCK_BYTES, UNPACKS_TO_MORE);
  const parts: Uint8Array[] = [];
  let sizeLeft = size;
  for (const frame of frames) {
    const marked = withMark(frame, Math.min(sizeLeft, frame.ceiling));
    const part = beforeMark(await decoding(NO_UNPACKING, () => decompressZstd(marked)));
    parts.push(part);
    sizeLeft -= part.length;
  }
  ensure(sizeLeft === 0, UNPACKS_TO_LESS);
  return parts;
}
