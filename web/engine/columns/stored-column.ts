import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { SavedCells } from "../../wasm/rows/saved-cells.ts";
import { differences } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { DataType } from "../types/data-type.ts";
import type { Column } from "./column.ts";

/** A column that holds its values. Those that a cycle overwrites or removes stay readable until it ends. */
export class StoredColumn implements Column {
  readonly readCost = 1;
  private readonly current: IdMap;
  private previous: SavedCells | undefined;
  private previousGeneration = -1;

  constructor(
    readonly type: DataType,
    memory: MemoryOwner,
    private readonly cycleMemory: MemoryOwner,
  ) {
    this.current = new IdMap(memory, type.storage);
  }

  read(ids: Batch, previous: boolean): Vector {
    const values = this.current.read(ids);
    return previous ? (this.saved?.overlay(ids, values) ?? values) : values;
  }

  /** Stores the values of rows that have none. */
  insert(ids: Batch, values: Vector): void {
    this.current.write(ids, values);
  }

  /** Stores the values of rows that may have some. */
  overwrite(ids: Batch, values: Vector): void {
    this.preserve(ids);
    this.current.write(ids, values);
  }

  /** Stores the values that differ from those that the rows have, and selects those rows. */
  refresh(ids: Batch, values: Vector): Vector {
    const changed = differences(this.current.read(ids), values);
    const changedIds = ids.filter(changed);
    if (changedIds.count > 0) this.overwrite(changedIds, values.filter(changed));
    return changed;
  }

  remove(ids: Batch): void {
    this.preserve(ids);
    this.current.remove(ids);
  }

  /** Removes the ids from `start` up to `end`, which no table has shown, so their values are not kept. */
  discard(start: number, end: number): void {
    this.current.removeRange(start, end - start);
  }

  private get saved(): SavedCells | undefined {
    return this.previousGeneration === this.cycleMemory.generation ? this.previous : undefined;
  }

  private preserve(ids: Batch): void {
    const previous = this.saved ?? new SavedCells(this.cycleMemory, this.type.storage);
    this.previous = previous;
    this.previousGeneration = this.cycleMemory.generation;
    ids.wasm.scratch.scoped(() => previous.add(ids, this.current.read(ids)));
  }
}
