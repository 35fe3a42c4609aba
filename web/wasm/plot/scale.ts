import type { Wasm } from "../wasm.ts";

/** An axis from `min` to `max`, cut into cells that are equally wide on the screen. */
export interface CellScale {
  readonly min: number;
  readonly max: number;
  readonly cells: number;
  readonly isLog: boolean;
}

export function isSameScale(a: CellScale, b: CellScale): boolean {
  return a.min === b.min && a.max === b.max && a.cells === b.cells && a.isLog === b.isLog;
}

/** Sets an axis for the kernels that are called next. */
export function setScale({ kernels }: Wasm, axis: "x" | "y", { min, max, cells, isLog }: CellScale): void {
  kernels.plotSetScale(axis === "y", min, max, cells, isLog);
}
