import { Sql } from "./sql.ts";

const LEAST_NORMAL = 2 ** -1022;

function quoted(text: string, quote: string): string {
  if (/\p{Cs}/u.test(text)) throw new TypeError("A text with half of a surrogate pair cannot be sent to ClickHouse.");
  const escaped = text
    .replace(/\\|['`]/g, (sign) => (sign === "\\" || sign === quote ? `\\${sign}` : sign))
    .replace(/[^ -~\x80-\u{10ffff}]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
  return quote + escaped + quote;
}

export function quotedText(text: string): string {
  return quoted(text, "'");
}

export function quotedName(name: string): string {
  return quoted(name, "`");
}

export function text(value: string): Sql {
  return new Sql([quotedText(value)]);
}

/** A Float64 with exactly that value. */
export function doubleText(value: number): string {
  const size = Math.abs(value);
  if (Number.isNaN(value)) return "nan";
  if (value < 0 || Object.is(value, -0)) return `-${doubleText(size)}`;
  if (size === Number.POSITIVE_INFINITY) return "inf";
  // Not every server parses a number that is so small.
  if (size > 0 && size < LEAST_NORMAL) return `multiply(${size / LEAST_NORMAL}, ${LEAST_NORMAL})`;
  return /[.e]/.test(String(size)) ? String(size) : `${size}.0`;
}

export function double(value: number): Sql {
  const written = doubleText(value);
  return new Sql([written.startsWith("-") ? `(${written})` : written]);
}

/** With a bare number, which is unsigned, a remainder can lose its sign. */
export function long(value: bigint | number): Sql {
  return new Sql([`toInt64(${value})`]);
}
