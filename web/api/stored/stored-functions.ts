import type { Engine } from "../../engine/engine.ts";
import { LazyPart } from "../../engine/lazy-part.ts";
import { STORED_NAMES } from "../../formula/library/part-names.ts";
import type { InputTableOptions } from "../sources/input-table.ts";
import type { Table } from "../table/table.ts";
import type { ColumnTypes } from "../table/table-definition.ts";
import type { ReadStoredOptions, RecordOptions } from "./options.ts";
import type { RecordedTable, StoredTable } from "./stored-tables.ts";

/** The functions whose tables outlive the run. */
export interface StoredFunctions {
  /**
   * An input table that keeps its rows under a name, through Run and reload.
   * @example const orders = await storedTable("orders", { Id: "int", Note: "String" }, { keyCols: ["Id"] });
   */
  storedTable(name: string, columns: ColumnTypes, options?: InputTableOptions): Promise<StoredTable>;

  /**
   * The rows that a table has added in this run and in earlier ones, oldest first.
   * @example const history = await recordTable("prices", feed, { maxRows: 1_000_000 });
   */
  recordTable(name: string, table: Table, options?: RecordOptions): Promise<RecordedTable>;

  /**
   * A static copy of what `storedTable` or `recordTable` has kept under a name.
   * @example const before = await readStoredTable("orders");
   */
  readStoredTable(name: string, options?: ReadStoredOptions): Promise<Table>;
}

const STORED: LazyPart<typeof import("./library.ts")> = new LazyPart(
  "stored tables",
  STORED_NAMES,
  () => import("./library.ts"),
);

export function createStoredFunctions(engine: Engine): StoredFunctions {
  return {
    storedTable: (name, columns, options) => STORED.loaded.storedTable(engine, name, columns, options),
    recordTable: (name, table, options) => STORED.loaded.recordTable(engine, name, table, options),
    readStoredTable: (name, options) => STORED.loaded.readStoredTable(engine, name, options),
  };
}
