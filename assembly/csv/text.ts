import { PoolKind } from "../codes";
import { allocate, free, ownerOf } from "../memory/heap";
import { poolIntern } from "../pool/pool";
import { byteAt, QUOTE } from "./characters";
import { Cell, Scanner } from "./scanner";

const HIGH_SURROGATES: u32 = 0xd800;
const LOW_SURROGATES: u32 = 0xdc00;
const FIRST_PAIRED: u32 = 0x10000;
const INVALID: u32 = u32.MAX_VALUE;

/** The code point of a UTF-8 sequence of two to four bytes, or INVALID. */
function decodeSequence(start: usize, length: u32): u32 {
  if (length < 2 || length > 4) return INVALID;
  let point = byteAt(start) & (0x7f >> length);
  for (let index: u32 = 1; index < length; index++) {
    const byte = byteAt(start + index);
    if ((byte & 0xc0) !== 0x80) return INVALID;
    point = (point << 6) | (byte & 0x3f);
  }
  const lowest: u32 = length === 2 ? 0x80 : length === 3 ? 0x800 : FIRST_PAIRED;
  return point < lowest || point > 0x10ffff || point - HIGH_SURROGATES < 0x800 ? INVALID : point;
}

/** The pool's code for a cell's text, or 0 if its bytes are not UTF-8. */
export function internCell(scanner: Scanner, cell: Cell): u32 {
  const end = cell.end;
  const length = <u32>(end - cell.start);
  if (length > scanner.textCapacity) {
    // The loop below stores eight units at a time.
    const text = allocate(ownerOf(scanner), <u64>length * 2 + 16);
    free(scanner.text);
    scanner.text = text;
    scanner.textCapacity = length;
  }

  let out = scanner.text;
  for (let address = cell.start; address < end; ) {
    const bytes = v128.load(address);
    const special = i8x16.bitmask(v128.or(bytes, i8x16.eq(bytes, i8x16.splat(<i8>QUOTE))));
    const plainCount = min(<usize>ctz(special | 0x100), end - address);
    if (plainCount) {
      v128.store(out, i16x8.extend_low_i8x16_u(bytes));
      out += plainCount * 2;
      address += plainCount;
      continue;
    }

    let point = byteAt(address);
    if (point === QUOTE) {
      address += cell.isQuoted ? 2 : 1;
    } else {
      const sequenceLength = clz(~(point << 24));
      point = decodeSequence(address, sequenceLength);
      if (point === INVALID) return 0;
      address += sequenceLength;
    }
    if (point >= FIRST_PAIRED) {
      store<u16>(out, HIGH_SURROGATES + ((point - FIRST_PAIRED) >> 10));
      out += 2;
      point = LOW_SURROGATES + (point & 0x3ff);
    }
    store<u16>(out, point);
    out += 2;
  }
  return poolIntern(PoolKind.Text, scanner.text, <u32>(out - scanner.text));
}
