import type { Form } from "../../../assembly/json/codes.ts";
import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage, viewCells } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";

export interface JsonMember {
  readonly name: string;
  /** That of the innermost values, as is the storage. */
  readonly form: Form;
  readonly storage: Storage;
  /** How many arrays lie around them. */
  readonly depth: number;
}

/** Writes an object and then `separator` for each row. */
export class JsonRows {
  private readonly piece: Address;
  private readonly fields: readonly (readonly number[])[];
  private readonly ending: readonly [Address, number];

  constructor(
    private readonly owner: MemoryOwner,
    members: readonly JsonMember[],
    separator: string,
  ) {
    this.piece = owner.wasm.kernels.jsonCreatePiece(owner.address);
    this.fields = members.map(({ name, form, storage, depth }, index) => {
      return [...this.label(`${index === 0 ? "{" : ","}${JSON.stringify(name)}:`), form, storage, depth];
    });
    this.ending = this.label(`}${separator}`);
  }

  /**
   * The UTF-8 for a vector of each member, less the first `skipped` cells. It is void once anything allocates. A long
   * text stops early, so `end` is the number of cells up to where it got. There must be a member.
   */
  write(values: readonly Vector[], skipped: number): { readonly bytes: Uint8Array<ArrayBuffer>; readonly end: number } {
    const { wasm } = this.owner;
    const { kernels } = wasm;
    const words = values.flatMap(({ address }, index) => [...(this.fields[index] as number[]), address]);
    const fields = wasm.scratch.take(words.length * 4);
    viewCells(kernels.memory, Storage.Int32, fields, words.length).set(words);
    const cursor = Vector.of(wasm, Storage.Int32, [skipped]);
    const { count } = values[0] as Vector;
    const length = kernels.jsonWriteRows(this.piece, fields, values.length, count, ...this.ending, cursor.address);
    const bytes = new Uint8Array(kernels.memory.buffer, kernels.jsonPieceBytes(this.piece) >>> 0, length);
    return { bytes, end: cursor.at(0) as number };
  }

  private label(text: string): [Address, number] {
    const { kernels } = this.owner.wasm;
    const bytes = new TextEncoder().encode(text);
    const address = kernels.heapAllocate(this.owner.address, bytes.length);
    new Uint8Array(kernels.memory.buffer, address >>> 0).set(bytes);
    return [address, bytes.length];
  }
}
