import { KeyWord } from "../../../assembly/codes.ts";
import { type Address, advanced } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";

const WORD_BYTES = 8;

export interface KeyPart {
  readonly storage: Storage;
  readonly descending?: boolean;
}

/** Describes keys of several columns, and encodes them as words that compare and hash whatever their types. */
export class KeyLayout {
  readonly address: Address;
  private readonly wasm: Wasm;

  constructor(
    owner: MemoryOwner,
    readonly parts: readonly KeyPart[],
  ) {
    this.wasm = owner.wasm;
    this.address = this.wasm.kernels.layoutCreate(owner.address, parts.length);
    for (const [word, { storage, descending }] of parts.entries()) {
      if (storage !== Storage.Code) continue;
      this.wasm.kernels.layoutSetWord(this.address, word, descending ? KeyWord.CodeDescending : KeyWord.CodeAscending);
    }
  }

  get keyBytes(): number {
    return this.parts.length * WORD_BYTES;
  }

  get holdsCodes(): boolean {
    return this.parts.some((part) => part.storage === Storage.Code);
  }

  /** Encodes one vector for each part, or for the first few, and returns the address of the keys. */
  encode(vectors: readonly Vector[], target?: Address): Address {
    const stride = vectors.length * WORD_BYTES;
    const address = target ?? this.wasm.scratch.take(stride * (vectors[0]?.count ?? 0));
    for (const [word, vector] of vectors.entries()) {
      const descending = this.parts[word]?.descending ?? false;
      const first = advanced(address, word * WORD_BYTES);
      this.wasm.kernels.keysEncode(vector.storage, vector.address, vector.count, descending, first, stride);
    }
    return address;
  }

  /** The values behind the words of one ascending part. */
  decode(part: number, words: Vector): Vector {
    return decodeWords((this.parts[part] as KeyPart).storage, words);
  }
}

/** Each value as one word, whose unsigned order is that of a sort, unless the values are pooled. */
export function wordsOf(values: Vector): Vector {
  const words = values.sibling(Storage.Int64);
  values.wasm.kernels.keysEncode(values.storage, values.address, values.count, false, words.address, WORD_BYTES);
  return words;
}

/** Undoes `wordsOf`. The word 0 gives null. */
export function decodeWords(storage: Storage, words: Vector): Vector {
  const out = words.sibling(storage);
  words.wasm.kernels.keysDecode(storage, words.address, words.count, out.address);
  return out;
}
