import type { Address } from "../memory/address.ts";
import { MemoryOwner } from "../memory/memory-owner.ts";
import { BATCH_SIZE, Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";
import { type CellScale, setScale } from "./scale.ts";

const DOUBLE_BYTES = 8;
/** The four names of an outline, and then their coordinates. */
const OUTLINE_DOUBLES = 8;

/** Where some points start, are lowest, are highest and end: as xs in a stack, and as rows in a series. NaN if nowhere. */
export type Outline = readonly [left: number, low: number, high: number, right: number];

/** Selects the rows in which both coordinates are known. */
export function arePoints(xs: Vector, ys: Vector): Vector {
  const mask = xs.sibling(Storage.Int8);
  xs.wasm.kernels.curveSelect(xs.address, ys.address, xs.count, mask.address);
  return mask;
}

/** A y for each of some xs, in order of x. NaN stands for none. See assembly/plot/curve.ts. */
export class Curve {
  constructor(
    private readonly wasm: Wasm,
    readonly address: Address,
  ) {}

  static create({ wasm, address }: MemoryOwner): Curve {
    return new Curve(wasm, wasm.kernels.curveCreate(address, false, false));
  }

  get size(): number {
    return this.wasm.kernels.curveSize(this.address);
  }

  get first(): number {
    return this.after(Number.NEGATIVE_INFINITY);
  }

  get last(): number {
    return this.upTo(Number.POSITIVE_INFINITY);
  }

  /** The least x of a point that is above `x`. */
  after(x: number): number {
    return this.wasm.kernels.curveNeighbour(this.address, x, true);
  }

  /** The greatest x of a point that is not above `x`. */
  upTo(x: number): number {
    return this.wasm.kernels.curveNeighbour(this.address, x, false);
  }

  /** The greatest x of a point that is below `x`. */
  before(x: number): number {
    // The step is more than half the distance to the next double down, and less than one and a half times that.
    return this.upTo(x - Math.max(Math.abs(x) * 0.625 * Number.EPSILON, Number.MIN_VALUE));
  }

  /** Sets or removes points in turn. `totals` are those that count this curve. */
  write(xs: Vector, ys: Vector, totals: Totals | null): void {
    this.wasm.kernels.curveWrite(this.address, xs.address, ys.address, xs.count, totals?.address ?? 0);
  }

  /** The y at each x. With `joins`, an x between two points has that of the straight line between them. */
  read(xs: Float64Array, joins: boolean): Float64Array {
    const { wasm } = this;
    const ys = new Float64Array(xs.length);
    for (let start = 0; start < xs.length; start += BATCH_SIZE) {
      wasm.scratch.scoped(() => {
        const batch = Vector.of(wasm, Storage.Float64, xs.subarray(start, start + BATCH_SIZE));
        wasm.kernels.curveRead(this.address, batch.address, batch.count, joins, batch.address);
        ys.set(batch.cells() as unknown as Float64Array, start);
      });
    }
    return ys;
  }

  /**
   * The outlines of what lies before the scale, of each of its cells, and of what lies after, from `from` to `to`.
   * `order` decides between equal points that have rows.
   */
  peaks(scale: CellScale, from: number, to: number, order: Address = 0): Outline[] {
    const { kernels, scratch } = this.wasm;
    const count = scale.cells + 2;
    return scratch.scoped(() => {
      const out = scratch.take(count * OUTLINE_DOUBLES * DOUBLE_BYTES);
      setScale(this.wasm, "x", scale);
      kernels.curvePeaks(this.address, order, from, to, out);
      const doubles = new Float64Array(kernels.memory.buffer, out >>> 0, count * OUTLINE_DOUBLES);
      return Array.from({ length: count }, (_, cell) => {
        const start = cell * OUTLINE_DOUBLES;
        return [doubles[start], doubles[start + 1], doubles[start + 2], doubles[start + 3]] as Outline;
      });
    });
  }
}

/** The sums of some curves at each x. See assembly/plot/totals.ts. */
export class Totals {
  readonly address: Address;
  /** Has every x. */
  readonly above: Curve;
  /** With `splitsSigns`, the sums of the values below 0, which `above` then leaves out. */
  readonly below: Curve;
  private readonly memory: MemoryOwner;

  constructor(wasm: Wasm, mostCurves: number, splitsSigns: boolean) {
    this.memory = new MemoryOwner(wasm);
    try {
      this.address = wasm.kernels.totalsCreate(this.memory.address, mostCurves, splitsSigns);
    } catch (error) {
      this.dispose();
      throw error;
    }
    this.above = new Curve(wasm, wasm.kernels.totalsCurve(this.address, false));
    this.below = new Curve(wasm, wasm.kernels.totalsCurve(this.address, true));
  }

  /** From here on, the curve must be written with these totals. */
  add(curve: Curve): void {
    this.memory.wasm.kernels.totalsAdd(this.address, curve.address);
  }

  /** Forgets a curve that was added, and has no points. */
  drop(curve: Curve): void {
    this.memory.wasm.kernels.totalsDrop(this.address, curve.address);
  }

  dispose(): void {
    this.memory.dispose();
  }
}
