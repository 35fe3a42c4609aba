/** Cuts an axis into cells, numbered from 1. What lies before them is in cell 0, and what lies after in one more. */
@unmanaged
export class Scale {
  origin: f64;
  density: f64;
  cells: u32;
  isLog: bool;

  @inline
  cellOf(value: f64): u32 {
    const offset = ((this.isLog ? Math.log(value) : value) - this.origin) * this.density;
    if (!(offset >= 0)) return 0;
    // The upper bound itself is in the last cell, even when rounding pushes it a little further.
    return offset > <f64>this.cells + 1e-6 ? this.cells + 1 : min(<u32>offset + 1, this.cells);
  }
}

export const X_SCALE = memory.data(offsetof<Scale>(), 8);
export const Y_SCALE = memory.data(offsetof<Scale>(), 8);

/** Sets an axis for the searches that follow. With equal bounds, everything is in cell 1. */
export function plotSetScale(isY: bool, low: f64, high: f64, cells: u32, isLog: bool): void {
  const scale = changetype<Scale>(isY ? Y_SCALE : X_SCALE);
  scale.isLog = isLog && high > low;
  scale.origin = scale.isLog ? Math.log(low) : low;
  scale.density = high > low ? <f64>cells / ((scale.isLog ? Math.log(high) : high) - scale.origin) : 0;
  scale.cells = cells;
}
