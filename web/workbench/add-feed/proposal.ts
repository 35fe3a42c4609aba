// From a feed's first messages to the columns that they suggest.

export type Path = readonly (string | number)[];

export interface ProposedColumn {
  readonly name: string;
  readonly type: string;
  readonly path: Path;
  /** Whether the path starts at the message, and not at the row. */
  readonly isOfMessage: boolean;
  readonly example: string;
  /** For an Instant that comes as a number. */
  readonly epochUnit?: string | undefined;
}

export const TYPES: readonly string[] = ["String", "double", "long", "int", "boolean", "Instant", "LocalDate"];

const DEEPEST: number = 4;
const MOST_COLUMNS: number = 40;
const NUMBER: RegExp = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;
/** Any other number may have a fraction in a later message. */
const COUNTED: RegExp = /(^|_)(id|ID|seq|sequence|count)$|[a-z](Id|ID|Count)$/;
const TIMED: RegExp = /time|stamp|date|^(ts?|at|E)$|(_|[a-z](?=[A-Z]))(at|At|ts|Ts)$/i;
const EPOCH_UNITS: Readonly<Record<number, string>> = { 10: "s", 13: "ms", 16: "us", 19: "ns" };

function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isList(value: unknown): value is readonly object[] {
  return Array.isArray(value) && value.length > 0 && (value.every(isRecord) || value.every(Array.isArray));
}

function partsOf(value: unknown): [string | number, unknown][] {
  return Array.isArray(value) ? [...value.entries()] : isRecord(value) ? Object.entries(value) : [];
}

function listsIn(value: unknown, path: Path): Path[] {
  if (path.length > DEEPEST) return [];
  const parts = isList(value) ? partsOf(value).slice(0, Number(value.length === 1)) : partsOf(value);
  return [...(isList(value) ? [path] : []), ...parts.flatMap(([step, part]) => listsIn(part, [...path, step]))];
}

function rowsAt(message: unknown, path: Path): readonly unknown[] {
  const value = path.reduce<unknown>((parent, step) => Object(parent)[step], message);
  return isList(value) ? value : typeof value === "object" && value !== null && path.length === 0 ? [value] : [];
}

/** The single values inside a value, outside its arrays unless it is one. */
function leavesOf(value: unknown, path: Path = []): [Path, unknown][] {
  if (typeof value !== "object" || value === null) return [[path, value]];
  if (path.length >= DEEPEST || (path.length > 0 && Array.isArray(value))) return [];
  return partsOf(value).flatMap(([step, part]) => leavesOf(part, [...path, step]));
}

/** Where the rows may be, with the place that has the most values first. The empty path is the message itself. */
export function rowPathsOf(messages: readonly unknown[]): Path[] {
  const paths = new Map(
    [[], ...messages.flatMap((message) => listsIn(message, []))].map((path) => [JSON.stringify(path), path]),
  );
  // Of a list and the message around it, the list is meant even if it is short.
  const weightOf = (path: Path): number =>
    messages.flatMap((message) => rowsAt(message, path)).flatMap((row) => leavesOf(row)).length *
    (path.length > 0 ? 4 : 1);
  return [...paths.values()].sort((one, other) => weightOf(other) - weightOf(one));
}

function typeOf(key: string, values: readonly unknown[]): Pick<ProposedColumn, "type" | "epochUnit"> {
  const texts = values.filter((value) => value !== null).map(String);
  const areAll = (pattern: RegExp): boolean => texts.length > 0 && texts.every((text) => pattern.test(text));
  if (values.some((value) => typeof value === "boolean") && areAll(/^(true|false)$/)) return { type: "boolean" };
  if (areAll(/^\d{4}-\d\d-\d\d$/)) return { type: "LocalDate" };
  if (areAll(/^\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*(Z|[-+]\d\d:?\d\d)$/)) return { type: "Instant" };
  if (!areAll(NUMBER)) return { type: "String" };
  const epochUnit = EPOCH_UNITS[(texts[0] as string).search(/\.|$/)];
  if (epochUnit !== undefined && TIMED.test(key) && areAll(/^[12]/)) return { type: "Instant", epochUnit };
  const isLong =
    areAll(/^-?\d{1,19}$/) && (COUNTED.test(key) || texts.some((text) => !Number.isSafeInteger(Number(text))));
  return { type: isLong ? "long" : "double" };
}

/** It starts with a capital, as no word of formulas does. */
function nameFor(path: Path, taken: Set<string>): string {
  const last = path.at(-1) ?? "Value";
  const words = (typeof last === "number" ? `Column ${last + 1}` : last).match(/[A-Za-z0-9]+/g) ?? [];
  const stem = words
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("")
    .replace(/^(?=\d|$)/, "Column");
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
  taken.add(name);
  return name;
}

/** A greeting or a heartbeat is left out, if it has other keys than most messages. */
export function proposeColumns(messages: readonly unknown[], rowPath: Path): ProposedColumn[] {
  const carriers = messages.filter((message) => rowsAt(message, rowPath).length > 0);
  const bare = rowPath.length === 0 && carriers.length === 0;
  const taken = new Set(["Topic"]);
  const columnsOf = (rows: readonly unknown[], isOfMessage: boolean): ProposedColumn[] => {
    const found = new Map<string, { readonly path: Path; readonly values: unknown[] }>();
    for (const [path, value] of rows.flatMap((row) => leavesOf(row))) {
      const column = found.get(JSON.stringify(path)) ?? { path, values: [] };
      found.set(JSON.stringify(path), column);
      column.values.push(value);
    }
    const most = Math.max(...Array.from(found.values(), ({ values }) => values.length));
    return [...found.values()]
      .filter(({ values }) => values.length > 1 || most < 3)
      .map(({ path, values }) => ({
        name: nameFor(path, taken),
        path,
        isOfMessage,
        example: String(values.findLast((value) => value !== null) ?? ""),
        ...typeOf(String(path.at(-1) ?? ""), values),
      }));
  };
  const own = columnsOf(bare ? messages : carriers.flatMap((message) => rowsAt(message, rowPath)), false);
  return [...(rowPath.length > 0 ? columnsOf(carriers, true) : []), ...own].slice(-MOST_COLUMNS);
}
