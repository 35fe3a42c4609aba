// Copies of the added rows whose time is within a window of the latest one seen. Cost: O(log size) for each row that comes
// or goes.

import type { Column } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { timeColumnNamed } from "../../sources/time-column.ts";
import { GroupExtremes } from "../../wasm/aggregate/group-state.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { compare } from "../../wasm/vector/vector-math.ts";
import { cutoffOf } from "../parts/kept-rows.ts";
import { type Recency, RecentRows } from "../parts/recent-rows.ts";

function byLatestTime(context: OperatorContext, times: Column, window: bigint): Recency {
  const { stateMemory, wasm } = context;
  const all = new Groups(stateMemory, []);
  all.findOrInsert([], 1);
  const latest = new GroupExtremes(stateMemory, all, Storage.Int64, true);
  const onlyGroup = (count: number): Batch => Batch.from(Vector.filled(wasm, Storage.Id, count, 0));
  return (added) => {
    added.forEachBatch((ids) => latest.offer(onlyGroup(ids.count), times.read(ids, false)));
    const cutoff = cutoffOf(latest.read(onlyGroup(1)).at(0) as bigint, window);
    const isRecent = (ids: Batch): Vector =>
      compare(Comparison.Less, Vector.filled(wasm, Storage.Int64, ids.count, cutoff), times.read(ids, false));
    return { kept: context.createList().pushAll(added, isRecent), cutoff };
  };
}

export function keepLatest(parent: TableNode, timeName: string, window: bigint): TableNode {
  if (window <= 0n) throw new RangeError(`The window of keepLatest must be above 0, but is ${window} ns.`);
  const times = timeColumnNamed(parent.columns, timeName);
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new RecentRows(context, parent.columns, timeName, byLatestTime(context, times, window), false),
  );
}
