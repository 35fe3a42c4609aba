import { type Address, advanced } from "../memory/address.ts";
import { GrowingBuffer } from "../memory/buffer.ts";
import { type MemoryOwner, withTemporaryMemory } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";

const DOUBLE_BYTES = 8;
const ROW_BYTES = 4;
/** Left, low, high and right. */
const EXTREMES = 4;

/** An axis from `min` to `max`, cut into cells that are equally wide on the screen. */
export interface CellScale {
  readonly min: number;
  readonly max: number;
  readonly cells: number;
  readonly isLog: boolean;
}

/** A coordinate is a stored value times `multiplier`, over `divisor`. */
export interface Unit {
  readonly multiplier: number;
  readonly divisor: number;
}

/** The positions of the points with the least x, the least y, the greatest y and the greatest x of some set. */
export type Extremes = readonly [left: number, low: number, high: number, right: number];

/** Numbers as doubles in a unit, with NaN for null and the infinities. */
export function coordinatesOf(values: Vector, { multiplier, divisor }: Unit): Vector {
  const doubles = values.cast(Storage.Float64);
  const out = doubles.sibling();
  values.wasm.kernels.plotCoordinates(doubles.address, doubles.count, multiplier, divisor, out.address);
  return out;
}

/** A copy of a series' points, with the extremes of runs of them. See assembly/plot/series-tree.ts. */
export class SeriesTree {
  /** The points that were dropped from the front, and still take room. */
  dropped = 0;
  size = 0;
  private readonly x: GrowingBuffer;
  private readonly low: GrowingBuffer;
  private readonly high: GrowingBuffer;
  private readonly nodes: GrowingBuffer;

  /** With `hasSpans` a point has a low and a high, as a candle does. Without, it has one y. */
  constructor(
    private readonly owner: MemoryOwner,
    hasSpans: boolean,
  ) {
    this.x = new GrowingBuffer(owner);
    this.low = new GrowingBuffer(owner);
    this.high = hasSpans ? new GrowingBuffer(owner) : this.low;
    this.nodes = new GrowingBuffer(owner);
  }

  /** Makes room for `size` points. A first call leaves some to spare, so that the next tick moves nothing. */
  reserve(size: number): void {
    const rows = this.dropped + (this.size === 0 ? Math.ceil(size * 1.125) : size);
    for (const lane of [this.x, this.low, this.high]) lane.reserve(rows * DOUBLE_BYTES);
    // Two nodes of 16 bytes for every 32 rows.
    this.nodes.reserve(rows);
  }

  /** Takes coordinates, for which there must be room. */
  append(x: Vector, low: Vector, high: Vector): void {
    const { kernels } = this.owner.wasm;
    const start = this.dropped + this.size;
    const write = (lane: GrowingBuffer, values: Vector): void =>
      kernels.heapCopy(advanced(lane.address, start * DOUBLE_BYTES), values.address, values.count * DOUBLE_BYTES);
    write(this.x, x);
    write(this.low, low);
    if (this.high !== this.low) write(this.high, high);
    kernels.plotSummarize(
      this.x.address,
      this.low.address,
      this.high.address,
      this.nodes.address,
      start,
      start + x.count,
    );
    this.size += x.count;
  }

  dropFirst(count: number): void {
    this.dropped += count;
    this.size -= count;
  }

  truncate(size: number): void {
    this.size = Math.min(this.size, size);
    if (this.size === 0) this.dropped = 0;
  }

  /** The extremes of all the points, or null if there is none. */
  extremes(): Extremes | null {
    return this.peaks({ min: 0, max: 0, cells: 1, isLog: false })[1] ?? null;
  }

  /** The extremes of what lies before the scale, of each of its cells, and of what lies after. Null where nothing does. */
  peaks(scale: CellScale): (Extremes | null)[] {
    const { wasm } = this.owner;
    const count = scale.cells + 2;
    return wasm.scratch.scoped(() => {
      const out = wasm.scratch.take(count * EXTREMES * ROW_BYTES);
      const { x, low, high, nodes, dropped, size } = this;
      wasm.kernels.plotSetScale(false, scale.min, scale.max, scale.cells, scale.isLog);
      wasm.kernels.plotPeaks(x.address, low.address, high.address, nodes.address, dropped, dropped + size, out);
      const rows = this.positionsAt(out, count * EXTREMES);
      return Array.from({ length: count }, (_, cell) => {
        const extremes = rows.slice(cell * EXTREMES, (cell + 1) * EXTREMES) as unknown as Extremes;
        return extremes[0] < 0 ? null : extremes;
      });
    });
  }

  /** The position of one point in each cell of a grid that has any. */
  scatter(across: CellScale, up: CellScale): number[] {
    const { wasm } = this.owner;
    return withTemporaryMemory(wasm, (memory) => {
      const grid = new GrowingBuffer(memory);
      grid.reserve((across.cells + 2) * (up.cells + 2) * ROW_BYTES);
      const { x, low, nodes, dropped, size } = this;
      wasm.kernels.plotSetScale(false, across.min, across.max, across.cells, across.isLog);
      wasm.kernels.plotSetScale(true, up.min, up.max, up.cells, up.isLog);
      const count = wasm.kernels.plotScatter(
        x.address,
        low.address,
        nodes.address,
        dropped,
        dropped + size,
        grid.address,
      );
      return this.positionsAt(grid.address, count);
    });
  }

  private positionsAt(address: Address, count: number): number[] {
    const rows = new Int32Array(this.owner.wasm.kernels.memory.buffer, address >>> 0, count);
    return Array.from(rows, (row) => row - this.dropped);
  }
}
