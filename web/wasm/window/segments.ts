// Runs of positions in an order that keeps each group's rows together: a Sequence whose key is a group's number and
// perhaps a time, or the result of a counting sort.

import type { Address } from "../memory/address.ts";
import { GrowingBuffer } from "../memory/buffer.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Batch } from "../rows/batch.ts";
import { IdList } from "../rows/id-list.ts";
import type { Sequence } from "../rows/sequence.ts";
import type { VectorList } from "../vector/vector-list.ts";

/** The rows of a group from `first` to `last` away from some row, both included. */
export interface Reach {
  /** Whether the distances are nanoseconds rather than rows. */
  readonly isTimed: boolean;
  readonly first: bigint;
  readonly last: bigint;
}

/** For each member of a grouped order, the row `offset` places on in its group, or null. */
export function neighboursInGroup(order: Sequence, ids: Batch, offset: number): Batch {
  const neighbours = new Batch(ids.wasm, ids.count);
  ids.wasm.kernels.orderNeighbours(order.orderAddress, ids.address, ids.count, offset, neighbours.address);
  return neighbours;
}

function allocateSegments(owner: MemoryOwner, count: number): Address {
  const buffer = new GrowingBuffer(owner);
  buffer.reserve(count * owner.wasm.kernels.segmentBytes());
  return buffer.address;
}

/** The rows that one pass computes. It writes their results end to end. */
export class Segments {
  readonly rowCount: number;

  private constructor(
    private readonly owner: MemoryOwner,
    readonly address: Address,
    readonly count: number,
  ) {
    this.rowCount = owner.wasm.kernels.segmentsRowCount(address, count);
  }

  /** One segment for each group. Each row's group in the list is replaced with the row's position. */
  static ofGroups(groups: IdList, groupCount: number): Segments {
    const address = allocateSegments(groups.owner, groupCount);
    groups.wasm.kernels.segmentsOfGroups(groups.address, groups.size, address, groupCount);
    return new Segments(groups.owner, address, groupCount);
  }

  /** The rows within reach of some ascending positions. The reach must include the row itself. */
  static around(owner: MemoryOwner, order: Sequence, positions: IdList, { isTimed, first, last }: Reach): Segments {
    const address = allocateSegments(owner, positions.size);
    const { kernels } = owner.wasm;
    const { size } = positions;
    const count = kernels.segmentsAround(order.orderAddress, positions.address, size, isTimed, first, last, address);
    return new Segments(owner, address, count);
  }

  ids(order: Sequence): IdList {
    const ids = new IdList(this.owner);
    ids.wasm.kernels.segmentsIds(this.address, this.count, order.orderAddress, ids.reserve(this.rowCount));
    ids.size = this.rowCount;
    return ids;
  }

  /** The row before each segment, or null for one that starts its group. */
  precedingIds(order: Sequence): IdList {
    const ids = new IdList(this.owner);
    ids.wasm.kernels.segmentsPrecedingIds(this.address, this.count, order.orderAddress, ids.reserve(this.count));
    ids.size = this.count;
    return ids;
  }

  /** The next position in the group, for each segment whose last row a mask selects. */
  positionsAfter(selected: VectorList): IdList {
    const next = new IdList(this.owner);
    next.size = next.wasm.kernels.segmentsUnsettled(
      this.address,
      this.count,
      selected.address,
      next.reserve(this.count),
    );
    return next;
  }

  /** Of whole groups: the first position whose time is below the one before it in its group, or -1. */
  firstDecrease(times: VectorList): number {
    return this.owner.wasm.kernels.segmentsFirstDecrease(this.address, this.count, times.address);
  }
}
