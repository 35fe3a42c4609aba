// A file's columns, which hold one row group at a time, and what its statistics say of the others.

import type { Engine } from "../../../engine/engine.ts";
import { OperatorContext } from "../../../engine/graph/operator.ts";
import { STRING } from "../../../engine/types/data-type.ts";
import { Bytes } from "../../../wasm/columnar/bytes.ts";
import type { RawValues } from "../../../wasm/columnar/conversions.ts";
import { Spans } from "../../../wasm/columnar/spans.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../../wasm/memory/memory-owner.ts";
import { isFloating, Storage, viewCells } from "../../../wasm/vector/storage.ts";
import { ColumnSink } from "../../columnar/column-sink.ts";
import type { Leaf, RangeLeaf, Task } from "../../columnar/contract.ts";
import { chooseLeaves } from "../../columnar/read-columns.ts";
import type { ParquetFile } from "../parquet-file.ts";
import type { ParquetLeaf } from "../schema.ts";
import { type Bound, between, boundOfBytes, boundOfCell, type Extent } from "./extent.ts";
import { type ChunkStatistics, FileStatistics } from "./statistics.ts";

const DOUBLE_DIGITS = 15;

function rawValuesOf(owner: MemoryOwner, values: readonly Uint8Array[], { width, element }: ParquetLeaf): RawValues {
  const cells = Bytes.joined(owner, values);
  if (width > 0 || element.type === "BOOLEAN") return { cells, width: width || 1, count: values.length };
  const lengths = Int32Array.from(values, ({ length }) => length);
  return Spans.adjacent(cells, Bytes.copyOf(owner, new Uint8Array(lengths.buffer)));
}

export class GroupColumns {
  /** By their names as columns. */
  readonly leaves: ReadonlyMap<string, Leaf>;
  private readonly context: OperatorContext;
  private readonly statistics: FileStatistics;
  private readonly sinks = new Map<string, ColumnSink>();
  private readonly settled = new Set<string>();

  constructor(
    engine: Engine,
    private readonly file: ParquetFile,
    private readonly nullsMisfits: boolean,
  ) {
    this.leaves = new Map(Array.from(chooseLeaves(file, undefined), ([leaf, name]) => [name, leaf]));
    this.statistics = new FileStatistics(file);
    this.context = new OperatorContext(engine, false);
  }

  /** Its type holds the bounds of every group, so that it is the same whichever of them are read. */
  sinkOf(name: string): ColumnSink {
    const known = this.sinks.get(name);
    if (known !== undefined) return known;
    const leaf = this.leafNamed(name);
    const sink = new ColumnSink(this.context, leaf, name, this.nullsMisfits);
    if ("element" in leaf && leaf.type.kind !== "text") this.boundsOf(leaf, sink, this.statistics.of(leaf));
    this.sinks.set(name, sink);
    return sink;
  }

  /** One for each row group. */
  extentsOf(name: string): Extent[] {
    const { groups } = this.file;
    const leaf = this.leafNamed(name);
    if (!("element" in leaf)) {
      return groups.map(({ start, size }) => {
        const [first, last] = [start, start + size - 1].map((row) => leaf.start + leaf.step * BigInt(row));
        return leaf.step > 0 ? between(first as bigint, last as bigint) : between(last as bigint, first as bigint);
      });
    }
    const sink = this.sinkOf(name);
    const chunks = this.statistics.of(leaf);
    const bounds = this.boundsOf(leaf, sink, chunks);
    const makesNulls = this.nullsMisfits && sink.reading.misfit !== undefined;
    // A misfit lies beyond every other value, but for a float's null and for pandas' NaT, which bounds leave out.
    const hidesMisfits = isFloating(sink.type.storage) || this.statistics.isFromFastparquet;
    return chunks.map(({ nullCount }, index) => ({
      mayHaveNull: nullCount !== 0 || (makesNulls && (hidesMisfits || bounds[index] === undefined)),
      mayHaveValue: nullCount !== groups[index]?.size || bounds[index] !== undefined,
      bounds: bounds[index],
    }));
  }

  /** Whether it has the type of a number, and only its values can show if one has too many digits for that. */
  mayTurnToText(name: string): boolean {
    const leaf = this.leafNamed(name);
    const { type } = leaf;
    if (!("element" in leaf) || leaf.depth > 0 || this.settled.has(name)) return false;
    const isLong = type.kind === "integer" && type.bits >= 64;
    const hasManyDigits = type.kind === "decimal" && (leaf.element.precision ?? Infinity) > DOUBLE_DIGITS;
    if (!(isLong || hasManyDigits) || this.sinkOf(name).type === STRING) return false;
    return hasManyDigits || this.extentsOf(name).some(({ mayHaveValue, bounds }) => mayHaveValue && !bounds);
  }

  /** Reads all the values of some columns, for their types alone. */
  async settle(names: readonly string[], task: Task): Promise<void> {
    const sinks = new Map(names.map((name) => [this.leafNamed(name), this.sinkOf(name)]));
    for await (const _ of this.file.readGroups(this.file.groups, sinks, task)) this.clear();
    for (const name of names) this.settled.add(name);
  }

  /** Whether the statistics show a value that is not null. */
  isFilled(name: string): boolean {
    const leaf = this.leafNamed(name);
    const chunks = "element" in leaf ? this.statistics.of(leaf) : [];
    return this.file.groups.some(({ index, size }) => (chunks[index]?.nullCount ?? size) < size);
  }

  /** Frees the rows in hand. A column that has met a value too wide for it takes its next type. */
  clear(): void {
    this.context.memory.clear();
    for (const sink of this.sinks.values()) sink.restart();
    // Their text is in the pool, and no cycle may come to free it.
    this.context.wasm.pool.collectIfDue();
  }

  dispose(): void {
    this.context.dispose();
  }

  private leafNamed(name: string): ParquetLeaf | RangeLeaf {
    return this.leaves.get(name) as ParquetLeaf | RangeLeaf;
  }

  /** They go through the conversion that the values do, which keeps their order. */
  private boundsOf(leaf: ParquetLeaf, sink: ColumnSink, chunks: readonly ChunkStatistics[]): Extent["bounds"][] {
    const stated = chunks.flatMap(({ bounds }) => bounds ?? []);
    let converted: (Bound | null)[] = [];
    if (leaf.type.kind === "text") {
      if (sink.type === STRING) converted = stated.map(boundOfBytes);
    } else if (stated.length > 0) {
      const { wasm } = this.context;
      withTemporaryMemory(wasm, (owner) => {
        const { storage, address, size } = sink.foresee(rawValuesOf(owner, stated, leaf));
        // Numbers that are read as text have another order.
        if (storage === Storage.Code) return;
        converted = Array.from(viewCells(wasm.kernels.memory, storage, address, size), (cell) =>
          boundOfCell(cell, storage),
        );
      });
    }
    let next = 0;
    return chunks.map(({ bounds }) => {
      const [lowest = null, highest = null] = bounds === undefined ? [] : [converted[next++], converted[next++]];
      // This also fails for NaN, which old writers let into their bounds.
      return lowest !== null && highest !== null && lowest <= highest ? [lowest, highest] : undefined;
    });
  }
}
