/**
 * The whole contract between the page and the sandboxed worker.
 *
 * The page boots the worker with its code, sends `start`, and then anything else. A script shares the
 * worker with this code and can forge any `WorkerMessage`, so the relay, through which they all go,
 * checks each one against its declaration here. Only the relay loads this file: the two ends take its types.
 */

import * as v from "valibot";
import type { ChartGesture, DataRequest, FigureView } from "../api/figure/picture.ts";
import type { SearchBarAccess } from "../engine/attributes/layout-hints.ts";
import { GRAPH_LIMITS } from "../models/graph/graph-data.ts";
import type { ColumnHeader, GridRequest, Viewport } from "../models/grid/grid-data.ts";
import { isObject } from "../models/is-object.ts";
import { LIMITS } from "../models/limits.ts";
import type { FileRequest, TableQuery } from "../models/query/table-query.ts";
import { between, COLUMNS, COUNT, list, NAME, type Schema, shape, text, where } from "../models/schemas.ts";
import { type Plain, WIDGET_LIMITS } from "../models/widget-data.ts";
import type { LanguageName } from "../script/language-name.ts";
import type { HostAnswer, HostRequest } from "../script/remote-host.ts";
import { isTableName, MOST_DROPPED } from "../store/table-limits.ts";
import { MESSAGE_TEXT, STALL } from "./schemas/common.ts";
import { ENGINE_STATUS, INSPECTED_NODE } from "./schemas/graph.ts";
import { GRID_ANSWER, VIEWPORT_CONTENT } from "./schemas/grid.ts";
import { PICTURE } from "./schemas/picture.ts";
import {
  AGGREGATIONS,
  PANEL_SHAPE,
  PARTITION_KEYS,
  QUERY_OUTCOME,
  ROW_SAMPLE,
  STATISTICS,
  TOTALS,
} from "./schemas/query.ts";
import { WIDGET_TREE } from "./schemas/widget-tree.ts";

export interface LogEntry {
  readonly level: "info" | "warn" | "error";
  readonly text: string;
}

