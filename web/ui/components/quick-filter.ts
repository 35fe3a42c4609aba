// The short filters that a person types, as conditions for `where`.

import type { ColumnInfo } from "../../api/table-definition.ts";
import { describeValue } from "../../engine/describe-value.ts";

export const NUMBER_TYPES: ReadonlySet<string> = new Set(["byte", "short", "int", "long", "float", "double"]);

const TIME_TYPES: ReadonlySet<string> = new Set(["Instant", "LocalDate", "LocalTime", "Duration"]);

const TERM = /^(>=|<=|=>|=<|!=|!~|==|[=<>!~])?\s*(.*)$/s;
const NUMBER = /^([+-]?)0*(\d+(?:\.\d+)?(?:e[+-]?\d+)?|\.\d+)$/i;
const DATE = /^\d{4}-\d\d-\d\d$/;

const OPERATORS: Readonly<Record<string, string>> = { "=": "==", "!": "!=", "=>": ">=", "=<": "<=" };

/** A number as a literal. Leading zeros go, or it would be octal. */
function numberLiteral(text: string, type: string): string | null {
  const [, sign, digits] = NUMBER.exec(text.replaceAll(",", "")) ?? [];
  const size = Number(digits);
  if (digits === undefined || !Number.isFinite(size)) return null;
  const isFloat = type === "float" && Number.isFinite(Math.fround(size));
  const suffix = isFloat ? "f" : type === "double" || size >= 2 ** 63 ? "d" : "";
  return `${sign === "-" ? "-" : ""}${digits.replace(/^\./, "0.")}${suffix}`;
}

function callOnText({ name, type }: ColumnInfo, method: string, text: string): string {
  const subject = type === "String" ? name : `("" + ${name})`;
  return `(${name} != null && ${subject}.toLowerCase().${method}(${JSON.stringify(text.toLowerCase())}))`;
}

function textCondition(column: ColumnInfo, operator: string, text: string): string | null {
  if (operator.startsWith("!")) return `!${textCondition(column, operator === "!~" ? "~" : "==", text)}`;
  if (operator === "~") return callOnText(column, "contains", text);
  if (operator !== "==") return null;
  const [, before, core = "", after] = /^(\*?)(.*?)(\*?)$/s.exec(text) ?? [];
  if (before) return callOnText(column, after ? "contains" : "endsWith", core);
  return callOnText(column, after ? "startsWith" : "equals", core);
}

/** Beside an Instant, a date stands for that whole day in UTC, the zone in which the grid shows it. */
function dayCondition(name: string, operator: string, date: string): string {
  const start = `'${date}T00:00Z'`;
  const end = `(${start} + DAY)`;
  if (operator === "<" || operator === ">=") return `${name} ${operator} ${start}`;
  if (operator === ">" || operator === "<=") return `${name} ${operator === ">" ? ">=" : "<"} ${end}`;
  return `${operator === "!=" ? "!" : ""}(${name} >= ${start} && ${name} < ${end})`;
}

function termCondition(column: ColumnInfo, term: string): string | null {
  const { name, type } = column;
  const [, written = "=", text = ""] = TERM.exec(term.trim()) ?? [];
  const operator = OPERATORS[written] ?? written;
  const isEquality = operator === "==" || operator === "!=";
  if (isEquality && text.toLowerCase() === "null") return `${name} ${operator} null`;
  if (type === "boolean") {
    return isEquality && /^(true|false)$/i.test(text) ? `${name} ${operator} ${text.toLowerCase()}` : null;
  }
  if (!NUMBER_TYPES.has(type) && !TIME_TYPES.has(type)) return textCondition(column, operator, text);
  if (operator.endsWith("~")) return null;
  // Null is below everything in a formula, but nobody who types "<5" means that.
  const guard = isEquality ? "" : `${name} != null && `;
  if (type === "Instant" && DATE.test(text)) return guard + dayCondition(name, operator, text);
  const literal = NUMBER_TYPES.has(type) ? numberLiteral(text, type) : /^[^'\\]+$/.test(text) && `'${text}'`;
  return literal ? `${guard}${name} ${operator} ${literal}` : null;
}

export function quickFilterCondition(column: ColumnInfo, filter: string): string {
  const conditionOf = (term: string): string => {
    const condition = termCondition(column, term);
    if (condition !== null) return `(${condition})`;
    throw new Error(
      `The quick filter ${describeValue(filter)} does not suit "${column.name}", which is ${column.type}.`,
    );
  };
  return filter
    .split("||")
    .map((part) => part.split("&&").map(conditionOf).join(" && "))
    .join(" || ");
}

/** A condition for each column in which the text could be found: as part of a text, or as a whole number or Boolean. */
export function searchConditions(columns: readonly ColumnInfo[], text: string): string[] {
  return columns.flatMap((column) => {
    const { name, type } = column;
    if (type === "String" || type === "char") return callOnText(column, "contains", text);
    if (type === "boolean") return /^(true|false)$/i.test(text) ? `${name} == ${text.toLowerCase()}` : [];
    const number = NUMBER_TYPES.has(type) ? numberLiteral(text, type) : null;
    return number === null ? [] : `${name} == ${number}`;
  });
}
