// Moves the scanner's window along a file, a piece at a time, and sees to it that the window is valid UTF-8.

import { allocate, free, ownerOf } from "../memory/heap";
import { byteAt, CARRIAGE_RETURN, LINE_FEED } from "./characters";
import { Tally } from "./codes";
import { BLOCK_BYTES, Scanner } from "./state";
import { asciiEnd, decodeSequence, encodeSequence, INVALID, sequenceLength } from "./utf8";

const WINDOW_MARGIN: u32 = 2 + BLOCK_BYTES;
/** Few enough that a byte can count the line ends in its lane. */
const COUNTED_BYTES: usize = 2048;

/** The bytes from 0x80 to 0x9f. In the others, Windows-1252 agrees with Unicode. */
const WINDOWS_1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** -1 for each of the next 16 bytes that ends a line. Of a pair, that is the line feed. */
function lineEndsAt(address: usize): v128 {
  const lineFeeds = i8x16.splat(<i8>LINE_FEED);
  const bytes = v128.load(address);
  const returns = i8x16.eq(bytes, i8x16.splat(<i8>CARRIAGE_RETURN));
  return v128.or(i8x16.eq(bytes, lineFeeds), v128.andnot(returns, i8x16.eq(v128.load(address, 1), lineFeeds)));
}

function countLineEnds(start: usize, end: usize): u32 {
  let count: u32 = 0;
  let address = start;
  while (end - address >= COUNTED_BYTES) {
    let counts = i8x16.splat(0);
    for (const stop = address + COUNTED_BYTES; address < stop; address += 32) {
      counts = i8x16.sub(
        counts,
        i8x16.add(inline.always(lineEndsAt(address)), inline.always(lineEndsAt(address + 16))),
      );
    }
    const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
    const halves = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
    count += <u32>halves + <u32>(halves >> 32);
  }
  for (; address < end; address += 16) {
    const inside = (1 << (<u32>min(end - address, 16))) - 1;
    count += popcnt(i8x16.bitmask(lineEndsAt(address)) & inside);
  }
  return count;
}

/** The line of the file, counted from 1, that holds a byte of the window. It costs the distance from the last call. */
export function csvLineAt(scanner: Scanner, address: usize): f64 {
  const counted = scanner.counted;
  const lineEnds = <f64>countLineEnds(min(counted, address), max(counted, address));
  scanner.countedLines += address < counted ? -lineEnds : lineEnds;
  scanner.counted = address;
  return scanner.countedLines + 1;
}

/** Drops what has been taken, and returns the address to copy a piece to. `csvEndPiece` must follow. */
export function csvStartPiece(scanner: Scanner, byteLength: u32): usize {
  const kept = scanner.end - scanner.position;
  const old = scanner.window;
  csvLineAt(scanner, scanner.position);
  const needed = <u64>kept + byteLength + WINDOW_MARGIN;
  if (needed > scanner.windowCapacity) {
    scanner.window = allocate(ownerOf(scanner), needed + needed / 2);
    scanner.windowCapacity = <u32>(needed + needed / 2);
  }
  memory.copy(scanner.window, scanner.position, kept);
  if (scanner.window !== old) free(old);
  scanner.position = scanner.window;
  scanner.counted = scanner.window;
  scanner.end = scanner.window + kept + byteLength;
  scanner.placeSentinels();
  return scanner.window + kept;
}

function validLength(address: usize): u32 {
  const length = sequenceLength(address);
  return decodeSequence(address, length) === INVALID ? 0 : length;
}

/** Counts the sequences and the strays from an address on, and returns the number of strays. */
function tally(scanner: Scanner, start: usize): u32 {
  let strays: u32 = 0;
  const end = scanner.end;
  for (let address = asciiEnd(start, end); address < end; address = asciiEnd(address, end)) {
    const length = validLength(address);
    if (length) {
      scanner.sequences++;
    } else {
      if (!scanner.firstStrayLine) scanner.firstStrayLine = csvLineAt(scanner, address);
      if (address - start >= 2 && (load<u16>(address - 2) & 0x8080) === 0x8080) scanner.crowdedStrays++;
      strays++;
    }
    address += max(length, 1);
  }
  scanner.strays += strays;
  return strays;
}

/** Takes each stray byte of the piece as Windows-1252. The piece must not end inside a sequence. */
export function csvEndPiece(scanner: Scanner, byteLength: u32, isLast: bool): void {
  scanner.isLastWindow = isLast;
  const growth = tally(scanner, scanner.end - byteLength) * 2;
  if (!growth) return;

  // The piece moves up by the most that it can grow, and is then written back from its start.
  const start = csvStartPiece(scanner, growth) - byteLength;
  memory.copy(start + growth, start, byteLength);
  let out = start;
  for (let address = start + growth; address < scanner.end; ) {
    const byte = byteAt(address);
    const length = byte < 0x80 ? 1 : validLength(address);
    if (!length) {
      out = encodeSequence(out, byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte);
      address++;
    }
    for (let left = length; left; left--) store<u8>(out++, byteAt(address++));
  }
  scanner.end = out;
  scanner.placeSentinels();
}

/** Takes up to `count` lines, whatever they hold, and returns how many it took. */
export function csvSkipLines(scanner: Scanner, count: u32): u32 {
  let taken: u32 = 0;
  for (let address = scanner.position; taken < count && scanner.position < scanner.end; ) {
    const byte = byteAt(address++);
    if (address >= scanner.end && !scanner.isLastWindow) break;
    if (byte === LINE_FEED || (byte === CARRIAGE_RETURN && byteAt(address) !== LINE_FEED)) {
      scanner.position = min(address, scanner.end);
      taken++;
    }
  }
  return taken;
}

export function csvPosition(scanner: Scanner): usize {
  return scanner.position;
}

export function csvBytesLeft(scanner: Scanner): u32 {
  return <u32>(scanner.end - scanner.position);
}

export function csvTally(scanner: Scanner, kind: Tally): f64 {
  if (kind === Tally.Sequences) return scanner.sequences;
  if (kind === Tally.Strays) return scanner.strays;
  return kind === Tally.CrowdedStrays ? scanner.crowdedStrays : scanner.firstStrayLine;
}