/** A variable that holds a table, partitioned or not, or a summary, or else a `ui` element or a figure, which make a widget and have no columns. */
export interface Panel {
  readonly name: string;
  readonly kind: "table" | "widget";
  readonly columns: readonly ColumnHeader[];
  readonly ticking: boolean;
  readonly isRemote?: boolean | undefined;
  readonly searchBar?: SearchBarAccess | undefined;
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

/** Where the app is. `url` is what follows "/-" in the page's hash, such as "/users/42?tab=2#top". */
export interface AppLocation {
  readonly url: string;
  /** The page's own route, such as "/app/7". */
  readonly prefix: string;
  readonly scheme: string;
  readonly netloc: string;
}

/** The calls of a `QuerySource`. `panel` is the name of a panel, or the `source` of a table inside a widget. */
export type GridMessage = { readonly panel: string } & (
  | { readonly type: "subscribe"; readonly viewport: Viewport }
  | { readonly type: "unsubscribe" }
  | { readonly type: "gridRequest"; readonly requestId: number; readonly request: GridRequest }
  | { readonly type: "query"; readonly query: TableQuery }
  | { readonly type: "chooseKey"; readonly id: string }
  | { readonly type: "sampleRows"; readonly ticket: number }
  | ({ readonly type: "writeFile"; readonly ticket: number } & FileRequest)
);

/** The page is trusted, and each of its messages counts, so a type is all that one needs. */
type AnyPageMessage =
  | GridMessage
  | { readonly type: "start"; readonly wasm: ArrayBuffer; readonly pyodideUrl?: string | undefined }
  | { readonly type: "run"; readonly source: string; readonly language?: LanguageName }
  /** A selection that starts on `firstLine` of the script, or with null a console line. */
  | {
      readonly type: "evaluate";
      readonly source: string;
      readonly firstLine: number | null;
      readonly language?: LanguageName;
    }
  /** Answered with "variables". */
  | { readonly type: "listVariables" }
  | { readonly type: "plot"; readonly source: string; readonly view: FigureView }
  | { readonly type: "unplot"; readonly source: string }
  | { readonly type: "selectInChart"; readonly source: string; readonly gesture: ChartGesture }
  /** Answered with "file". */
  | { readonly type: "writeChartData"; readonly source: string; readonly ticket: number; readonly request: DataRequest }
  /** Sent before `run`, and at each change, also one that `navigate` asked for. */
  | { readonly type: "location"; readonly location: AppLocation }
  | { readonly type: "event"; readonly id: string; readonly handler: string; readonly args: readonly Plain[] }
  /** Nobody sees a panel of that name, or a dashboard's panel of that id, so its changes can wait. */
  | { readonly type: "holdWidget"; readonly name: string; readonly isHeld: boolean }
  /** For the console, about something that the page was given to show. */
  | { readonly type: "warn"; readonly message: string }
  | { readonly type: "watchStatus" }
  /** `opened` is the node whose columns are wanted. */
  | { readonly type: "watchGraph"; readonly isWatching: boolean; readonly opened: number | null }
  | { readonly type: "control"; readonly action: "pause" | "step" | "resume" }
  | { readonly type: "answer"; readonly requestId: number; readonly answer: HostAnswer }
  | { readonly type: "cancelTask"; readonly taskId: number }
  /** For a worker that has asked for notice, and is about to be ended. */
  | { readonly type: "close" };

export type PageMessage<Type = AnyPageMessage["type"]> = Extract<AnyPageMessage, { readonly type: Type }>;

/** Names what a message gives the whole state of. Of those that wait with one subject, the relay keeps the latest. */
type Subject<Body> = (message: Body & { readonly type: string }) => string;

interface Descriptor<Body> {
  readonly schema: Schema<Body>;
  readonly subject: Subject<Body> | undefined;
}

type BodyOf<Fields extends v.ObjectEntries> = Readonly<v.InferOutput<v.ObjectSchema<Fields, undefined>>>;

/** Declares a message of the worker. With no `subject`, each one reaches the page. */
function message<Fields extends v.ObjectEntries>(
  fields: Fields,
  subject?: Subject<BodyOf<Fields>>,
): Descriptor<BodyOf<Fields>> {
  return { schema: v.object(fields) as Schema<unknown> as Schema<BodyOf<Fields>>, subject };
}

const byType: Subject<unknown> = ({ type }) => type;
const byPanel: Subject<{ readonly panel: string }> = ({ type, panel }) => `${type} ${panel}`;
const byTask: Subject<{ readonly taskId: number }> = ({ taskId }) => `task ${taskId}`;

const BLOB: Schema<Blob> = v.custom((value) => value instanceof Blob);
const NAMES: Schema<readonly string[]> = list(NAME, LIMITS.variables);
const LOG_ENTRY: Schema<LogEntry> = shape<LogEntry>({
  level: v.picklist(["info", "warn", "error"]),
  text: MESSAGE_TEXT,
});
const FAILURE: Schema<RunFailure> = shape<RunFailure>({
  message: MESSAGE_TEXT,
  line: v.nullable(COUNT),
  run: v.nullable(COUNT),
});
const VARIABLE: Schema<VariableOutline> = shape<VariableOutline>({ name: NAME, columns: v.nullable(COLUMNS) });

const PANEL: Schema<Panel> = shape<Panel>({
  name: NAME,
  kind: v.picklist(["table", "widget"]),
  columns: COLUMNS,
  ticking: v.boolean(),
  isRemote: v.optional(v.boolean()),
  searchBar: v.optional(v.picklist(["Show", "Hide", "Default"])),
});

const READ_REQUEST: Schema<HostRequest> = v.object({
  kind: v.picklist(["readFile", "readScript", "secret", "libraryCode"]),
  name: NAME,
});
const SAVE_REQUEST: Schema<HostRequest> = v.object({ kind: v.picklist(["saveFile"]), name: NAME, content: BLOB });
const STORE_REQUEST: Schema<HostRequest> = v.object({
  kind: v.picklist(["store"]),
  name: where(NAME, isTableName),
  call: v.variant("verb", [
    v.object({ verb: v.literal("read"), after: COUNT }),
    v.object({ verb: v.literal("wait"), stamp: NAME }),
    v.object({
      verb: v.literal("write"),
      stamp: NAME,
      number: COUNT,
      content: BLOB,
      dropped: list(COUNT, MOST_DROPPED),
    }),
  ]),
});
const REQUEST: Schema<HostRequest> = v.custom((value) =>
  [READ_REQUEST, SAVE_REQUEST, STORE_REQUEST].some((schema) => v.is(schema, value)),
);

const WORKER_MESSAGES = {
  /** The script's last line has run, or it threw. Its tables go on ticking either way. */
  ran: message({ failure: v.nullable(FAILURE) }),
  evaluated: message({ failure: v.nullable(FAILURE) }),
  variables: message({ variables: list(VARIABLE, LIMITS.variables) }, byType),
  /** A table, a timer or a promise failed apart from the run. Sent once for each line; the console has them all. */
  lineFailed: message({ failure: FAILURE }),
  /** The runtime could not be created, or has ended without the user's Stop. */
  crashed: message({ reason: MESSAGE_TEXT }),
  /** The relay joins those that follow one another. */
  log: message({ entries: list(LOG_ENTRY, LIMITS.logEntries), skipped: COUNT }),
  /** The feeds that are not connected. */
  stalls: message({ stalls: list(STALL, LIMITS.stalls) }, byType),
  panels: message({ panels: list(PANEL, LIMITS.panels) }, byType),
  /**
   * `failed` names every variable and `WidgetSource` that has failed, or holds something that has. `cleared` has the
   * errors that have ended since the last such message, as the console got them but cut to the length of a name.
   */
  failures: message({ failed: NAMES, cleared: NAMES }),

  viewport: message({ panel: NAME, content: VIEWPORT_CONTENT }, byPanel),
  gridAnswer: message({ requestId: COUNT, answer: GRID_ANSWER }),
  queryOutcome: message({ panel: NAME, outcome: QUERY_OUTCOME }, byPanel),
  panelShape: message({ panel: NAME, shape: v.nullable(PANEL_SHAPE) }, byPanel),
  totals: message({ panel: NAME, totals: v.nullable(TOTALS), aggregations: v.optional(AGGREGATIONS) }, byPanel),
  partitionKeys: message({ panel: NAME, keys: v.nullable(PARTITION_KEYS) }, byPanel),
  statistics: message({ panel: NAME, statistics: v.nullable(STATISTICS) }, byPanel),
  // These three answer the page's message that had the same ticket.
  rowSample: message({ ticket: COUNT, sample: ROW_SAMPLE }),
  file: message({ ticket: COUNT, content: BLOB, escapedCount: COUNT }),
  refusal: message({ ticket: COUNT, reason: MESSAGE_TEXT }),

  figure: message(
    { source: NAME, picture: PICTURE, stall: v.optional(v.nullable(STALL)) },
    ({ source }) => `figure ${source}`,
  ),
  /** A panel's whole content, whenever it changes. */
  widget: message({ panel: NAME, children: WIDGET_TREE }, byPanel),
  navigate: message({ url: text(WIDGET_LIMITS.url), replace: v.boolean() }),

  status: message({ status: ENGINE_STATUS }, byType),
  /** `omitted` is how many more nodes there are. */
  graph: message(
    {
      nodes: list(INSPECTED_NODE, GRAPH_LIMITS.nodes),
      omitted: COUNT,
      opened: v.nullable(v.object({ id: COUNT, columns: COLUMNS })),
    },
    byType,
  ),

  request: message({ requestId: COUNT, request: REQUEST }),
  /** Long work has begun or gone on. `fraction` is null if the whole is unknown. */
  task: message({ taskId: COUNT, label: NAME, fraction: v.nullable(between(0, 1)) }, byTask),
  taskEnded: message({ taskId: COUNT }, byTask),
  /** It has work on a server that would go on without it, so it wants `close` before it is ended. */
  wantsNotice: message({}, byType),
  /** A reader has finished or failed. Only a preview, which runs no script of a user's, looks at the JSON. */
  fileRead: message({ report: text(LIMITS.readReport) }),
};

type Descriptors = typeof WORKER_MESSAGES;

type AnyWorkerMessage = {
  [Type in keyof Descriptors]: { readonly type: Type } & v.InferOutput<Descriptors[Type]["schema"]>;
}[keyof Descriptors];

export type WorkerMessage<Type = keyof Descriptors> = Extract<AnyWorkerMessage, { readonly type: Type }>;

export type PostToPage = (message: WorkerMessage) => void;

/** A map, so that no type can name something that every object has. */
const DESCRIPTORS = new Map(Object.entries(WORKER_MESSAGES)) as ReadonlyMap<unknown, Descriptor<unknown>>;

/** Whether something that came out of the sandbox has the shape of a message and keeps to the limits. */
export function isWorkerMessage(value: unknown): value is WorkerMessage {
  const descriptor = isObject(value) && DESCRIPTORS.get(value.type);
  return descriptor ? v.is(descriptor.schema, value) : false;
}

/** What a message gives the whole state of, so that only the latest matters. Undefined if each one does. */
export function subjectOf(message: WorkerMessage): string | undefined {
  return DESCRIPTORS.get(message.type)?.subject?.(message);
}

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
