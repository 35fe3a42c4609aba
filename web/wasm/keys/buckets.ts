import { listOfSize } from "../math/list-access.ts";
import type { Address } from "../memory/address.ts";
import { GrowingBuffer } from "../memory/buffer.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { totalOf } from "../pool/arrays.ts";
import { Batch } from "../rows/batch.ts";
import type { IdList } from "../rows/id-list.ts";
import { greatest, minus } from "../rows/position-math.ts";
import type { Rows } from "../rows/rows.ts";
import { Storage, widthOf } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { VectorList } from "../vector/vector-list.ts";

/** Where each of some groups lies in a list of all their rows. */
export interface Bounds {
  readonly starts: Vector;
  readonly ends: Vector;
  readonly lengths: Vector;
}

/** A value for each of some rows, group by group, and within a group in the rows' order. It is filled once. */
export class Buckets {
  /** Row ids or key words. */
  readonly cells: VectorList;
  /** The most rows that a group has. */
  readonly longest: number;
  private readonly edges: Address;

  /** Each group is below `groupCount`, or null. `valuesAt` gives the values of some consecutive rows. */
  constructor(
    private readonly owner: MemoryOwner,
    storage: Storage,
    groups: Rows,
    private readonly groupCount: number,
    valuesAt: (position: number, count: number) => Vector,
  ) {
    const { kernels } = owner.wasm;
    const buffer = new GrowingBuffer(owner);
    buffer.reserve((groupCount + 3) * widthOf(Storage.Id));
    this.edges = buffer.address;
    this.cells = listOfSize(owner, storage, groups.size);
    groups.forEachBatch(({ address, count }) => kernels.bucketsCount(this.edges, groupCount, address, count));
    this.longest = kernels.bucketsSum(this.edges, groupCount);
    groups.forEachBatch(({ address, count }, position) => {
      const values = valuesAt(position, count);
      kernels.bucketsPlace(this.edges, groupCount, address, values.width, values.address, count, this.cells.address);
    });
  }

  /** A null group is empty. */
  bounds(groups: Vector): Bounds {
    const [starts, ends] = [groups.sibling(Storage.Id), groups.sibling(Storage.Id)];
    this.owner.wasm.kernels.bucketsBounds(
      this.edges,
      this.groupCount,
      groups.address,
      groups.count,
      starts.address,
      ends.address,
    );
    return { starts, ends, lengths: minus(ends, starts) };
  }

  /** For ids: the one at each position, or null for one that is out of range. */
  idsAt(positions: Vector): Batch {
    const ids = new Batch(positions.wasm, positions.count);
    ids.wasm.kernels.listIdsAt(this.cells.address, this.cells.size, positions.address, ids.count, ids.address);
    return ids;
  }

  /** For ids: appends those of runs of positions to a list. With `isOuter`, an empty run gives one null. */
  pushRuns(out: IdList, starts: Vector, lengths: Vector, isOuter: boolean = false): IdList {
    const total = totalOf(isOuter ? greatest(lengths, 1) : lengths);
    out.wasm.kernels.listReadRuns(
      this.cells.address,
      starts.address,
      lengths.address,
      isOuter,
      starts.count,
      out.reserve(total),
    );
    out.size += total;
    return out;
  }

  /** For words: those that a sort of each run would put at two positions. See `runsSelect`. */
  select({ starts, ends }: Bounds, lows: Vector, highs: Vector, spreadsHighest: boolean): [Vector, Vector] {
    const [low, high] = [lows.sibling(Storage.Int64), lows.sibling(Storage.Int64)];
    const runs = [this.cells.address, starts.address, ends.address] as const;
    lows.wasm.kernels.runsSelect(
      ...runs,
      lows.address,
      highs.address,
      spreadsHighest,
      lows.count,
      low.address,
      high.address,
    );
    return [low, high];
  }

  /** For words: moves each run's distinct ones to its start, and gives their number. The rest of the run is then void. */
  keepDistinct({ starts, lengths }: Bounds): Vector {
    const { address, wasm } = this.owner;
    const out = lengths.sibling();
    wasm.kernels.runsKeepDistinct(address, this.cells.address, starts.address, lengths.address, out.count, out.address);
    return out;
  }
}
