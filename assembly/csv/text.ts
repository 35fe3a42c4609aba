import { PoolKind } from "../codes";
import { allocate, free, ownerOf } from "../memory/heap";
import { poolIntern } from "../pool/pool";
import { BACKSLASH, byteAt, CARRIAGE_RETURN, LINE_FEED } from "./characters";
import { Escapes } from "./codes";
import { Cell, Scanner } from "./state";
import { decodeSequence, FIRST_PAIRED, HIGH_SURROGATES, LOW_SURROGATES, sequenceLength } from "./utf8";

const LETTER_N: u32 = 0x6e;
const LETTER_R: u32 = 0x72;

/** The pool's code for a cell's text. */
export function internCell(scanner: Scanner, cell: Cell): u32 {
  const end = cell.end;
  const length = <u32>(end - cell.start);
  if (length >= scanner.textCapacity) {
    // The loop below stores eight units at a time.
    const text = allocate(ownerOf(scanner), <u64>length * 2 + 16);
    free(scanner.text);
    scanner.text = text;
    scanner.textCapacity = length + 1;
  }

  const quote = scanner.quote;
  const escapes = cell.isQuoted ? scanner.escapes : Escapes.None;
  const quotes = i8x16.splat(<i8>(cell.isQuoted ? quote : 0xff));
  const backslashes = escapes ? i8x16.splat(<i8>BACKSLASH) : quotes;
  let out = scanner.text;
  for (let address = cell.start; address < end; ) {
    const bytes = v128.load(address);
    const special = i8x16.bitmask(v128.or(bytes, v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, backslashes))));
    const plainCount = min(<usize>ctz(special | 0x100), end - address);
    if (plainCount) {
      v128.store(out, i16x8.extend_low_i8x16_u(bytes));
      out += plainCount * 2;
      address += plainCount;
      continue;
    }

    let point = byteAt(address);
    if (point < 0x80) {
      const next = byteAt(++address);
      const isLineEnd = escapes === Escapes.LineEnds && (next === LETTER_N || next === LETTER_R);
      if (next === quote || next === point || isLineEnd) {
        point = isLineEnd ? (next === LETTER_N ? LINE_FEED : CARRIAGE_RETURN) : next;
        address++;
      }
    } else {
      point = decodeSequence(address, sequenceLength(address));
      address += sequenceLength(address);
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
