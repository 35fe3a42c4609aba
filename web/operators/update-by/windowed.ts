// A calculation in which each row's output comes from the rows in a window around it. A change recomputes the rows
// whose windows it can touch. Cost: O(log size) for each of those, plus the rows that their windows cover, less the
// rows that a kept slider has seen.

import type { Column } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { DataType } from "../../engine/types/data-type.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import { type Reach, Segments } from "../../wasm/window/segments.ts";
import { Sliders, Windows } from "../../wasm/window/windows.ts";
import type { Calculation, Planner, Refresh } from "./calculation.ts";
import { FlatRows } from "./flat-rows.ts";
import type { UpdateByOrder, WholeOrder } from "./update-by-order.ts";

/** The rows from `first` to `last` away from the current one, both included: nanoseconds if there is a time column. */
export interface WindowSpec {
  readonly timeName: string | undefined;
  readonly first: bigint;
  readonly last: bigint;
}

export interface WindowPass {
  readonly windows: Windows;
  readonly sliders: Sliders | undefined;
  /** The values that the windows index. */
  gather(column: Column): VectorList;
}

/** Gives the outputs of some rows, whose windows have these indices. */
export type OutputReader = (ids: Batch, indices: Batch) => Vector;

export interface WindowPlan {
  readonly name: string;
  readonly type: DataType;
  readonly window: WindowSpec;
  readonly inputs: readonly Column[];
  /** Whether `compute` passes the sliders on to a reduction. */
  readonly slides?: boolean;
  compute(pass: WindowPass): OutputReader;
}

export class Windowed implements Calculation {
  readonly name: string;
  readonly stores: readonly [StoredColumn];
  readonly order: UpdateByOrder;
  readonly inputs: readonly Column[];
  readonly looksOnlyBack: boolean;
  private readonly reach: Reach;
  private readonly sliders: Sliders | undefined;

  constructor(
    planner: Planner,
    private readonly plan: WindowPlan,
  ) {
    const { context } = planner;
    const { timeName, first, last } = plan.window;
    this.name = plan.name;
    this.stores = [context.createColumn(plan.type)];
    this.order = planner.order(timeName);
    this.inputs = plan.inputs;
    this.reach = { isTimed: timeName !== undefined, first, last };
    this.looksOnlyBack = timeName === undefined && last <= 0n;
    if (context.isTicking && plan.slides === true) this.sliders = new Sliders(context.stateMemory, this.order.groups);
  }

  computeAll(memory: MemoryOwner, { rows, segments, times }: WholeOrder): void {
    const read = this.compute(memory, Windows.ofGroups(memory, segments, this.reach, times), rows);
    rows.forEachBatch((ids, indices) => this.stores[0].insert(ids, read(ids, indices)));
  }

  recompute(changes: IdList, refresh: Refresh): void {
    const { sorted } = this.order;
    const { isTimed, first, last } = this.reach;
    // A row that comes or goes between a row and its window moves that window, so the gap counts too.
    const affected = { isTimed, first: last > 0n ? -last : 0n, last: first < 0n ? -first : 0n };
    withTemporaryMemory(changes.wasm, (memory) => {
      const segments = Segments.around(memory, sorted, changes, affected);
      const windows = Windows.inOrder(memory, segments, this.reach, sorted);
      const read = this.compute(memory, windows, new FlatRows(windows.locate(sorted, this.sliders)));
      new FlatRows(segments.ids(sorted)).forEachBatch((ids, indices) =>
        refresh(this.stores[0], ids, read(ids, indices)),
      );
    });
  }

  private compute(memory: MemoryOwner, windows: Windows, covered: FlatRows): OutputReader {
    return this.plan.compute({ windows, sliders: this.sliders, gather: (column) => covered.gather(memory, column) });
  }
}
