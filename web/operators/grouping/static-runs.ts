import { GroupIds } from "../../wasm/aggregate/group-state.ts";
import type { Groups } from "../../wasm/aggregate/groups.ts";
import { type Bounds, Buckets } from "../../wasm/keys/buckets.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { GroupRuns } from "./group-runs.ts";
import { GroupedRows, type GroupedUpdate } from "./grouped-update.ts";

/** The runs of a table that never changes, in a plain list. One counting sort makes it, and a lookup costs O(1). */
export class StaticRuns extends GroupRuns {
  private buckets: Buckets;

  constructor(
    private readonly memory: MemoryOwner,
    private readonly groups: Groups,
  ) {
    super();
    const none = new IdRange(memory.wasm, 0, 0);
    this.buckets = this.sort(new GroupedRows(none, none));
  }

  follow({ arrived }: GroupedUpdate): void {
    this.add(arrived);
  }

  add(incoming: GroupedRows): void {
    if (incoming.rows.size > 0) this.buckets = this.sort(incoming);
  }

  remove(): void {}

  /** If no group has several rows: each group's row, or null. One lookup then stands for three. */
  loneRows(): ((groups: Batch) => Batch) | undefined {
    if (this.buckets.longest > 1) return undefined;
    const ids = new GroupIds(this.memory, this.groups);
    new IdRange(this.memory.wasm, 0, this.groups.inserted).forEachBatch((all) =>
      ids.write(all, this.idsAt(this.edge(all, false))),
    );
    return (groups) => ids.read(groups);
  }

  bounds(groups: Vector): Bounds {
    return this.buckets.bounds(groups);
  }

  idsAt(positions: Vector): Batch {
    return this.buckets.idsAt(positions);
  }

  /** With `isOuter`, an empty run gives one null. */
  pushRuns(out: IdList, starts: Vector, lengths: Vector, isOuter: boolean = false): IdList {
    return this.buckets.pushRuns(out, starts, lengths, isOuter);
  }

  private sort({ rows, groups }: GroupedRows): Buckets {
    return new Buckets(this.memory, Storage.Id, groups, this.groups.inserted, (position, count) =>
      rows.read(position, count),
    );
  }
}
