import { PoolKind } from "../codes";
import { allocate, free, ownerOf } from "../memory/heap";
import { poolIntern } from "../pool/pool";
import { byteAt, QUOTE } from "./characters";
import { Cell, Scanner } from "./scanner";
import { decodeSequence, FIRST_PAIRED, HIGH_SURROGATES, LOW_SURROGATES, sequenceLength } from "./utf8";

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
