import type { Address } from "../memory/address.ts";
import type { Wasm } from "../wasm.ts";
import { BATCH_SIZE, type Storage, widthOf } from "./storage.ts";
import { Vector } from "./vector.ts";

function bytesAt({ kernels }: Wasm, address: Address, length: number): Uint8Array {
  return new Uint8Array(kernels.memory.buffer, address >>> 0, length);
}

/** Values side by side outside WASM memory, in a buffer that can move to another thread. */
export class CellBuffer<Bytes extends ArrayBuffer | Uint8Array = ArrayBuffer> {
  private readonly bytes: Uint8Array;
  private readonly width: number;
  private written = 0;

  constructor(
    private readonly wasm: Wasm,
    private readonly storage: Storage,
    readonly buffer: Bytes,
  ) {
    this.bytes = buffer instanceof Uint8Array ? buffer : new Uint8Array(buffer);
    this.width = widthOf(storage);
  }

  /** A buffer for `push` to fill. */
  static withRoom(wasm: Wasm, storage: Storage, count: number): CellBuffer {
    return new CellBuffer(wasm, storage, new ArrayBuffer(count * widthOf(storage)));
  }

  get size(): number {
    return this.buffer.byteLength / this.width;
  }

  push({ address, count }: Vector): void {
    this.bytes.set(bytesAt(this.wasm, address, count * this.width), this.written);
    this.written += count * this.width;
  }

  /** Up to a batch of values, in scratch memory. */
  read(position: number, count: number): Vector {
    const { wasm, width } = this;
    const vector = new Vector(wasm, this.storage, count);
    bytesAt(wasm, vector.address, count * width).set(this.bytes.subarray(position * width, (position + count) * width));
    return vector;
  }
}

/** Visits the values in order. The scratch memory that a visit takes is given back after it. */
export function forEachVector(
  wasm: Wasm,
  values: Pick<CellBuffer, "size" | "read">,
  visit: (vector: Vector) => void,
): void {
  for (let position = 0; position < values.size; position += BATCH_SIZE) {
    wasm.scratch.scoped(() => visit(values.read(position, Math.min(BATCH_SIZE, values.size - position))));
  }
}
