import type { Column } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { Groups } from "../../wasm/aggregate/groups.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { type IdRuns, restoreRuns } from "../../wasm/rows/id-runs.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { minus } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { GroupRuns } from "./group-runs.ts";
import { GroupedOrder } from "./grouped-order.ts";
import type { GroupedUpdate } from "./grouped-update.ts";
import { StaticRuns } from "./static-runs.ts";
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
  private readonly runs: GroupRuns;
  private history: History | undefined;

  constructor(
    private readonly context: OperatorContext,
    source: RowSet,
    groups: Groups,
    memory: MemoryOwner,
  ) {
    this.runs = context.isTicking ? new GroupedOrder(context, source, { memory }) : new StaticRuns(memory, groups);
  }

  columnOf(source: Column): Column {
    const { runs } = this;
    const previousRows = (owner: MemoryOwner, groups: Batch): IdRuns => this.previousMembers(owner, groups);
    return vectorColumn(source, { runs, locate: (groups) => runs.bounds(groups), previousRows });
  }

  follow(update: GroupedUpdate): void {
    if (this.runs instanceof GroupedOrder && !this.context.isInitial)
      this.history = this.recordHistory(this.runs, update);
    this.runs.follow(update);
  }

  private recordHistory(order: GroupedOrder, update: GroupedUpdate): History {
    const { context } = this;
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

  private previousMembers(owner: MemoryOwner, groups: Batch): IdRuns {
    const { history } = this;
    const current = this.runs.members(owner, groups);
    if (history?.generation !== this.context.cycleMemory.generation) return current;
    return restoreRuns(owner, current, history.arrived, history.departed.members(owner, groups), history.places);
  }
}
