// Keys for sorting and grouping. A key has one 64-bit word for each column (see words.ts). The word of a pooled
// value is its code, which is ordered through the pool.

import { KeyWord } from "../codes";
import { get, set } from "../memory/cells";
import { allocateZeroed } from "../memory/heap";
import { compareCodes } from "../pool/order";
import { markCode } from "../pool/pool";

/** Where the high half of a code's word is. It is 0, except while a sort keeps the code's rank there. */
export const RANK_OFFSET: usize = 4;

/** The header of a key's description. One KeyWord byte for each word follows. */
@unmanaged
export class KeyLayout {
  width: u32;
  hasCodes: u32;

  @inline get keyBytes(): u32 {
    return this.width * 8;
  }

  @inline get kinds(): usize {
    return changetype<usize>(this) + offsetof<KeyLayout>();
  }

  @inline kindOf(word: u32): KeyWord {
    return get<u8>(this.kinds, word);
  }

  /** Compares the first `width` words of two keys. */
  @inline compare(left: usize, right: usize, width: u32): i32 {
    for (let word: u32 = 0; word < width; word++) {
      const leftWord = get<u64>(left, word);
      const rightWord = get<u64>(right, word);
      if (leftWord === rightWord) continue;
      const kind = this.kindOf(word);
      if (kind === KeyWord.Unsigned) return leftWord < rightWord ? -1 : 1;
      const order = compareCodes(<u32>leftWord, <u32>rightWord);
      return kind === KeyWord.CodeAscending ? order : -order;
    }
    return 0;
  }

  markCodes(key: usize): void {
    for (let word: u32 = 0; word < this.width; word++) {
      if (this.kindOf(word) !== KeyWord.Unsigned) markCode(<u32>get<u64>(key, word));
      if (this.kindOf(word) === KeyWord.CodePair) markCode(<u32>(get<u64>(key, word) >> 32));
    }
  }
}

export function layoutCreate(owner: usize, width: u32): usize {
  const address = allocateZeroed(owner, offsetof<KeyLayout>() + width);
  changetype<KeyLayout>(address).width = width;
  return address;
}

export function layoutSetWord(layout: KeyLayout, word: u32, kind: KeyWord): void {
  set<u8>(layout.kinds, word, <u8>kind);
  layout.hasCodes |= kind;
}
