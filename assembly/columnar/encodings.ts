// Parquet's encodings of numbers.

import { fillCells, get, set, storeCell } from "../memory/cells";
import { bytesLeft, cursor, hasOverrun, openCursor, takeBytes, takeInteger, takeVarint } from "./cursor";

/** One of some integers of up to 64 bits that lie end to end. */
function unpack(packed: usize, bitWidth: u32, index: u32): u64 {
  const bit = <u64>index * bitWidth;
  const address = packed + <usize>(bit >> 3);
  const shift = bit & 7;
  let value = load<u64>(address) >> shift;
  if (shift + bitWidth > 64) value |= (<u64>load<u8>(address, 8)) << (64 - shift);
  return bitWidth === 64 ? value : value & (((<u64>1) << bitWidth) - 1);
}

function packedBytes(count: u64, bitWidth: u32): u64 {
  return (count * bitWidth + 7) >> 3;
}

/** An int of this width lies within four bytes, wherever in the first it starts. */
const WIDEST_IN_LANE: u32 = 25;

/** Takes eight ints at a time. A lane gets the four bytes that hold its int, and a product shifts that to bit 7. */
function unpackInts(packed: usize, bitWidth: u32, count: u32, out: usize): void {
  let index: u32 = 0;
  if (bitWidth <= WIDEST_IN_LANE) {
    const frontBits = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(bitWidth));
    const backBits = i32x4.add(frontBits, i32x4.splat((bitWidth * 4) & 7));
    const frontBytes = inline.always(bytesOfLanes(frontBits));
    const backBytes = inline.always(bytesOfLanes(backBits));
    const frontFactors = inline.always(factorsOfLanes(frontBits));
    const backFactors = inline.always(factorsOfLanes(backBits));
    const mask = i32x4.splat((1 << bitWidth) - 1);
    for (let source = packed; index + 8 <= count; index += 8, source += bitWidth) {
      const front = i32x4.mul(i8x16.swizzle(v128.load(source), frontBytes), frontFactors);
      const back = i32x4.mul(i8x16.swizzle(v128.load(source + (bitWidth >> 1)), backBytes), backFactors);
      v128.store(out + index * 4, v128.and(i32x4.shr_u(front, 7), mask));
      v128.store(out + index * 4, v128.and(i32x4.shr_u(back, 7), mask), 16);
    }
  }
  for (; index < count; index++) set<u32>(out, index, <u32>unpack(packed, bitWidth, index));
}

function bytesOfLanes(bits: v128): v128 {
  return i32x4.add(i32x4.mul(i32x4.shr_u(bits, 3), i32x4.splat(0x01010101)), i32x4.splat(0x03020100));
}

function factorsOfLanes(bits: v128): v128 {
  const powers = i8x16(-128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0);
  return v128.and(i8x16.swizzle(powers, v128.and(bits, i32x4.splat(7))), i32x4.splat(0xff));
}

/** Whether the first run repeats a value `count` times or more. */
export function columnarIsRepeated(source: usize, size: u32, bitWidth: u32, count: u32, value: u32): bool {
  if (bitWidth > 32) return false;
  openCursor(source, size);
  const header = <u32>takeVarint();
  return !(header & 1) && header >> 1 >= count && takeInteger((bitWidth + 7) >> 3) === value && !hasOverrun();
}

/** Ints from runs that are either one value repeated, or bit-packed. Returns false if there are too few. */
export function columnarDecodeRuns(source: usize, size: u32, bitWidth: u32, count: u32, out: usize): bool {
  if (bitWidth > 32) return false;
  openCursor(source, size);
  for (let row: u32 = 0; row < count; ) {
    const header = <u32>takeVarint();
    const isPacked = (header & 1) !== 0;
    const length = <u32>min<u64>((<u64>(header >> 1)) << (isPacked ? 3 : 0), count - row);
    if (isPacked) {
      const packed = takeBytes(packedBytes(length, bitWidth));
      if (hasOverrun()) return false;
      unpackInts(packed, bitWidth, length, out + row * 4);
    } else {
      const value = takeInteger((bitWidth + 7) >> 3);
      if (hasOverrun()) return false;
      fillCells(out + row * 4, 4, length, value);
    }
    row += length;
  }
  return true;
}

