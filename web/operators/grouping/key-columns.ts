import type { Columns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { GroupChanges } from "../../engine/graph/keyed-rows.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { Groups } from "../../wasm/aggregate/groups.ts";

/** The key columns of a table that has a row for each group. */
export class KeyColumns {
  readonly columns: ReadonlyMap<string, StoredColumn>;

  constructor(
    context: OperatorContext,
    private readonly groups: Groups,
    keys: Columns,
  ) {
    this.columns = new Map(Array.from(keys, ([name, { type }]) => [name, context.createColumn(type)]));
  }

  publish({ added, removed }: GroupChanges): void {
    for (const [part, store] of [...this.columns.values()].entries()) {
      removed.forEachBatch((groups) => store.remove(groups));
      added.forEachBatch((groups) => store.insert(groups, this.groups.readKey(part, groups)));
    }
  }
}
