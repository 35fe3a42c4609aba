import { type Column, readColumns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import type { Formula } from "../../formula/formula.ts";
import { GroupIds } from "../../wasm/aggregate/group-state.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { isEqual } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { both, unselected } from "../../wasm/vector/mask.ts";
import { GroupChange } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { Grouping } from "../grouping/grouping.ts";

/** A formula's value for each distinct set of inputs that some row has. */
export class Memo {
  private readonly inputs: readonly Column[];
  private readonly groups: Groups;
  private readonly grouping: Grouping;
  private readonly known: IdSet;
  private readonly values: IdMap;
  private readonly chosen: GroupIds;

  constructor(
    private readonly context: OperatorContext,
    rows: RowSet,
    private readonly formula: Formula,
  ) {
    const { stateMemory } = context;
    this.inputs = [...formula.inputs];
    this.groups = new Groups(
      stateMemory,
      this.inputs.map((column) => column.type.storage),
    );
    this.grouping = new Grouping(context, this.groups, rows, this.inputs);
    this.known = new IdSet(stateMemory);
    this.values = new IdMap(stateMemory, formula.expression.type.storage);
    this.chosen = new GroupIds(stateMemory, this.groups);
  }

  follow(update: TableUpdate): void {
    this.grouping.follow(update).arrived.forEachBatch((ids, groups) => {
      this.chosen.write(groups, ids);
      const isNew = both(unselected(this.known.contains(groups)), isEqual(this.chosen.read(groups), ids));
      const fresh = groups.filter(isNew);
      if (fresh.count === 0) return;
      this.values.write(fresh, this.formula.expression.read(ids.filter(isNew), false));
      this.known.add(fresh);
    });
    const forgotten = this.groups.list(this.context.cycleMemory, GroupChange.Removed);
    forgotten.forEachBatch((groups) => this.values.remove(groups));
    this.known.remove(forgotten);
    this.groups.endCycle();
  }

  read(ids: Batch, previous: boolean): Vector {
    return this.values.read(this.groups.find(readColumns(this.inputs, ids, previous), ids.count));
  }
}
