import { get, set } from "../memory/cells";

const POLYNOMIAL: u32 = 0xedb88320;
/** Eight tables of 256 remainders. Table `n` is for a byte that `n` more bytes follow. It is filled at first use. */
const remainders: usize = memory.data(8 * 256 * 4, 16);

function remainderOf(table: u32, byte: u32): u32 {
  return get<u32>(remainders, table * 256 + (byte & 0xff));
}

function fillRemainders(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let remainder = byte;
    for (let table: u32 = 0; table < 8; table++) {
      for (let bit = 0; bit < 8; bit++) remainder = (remainder >> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
      set<u32>(remainders, table * 256 + byte, remainder);
    }
  }
}

/** The CRC-32 of gzip and of Parquet's pages, which store it signed. */
export function columnarChecksum(source: usize, size: u32): i32 {
  if (!remainderOf(0, 1)) fillRemainders();
  let sum = u32.MAX_VALUE;
  let offset: u32 = 0;
  for (; offset + 8 <= size; offset += 8) {
    const word = load<u64>(source + offset) ^ sum;
    sum = 0;
    for (let place: u32 = 0; place < 8; place++) sum ^= remainderOf(7 - place, <u32>(word >> (place * 8)));
  }
  for (; offset < size; offset++) sum = (sum >> 8) ^ remainderOf(0, sum ^ load<u8>(source + offset));
  return ~sum;
}
