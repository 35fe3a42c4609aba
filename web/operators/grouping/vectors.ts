// Runs of another column's rows as vectors. The column holds nothing. A vector's length or one of its elements costs a
// lookup, and anything else that length.

import type { Column } from "../../engine/columns/column.ts";
import { readOrNull } from "../../engine/columns/redirected-column.ts";
import { vectorOf } from "../../engine/types/data-type.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { Lists } from "../../wasm/math/lists.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { draftValues, withDrafts } from "../../wasm/pool/drafts.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import type { IdRuns } from "../../wasm/rows/id-runs.ts";
import { isAbove, isBelow, plus } from "../../wasm/rows/position-math.ts";
import { both, keepOnly } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { GroupRuns } from "./group-runs.ts";

/**
 * High enough that a formula over vectors is stored, rather than evaluated again on each read, and well below the cost
 * at which a join refuses a column.
 */
const VECTOR_READ_COST = 100;

export interface VectorRuns {
  readonly runs: GroupRuns;
  /** Where each row's vector lies in the runs. A null length is a null vector. */
  locate(ids: Batch): { readonly starts: Vector; readonly lengths: Vector };
  /** The vectors' rows as they were when the cycle began, if the source ticks. */
  readonly previousRows?: (owner: MemoryOwner, ids: Batch) => IdRuns;
}

function spansOf(source: Column, ids: Batch, previous: boolean, rowsOf: (owner: MemoryOwner) => IdRuns): Vector {
  return withTemporaryMemory(ids.wasm, (owner) => {
    const runs = rowsOf(owner);
    const { storage } = source.type;
    return Lists.spansOf(
      storage,
      draftValues(storage, runs.ids, (batch) => source.read(batch, previous)),
      runs.lengths,
    );
  });
}

class RunLists extends Lists {
  constructor(
    private readonly source: Column,
    private readonly runs: GroupRuns,
    ids: Batch,
    private readonly place: ReturnType<VectorRuns["locate"]>,
  ) {
    const { starts, lengths } = place;
    const rowsOf = (owner: MemoryOwner): IdRuns => ({
      ids: runs.pushRuns(new IdList(owner), starts, lengths),
      lengths,
    });
    super(source.type.storage, ids, () => spansOf(source, ids, false, rowsOf));
  }

  override lengths(): Vector {
    return this.place.lengths.as(Storage.Int32).cast(Storage.Int64);
  }

  override at(longs: Vector): Vector {
    const { starts, lengths } = this.place;
    // By way of double, which saturates, so that a huge index does not wrap into range.
    const indices = longs.cast(Storage.Float64).cast(Storage.Int32);
    const positions = keepOnly(
      both(isAbove(indices, -1), isBelow(indices, lengths)),
      plus(starts, indices).as(Storage.Id),
    );
    return readOrNull(this.source, this.runs.idsAt(positions), false);
  }
}

export function vectorColumn(source: Column, { runs, locate, previousRows }: VectorRuns): Column {
  const readLists = (ids: Batch, previous: boolean): Lists => {
    if (!previous || previousRows === undefined) return new RunLists(source, runs, ids, locate(ids));
    return new Lists(
      source.type.storage,
      spansOf(source, ids, true, (owner) => previousRows(owner, ids)),
    );
  };
  // Through a join or an ungroup, a batch can name one long vector thousands of times.
  const readEachOnce = (ids: Batch, previous: boolean): Vector =>
    overDistinct([ids], ids, ([distinct]) =>
      withDrafts(ids.wasm, () => readLists(Batch.from(distinct as Vector), previous).toArrays()),
    );
  return {
    type: vectorOf(source.type),
    readCost: VECTOR_READ_COST,
    read: (ids: Batch, previous: boolean): Vector => ids.wasm.scratch.keeping(() => readEachOnce(ids, previous)),
    readLists,
  };
}
