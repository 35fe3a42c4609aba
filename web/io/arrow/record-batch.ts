import { CompressionType } from "@uwdata/flechette";
import { Bytes } from "../../wasm/columnar/bytes.ts";
import { ensure, isWithin } from "../../wasm/columnar/damage.ts";
import { checkUnpackedSize } from "../../wasm/columnar/limits.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { type FileWindow, viewOf } from "../columnar/file-window.ts";
import { unpackZstd } from "../columnar/unpack-zstd.ts";
import type { FlatTable } from "./flat-table.ts";
import type { Message } from "./messages.ts";
import { BUFFER_COUNTS, type Field } from "./schema.ts";

const PAIR_BYTES = 16;
const NOT_COMPRESSED = -1;
const MISMATCH = "a batch of rows does not match the schema";
const NO_LENGTH = "a compressed buffer has no length";

interface StoredBuffer {
  readonly start: number;
  readonly storedSize: number;
  /** Its size when unpacked, if it is compressed. */
  readonly size: number | undefined;
}

interface Place {
  readonly length: number;
  readonly hasNulls: boolean;
  /** Whether the node has indices into the field's dictionary, in place of its values. */
  readonly hasIndices: boolean;
  readonly firstBuffer: number;
  readonly bufferCount: number;
}

/** One field's part of a batch. Its first buffer is the bitmap of valid rows. */
export interface Node extends Place {
  readonly field: Field;
  readonly buffers: readonly Bytes[];
}

/** Finds each field's buffers in the body of a message, and loads those that are wanted. */
export class RecordBatch {
  readonly length: number;
  private readonly places = new Map<Field, Place>();
  private readonly starts: number[];
  private readonly sizes: number[];
  private readonly codec: number | undefined;

  /** The batch of a dictionary has that field's values. */
  constructor(
    private readonly file: FileWindow,
    private readonly message: Message,
    batch: FlatTable,
    fields: readonly Field[],
  ) {
    this.length = batch.integer(0, 8);
    this.starts = batch.longs(2, PAIR_BYTES);
    this.sizes = batch.longs(2, PAIR_BYTES, 8);
    this.codec = batch.table(3)?.integer(0, 1);
    const lengths = batch.longs(1, PAIR_BYTES);
    const nullCounts = batch.longs(1, PAIR_BYTES, 8);
    const viewBufferCounts = batch.longs(4, 8);

    let firstBuffer = 0;
    const place = (field: Field, holdsValues: boolean): void => {
      const hasIndices = field.dictionary !== undefined && !holdsValues;
      const length = lengths[this.places.size] ?? -1;
      let bufferCount: number = BUFFER_COUNTS[hasIndices ? "fixed" : field.layout];
      if (field.layout === "views" && !hasIndices) bufferCount += Math.max(0, viewBufferCounts.shift() ?? 0);
      ensure(isWithin(0, length, 2 ** 31 - 1) && isWithin(firstBuffer, bufferCount, this.starts.length), MISMATCH);
      const hasNulls = nullCounts[this.places.size] !== 0;
      this.places.set(field, { length, hasNulls, hasIndices, firstBuffer, bufferCount });
      firstBuffer += bufferCount;
      if (!hasIndices) for (const child of field.children) place(child, false);
    };
    for (const field of fields) place(field, message.kind === "dictionary");
    ensure(this.length >= 0 && this.places.size === lengths.length, MISMATCH);
    ensure(
      fields.every((field) => this.places.get(field)?.length === this.length),
      MISMATCH,
    );
  }

  get storedSize(): number {
    return this.message.end - this.message.start;
  }

  /** The nodes on the way to a leaf, as far as this batch has them. */
  async load(fields: readonly Field[], memory: MemoryOwner): Promise<Node[]> {
    const stored: [Field, Place, StoredBuffer[]][] = [];
    for (const field of fields) {
      const place = this.places.get(field);
      if (place === undefined) continue;
      const buffers: StoredBuffer[] = [];
      while (buffers.length < place.bufferCount)
        buffers.push(await this.findBuffer(place.firstBuffer + buffers.length));
      stored.push([field, place, buffers]);
    }
    // They are all in memory at once, so the limit is on their sum.
    const all = stored.flatMap(([, , buffers]) => buffers);
    const size = all.reduce((total, buffer) => total + (buffer.size ?? buffer.storedSize), 0);
    const storedSize = all.reduce((total, buffer) => total + buffer.storedSize, 0);
    // Buffers can overlap, and so add up to more than there is.
    checkUnpackedSize("a batch", size, Math.min(storedSize, this.storedSize));

    const nodes: Node[] = [];
    for (const [field, place, found] of stored) {
      const buffers: Bytes[] = [];
      for (const buffer of found) buffers.push(await this.loadBuffer(buffer, memory));
      nodes.push({ ...place, field, buffers });
    }
    return nodes;
  }

  private async findBuffer(index: number): Promise<StoredBuffer> {
    const { file, message, codec } = this;
    const offset = this.starts[index] as number;
    const storedSize = this.sizes[index] as number;
    ensure(isWithin(offset, storedSize, this.storedSize), "a buffer lies outside its batch");
    const start = message.start + offset;
    if (codec === undefined || storedSize === 0) return { start, storedSize, size: undefined };

    ensure(storedSize >= 8, NO_LENGTH);
    const size = Number(viewOf(await file.read(start, 8)).getBigInt64(0, true));
    ensure(size >= NOT_COMPRESSED, NO_LENGTH);
    return { start: start + 8, storedSize: storedSize - 8, size: size === NOT_COMPRESSED ? undefined : size };
  }

  private async loadBuffer({ start, storedSize, size }: StoredBuffer, memory: MemoryOwner): Promise<Bytes> {
    const data = await this.file.read(start, storedSize);
    if (size === undefined) return Bytes.copyOf(memory, data);
    if (this.codec === CompressionType.LZ4_FRAME) return Bytes.copyOf(memory, data).decompress("lz4Frames", size);
    ensure(this.codec === CompressionType.ZSTD, "its compression is of an unknown kind");
    return Bytes.joined(memory, await unpackZstd(data, size));
  }
}
