// A calculation in which each row's state follows from that of the row before. After a change it resumes from the
// stored state, a growing stretch at a time, and stops where the state comes out as it was.
// Cost: O(log size) for each changed row, plus a constant times the rows whose state changes.

import type { Column } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { DataType } from "../../engine/types/data-type.ts";
import { valuesAt } from "../../wasm/math/list-access.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { either } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";
import type { ScanInput } from "../../wasm/window/scans.ts";
import { Segments } from "../../wasm/window/segments.ts";
import type { Calculation, Planner, Refresh } from "./calculation.ts";
import { FlatRows } from "./flat-rows.ts";
import type { UpdateByOrder, WholeOrder } from "./update-by-order.ts";
import { narrowed, widened } from "./wide-values.ts";

/** At least 1, so that a stretch ends in a row whose old state is the one that the next row was computed from. */
const FIRST_STRETCH = 8n;
const STRETCH_GROWTH = 4n;

export interface ScanPlan {
  readonly name: string;
  readonly type: DataType;
  readonly input: Column;
  /** What the kernel takes the input as, and what it gives each lane as: double or long. */
  readonly inputType: DataType;
  readonly laneType: DataType;
  readonly time?: Column;
  /** The lanes of the state that follow the output. Only a ticking table needs them. */
  readonly extraLanes: readonly DataType[];
  /** Every row's state, one lane after another. */
  scan(input: ScanInput): VectorList;
}

export class Scan implements Calculation {
  readonly name: string;
  readonly stores: Calculation["stores"];
  readonly order: UpdateByOrder;
  readonly inputs: readonly Column[];
  readonly looksOnlyBack = true;

  constructor(
    planner: Planner,
    private readonly plan: ScanPlan,
  ) {
    const { context } = planner;
    const extras = (context.isTicking ? plan.extraLanes : []).map((type) =>
      context.createColumn(type, context.stateMemory),
    );
    this.name = plan.name;
    this.stores = [context.createColumn(plan.type), ...extras];
    this.order = planner.order();
    this.inputs = plan.time === undefined ? [plan.input] : [plan.input, plan.time];
  }

  computeAll(memory: MemoryOwner, { rows, segments }: WholeOrder): void {
    const readLane = this.scan(memory, rows, segments);
    rows.forEachBatch((ids, indices) => {
      for (const [lane, store] of this.stores.entries()) store.insert(ids, readLane(lane, indices));
    });
  }

  recompute(changes: IdList, refresh: Refresh): void {
    withTemporaryMemory(changes.wasm, (memory) => {
      let starts = changes;
      for (let stretch = FIRST_STRETCH; starts.size > 0; stretch *= STRETCH_GROWTH) {
        const reach = { isTimed: false, first: 0n, last: stretch };
        starts = this.resume(memory, Segments.around(memory, this.order.sorted, starts, reach), refresh);
      }
    });
  }

  /** Recomputes the segments, and returns the positions from which a changed state has to be carried on. */
  private resume(memory: MemoryOwner, segments: Segments, refresh: Refresh): IdList {
    const { sorted } = this.order;
    const { laneType } = this.plan;
    const states = new VectorList(memory, laneType.storage);
    const preceding = segments.precedingIds(sorted);
    for (const store of this.stores)
      preceding.forEachBatch((ids) => states.push(widened(store, laneType).read(ids, false)));

    const rows = new FlatRows(segments.ids(sorted));
    const readLane = this.scan(memory, rows, segments, states);
    const changed = new VectorList(memory, Storage.Int8);
    rows.forEachBatch((ids, indices) =>
      changed.push(this.stores.map((store, lane) => refresh(store, ids, readLane(lane, indices))).reduce(either)),
    );
    return segments.positionsAfter(changed);
  }

  private scan(
    memory: MemoryOwner,
    rows: FlatRows,
    segments: Segments,
    states?: VectorList,
  ): (lane: number, indices: Batch) => Vector {
    const { input, inputType, time } = this.plan;
    const values = rows.gather(memory, widened(input, inputType));
    const laneCount = this.stores.length;
    const lanes = this.plan.scan({ segments, values, times: time && rows.gather(memory, time), laneCount, states });
    return (lane, indices) => {
      const inLane = lane === 0 ? indices : Batch.from(indices.shifted(lane * segments.rowCount));
      return narrowed(valuesAt(lanes, inLane), (this.stores[lane] as StoredColumn).type);
    };
  }
}
