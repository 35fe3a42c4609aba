// The root of the editor's declarations. Each type that this file passes on is a global type of scripts.

import type { ApiGlobals } from "../api/globals.ts";
import type { Temporal } from "../time/temporal.ts";
import type { ui } from "../ui/ui.ts";
import type { ScriptConsole } from "./console.ts";
import type { ThreadFunctions } from "./thread/threads.ts";
import type { Timers } from "./timers.ts";

export type { Aggregation } from "../api/aggregation.ts";
export type { ExecutionContext, UpdateGraph } from "../api/execution-context.ts";
export type { Figure } from "../api/figure/figure.ts";
export type { Filter } from "../api/filter.ts";
export type { InputTable } from "../api/input-table.ts";
export type { ListenerHandle } from "../api/listener.ts";
export type { LivenessScope } from "../api/liveness.ts";
export type { PartitionedTable } from "../api/partitioned-table.ts";
export type { SortColumn } from "../api/sort-column.ts";
export type { Table } from "../api/table.ts";
export type { TableUpdate } from "../api/table-changes.ts";
export type { TableDefinition } from "../api/table-definition.ts";
export type { TablePublisher } from "../api/table-publisher.ts";

/** The names that a script can use without declaring them, but for those that come from the formula library. */
export interface ScriptGlobals extends ApiGlobals, Timers, ThreadFunctions {
  /**
   * Writes to the console below the editor.
   * @example console.warn("Only", trades.size, "rows");
   */
  readonly console: ScriptConsole;

  /**
   * Writes a line to the console, like `println`.
   * @example print("Rows:", trades.size);
   */
  print(...values: unknown[]): void;

  /**
   * Writes a line to the console. A table prints as aligned text.
   * @example println(trades.tail(5));
   */
  println(...values: unknown[]): void;

  /**
   * The classes of the dates and times that tables give.
   * @example const day = Temporal.PlainDate.from("2024-07-04");
   */
  readonly Temporal: typeof Temporal;

  /**
   * Components, hooks and the router. A variable that holds an element opens as a panel.
   * @example app = ui.component(() => ui.text("Hi"))();
   */
  readonly ui: typeof ui;
}
