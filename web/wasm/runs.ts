import { Storage } from "./storage.ts";
import { Vector } from "./vector.ts";

/** The stretches of consecutive rows in which none of some vectors changes. */
export class Runs {
  readonly count: number;
  readonly rowCount: number;
  /** Each vector's value in each run. */
  readonly firsts: readonly Vector[];
  private readonly starts: Vector;

  constructor(vectors: readonly Vector[]) {
    const { wasm, count } = vectors[0] as Vector;
    this.rowCount = count;
    this.starts = Vector.filled(wasm, Storage.Int8, count, 0);
    for (const { width, address } of vectors) wasm.kernels.runsMarkStarts(width, address, count, this.starts.address);
    this.count = wasm.kernels.maskCount(this.starts.address, count);
    this.firsts = this.count === count ? vectors : vectors.map((vector) => vector.filter(this.starts));
  }

  /** Gives each row the value of its run. */
  repeat(values: Vector): Vector {
    if (this.count === this.rowCount) return values;
    const out = this.starts.sibling(values.storage);
    out.wasm.kernels.runsRepeat(out.width, values.address, this.starts.address, this.rowCount, out.address);
    return out;
  }
}
