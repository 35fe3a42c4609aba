import type { Kernels } from "../kernels.ts";
import { type Address, advanced } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { widthOf } from "../vector/storage.ts";
import type { VectorList } from "../vector/vector-list.ts";
import { ensure, isWithin, NO_UNPACKING, UNPACKS_TO_LESS } from "./damage.ts";

const DECOMPRESSORS = {
  snappy: "columnarSnappy",
  lz4Block: "columnarLz4Block",
  lz4Frames: "columnarLz4Frames",
} as const;

const SNAPPY_TABLE_BYTES = 2 ** 15;

/** Part of a file, in WASM memory. Kernels trust their arguments, so every use goes through the check in `slice`. */
export class Bytes {
  private constructor(
    /** It owns what is made from these bytes. */
    readonly owner: MemoryOwner,
    readonly address: Address,
    readonly size: number,
  ) {}

  static zeroed(owner: MemoryOwner, size: number): Bytes {
    const bytes = Bytes.unfilled(owner, size);
    bytes.view().fill(0);
    return bytes;
  }

  /** For a caller that writes every byte. */
  private static unfilled(owner: MemoryOwner, size: number): Bytes {
    ensure(isWithin(0, size, 2 ** 31 - 1), "a size is out of range");
    return new Bytes(owner, owner.wasm.kernels.heapAllocate(owner.address, size), size);
  }

  static copyOf(owner: MemoryOwner, source: Uint8Array): Bytes {
    return Bytes.joined(owner, [source]);
  }

  static joined(owner: MemoryOwner, parts: readonly (Bytes | Uint8Array)[]): Bytes {
    const viewOf = (part: Bytes | Uint8Array): Uint8Array => (part instanceof Bytes ? part.view() : part);
    const size = parts.reduce((total, part) => total + viewOf(part).length, 0);
    const bytes = Bytes.unfilled(owner, size);
    let start = 0;
    for (const part of parts) {
      bytes.view().set(viewOf(part), start);
      start += viewOf(part).length;
    }
    return bytes;
  }

  static of(cells: VectorList): Bytes {
    return new Bytes(cells.owner, cells.address, cells.size * widthOf(cells.storage));
  }

  get kernels(): Kernels {
    return this.owner.wasm.kernels;
  }

  /** It is void once anything allocates. */
  view(): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.kernels.memory.buffer, this.address >>> 0, this.size);
  }

  slice(start: number, size: number = this.size - start, owner: MemoryOwner = this.owner): Bytes {
    ensure(isWithin(start, size, this.size), "it has fewer bytes than its values need");
    return new Bytes(owner, advanced(this.address, start), size);
  }

  /** One of the signed integers of 4 or 8 bytes that these bytes hold. */
  integerAt(index: number, width: number): number {
    const { buffer, byteOffset } = this.slice(index * width, width).view();
    const view = new DataView(buffer, byteOffset);
    return width === 8 ? Number(view.getBigInt64(0, true)) : view.getInt32(0, true);
  }

  /** A byte of 0 or 1 for each bit. A row that is not `valid` gets 0. */
  unpackBits(first: number, count: number, valid: Bytes | undefined, owner: MemoryOwner = this.owner): Bytes {
    const bitmap = this.slice(0, Math.ceil((first + count) / 8));
    const out = Bytes.zeroed(owner, count);
    this.kernels.columnarUnpackBits(bitmap.address, first, valid?.address ?? 0, count, out.address);
    return out;
  }

  checksum(): number {
    return this.kernels.columnarChecksum(this.address, this.size);
  }

  packSnappy(): Bytes {
    const table = Bytes.unfilled(this.owner, SNAPPY_TABLE_BYTES);
    const out = this.kernels.heapAllocate(this.owner.address, 32 + Math.ceil((this.size * 7) / 6));
    return new Bytes(
      this.owner,
      out,
      this.kernels.columnarPackSnappy(this.address, this.size, table.address, out) >>> 0,
    );
  }

  decompress(codec: keyof typeof DECOMPRESSORS, size: number): Bytes {
    return this.unpackWith(size, (out) => this.unpackInto(codec, out) === size);
  }

  /** Gives the number of bytes written, or -1 if these are damaged or do not fit. */
  unpackInto(codec: keyof typeof DECOMPRESSORS, out: Bytes): number {
    return this.kernels[DECOMPRESSORS[codec]](this.address, this.size, out.address, out.size);
  }

  /** `fill` says whether `unpackInto` has filled the result. */
  unpackWith(size: number, fill: (out: Bytes) => boolean): Bytes {
    // Neither codec can make more than 255 bytes of one, and a damaged size must not take gigabytes.
    ensure(size <= this.size * 255, UNPACKS_TO_LESS);
    const out = Bytes.unfilled(this.owner, size);
    ensure(fill(out), NO_UNPACKING);
    return out;
  }
}

/** Values of one width, side by side. */
export interface FixedValues {
  readonly cells: Bytes;
  readonly width: number;
  readonly count: number;
  /** A byte for each value, which is 0 for null. Without it, none is null. */
  readonly valid?: Bytes | undefined;
}
