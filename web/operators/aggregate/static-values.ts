import type { Column } from "../../engine/columns/column.ts";
import { Buckets } from "../../wasm/keys/buckets.ts";
import { wordsOf } from "../../wasm/keys/key-layout.ts";
import { keepOnly } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { GroupedUpdate } from "../grouping/grouped-update.ts";
import type { Aggregation } from "./aggregator.ts";

/** The values of a static table's column that pass a filter, as words, group by group. They last for the cycle. */
export function wordsByGroup(
  { context, groups }: Aggregation,
  { arrived }: GroupedUpdate,
  column: Column,
  filter: Column | undefined,
): Buckets {
  const counted = context.createList();
  counted.reserve(arrived.rows.size);
  arrived.forEachBatch((ids, batch) =>
    counted.push(filter === undefined ? batch : keepOnly(filter.read(ids, false), batch)),
  );
  return new Buckets(context.cycleMemory, Storage.Int64, counted, groups.inserted, (position, count) =>
    wordsOf(column.read(arrived.rows.read(position, count), false)),
  );
}
