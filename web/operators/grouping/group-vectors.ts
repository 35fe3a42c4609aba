import type { Column } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { type IdRuns, restoreRuns } from "../../wasm/rows/id-runs.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { minus } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { GroupedOrder } from "./grouped-order.ts";
import type { GroupedUpdate } from "./grouped-update.ts";
import { vectorColumn } from "./vectors.ts";

/** What it takes to see the groups as they were when this cycle began. */
interface History {
  readonly generation: number;
  readonly arrived: IdSet;
  readonly departed: GroupedOrder;
  /** Each departed row's index in its group. */
  readonly places: IdMap;
}

/** Each group's values as vectors, by group number. They are views, so a cycle costs only its changed rows. */
export class GroupVectors {
  private readonly order: GroupedOrder;
  private history: History | undefined;

  constructor(
    private readonly context: OperatorContext,
    source: RowSet,
    memory: MemoryOwner,
  ) {
    this.order = new GroupedOrder(context, source, { memory });
  }

  columnOf(source: Column): Column {
    return vectorColumn(source, (owner, groups, previous) => this.members(owner, groups, previous));
  }

  follow(update: GroupedUpdate): void {
    if (!this.context.isInitial) this.history = this.recordHistory(update);
    this.order.follow(update);
  }

  private recordHistory(update: GroupedUpdate): History {
    const { context, order } = this;
    const { cycleMemory } = context;
    const history = {
      generation: cycleMemory.generation,
      arrived: new IdSet(cycleMemory),
      departed: new GroupedOrder(context, undefined, { memory: cycleMemory }),
      places: new IdMap(cycleMemory, Storage.Int32),
    };
    history.arrived.append(update.arrived.rows);
    history.departed.add(update.departed.sortedBy(cycleMemory, (ids) => order.tree.positions(ids)));
    update.departed.forEachBatch((ids, groups) =>
      history.places.write(ids, minus(order.tree.positions(ids), order.bounds(groups).starts)),
    );
    return history;
  }

  private members(owner: MemoryOwner, groups: Batch, previous: boolean): IdRuns {
    const { history } = this;
    const current = this.order.members(owner, groups);
    if (!previous || history?.generation !== this.context.cycleMemory.generation) return current;
    return restoreRuns(owner, current, history.arrived, history.departed.members(owner, groups), history.places);
  }
}
