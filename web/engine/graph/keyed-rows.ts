import { Groups } from "../../wasm/aggregate/groups.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { GroupChange } from "../../wasm/vector/storage.ts";
import type { Columns } from "../columns/column.ts";
import type { OperatorContext } from "./operator.ts";

/** What a cycle did to the groups. The first three are ordered as an update needs them. */
export interface GroupChanges {
  readonly added: IdList;
  readonly removed: IdList;
  /** Touched, and there both before and after. */
  readonly kept: IdList;
  /** Came and went within the cycle. */
  readonly fleeting: IdList;
}

/** The rows of a table that has one for each key, in order of first appearance. A group's number is its row id. */
export class KeyedRows {
  readonly groups: Groups;
  readonly rows: RowSet;

  constructor(
    private readonly context: OperatorContext,
    keys: Columns,
    canLoseKeys: boolean,
    indexMemory: MemoryOwner = context.stateMemory,
  ) {
    const storages = Array.from(keys.values(), (column) => column.type.storage);
    this.groups = new Groups(indexMemory, storages);
    // The numbers ascend until a lost key's number is used again.
    this.rows = canLoseKeys ? new Sequence(context.memory, true) : new IdSet(context.memory);
  }

  /** Brings the rows in line with what was done to `groups` in this cycle. */
  commit(): GroupChanges {
    const list = (change: GroupChange): IdList => this.groups.list(this.context.cycleMemory, change);
    const changes = {
      added: list(GroupChange.Added),
      removed: this.rows.sort(list(GroupChange.Removed)),
      kept: this.rows.sort(list(GroupChange.Kept)),
      fleeting: list(GroupChange.Fleeting),
    };
    this.groups.endCycle(!this.context.isTicking);
    this.rows.remove(changes.removed);
    this.rows.append(changes.added);
    return changes;
  }
}
