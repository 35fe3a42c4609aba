import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import type { VectorList } from "../vector/vector-list.ts";
import { Bytes, type FixedValues } from "./bytes.ts";
import { createCells } from "./cells.ts";
import { ensure } from "./damage.ts";
import { checkUnpackedSize } from "./limits.ts";

const SPAN_BYTES = 8;
const OUT_OF_BOUNDS = "a value lies outside its data";

/** Arrow's offsets, each with a size or else up to the next. */
export interface Offsets extends FixedValues {
  readonly sizes?: Bytes;
}

/** Where each of some values of varying length lies, among bytes or among elements. See assembly/columnar/span.ts. */
export class Spans {
  readonly address: Address;

  constructor(
    readonly owner: MemoryOwner,
    public count: number,
  ) {
    this.address = Bytes.zeroed(owner, count * SPAN_BYTES).address;
  }

  /** Spans of one length, end to end from `first`. */
  static even(owner: MemoryOwner, first: number, length: number, count: number, valid: Bytes | undefined): Spans {
    const spans = new Spans(owner, count);
    owner.wasm.kernels.columnarEvenSpans(first, length, valid?.address ?? 0, count, spans.address);
    return spans;
  }

  /** The offsets must lie from `lowest` to `highest`, and `lowest` stands for `base`. */
  static atOffsets(
    { cells, sizes, width, count, valid }: Offsets,
    lowest: number,
    highest: number,
    base: number,
  ): Spans {
    const offsets = cells.slice(0, count && (sizes ? count : count + 1) * width).address;
    const lengths = sizes?.slice(0, count * width).address ?? 0;
    const spans = new Spans(cells.owner, count);
    const mask = valid?.address ?? 0;
    ensure(
      cells.kernels.columnarOffsetSpans(offsets, lengths, width, mask, count, lowest, highest, base, spans.address),
      OUT_OF_BOUNDS,
    );
    return spans;
  }

  static inBytes(offsets: Offsets, data: Bytes): Spans {
    return Spans.atOffsets(offsets, 0, data.size, data.address);
  }

  static ofViews({ cells, width, count, valid }: FixedValues, buffers: readonly Bytes[]): Spans {
    const places = Int32Array.from(buffers.flatMap(({ address, size }) => [address, size]));
    const table = Bytes.copyOf(cells.owner, new Uint8Array(places.buffer));
    const views = cells.slice(0, count * width).address;
    const spans = new Spans(cells.owner, count);
    ensure(
      cells.kernels.columnarViewSpans(views, table.address, buffers.length, valid?.address ?? 0, count, spans.address),
      OUT_OF_BOUNDS,
    );
    return spans;
  }

  /** Values that each follow an int of their length. */
  static prefixed(data: Bytes, count: number): Spans {
    ensure(count * 4 <= data.size, OUT_OF_BOUNDS);
    const spans = new Spans(data.owner, count);
    ensure(data.kernels.columnarPrefixedSpans(data.address, data.size, count, spans.address), OUT_OF_BOUNDS);
    return spans;
  }

  /** As many values as are whole, each after a varint of its length. The next needs at least `nextSize` bytes. */
  static afterVarints(
    data: Bytes,
    most: number,
    valid: Bytes | undefined,
  ): { spans: Spans; size: number; nextSize: number } {
    const count = Math.min(most, data.size);
    const spans = new Spans(data.owner, count + 1);
    const mask = valid?.slice(0, count).address ?? 0;
    spans.count = data.kernels.columnarVarintSpans(data.address, data.size, mask, count, spans.address);
    const [size = 0, nextSize = 1] = new Int32Array(
      data.kernels.memory.buffer,
      (spans.address >>> 0) + spans.count * SPAN_BYTES,
      2,
    );
    return { spans, size, nextSize };
  }

  /** Values that lie end to end, and have these ints as lengths. */
  static adjacent(data: Bytes, lengths: Bytes): Spans {
    const spans = new Spans(data.owner, lengths.size / 4);
    ensure(
      data.kernels.columnarAdjacentSpans(data.address, data.size, lengths.address, spans.count, spans.address),
      OUT_OF_BOUNDS,
    );
    return spans;
  }

  /** Starts each value with some bytes of the one before. Returns the values, which lie end to end. */
  joinPrefixes(prefixLengths: Bytes, ownLengths: Bytes): Bytes {
    const { kernels } = prefixLengths;
    const totalOf = (lengths: Bytes): number => kernels.arrayTotalLength(lengths.address, this.count);
    const size = totalOf(prefixLengths) + totalOf(ownLengths);
    checkUnpackedSize("a page's text", size, totalOf(ownLengths));
    const joined = Bytes.zeroed(this.owner, size);
    ensure(
      kernels.columnarJoinPrefixes(prefixLengths.address, this.address, this.count, joined.address),
      OUT_OF_BOUNDS,
    );
    return joined;
  }

  withEmptyAsNull(): this {
    this.owner.wasm.kernels.columnarNullEmptySpans(this.address, this.count);
    return this;
  }

  /** The codes of arrays, each a span of these elements. */
  arraysOf(elements: VectorList): VectorList {
    const out = createCells(this.owner, Storage.Code, this.count);
    this.owner.wasm.kernels.columnarArrays(elements.storage, elements.address, this.address, this.count, out.address);
    return out;
  }
}
