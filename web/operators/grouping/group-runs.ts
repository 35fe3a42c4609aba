import type { Bounds } from "../../wasm/keys/buckets.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import type { IdRuns } from "../../wasm/rows/id-runs.ts";
import { isAbove } from "../../wasm/rows/position-math.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { keepOnly } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { GroupedRows, GroupedUpdate } from "./grouped-update.ts";

/** Every group's rows in order, in one list in which a group is a run of positions. */
export abstract class GroupRuns {
  abstract follow(update: GroupedUpdate): void;

  /** Takes rows in the source's order. */
  abstract add(incoming: GroupedRows): void;

  abstract remove(rows: Rows): void;

  /** A null group is empty. */
  abstract bounds(groups: Vector): Bounds;

  /** The id at each position, or null for one that is out of range. */
  abstract idsAt(positions: Vector): Batch;

  /** Appends the ids of runs of positions to a list. */
  abstract pushRuns(out: IdList, starts: Vector, lengths: Vector): IdList;

  /** The position of each group's first or last row, or null if it has none. */
  edge(groups: Batch, isLast: boolean): Vector {
    const { starts, ends, lengths } = this.bounds(groups);
    return keepOnly(isAbove(lengths, 0), isLast ? ends.shifted(-1) : starts);
  }

  members(owner: MemoryOwner, groups: Batch): IdRuns {
    const { starts, lengths } = this.bounds(groups);
    return { ids: this.pushRuns(new IdList(owner), starts, lengths), lengths };
  }
}
