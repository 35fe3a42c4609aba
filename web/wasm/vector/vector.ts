import type { Address } from "../memory/address.ts";
import type { Wasm } from "../wasm.ts";
import { type Cell, type Cells, Storage, viewCells, widthOf } from "./storage.ts";

/**
 * Up to BATCH_SIZE values side by side. A vector lies in scratch memory or inside a column, so it lasts only until
 * its scratch scope ends or that column is written. Methods return a new vector and never change their inputs.
 */
export class Vector {
  constructor(
    readonly wasm: Wasm,
    readonly storage: Storage,
    readonly count: number,
    readonly address: Address = wasm.scratch.take(),
  ) {}

  static nulls(wasm: Wasm, storage: Storage, count: number): Vector {
    const vector = new Vector(wasm, storage, count);
    wasm.kernels.vectorFillNull(storage, count, vector.address);
    return vector;
  }

  static filled(wasm: Wasm, storage: Storage, count: number, cell: Cell): Vector {
    const vector = new Vector(wasm, storage, count);
    viewCells(wasm.kernels.memory, storage, vector.address, 1)[0] = cell;
    wasm.kernels.vectorFill(vector.width, vector.address, count, vector.address);
    return vector;
  }

  static of(wasm: Wasm, storage: Storage, cells: ArrayLike<Cell>): Vector {
    const vector = new Vector(wasm, storage, cells.length);
    vector.cells().set(cells);
    return vector;
  }

  get width(): number {
    return widthOf(this.storage);
  }

  cells(): Cells {
    return viewCells(this.wasm.kernels.memory, this.storage, this.address, this.count);
  }

  at(row: number): Cell {
    return this.cells()[row] as Cell;
  }

  /** An unwritten vector of the same length. */
  sibling(storage: Storage = this.storage): Vector {
    return new Vector(this.wasm, storage, this.count);
  }

  /** The same bits, read as another storage of the same width. */
  as(storage: Storage): Vector {
    return new Vector(this.wasm, storage, this.count, this.address);
  }

  copy(): Vector {
    const out = this.sibling();
    this.wasm.kernels.heapCopy(out.address, this.address, this.count * this.width);
    return out;
  }

  cast(storage: Storage): Vector {
    if (storage === this.storage) return this;
    const out = this.sibling(storage);
    this.wasm.kernels.vectorCast(this.storage, storage, this.address, this.count, out.address);
    return out;
  }

  /** The values in the rows that a mask selects. */
  filter(mask: Vector): Vector {
    const address = this.wasm.scratch.take();
    const count = this.wasm.kernels.maskCompress(mask.address, this.width, this.address, this.count, address);
    return new Vector(this.wasm, this.storage, count, address);
  }

  /** Undoes `filter`: writes the values into the selected rows of `target`, which must be scratch. */
  spreadInto(target: Vector, mask: Vector): void {
    this.wasm.kernels.maskExpand(mask.address, this.width, this.address, mask.count, target.address);
  }

  /** Ids or positions, each plus a signed amount. */
  shifted(amount: number): Vector {
    const out = this.sibling(Storage.Id);
    this.wasm.kernels.idsShift(this.address, this.count, amount, out.address);
    return out;
  }
}
