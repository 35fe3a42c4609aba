/**
 * The whole contract between the page and the sandboxed worker.
 *
 * The page boots the worker with its code, sends `start`, and then anything else. A script shares the
 * worker with this code and can forge any `WorkerMessage`, so the relay, through which they all go,
 * checks each one against these types and `LIMITS`.
 */

import type { Stall } from "../engine/stalls.ts";
import type { LeadRow, RowPlace } from "../models/grid/row-tracker.ts";
import type { ViewportNotes } from "../models/grid/viewport.ts";
import type { HostAnswer, HostRequest } from "../script/remote-host.ts";
import type { FigurePageMessage, FigureWorkerMessage } from "./figure-protocol.ts";
import type { GraphPageMessage, GraphWorkerMessage } from "./graph-protocol.ts";
import type { EditableRows, GridPageMessage, GridWorkerMessage } from "./grid-protocol.ts";
import type { QueryPageMessage, QueryWorkerMessage } from "./query-protocol.ts";
import type { WidgetPageMessage, WidgetWorkerMessage } from "./widget-protocol.ts";

export { clip, LIMITS } from "../models/limits.ts";

/** What the page sends to the relay, which passes a `PageMessage` on. `boot` comes first. */
export type RelayRequest =
  | PageMessage
  | { readonly type: "boot"; readonly code: string }
  /** The answer to "batchEnded". */
  | { readonly type: "batchTaken" };

/** What the relay sends to the page. */
export type RelayMessage =
  | WorkerMessage
  | { readonly type: "batchEnded" }
  /** How long the sandbox has left a question unanswered. It is 0 once the sandbox answers again. */
  | { readonly type: "silence"; readonly millis: number };

/** The relay's question, which the sandbox sends back as it is whenever no script is keeping it busy. */
export const PULSE: string = "pulse";

export interface LogEntry {
  readonly level: "info" | "warn" | "error";
  readonly text: string;
}

export interface ColumnHeader {
  readonly name: string;
  readonly type: string;
}

/** A variable that holds a table, partitioned or not, or else a `ui` element or a figure, which make a widget and have no columns. */
export interface Panel {
  readonly name: string;
  readonly kind: "table" | "widget";
  readonly columns: readonly ColumnHeader[];
  readonly ticking: boolean;
}

export interface Viewport {
  readonly firstRow: number;
  readonly rowCount: number;
  /** By default the table's first columns, up to the limit. A name that it lacks is passed over. */
  readonly columns?: readonly string[];
  /** Asks for the last `rowCount` rows, wherever they are in each cycle, in place of those from `firstRow`. */
  readonly followsTail?: boolean;
  /** Keeps the viewport on its rows as they move. `firstRow` then leaves out the drift, and may be negative. */
  readonly hold?: { readonly lead: LeadRow | null } | undefined;
  /** The tags of the rows whose places are wanted, wherever they are. */
  readonly pins?: readonly number[];
  /** Where instants are shown. By default UTC. */
  readonly timeZone?: string;
  /** Turns off the rounding of floats and doubles. */
  readonly showsAllDigits?: boolean;
}

/** Colours as 0xRRGGBB, or null where the grid's own stays. They are numbers so that no CSS crosses to the page. */
export interface CellStyle {
  readonly background: number | null;
  readonly text: number | null;
  /** Whether the two were chosen together, so that the text colour is not to be adjusted. */
  readonly isPair: boolean;
}

