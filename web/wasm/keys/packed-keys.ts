import { KeyWord } from "../../../assembly/codes.ts";
import { type Address, advanced } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { unpackPairs } from "../rows/pair-list.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";
import { decodeWords } from "./key-layout.ts";

const WORD_BYTES = 8;
/** In the order in which they are packed. */
const NARROW: readonly Storage[] = [Storage.Code, Storage.Int32, Storage.Id];

/** Keys that are only tested for equality, so two columns of 32 bits can share a word. */
export class PackedKeys {
  readonly address: Address;
  private readonly wasm: Wasm;
  /** For each word its columns, with the low half first. */
  private readonly words: (readonly number[])[] = [];

  constructor(
    owner: MemoryOwner,
    private readonly storages: readonly Storage[],
  ) {
    this.wasm = owner.wasm;
    const parts = [...storages.keys()];
    const narrow = NARROW.flatMap((storage) => parts.filter((part) => storages[part] === storage));
    for (let at = 0; at < narrow.length; at += 2) this.words.push(narrow.slice(at, at + 2));
    for (const part of parts) if (!NARROW.includes(storages[part] as Storage)) this.words.push([part]);
    this.address = this.wasm.kernels.layoutCreate(owner.address, this.words.length);
    for (const [word, held] of this.words.entries()) {
      const kind = [KeyWord.Unsigned, KeyWord.CodeAscending, KeyWord.CodePair][this.codesAmong(held)] as KeyWord;
      this.wasm.kernels.layoutSetWord(this.address, word, kind);
    }
  }

  /** Encodes one vector for each column, and returns the address of the keys. */
  encode(vectors: readonly Vector[]): Address {
    const { kernels, scratch } = this.wasm;
    const stride = this.words.length * WORD_BYTES;
    const address = scratch.take(stride * (vectors[0]?.count ?? 0));
    for (const [word, held] of this.words.entries()) {
      const [low, high] = [vectors[held[0] as number] as Vector, vectors[held[1] as number]];
      const first = advanced(address, word * WORD_BYTES);
      if (high === undefined) kernels.keysEncode(low.storage, low.address, low.count, false, first, stride);
      else kernels.keysPack(low.address, high.address, this.codesAmong(held), low.count, first, stride);
    }
    return address;
  }

  wordOf(part: number): number {
    return this.words.findIndex((held) => held.includes(part));
  }

  /** A column's values, from the words that hold it. */
  decode(part: number, words: Vector): Vector {
    const [storage, held] = [this.storages[part] as Storage, this.words[this.wordOf(part)] as readonly number[]];
    return held.length === 2 ? unpackPairs(words)[held[0] === part ? 1 : 0].as(storage) : decodeWords(storage, words);
  }

  private codesAmong(parts: readonly number[]): number {
    return parts.filter((part) => this.storages[part] === Storage.Code).length;
  }
}
