import { Bytes, type FixedValues } from "../../wasm/columnar/bytes.ts";
import { appendCells, createCells, lookUp } from "../../wasm/columnar/cells.ts";
import { ensure, isWithin } from "../../wasm/columnar/damage.ts";
import { checkValueCount } from "../../wasm/columnar/limits.ts";
import { Spans } from "../../wasm/columnar/spans.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import type { LeafSink, Task } from "../columnar/contract.ts";
import type { Node, RecordBatch } from "./record-batch.ts";
import type { ArrowLeaf, Field } from "./schema.ts";

const PIECE_ROWS = 32_768;

interface Dictionary {
  readonly memory: MemoryOwner;
  entries?: VectorList | undefined;
}

/** The memory for one batch's buffers, and for what is made of one piece of its rows. */
export interface BatchMemory {
  readonly buffers: MemoryOwner;
  readonly piece: MemoryOwner;
}

/** Reads one leaf from each batch, through the structs, lists and dictionaries around it. */
export class LeafReader {
  private readonly dictionaries = new Map<Field, Dictionary>();

  constructor(
    readonly leaf: ArrowLeaf,
    readonly sink: LeafSink,
    private readonly task: Task,
    private readonly memory: BatchMemory,
  ) {}

  /** `progress` turns the part of this batch that is done into the part of the file. */
  readRecords(batch: RecordBatch, progress: (part: number) => number): Promise<void> {
    return this.forEachPiece(batch, progress, (rows) => this.sink.append(rows));
  }

  readDictionary(field: Field, batch: RecordBatch, isDelta: boolean, progress: () => number): Promise<void> {
    const dictionary = this.dictionaries.get(field) ?? { memory: this.task.createMemory() };
    this.dictionaries.set(field, dictionary);
    if (!isDelta) {
      dictionary.memory.clear();
      dictionary.entries = undefined;
    }
    checkValueCount("a dictionary", batch.length, batch.storedSize);
    return this.forEachPiece(batch, progress, (entries) => {
      dictionary.entries = appendCells(dictionary.entries, entries, dictionary.memory);
    });
  }

  private async forEachPiece(
    batch: RecordBatch,
    progress: (part: number) => number,
    take: (cells: VectorList) => void,
  ): Promise<void> {
    const nodes = await batch.load(this.leaf.fields, this.memory.buffers);
    let start = 0;
    // An empty dictionary still needs cells, for their storage.
    do {
      const count = Math.min(PIECE_ROWS, batch.length - start);
      take(this.read(nodes, start, count, undefined));
      this.memory.piece.clear();
      start += count;
      await this.task.pause(progress(start / (batch.length || 1)));
    } while (start < batch.length);
    this.memory.buffers.clear();
  }

  /** Some rows of the first node. `outerValid` has the nulls of the structs around it. */
  private read(nodes: readonly Node[], start: number, count: number, outerValid: Bytes | undefined): VectorList {
    const [{ field, buffers, length, hasNulls, hasIndices }, ...inner] = nodes as [Node, ...Node[]];
    const [bitmap, first, ...others] = buffers as [Bytes | undefined, Bytes, ...Bytes[]];
    const { piece } = this.memory;
    ensure(isWithin(start, count, length), "a list or a struct has fewer values than it should");
    const size = nodes.flatMap((node) => node.buffers).reduce((total, buffer) => total + buffer.size, 0);
    checkValueCount("a batch", count, size);
    const valid = hasNulls && bitmap ? bitmap.unpackBits(start, count, outerValid, piece) : outerValid;
    const rowsOf = (buffer: Bytes, width: number = field.width): FixedValues => ({
      cells: buffer.slice(start * width, undefined, piece),
      width,
      count,
      valid,
    });

    if (hasIndices) return lookUp(this.entriesOf(field), rowsOf(first, field.dictionary?.width));
    switch (field.layout) {
      case "bits":
        return this.sink.decode({ cells: first.unpackBits(start, count, undefined, piece), width: 1, count, valid });
      case "fixed":
        return this.sink.decode(rowsOf(first));
      case "offsets":
        return this.sink.decode(Spans.inBytes(rowsOf(first), others[0] as Bytes));
      case "views":
        return this.sink.decode(Spans.ofViews(rowsOf(first), others));
      case "struct":
        return this.read(inner, start, count, valid);
      case "fixedList": {
        const elements = this.read(inner, start * field.width, count * field.width, undefined);
        return Spans.even(piece, 0, field.width, count, valid).arraysOf(elements);
      }
      case "list": {
        const [lowest, highest] = [start, start + count].map((row) => count && first.integerAt(row, field.width)) as [
          number,
          number,
        ];
        const elements = this.read(inner, lowest, highest - lowest, undefined);
        return Spans.atOffsets(rowsOf(first), lowest, highest, 0).arraysOf(elements);
      }
      case "listView": {
        const elements = this.read(inner, 0, (inner[0] as Node).length, undefined);
        const sizes = rowsOf(others[0] as Bytes).cells;
        return Spans.atOffsets({ ...rowsOf(first), sizes }, 0, elements.size, 0).arraysOf(elements);
      }
      default:
        return createCells(piece, Storage.Code, count);
    }
  }

  /** A stream may hold back a dictionary while all its rows are null. */
  private entriesOf(field: Field): VectorList {
    const known = this.dictionaries.get(field)?.entries;
    if (known !== undefined) return known;
    const { fields } = this.leaf;
    const none = createCells(this.memory.piece, Storage.Code, 0);
    if (fields.slice(fields.indexOf(field)).some(({ layout, type }) => !type && layout !== "struct")) return none;
    return this.sink.decode({ cells: Bytes.of(none), width: 0, count: 0 });
  }
}
