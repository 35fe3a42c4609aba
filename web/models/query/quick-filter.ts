// The short filters that a person types, as conditions for `where`.

import type { ColumnInfo } from "../../api/table/table-definition.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { QUOTED, termsOf } from "./filter-terms.ts";

export const NUMBER_TYPES: ReadonlySet<string> = new Set(["byte", "short", "int", "long", "float", "double"]);

const TIME_TYPES: ReadonlySet<string> = new Set(["Instant", "LocalDate", "LocalTime", "Duration"]);

const TERM = /^(>=|<=|=>|=<|!=|!~|==|[=<>!~])?\s*(.*)$/s;
const NUMBER = /^([+-]?)0*((?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?|\.\d+)$/i;
const DATE = /^\d{4}-\d\d-\d\d$/;
const WALL_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+$/;
const WHOLLY_QUOTED = new RegExp(`^${QUOTED}$`, "s");
/** Commas only between thousands, or lakhs. Any other may be a decimal comma, and to drop it would change the number. */
const GROUPED = /^[+-]?[1-9](?:\d{0,2}(?:,\d{3})+|\d?(?:,\d\d)+,\d{3})(?:\.\d+)?$/;
/** A year, or a piece of a date or a time. A plain number would be found in nearly every time. */
const TIME_PIECE = /^\d{4}$|\d[-:]|^-\d\d-|^:\d|^-?P[\dT]/;
const SEARCHED_TIMES: ReadonlySet<string> = new Set([...TIME_TYPES, "LocalDateTime", "ZonedDateTime", "Period"]);

const DAY_MILLIS = 86_400_000;

const EXAMPLES: Readonly<Record<string, string>> = {
  boolean: "true, false or null",
  Instant: "2024-07-04 or >2024-07-04 09:30",
  LocalDate: "2024-07-04 or >2024-07-04",
  LocalTime: "09:30 or >09:30:15",
  Duration: "PT5S or >PT1M",
};

const OPERATORS: Readonly<Record<string, string>> = { "=": "==", "!": "!=", "=>": ">=", "=<": "<=" };

/** A number as a literal. Leading zeros go, or it would be octal. */
function numberLiteral(text: string, type: string): string | null {
  const [, sign, digits] = NUMBER.exec(GROUPED.test(text) ? text.replaceAll(",", "") : text) ?? [];
  const size = Number(digits);
  if (digits === undefined || !Number.isFinite(size)) return null;
  const isFloat = type === "float" && Number.isFinite(Math.fround(size));
  const isWhole = /^\d+$/.test(digits);
  const suffix = isFloat ? "f" : isWhole && BigInt(digits) >= 2n ** (type === "double" ? 53n : 63n) ? "d" : "";
  return `${sign === "-" ? "-" : ""}${digits.replace(/^\./, "0.")}${suffix}`;
}

/** Text as a literal of a formula. Backticks keep it readable inside a script's double quotes. */
export function textLiteral(text: string): string {
  const escaped = text
    .replace(/[\\`]/g, "\\$&")
    .replace(/[\p{Cc}\p{Cs}]/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `\`${escaped}\``;
}

function columnAsText({ name, type }: ColumnInfo): string {
  return type === "String" ? name : `(\`\` + ${name})`;
}

function callOnText(column: ColumnInfo, method: string, text: string): string {
  return `${column.name} != null && ${columnAsText(column)}.toLowerCase().${method}(${textLiteral(text.toLowerCase())})`;
}

/** For `="Text"`, where nothing between the quotes has a meaning and case counts. */
function exactCondition(column: ColumnInfo, operator: string, quoted: string): string {
  const subject = columnAsText(column);
  const literal = textLiteral(
    quoted.slice(1, -1).replace(/\\(["\\]|u[\da-fA-F]{4})/g, (whole) => JSON.parse(`"${whole}"`)),
  );
  if (column.type === "String") return `${subject} ${operator} ${literal}`;
  return `${operator === "!=" ? "!" : ""}(${column.name} != null && ${subject} == ${literal})`;
}

function textCondition(column: ColumnInfo, operator: string, text: string): string | null {
  if (operator.startsWith("!")) return `!(${textCondition(column, operator === "!~" ? "~" : "==", text)})`;
  if (operator === "~") return callOnText(column, "contains", text);
  if (operator !== "==") return null;
  const [, before, core = "", after] = /^(\*?)(.*?)(\*?)$/s.exec(text) ?? [];
  if (before) return callOnText(column, after ? "contains" : "endsWith", core);
  return callOnText(column, after ? "startsWith" : "equals", core);
}

/** Beside an Instant, a date stands for that whole day, which need not have 24 hours. */
function dayCondition(name: string, operator: string, date: string, zone: string): string {
  const next = new Date(Date.parse(date) + DAY_MILLIS).toJSON()?.slice(0, date.length);
  const [start, end] = [date, next].map((day) => `'${day}T00:00 ${zone}'`);
  if (operator === "<" || operator === ">=") return `${name} ${operator} ${start}`;
  if (operator === ">" || operator === "<=") return `${name} ${operator === ">" ? ">=" : "<"} ${end}`;
  return `${operator === "!=" ? "!" : ""}(${name} >= ${start} && ${name} < ${end})`;
}

function timeLiteral(text: string, type: string, zone: string): string | null {
  if (!/^[^'\\]+$/.test(text)) return null;
  const iso = type === "Instant" ? text.replace(/^(\d{4}-\d\d-\d\d) (?=\d)/, "$1T") : text;
  return type === "Instant" && WALL_TIME.test(iso) ? `'${iso} ${zone}'` : `'${iso}'`;
}

/** The result has no `||` outside brackets, so it can stand beside `&&` as it is. */
function termCondition(column: ColumnInfo, term: string, zone: string): string | null {
  const { name, type } = column;
  const [, written, text = ""] = TERM.exec(term.trim()) ?? [];
  const operator = OPERATORS[written ?? "="] ?? written ?? "";
  const isEquality = operator === "==" || operator === "!=";
  if (isEquality && text.toLowerCase() === "null") return `${name} ${operator} null`;
  if (type === "boolean") {
    return isEquality && /^(true|false)$/i.test(text) ? `${name} ${operator} ${text.toLowerCase()}` : null;
  }
  if (!NUMBER_TYPES.has(type) && !TIME_TYPES.has(type)) {
    const isExact = isEquality && written !== undefined && WHOLLY_QUOTED.test(text);
    return isExact ? exactCondition(column, operator, text) : textCondition(column, operator, text);
  }
  if (operator.endsWith("~")) return null;
  const isFloating = type === "float" || type === "double";
  if (isFloating && isEquality && /^nan$/i.test(text)) return `${operator === "!=" ? "!" : ""}isNaN(${name})`;
  // Null is below everything in a formula, but nobody who types "<5" means that.
  const guard = operator.startsWith("<") ? `${name} != null && ` : "";
  if (type === "Instant" && DATE.test(text)) return guard + dayCondition(name, operator, text, zone);
  if (isFloating && /^-?Infinity$/.test(text)) return `${guard}${name} ${operator} ${text}`;
  const literal = NUMBER_TYPES.has(type) ? numberLiteral(text, type) : timeLiteral(text, type, zone);
  return literal === null ? null : `${guard}${name} ${operator} ${literal}`;
}

/** Says that a filter cannot be read, and what could be. */
export function misfitMessage({ name, type }: ColumnInfo, filter: string): string {
  const numbers = filter.includes(",") ? "2.5 with a point, or 2 || 5 for either" : "5, >5 or >=1 && <10";
  const example = NUMBER_TYPES.has(type) ? numbers : (EXAMPLES[type] ?? "abc, ab*, ~b or !abc");
  return `The quick filter ${describeValue(filter)} does not suit "${name}", which is ${type}. Try ${example}.`;
}

/** `zone` is that of the dates and times that name none. */
export function quickFilterCondition(column: ColumnInfo, filter: string, zone: string = "UTC"): string {
  let result = "";
  for (const [term, joint] of termsOf(filter)) {
    const condition = termCondition(column, term, zone);
    if (condition === null) throw new Error(misfitMessage(column, filter));
    result += joint === "" ? condition : `${condition} ${joint} `;
  }
  return result;
}

function timeSearch({ name, type }: ColumnInfo, text: string, zone: string): string {
  const subject = type === "Instant" ? `formatDateTime(${name}, '${zone}')` : `(\`\` + ${name})`;
  // Four digits are also among the decimals of many a time.
  const method = /^\d{4}$/.test(text) ? "startsWith" : "contains";
  return `${name} != null && ${subject}.${method}(${textLiteral(text.toUpperCase().replace(/(?<=\d) (?=\d)/, "T"))})`;
}

/** A condition for each column in which the text could be found: as part of a text or time, or as a whole number or Boolean. */
export function searchConditions(columns: readonly ColumnInfo[], text: string, zone: string = "UTC"): string[] {
  return columns.flatMap((column) => {
    const { name, type } = column;
    if (type === "String" || type === "char") return callOnText(column, "contains", text);
    if (SEARCHED_TIMES.has(type)) return TIME_PIECE.test(text.toUpperCase()) ? timeSearch(column, text, zone) : [];
    if (type === "boolean") return /^(true|false)$/i.test(text) ? `${name} == ${text.toLowerCase()}` : [];
    const number = NUMBER_TYPES.has(type) ? numberLiteral(text, type) : null;
    return number === null ? [] : `${name} == ${number}`;
  });
}
