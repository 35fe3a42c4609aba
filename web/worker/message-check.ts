import type { RowPlace } from "../models/grid/row-tracker.ts";
import type { ViewportNotes } from "../models/grid/viewport.ts";
import type { HostRequest } from "../script/remote-host.ts";
import {
  type Check,
  isBoolean,
  isColor,
  isCount,
  isInteger,
  isObject,
  list,
  nullable,
  oneOf,
  optional,
  record,
  text,
} from "./checks.ts";
import { isFigureBody } from "./figure-protocol.ts";
import { graphBodyCheck, isStatus } from "./graph-protocol.ts";
import { type EditableRows, isGridAnswerBody } from "./grid-protocol.ts";
import {
  type CellStyle,
  type ColumnHeader,
  LIMITS,
  type LogEntry,
  type Panel,
  type RunFailure,
  type VariableOutline,
  type ViewportContent,
  type WorkerMessage,
} from "./protocol.ts";
import { QUERY_BODY_CHECKS } from "./query-check.ts";
import { isStall } from "./stall-protocol.ts";
import { isWidgetTree } from "./widget-check.ts";
import { WIDGET_LIMITS } from "./widget-protocol.ts";

const isName: Check<string> = text(LIMITS.name);
const isMessageText: Check<string> = text(LIMITS.logText);

const isLogEntry: Check<LogEntry> = record<LogEntry>({ level: oneOf("info", "warn", "error"), text: isMessageText });

const isFailure: Check<RunFailure> = record<RunFailure>({
  message: isMessageText,
  line: nullable(isCount),
  run: nullable(isCount),
});

const isColumns: Check<readonly ColumnHeader[]> = list(
  record<ColumnHeader>({ name: isName, type: isName }),
  LIMITS.columns,
);

const isPanel: Check<Panel> = record<Panel>({
  name: isName,
  kind: oneOf("table", "widget"),
  columns: isColumns,
  ticking: isBoolean,
});

const isVariable: Check<VariableOutline> = record<VariableOutline>({ name: isName, columns: nullable(isColumns) });

const isStyle: Check<CellStyle> = record<CellStyle>({
  background: nullable(isColor),
  text: nullable(isColor),
  isPair: isBoolean,
});

const isNotes: Check<ViewportNotes> = record<ViewportNotes>({
  stamp: isCount,
  alignments: list(
    nullable(list(nullable(oneOf("left", "center", "right")), LIMITS.viewportRows)),
    LIMITS.viewportColumns,
  ),
});

const isTexts: Check<readonly (string | null)[]> = list(nullable(text(LIMITS.cellText)), LIMITS.viewportRows);

const isEditable: Check<EditableRows> = record<EditableRows>({
  keyColumns: list(isName, LIMITS.columns),
  rowNames: list(text(LIMITS.cellText), LIMITS.viewportRows),
});

const isPlace: Check<RowPlace> = record<RowPlace>({ tag: isCount, row: nullable(isCount), isDeleted: isBoolean });

const isContent: Check<ViewportContent> = record<ViewportContent>({
  size: isCount,
  firstRow: isCount,
  columns: list(isName, LIMITS.viewportColumns),
  rowKeys: list(isCount, LIMITS.viewportRows),
  rowTags: list(isCount, LIMITS.viewportRows),
  drift: isInteger,
  places: list(isPlace, LIMITS.viewportRows),
  stall: optional(nullable(isStall)),
  editable: optional(isEditable),
  notes: optional(isNotes),
  cells: list(isTexts, LIMITS.viewportColumns),
  exact: list(nullable(isTexts), LIMITS.viewportColumns),
  styles: list(nullable(list(isStyle, LIMITS.viewportRows)), LIMITS.viewportColumns),
  error: nullable(isMessageText),
  isReleased: optional(isBoolean),
});

function isFraction(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value <= 1;
}

function isRequest(value: unknown): value is HostRequest {
  if (!isObject(value) || !isName(value.name)) return false;
  if (value.kind === "saveFile") return value.content instanceof Blob;
  return value.kind === "readFile" || value.kind === "secret" || value.kind === "libraryCode";
}

const BODY_CHECKS: { readonly [Message in WorkerMessage as Message["type"]]: Check<Omit<Message, "type">> } = {
  ran: record({ failure: nullable(isFailure) }),
  evaluated: record({ failure: nullable(isFailure) }),
  variables: record({ variables: list(isVariable, LIMITS.variables) }),
  lineFailed: record({ failure: isFailure }),
  crashed: record({ reason: isMessageText }),
  log: record({ entries: list(isLogEntry, LIMITS.logEntries), skipped: isCount }),
  stalls: record({ stalls: list(isStall, LIMITS.stalls) }),
  panels: record({ panels: list(isPanel, LIMITS.panels) }),
  viewport: record({ panel: isName, content: isContent }),
  gridAnswer: isGridAnswerBody,
  widget: record({ panel: isName, children: isWidgetTree }),
  failures: record({ failed: list(isName, LIMITS.variables), cleared: list(isName, LIMITS.variables) }),
  navigate: record({ url: text(WIDGET_LIMITS.url), replace: isBoolean }),
  figure: isFigureBody,
  status: record({ status: isStatus }),
  graph: graphBodyCheck(isColumns),
  ...QUERY_BODY_CHECKS,
  request: record({ requestId: isCount, request: isRequest }),
  task: record({ taskId: isCount, label: isName, fraction: nullable(isFraction) }),
  fileRead: record({ report: text(LIMITS.readReport) }),
  taskEnded: record({ taskId: isCount }),
};

/** Whether something that came out of the sandbox has the shape of a message and keeps to the limits. */
export function isWorkerMessage(value: unknown): value is WorkerMessage {
  return isObject(value) && Object.entries(BODY_CHECKS).some(([type, check]) => type === value.type && check(value));
}
