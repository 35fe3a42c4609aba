export type { InputTable } from "../api/sources/input-table.ts";
export type { TablePublisher } from "../api/sources/table-publisher.ts";
export type { RecordedTable, StoredTable } from "../api/stored/stored-tables.ts";
export type { PartitionedTable, Table } from "../api/table/table.ts";
export { createRuntime, type Runtime, type RuntimeStats } from "./runtime.ts";
export type { RuntimeOptions } from "./runtime-options.ts";
export type { ScriptError } from "./script-error.ts";
