// JSON.parse and JSON.stringify, but with every digit of a long. Node 20 has neither JSON.rawJSON nor source access.

/** Stands in front of the digits of a bigint, while they pass through as a string. */
const MARK = "\u0000bigint:";
const QUOTED_MARK = JSON.stringify(MARK).slice(0, -1);
const MARKED = /"\\u0000bigint:(-?\d+)"/g;
/** Escapes are taken in short runs, since a pattern for a whole string overflows the stack on millions of them. */
const QUOTE_ESCAPE_OR_NUMBER = /"|(?:\\.){1,100}|-?\d[\d.eE+-]*|NaN|-?Infinity/g;
const MAY_NEED_MARKS = /\d{16}|NaN|Infinity/;

function marked(token: string): string {
  const isLong = /^-?[1-9]\d{15,18}$/.test(token) && !Number.isSafeInteger(Number(token));
  return isLong || /^(NaN|-?Infinity)$/.test(token) ? `${QUOTED_MARK}${token}"` : token;
}

function withMarks(text: string): string {
  let isInString = false;
  return text.replace(QUOTE_ESCAPE_OR_NUMBER, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString ? token : marked(token);
  });
}

function unmarked(_key: string, value: unknown): unknown {
  if (typeof value !== "string" || !value.startsWith(MARK)) return value;
  const token = value.slice(MARK.length);
  return /^-?\d+$/.test(token) ? BigInt(token) : Number(token);
}

/** A whole number of up to 19 digits that a number would round is a bigint. */
export function parseJson(text: string): unknown {
  return MAY_NEED_MARKS.test(text) ? JSON.parse(withMarks(text), unmarked) : JSON.parse(text);
}

function replacer(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return MARK + value;
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return ArrayBuffer.isView(value) ? Array.from(value as Uint8Array) : value;
}

/** NaN and the infinities go in quotes, and what JSON cannot say is null. */
export function stringifyJson(value: unknown): string {
  return JSON.stringify(value, replacer)?.replace(MARKED, "$1") ?? "null";
}
