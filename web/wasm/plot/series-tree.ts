import type { Address } from "../memory/address.ts";
import { GrowingBuffer } from "../memory/buffer.ts";
import { type MemoryOwner, withTemporaryMemory } from "../memory/memory-owner.ts";
import type { Batch } from "../rows/batch.ts";
import type { RowSet } from "../rows/row-set.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { Curve, type Outline } from "./curve.ts";
import { type CellScale, isSameScale, setScale } from "./scale.ts";

const ROW_BYTES = 4;
/** With fewer points than this for each cell, a grid is about as quick to fill again as to list. */
const POINTS_PER_KEPT_CELL = 4;

/** A coordinate is a stored value times `multiplier`, over `divisor`. */
export interface Unit {
  readonly multiplier: number;
  readonly divisor: number;
}

/** Numbers as doubles in a unit, with NaN for null and the infinities. */
export function coordinatesOf(values: Vector, { multiplier, divisor }: Unit): Vector {
  const doubles = values.cast(Storage.Float64);
  const out = doubles.sibling();
  values.wasm.kernels.plotCoordinates(doubles.address, doubles.count, multiplier, divisor, out.address);
  return out;
}

/** What the grid of the last scatter was made for. */
interface Dots {
  readonly across: CellScale;
  readonly up: CellScale;
  touches: number;
}

/** A copy of a series' points, with the outlines of runs of them. See assembly/plot/series.ts. */
export class SeriesTree {
  private readonly curve: Curve;
  private readonly grid: GrowingBuffer;
  private dots: Dots | null = null;

  /**
   * With `hasSpans` a point has a low and a high, as a candle does. Given the rows of a `ticking` table, it keeps the
   * points in order of x, and names them by their ids. Else it names them by their positions, and none can be removed.
   */
  constructor(
    private readonly owner: MemoryOwner,
    hasSpans: boolean,
    private readonly ticking: RowSet | null,
  ) {
    this.curve = new Curve(owner.wasm, owner.wasm.kernels.curveCreate(owner.address, true, hasSpans));
    this.grid = new GrowingBuffer(owner, "arbitrary");
  }

  private get order(): Address {
    return this.ticking?.orderAddress ?? 0;
  }

  /** Returns whether all the points went to the end, which is quickest and leaves no gaps. */
  add(rows: Batch, x: Vector, low: Vector, high: Vector): boolean {
    const { curve, ticking } = this;
    const { kernels } = this.owner.wasm;
    this.touch(x, low);
    return (
      kernels.seriesAdd(
        curve.address,
        rows.address,
        x.address,
        low.address,
        high.address,
        x.count,
        ticking !== null,
      ) !== 0
    );
  }

  /** Takes the coordinates with which the rows were added. */
  remove(rows: Batch, x: Vector, low: Vector): void {
    this.touch(x, low);
    this.owner.wasm.kernels.seriesRemove(this.curve.address, rows.address, x.address, x.count);
  }

  /** The outlines of what lies before the scale, of each of its cells, and of what lies after. Null where nothing does. */
  peaks(scale: CellScale): (Outline | null)[] {
    return this.curve
      .peaks(scale, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY, this.order)
      .map((outline) => (Number.isNaN(outline[0]) ? null : outline));
  }

  /** The name of one point in each cell of a grid that has any. */
  scatter(across: CellScale, up: CellScale): number[] {
    const { curve, dots } = this;
    const { wasm } = this.owner;
    const cells = (across.cells + 2) * (up.cells + 2);
    const keeps = this.ticking !== null && curve.size >= cells * POINTS_PER_KEPT_CELL;
    const isNew = !(keeps && dots !== null && isSameScale(dots.across, across) && isSameScale(dots.up, up));
    this.dots = null;
    return withTemporaryMemory(wasm, (memory) => {
      const out = new GrowingBuffer(memory, "arbitrary");
      const grid = keeps ? this.grid : out;
      out.reserve(cells * ROW_BYTES);
      grid.reserve(cells * ROW_BYTES);
      setScale(wasm, "x", across);
      setScale(wasm, "y", up);
      const count = wasm.kernels.dotsList(curve.address, this.order, grid.address, isNew, out.address);
      if (keeps) this.dots = { across, up, touches: 0 };
      return Array.from(new Uint32Array(wasm.kernels.memory.buffer, out.address >>> 0, count));
    });
  }

  private touch(x: Vector, y: Vector): void {
    const { dots } = this;
    if (dots === null) return;
    const { wasm } = this.owner;
    dots.touches += x.count;
    // Searching a cell may cost its whole column, so beyond this a new grid can be quicker.
    if (dots.touches > dots.across.cells) {
      this.dots = null;
      return;
    }
    setScale(wasm, "x", dots.across);
    setScale(wasm, "y", dots.up);
    wasm.kernels.dotsTouch(this.grid.address, x.address, y.address, x.count);
  }
}
