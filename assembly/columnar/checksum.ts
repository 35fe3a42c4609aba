import { get, set } from "../memory/cells";

const POLYNOMIAL: u32 = 0xedb88320;
/** Sixteen tables of 256 remainders. Table `n` is for a byte that `n` more bytes follow. It is filled at first use. */
const remainders: usize = memory.data(16 * 256 * 4, 16);

function remainderOf(table: u32, byte: u32): u32 {
  return get<u32>(remainders, table * 256 + (byte & 0xff));
}

/** Of four bytes that `following` more follow. */
function remainderOfWord(following: u32, word: u32): u32 {
  const front = remainderOf(following + 3, word) ^ remainderOf(following + 2, word >> 8);
  return front ^ remainderOf(following + 1, word >> 16) ^ remainderOf(following, word >> 24);
}

function fillRemainders(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let remainder = byte;
    for (let table: u32 = 0; table < 16; table++) {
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
  for (; offset + 16 <= size; offset += 16) {
    const words = source + offset;
    let later = inline.always(remainderOfWord(8, load<u32>(words, 4)));
    later ^= inline.always(remainderOfWord(4, load<u32>(words, 8)));
    later ^= inline.always(remainderOfWord(0, load<u32>(words, 12)));
    sum = later ^ inline.always(remainderOfWord(12, load<u32>(words) ^ sum));
  }
  for (; offset < size; offset++) sum = (sum >> 8) ^ remainderOf(0, sum ^ load<u8>(source + offset));
  return ~sum;
}
