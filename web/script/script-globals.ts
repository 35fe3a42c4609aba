// The root of the editor's declarations. Each type that this file passes on is a global type of scripts.

import type { ApiGlobals } from "../api/globals.ts";
import type { Temporal } from "../time/temporal.ts";
import type { ui } from "../ui/ui.ts";
import type { ScriptConsole } from "./console.ts";
import type { ThreadFunctions } from "./thread/threads.ts";
import type { Timers } from "./timers.ts";

export type { Aggregation } from "../api/aggregation/aggregation.ts";
export type { FeedSocket } from "../api/feeds/handles.ts";
export type { ChartEvent } from "../api/figure/chart-event.ts";
export type { Figure } from "../api/figure/figure.ts";
export type { ListenerHandle } from "../api/listeners/listener.ts";
export type { TableUpdate } from "../api/listeners/table-changes.ts";
export type { ClickHouse } from "../api/remote/remote-functions.ts";
export type { RemoteTable } from "../api/remote/remote-table.ts";
export type { ExecutionContext, UpdateGraph } from "../api/scopes/execution-context.ts";
export type { LivenessScope } from "../api/scopes/liveness.ts";
export type { InputTable } from "../api/sources/input-table.ts";
export type { TablePublisher } from "../api/sources/table-publisher.ts";
export type { RecordedTable, StoredTable } from "../api/stored/stored-tables.ts";
export type { Filter } from "../api/table/filter.ts";
export type { SortColumn } from "../api/table/sort-column.ts";
export type { PartitionedTable, PivotTable, RollupTable, Table, TreeTable } from "../api/table/table.ts";
export type { TableDefinition } from "../api/table/table-definition.ts";
export type { BusinessCalendar } from "../api/values/business-calendar.ts";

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
