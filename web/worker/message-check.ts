import {
  type CellStyle,
  type ColumnHeader,
  LIMITS,
  type LogEntry,
  type Panel,
  type RunFailure,
  type ViewportContent,
  type WorkerMessage,
} from "./protocol.ts";

type Check<T> = (value: unknown) => value is T;

/** One check for each field, so that a field added to the protocol does not compile until it is checked. */
type FieldChecks<T> = { readonly [Field in keyof T]-?: Check<T[Field]> };

function isCount(value: unknown): value is number {
  return typeof value === "number" && Number.isSafeInteger(value) && value >= 0;
}

function isColor(value: unknown): value is number {
  return isCount(value) && value <= 0xffffff;
}

function isBoolean(value: unknown): value is boolean {
  return typeof value === "boolean";
}

function text(limit: number): Check<string> {
  return (value): value is string => typeof value === "string" && value.length <= limit;
}

function oneOf<T extends string>(...choices: T[]): Check<T> {
  return (value): value is T => choices.some((choice) => choice === value);
}

function nullable<T>(check: Check<T>): Check<T | null> {
  return (value): value is T | null => value === null || check(value);
}

function list<T>(check: Check<T>, limit: number): Check<readonly T[]> {
  // `every` alone would pass over the holes of a sparse array.
  return (value): value is T[] => Array.isArray(value) && value.length <= limit && Array.from(value).every(check);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function record<T>(fields: FieldChecks<T>): Check<T> {
  const checks: [string, Check<unknown>][] = Object.entries(fields);
  return (value): value is T => isObject(value) && checks.every(([field, check]) => check(value[field]));
}

const isName: Check<string> = text(LIMITS.name);
const isMessageText: Check<string> = text(LIMITS.logText);

const isLogEntry: Check<LogEntry> = record<LogEntry>({ level: oneOf("info", "warn", "error"), text: isMessageText });

const isFailure: Check<RunFailure> = record<RunFailure>({ message: isMessageText, line: nullable(isCount) });

const isPanel: Check<Panel> = record<Panel>({
  name: isName,
  columns: list(record<ColumnHeader>({ name: isName, type: isName }), LIMITS.columns),
  ticking: isBoolean,
});

const isStyle: Check<CellStyle> = record<CellStyle>({
  background: nullable(isColor),
  text: nullable(isColor),
  isPair: isBoolean,
});

const isContent: Check<ViewportContent> = record<ViewportContent>({
  size: isCount,
  firstRow: isCount,
  firstColumn: isCount,
  cells: list(list(nullable(text(LIMITS.cellText)), LIMITS.viewportRows), LIMITS.viewportColumns),
  styles: list(nullable(list(isStyle, LIMITS.viewportRows)), LIMITS.viewportColumns),
  error: nullable(isMessageText),
});

const BODY_CHECKS: { readonly [Message in WorkerMessage as Message["type"]]: Check<Omit<Message, "type">> } = {
  ran: record({ failure: nullable(isFailure) }),
  lineFailed: record({ failure: isFailure }),
  crashed: record({ reason: isMessageText }),
  log: record({ entries: list(isLogEntry, LIMITS.logEntries), skipped: isCount }),
  panels: record({ panels: list(isPanel, LIMITS.panels) }),
  viewport: record({ panel: isName, content: isContent }),
  readFile: record({ requestId: isCount, name: isName }),
};

/** Whether something that came out of the sandbox has the shape of a message and keeps to the limits. */
export function isWorkerMessage(value: unknown): value is WorkerMessage {
  return isObject(value) && Object.entries(BODY_CHECKS).some(([type, check]) => type === value.type && check(value));
}
