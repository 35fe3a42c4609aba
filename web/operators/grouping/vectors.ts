import type { Column } from "../../engine/columns/column.ts";
import { vectorOf } from "../../engine/types/data-type.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { assemble } from "../../wasm/pool/arrays.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { IdRuns } from "../../wasm/rows/id-runs.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";

/**
 * High enough that a formula over vectors is stored, rather than evaluated again on each read, and well below the cost
 * at which a join refuses a column.
 */
const VECTOR_READ_COST = 100;

export type RunReader = (owner: MemoryOwner, ids: Batch, previous: boolean) => IdRuns;

/** A view of runs of another column's rows as vectors. It holds nothing, and a read costs the vectors' lengths. */
export function vectorColumn(source: Column, readRuns: RunReader): Column {
  const read = (ids: Batch, previous: boolean): Vector =>
    withTemporaryMemory(ids.wasm, (owner) => {
      const runs = readRuns(owner, ids, previous);
      const elements = new VectorList(owner, source.type.storage);
      elements.reserve(runs.ids.size);
      runs.ids.forEachBatch((batch) => elements.push(source.read(batch, previous)));
      return assemble(elements, runs.lengths);
    });
  // Through a join or an ungroup, a batch can name one long vector thousands of times.
  const readEachOnce = (ids: Batch, previous: boolean): Vector =>
    overDistinct([ids], ids, ([distinct]) => read(Batch.from(distinct as Vector), previous));
  return {
    type: vectorOf(source.type),
    readCost: VECTOR_READ_COST,
    read: (ids: Batch, previous: boolean): Vector => ids.wasm.scratch.keeping(() => readEachOnce(ids, previous)),
  };
}