/** Ints that lie end to end with their highest bit first, as levels did before there were runs. */
export function columnarDecodePacked(source: usize, bitWidth: u32, count: u32, out: usize): void {
  let bit: u64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    let value: u32 = 0;
    for (const end = bit + bitWidth; bit < end; bit++) {
      value = (value << 1) | ((<u32>load<u8>(source + <usize>(bit >> 3)) >> (7 - (<u32>bit & 7))) & 1);
    }
    set<u32>(out, row, value);
  }
}

/** Writes ints as one run into `out`, which is zeroed and has 48 bytes to spare. Returns its size. */
export function columnarEncodeRun(values: usize, count: u32, bitWidth: u32, out: usize): u32 {
  if (!count) return 0;
  let isRepeated = true;
  for (let row: u32 = 1; row < count && isRepeated; row++) isRepeated = get<u32>(values, row) === get<u32>(values, 0);
  const groups = (count + 7) >> 3;
  let header = isRepeated ? count << 1 : (groups << 1) | 1;
  let size: u32 = 0;
  for (; header >= 0x80; header >>= 7) store<u8>(out + size++, header | 0x80);
  store<u8>(out + size++, header);
  const packedCount: u32 = isRepeated ? 1 : count;
  let address = out + size;
  let pending: u64 = 0;
  let pendingBits: u32 = 0;
  for (let row: u32 = 0; row < packedCount; row++) {
    pending |= (<u64>get<u32>(values, row)) << pendingBits;
    pendingBits += bitWidth;
    store<u64>(address, pending);
    address += pendingBits >> 3;
    pending >>= pendingBits & ~7;
    pendingBits &= 7;
  }
  return size + (isRepeated ? (bitWidth + 7) >> 3 : groups * bitWidth);
}

function takeZigzag(): u64 {
  const value = takeVarint();
  return (value >> 1) ^ (0 - (value & 1));
}

/** Integers from their bit-packed differences. Returns the number of bytes read, or -1 if they are damaged. */
export function columnarDecodeDeltas(source: usize, size: u32, count: u32, width: u32, out: usize): i32 {
  openCursor(source, size);
  const blockLength = <u32>takeVarint();
  const partCount = <u32>takeVarint();
  if (takeVarint() !== count || !partCount || blockLength < partCount) return -1;
  const partLength = blockLength / partCount;
  let value = takeZigzag();
  if (count) storeCell(out, width, value);
  for (let row: u32 = 1; row < count; ) {
    const leastDelta = takeZigzag();
    const bitWidths = takeBytes(partCount);
    for (let part: u32 = 0; part < partCount && row < count; part++) {
      const bitWidth: u32 = load<u8>(bitWidths + part);
      const length = min(partLength, count - row);
      // Not every writer pads its last part.
      const padded = min<u64>(packedBytes(partLength, bitWidth), bytesLeft());
      const packed = takeBytes(max(packedBytes(length, bitWidth), padded));
      if (hasOverrun() || bitWidth > 64) return -1;
      for (let index: u32 = 0; index < length; index++) {
        value += leastDelta + unpack(packed, bitWidth, index);
        storeCell(out + row++ * width, width, value);
      }
    }
  }
  return hasOverrun() ? -1 : <i32>(cursor() - source);
}

/** Values from all their first bytes, then all their second bytes, and so on. */
export function columnarJoinStreams(source: usize, count: u32, width: u32, out: usize): void {
  for (let place: u32 = 0; place < width; place++) {
    const stream = source + place * count;
    for (let row: u32 = 0; row < count; row++) store<u8>(out + row * width + place, load<u8>(stream + row));
  }
}
