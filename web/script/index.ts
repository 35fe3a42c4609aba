export type { Table } from "../api/table.ts";
export { createRuntime, type Runtime, type RuntimeStats } from "./runtime.ts";
export type { RuntimeOptions } from "./runtime-options.ts";
export type { ScriptError } from "./script-error.ts";
