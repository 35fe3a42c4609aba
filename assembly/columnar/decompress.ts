// Snappy and LZ4, which both alternate literal bytes with copies of earlier output. Each kernel returns the size of
// its output, or -1 if its input is damaged.

import { bytesLeft, cursor, hasOverrun, openCursor, takeBytes, takeInteger, takeVarint } from "./cursor";

const LZ4_MAGIC: u32 = 0x184d2204;
const LZ4_HAS_DICTIONARY: u32 = 1;
const LZ4_HAS_CHECKSUM: u32 = 4;
const LZ4_HAS_SIZE: u32 = 8;
const LZ4_HAS_BLOCK_CHECKSUMS: u32 = 16;
/** What follows the flags, apart from the size: the largest block, and a checksum. */
const LZ4_DESCRIPTOR_BYTES: u32 = 2;
const LZ4_IS_STORED: u32 = 0x80000000;

/** More than a Snappy element of up to 64 bytes takes, with its tag and with the last 16 bytes that are moved. */
const SPARE_BYTES: u32 = 96;

let output: usize = 0;
let capacity: u32 = 0;
let written: u32 = 0;

function open(source: usize, size: u32, out: usize, outSize: u32): void {
  openCursor(source, size);
  output = out;
  capacity = outSize;
  written = 0;
}

function copyLiteral(length: u64): bool {
  const literal = takeBytes(length);
  if (hasOverrun() || length > capacity - written) return false;
  memory.copy(output + written, literal, <usize>length);
  written += <u32>length;
  return true;
}

/** The copy may overlap its own output, which repeats it. */
function copyEarlier(distance: u32, length: u64): bool {
  if (!distance || distance > written || length > capacity - written) return false;
  let target = output + written;
  const end = target + <usize>length;
  if (distance >= 8) {
    for (; target + 8 <= end; target += 8) store<u64>(target, load<u64>(target - distance));
  }
  for (; target < end; target++) store<u8>(target, load<u8>(target - distance));
  written += <u32>length;
  return true;
}

function snappyElement(): bool {
  const tag = takeInteger(1);
  const rest = tag >> 2;
  if ((tag & 3) === 0) return copyLiteral(<u64>(rest < 60 ? rest : takeInteger(rest - 59)) + 1);
  if ((tag & 3) === 1) return copyEarlier(((rest >> 3) << 8) | takeInteger(1), (rest & 7) + 4);
  return copyEarlier(takeInteger(tag & 1 ? 4 : 2), rest + 1);
}

/**
 * Takes elements of up to 64 bytes while both buffers have room to spare, so that it can move 16 bytes at a time and
 * check only distances. It leaves any other element, and any damage, to `snappyElement`.
 */
function takeShortElements(): void {
  if (bytesLeft() <= SPARE_BYTES || capacity - written <= SPARE_BYTES) return;
  const start = output;
  const sourceLimit = cursor() + bytesLeft() - SPARE_BYTES;
  const targetLimit = start + capacity - SPARE_BYTES;
  let source = cursor();
  let target = start + written;
  while (source < sourceLimit && target < targetLimit) {
    const bytes = load<u32>(source);
    const kind = bytes & 3;
    let length = ((bytes >> 2) & 63) + 1;
    if (kind === 0) {
      v128.store(target, v128.load(source, 1));
      if (length > 16) {
        if (length > 60) break;
        for (let offset: u32 = 16; offset < length; offset += 16)
          v128.store(target + offset, v128.load(source + offset, 1));
      }
      source += length + 1;
      target += length;
      continue;
    }
    const isNear = kind === 1;
    const distance = select(((bytes & 0xe0) << 3) | ((bytes >> 8) & 0xff), (bytes >> 8) & 0xffff, isNear);
    length = select(((bytes >> 2) & 7) + 4, length, isNear);
    if (kind === 3 || distance - 1 >= <u32>(target - start)) break;
    const earlier = target - distance;
    if (length <= min<u32>(distance, 8)) {
      store<u64>(target, load<u64>(earlier));
    } else if (distance >= 8) {
      for (let offset: u32 = 0; offset < length; offset += 8) store<u64>(target + offset, load<u64>(earlier + offset));
    } else {
      for (let offset: u32 = 0; offset < length; offset++) store<u8>(target + offset, load<u8>(earlier + offset));
    }
    source += kind + 1;
    target += length;
  }
  takeBytes(source - cursor());
  written = <u32>(target - start);
}

export function columnarSnappy(source: usize, size: u32, out: usize, outSize: u32): i32 {
  open(source, size, out, outSize);
  if (takeVarint() !== outSize) return -1;
  while (bytesLeft()) {
    takeShortElements();
    if (!snappyElement()) return -1;
  }
  return hasOverrun() ? -1 : written;
}

function lz4Length(nibble: u32): u64 {
  let length: u64 = nibble;
  for (let byte: u32 = nibble === 15 ? 255 : 0; byte === 255; length += byte) byte = takeInteger(1);
  return length;
}

function lz4Block(size: u32): bool {
  if (size > bytesLeft()) return false;
  const after = bytesLeft() - size;
  while (bytesLeft() > after) {
    const token = takeInteger(1);
    if (!copyLiteral(lz4Length(token >> 4))) return false;
    if (bytesLeft() <= after) break;
    const distance = takeInteger(2);
    if (!copyEarlier(distance, lz4Length(token & 15) + 4)) return false;
  }
  return bytesLeft() === after && !hasOverrun();
}

export function columnarLz4Block(source: usize, size: u32, out: usize, outSize: u32): i32 {
  open(source, size, out, outSize);
  return lz4Block(size) ? written : -1;
}

export function columnarLz4Frames(source: usize, size: u32, out: usize, outSize: u32): i32 {
  open(source, size, out, outSize);
  while (bytesLeft()) {
    if (takeInteger(4) !== LZ4_MAGIC) return -1;
    const flags = takeInteger(1);
    if (flags & LZ4_HAS_DICTIONARY) return -1;
    takeBytes(LZ4_DESCRIPTOR_BYTES + (flags & LZ4_HAS_SIZE ? sizeof<u64>() : 0));
    for (let header = takeInteger(4); header; header = takeInteger(4)) {
      if (!(header & LZ4_IS_STORED ? copyLiteral(header ^ LZ4_IS_STORED) : lz4Block(header))) return -1;
      if (flags & LZ4_HAS_BLOCK_CHECKSUMS) takeBytes(4);
    }
    if (flags & LZ4_HAS_CHECKSUM) takeBytes(4);
  }
  return hasOverrun() ? -1 : written;
}
