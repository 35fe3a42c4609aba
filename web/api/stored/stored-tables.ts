import type { Operator } from "../../engine/graph/operator.ts";
import type { Keeper } from "../../io/stored/keeper.ts";
import { InputTable } from "../sources/input-table.ts";
import { Table } from "../table/table.ts";
import { nodeOf } from "../table/table-handle.ts";

function whenSaved(table: Table): Promise<void> {
  const { engine, operator } = nodeOf(table);
  return engine.callAsync(() => (operator as Operator & { readonly keeper: Keeper }).keeper.saved());
}

/** An input table whose rows outlive the run. */
export class StoredTable extends InputTable {
  /**
   * Resolves once every earlier edit is durable, and rejects if one cannot be saved. It needs no cycle.
   * @example await orders.saved();
   */
  saved(): Promise<void> {
    return whenSaved(this);
  }
}

/** The rows that a table has added, in this run and in earlier ones. */
export class RecordedTable extends Table {
  /**
   * Resolves once every row that the table has is durable, and rejects if one cannot be saved.
   * @example await history.saved();
   */
  saved(): Promise<void> {
    return whenSaved(this);
  }
}
