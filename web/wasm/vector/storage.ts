import { Storage } from "../../../assembly/codes.ts";
import type { Address } from "../memory/address.ts";

export { Arithmetic, BATCH_SIZE, Bitwise, Comparison, GroupChange, NewKey, Storage } from "../../../assembly/codes.ts";

/** The contents of one cell: a bigint in Int64 storage, and a number in every other. */
export type Cell = number | bigint;

/** A typed array over WASM memory. It is void once anything allocates. */
export interface Cells extends Iterable<Cell> {
  [index: number]: Cell;
  readonly length: number;
  set(values: ArrayLike<Cell>, offset?: number): void;
  slice(): Cells;
}

interface Layout {
  readonly view: { new (buffer: ArrayBuffer, offset: number, length: number): unknown; BYTES_PER_ELEMENT: number };
  readonly nullCell: Cell;
}

const LAYOUTS: Readonly<Record<Storage, Layout>> = {
  [Storage.Int8]: { view: Int8Array, nullCell: -128 },
  [Storage.Int16]: { view: Int16Array, nullCell: -32768 },
  [Storage.Char]: { view: Uint16Array, nullCell: 65535 },
  [Storage.Int32]: { view: Int32Array, nullCell: -(2 ** 31) },
  [Storage.Int64]: { view: BigInt64Array, nullCell: -(2n ** 63n) },
  [Storage.Float32]: { view: Float32Array, nullCell: Math.fround(-3.4028235e38) },
  [Storage.Float64]: { view: Float64Array, nullCell: -Number.MAX_VALUE },
  [Storage.Code]: { view: Uint32Array, nullCell: 0 },
  [Storage.Id]: { view: Int32Array, nullCell: -1 },
};

export function widthOf(storage: Storage): number {
  return LAYOUTS[storage].view.BYTES_PER_ELEMENT;
}

export function isFloating(storage: Storage): boolean {
  return storage === Storage.Float32 || storage === Storage.Float64;
}

/** The storage, long or double, in which the kernels work on numbers of a storage. */
export function wideOf(storage: Storage): Storage {
  return isFloating(storage) ? Storage.Float64 : Storage.Int64;
}

export function nullCellOf(storage: Storage): Cell {
  return LAYOUTS[storage].nullCell;
}

/** Whether `values` is the kind of typed array that has this storage's layout. */
export function hasLayoutOf(storage: Storage, values: unknown): boolean {
  return values instanceof LAYOUTS[storage].view;
}

export function viewCells(memory: WebAssembly.Memory, storage: Storage, address: Address, count: number): Cells {
  // An address above 2 GB comes out of WASM as a negative number.
  return new LAYOUTS[storage].view(memory.buffer, address >>> 0, count) as Cells;
}

/** Cells outside the kernels' memory. */
export function newCells(storage: Storage, count: number): Cells {
  return new LAYOUTS[storage].view(new ArrayBuffer(count * widthOf(storage)), 0, count) as Cells;
}

declare const POOL_CODE: unique symbol;

/** The cell of a string, an array or an object, or 0 for null. It has a type of its own, as an `Address` has. */
export type PoolCode = (number & { readonly [POOL_CODE]: true }) | 0;
