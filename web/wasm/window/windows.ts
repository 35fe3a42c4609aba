import type { FirstDelta, Reduction } from "../../../assembly/window/codes.ts";
import type { Groups } from "../aggregate/groups.ts";
import { type Moment, termsOf } from "../math/exact.ts";
import { listOfSize } from "../math/list-access.ts";
import { Lists } from "../math/lists.ts";
import type { Address } from "../memory/address.ts";
import { GrowingBuffer } from "../memory/buffer.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import type { Batch } from "../rows/batch.ts";
import { IdList } from "../rows/id-list.ts";
import type { Sequence } from "../rows/sequence.ts";
import { Storage } from "../vector/storage.ts";
import type { VectorList } from "../vector/vector-list.ts";
import type { Reach, Segments } from "./segments.ts";

export { FirstDelta } from "../../../assembly/window/codes.ts";

const ABSENT = 0;
const ADDRESS_BYTES = 4;

/** What one reduction keeps between cycles about the last window of each group, if that is a wide one. */
export class Sliders {
  private readonly buffer: GrowingBuffer;

  constructor(
    readonly owner: MemoryOwner,
    private readonly groups: Groups,
  ) {
    this.buffer = new GrowingBuffer(owner);
  }

  get address(): Address {
    this.buffer.reserve(this.groups.capacity * ADDRESS_BYTES);
    return this.buffer.address;
  }
}

/** The window of each row of some segments. */
export class Windows {
  private readonly address: Address;

  private constructor(
    private readonly owner: MemoryOwner,
    private readonly segments: Segments,
  ) {
    // A window is two ints.
    this.address = listOfSize(owner, Storage.Int64, segments.rowCount).address;
  }

  /** For segments that are whole groups. Values, and for a timed reach `times`, are listed by position. */
  static ofGroups(owner: MemoryOwner, segments: Segments, { first, last }: Reach, times?: VectorList): Windows {
    const { kernels } = owner.wasm;
    const windows = new Windows(owner, segments);
    if (times === undefined) kernels.windowsOfRows(segments.address, segments.count, first, last, windows.address);
    else kernels.windowsOfTimes(segments.address, segments.count, times.address, first, last, windows.address);
    return windows;
  }

  /** For any segments of an order. `locate` must come next. */
  static inOrder(owner: MemoryOwner, segments: Segments, reach: Reach, order: Sequence): Windows {
    if (!reach.isTimed) return Windows.ofGroups(owner, segments, reach);
    const windows = new Windows(owner, segments);
    const { address, count } = segments;
    owner.wasm.kernels.windowsOfTree(address, count, order.orderAddress, reach.first, reach.last, windows.address);
    return windows;
  }

  /** The rows whose values the windows need, which leaves out those that `sliders` have seen. */
  locate(order: Sequence, sliders: Sliders | undefined): IdList {
    const { kernels } = this.owner.wasm;
    const { address, count } = this.segments;
    const size = kernels.windowsLocate(address, count, this.address, sliders?.address ?? ABSENT);
    const ids = new IdList(this.owner);
    kernels.windowsContextIds(address, count, order.orderAddress, ids.reserve(size));
    ids.size = size;
    return ids;
  }

  /** Values are doubles or longs, and `storage` says which, or that the longs hold pool codes. */
  reduce(reduction: Reduction, storage: Storage, values: VectorList, sliders: Sliders | undefined): VectorList {
    const out = listOfSize(this.owner, values.storage, this.segments.rowCount);
    this.owner.wasm.kernels.windowsReduce(
      (sliders?.owner ?? this.owner).address,
      sliders?.address ?? ABSENT,
      reduction,
      storage,
      this.segments.address,
      this.segments.count,
      this.address,
      values.address,
      out.address,
    );
    return out;
  }

  /** As doubles. Values and weights are doubles or longs. */
  measure(
    moment: Moment,
    values: VectorList,
    weights: VectorList | undefined,
    sliders: Sliders | undefined,
  ): VectorList {
    const { address, count, rowCount } = this.segments;
    const out = listOfSize(this.owner, Storage.Float64, rowCount);
    const keeping = [(sliders?.owner ?? this.owner).address, sliders?.address ?? ABSENT] as const;
    const terms = termsOf(moment, values, weights);
    this.owner.wasm.kernels.windowsMeasure(...keeping, ...terms, address, count, this.address, out.address);
    return out;
  }

  /** For windows of a row and the one before it: their difference. Values are doubles or longs. */
  deltas(firstDelta: FirstDelta, values: VectorList): VectorList {
    const out = listOfSize(this.owner, values.storage, this.segments.rowCount);
    this.owner.wasm.kernels.windowsDelta(firstDelta, out.storage, this.address, out.size, values.address, out.address);
    return out;
  }

  /** The values in some of the windows, where they lie. */
  lists(values: VectorList, indices: Batch): Lists {
    const spans = indices.sibling(Storage.Int64);
    const { kernels } = this.owner.wasm;
    kernels.windowsSpans(values.storage, this.address, values.address, indices.address, indices.count, spans.address);
    return new Lists(values.storage, spans);
  }
}