/** The part of a table that a viewport covers, as of the end of one cycle. */
export interface ViewportContent {
  /** The rows of the whole table. */
  readonly size: number;
  readonly firstRow: number;
  /** The names of the columns in `cells`. */
  readonly columns: readonly string[];
  /** For each row, a number that it keeps while it is in the table. */
  readonly rowKeys: readonly number[];
  /** For each row, a number that no other row will ever have. */
  readonly rowTags: readonly number[];
  /** Goes up by one when the rows of a held viewport move down by one. */
  readonly drift: number;
  /** Of the pinned rows. */
  readonly places: readonly RowPlace[];
  /** Set while a feed that the table depends on is not connected. */
  readonly stall?: Stall | null;
  /** Only for a table that can be edited. */
  readonly editable?: EditableRows;
  /** Only for a `ui.table` that needs them. */
  readonly notes?: ViewportNotes;
  /** Display text, one array for each column. */
  readonly cells: readonly (readonly (string | null)[])[];
  /** The same with every digit and no pattern, or null for a column where that is what `cells` has. */
  readonly exact: readonly (readonly (string | null)[] | null)[];
  /** Laid out like `cells`, with null for a column that has no colours. */
  readonly styles: readonly (readonly CellStyle[] | null)[];
  /** Why the table cannot be read, in which case it has no rows. */
  readonly error: string | null;
  /** Whether that is because its liveness scope let it go, which is no failure. */
  readonly isReleased?: boolean;
}

export interface RunFailure {
  readonly message: string;
  readonly line: number | null;
  /** Which `run` or `evaluate` message the line is in, counted from 1. */
  readonly run: number | null;
}

/** A variable of the runtime, with its columns if it holds a table. */
export interface VariableOutline {
  readonly name: string;
  readonly columns: readonly ColumnHeader[] | null;
}

export type PageMessage =
  | WidgetPageMessage
  | FigurePageMessage
  | GraphPageMessage
  | QueryPageMessage
  | GridPageMessage
  | { readonly type: "start"; readonly wasm: ArrayBuffer }
  | { readonly type: "run"; readonly source: string }
  /** A selection that starts on `firstLine` of the script, or with null a console line. */
  | { readonly type: "evaluate"; readonly source: string; readonly firstLine: number | null }
  /** Answered with "variables". */
  | { readonly type: "listVariables" }
  /** Answered at once, and then after each cycle that changes the content. Replaces the panel's last viewport. */
  | { readonly type: "subscribe"; readonly panel: string; readonly viewport: Viewport }
  | { readonly type: "unsubscribe"; readonly panel: string }
  | { readonly type: "answer"; readonly requestId: number; readonly answer: HostAnswer }
  | { readonly type: "cancelTask"; readonly taskId: number };

export type WorkerMessage =
  | WidgetWorkerMessage
  | FigureWorkerMessage
  | GraphWorkerMessage
  | QueryWorkerMessage
  | GridWorkerMessage
  /** The script's last line has run, or it threw. Its tables go on ticking either way. */
  | { readonly type: "ran"; readonly failure: RunFailure | null }
  | { readonly type: "evaluated"; readonly failure: RunFailure | null }
  | { readonly type: "variables"; readonly variables: readonly VariableOutline[] }
  /** A table, a timer or a promise failed apart from the run. Sent once for each line; the console has them all. */
  | { readonly type: "lineFailed"; readonly failure: RunFailure }
  /** The runtime could not be created, or has ended without the user's Stop. */
  | { readonly type: "crashed"; readonly reason: string }
  | { readonly type: "log"; readonly entries: readonly LogEntry[]; readonly skipped: number }
  /** The feeds that are not connected. */
  | { readonly type: "stalls"; readonly stalls: readonly Stall[] }
  | { readonly type: "panels"; readonly panels: readonly Panel[] }
  | { readonly type: "viewport"; readonly panel: string; readonly content: ViewportContent }
  | { readonly type: "request"; readonly requestId: number; readonly request: HostRequest }
  /** Long work has begun or gone on. `fraction` is from 0 to 1, or null if the whole is unknown. */
  | { readonly type: "task"; readonly taskId: number; readonly label: string; readonly fraction: number | null }
  /** A reader has finished or failed. Only a preview, which runs no script of a user's, looks at the JSON. */
  | { readonly type: "fileRead"; readonly report: string }
  | { readonly type: "taskEnded"; readonly taskId: number };

export type PostToPage = (message: WorkerMessage) => void;
