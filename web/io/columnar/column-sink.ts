import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import { checkRowCount } from "../../engine/errors/limits.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { arrayOf, type DataType } from "../../engine/types/data-type.ts";
import { unfilledCells } from "../../wasm/columnar/cells.ts";
import { ALL_FIT, ownerOf, type RawValues } from "../../wasm/columnar/conversions.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { BATCH_SIZE, Storage, widthOf } from "../../wasm/vector/storage.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import type { Leaf, LeafSink } from "./contract.ts";
import { type Reading, readingsOf } from "./readings.ts";

/** Fills one column. If a late value needs a wider type, the pass goes on, and the file is read again after it. */
export class ColumnSink implements LeafSink {
  /** Whether this pass has met a value that needs a wider type. */
  isStale = false;
  private readonly readings: Reading[];
  private hasDecoded = false;
  private stored: StoredColumn | undefined;
  private size = 0;

  constructor(
    private readonly context: OperatorContext,
    private readonly leaf: Leaf,
    readonly name: string,
    private readonly nullsMisfits: boolean,
  ) {
    this.readings = readingsOf(leaf);
    if (this.readings.length === 0) {
      const type = leaf.type.kind === "unsupported" ? leaf.type.name : leaf.type.kind;
      throw new Error(
        `Its column ${name} is of a kind that Tickpad does not read (${type}). The option columns can leave it out.`,
      );
    }
  }

  get column(): StoredColumn {
    this.stored ??= this.context.createColumn(this.type);
    return this.stored;
  }

  /** As far as the values so far show. */
  get type(): DataType {
    let { type } = this.reading;
    for (let depth = 0; depth < this.leaf.depth; depth++) type = arrayOf(type);
    return type;
  }

  get reading(): Reading {
    return this.readings[0] as Reading;
  }

  /** The least that a row takes. */
  get rowBytes(): number {
    return widthOf(this.leaf.depth > 0 ? Storage.Code : this.reading.type.storage);
  }

  /** Forgets what was stored, whose memory the caller frees. */
  restart(): void {
    if (this.isStale) this.readings.shift();
    this.isStale = false;
    this.hasDecoded = false;
    this.stored = undefined;
    this.size = 0;
  }

  /** Between passes, widens the type for values that the file is known to have. One that no type holds gives null. */
  foresee(values: RawValues): VectorList {
    for (; ; this.readings.shift()) {
      const cells = unfilledCells(ownerOf(values), this.reading.type.storage, values.count);
      if (this.reading.convert(values, cells) === ALL_FIT || this.readings.length === 1) return cells;
    }
  }

  decode(values: RawValues): VectorList {
    const { type, convert, misfit } = this.reading;
    const cells = unfilledCells(ownerOf(values), type.storage, values.count);
    const index = convert(values, cells);
    if (index !== ALL_FIT && this.readings.length > 1) {
      if (!this.hasDecoded) {
        this.readings.shift();
        return this.decode(values);
      }
      this.isStale = true;
    } else if (index !== ALL_FIT && (misfit === undefined || !this.nullsMisfits)) {
      throw this.misfitError(values, index);
    }
    this.hasDecoded = true;
    return cells;
  }

  append(rows: VectorList): void {
    const { column, context } = this;
    checkRowCount(this.size + rows.size);
    if (this.isStale) return;
    const { wasm } = context;
    for (let position = 0; position < rows.size; ) {
      // A batch that covers a whole page of the column spares filling that with nulls first.
      const count = Math.min(rows.size - position, BATCH_SIZE - (this.size % BATCH_SIZE));
      wasm.scratch.scoped(() => column.insert(Batch.range(wasm, this.size, count), rows.read(position, count)));
      position += count;
      this.size += count;
    }
  }

  private misfitError(values: RawValues, index: number): Error {
    const { name, leaf, reading } = this;
    if (reading.misfit === undefined) {
      return new Error(
        `Its column ${name} is damaged: a value is not valid ${leaf.type.kind === "text" ? "UTF-8" : "for its type"}.`,
      );
    }
    let example = "";
    if (leaf.type.kind === "timestamp" && "cells" in values) {
      const year = new Date((values.cells.integerAt(index, values.width) * leaf.type.nanos) / 1e6).getUTCFullYear();
      example = Number.isNaN(year) ? "" : ` It is in the year ${year}.`;
    }
    return new Error(
      `Its column ${name} has ${reading.misfit}.${example} Pass { outOfRange: "null" } to read such values as null.`,
    );
  }
}
