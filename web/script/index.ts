export type { InputTable } from "../api/input-table.ts";
export type { PartitionedTable } from "../api/partitioned-table.ts";
export type { Table } from "../api/table.ts";
export type { TablePublisher } from "../api/table-publisher.ts";
export { createRuntime, type Runtime, type RuntimeStats } from "./runtime.ts";
export type { RuntimeOptions } from "./runtime-options.ts";
export type { ScriptError } from "./script-error.ts";
