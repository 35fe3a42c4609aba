import { BOOLEAN, CHAR, DOUBLE, FLOAT, INT, LONG, STRING } from "../engine/types/data-type.ts";
import { LONGEST_TIME_TEXT } from "../time/time-value.ts";
import { constantOf, type Expression, NULL } from "./expression.ts";
import { hexFloat } from "./hex-float.ts";
import type { Site } from "./site.ts";
import type { Token } from "./syntax/tokens.ts";
import { timeLiteralOf } from "./time/literal.ts";

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " " };
const LARGEST_INT = 2n ** 31n - 1n;
const LARGEST_LONG = 2n ** 63n - 1n;

/** The text between a token's quotes, with Java's escapes read. */
export function unquote(token: Token, site: Site): string {
  return token.text.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|[0-3]?[0-7]{1,2}|.)/gs, (whole, code: string) => {
    if (code.length === 5) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    if (/^[0-7]/.test(code)) return String.fromCharCode(Number.parseInt(code, 8));
    if ("\\`\"'".includes(code)) return code;
    return ESCAPES[code] ?? site.fail(`Unknown escape ${whole}. A backslash is written \\\\.`);
  });
}

function integerLiteral(digits: string, isLong: boolean, site: Site): Expression {
  const isOctal = /^0\d/.test(digits);
  if (isOctal && /[89]/.test(digits)) site.fail("A whole number that starts with 0 is octal, so it has no 8 or 9.");
  if (/^0[xb]$/.test(digits)) site.fail("This number has no digits.");
  const value = BigInt(isOctal ? `0o${digits.slice(1)}` : digits);
  if (value > LARGEST_LONG) site.fail("This number is too large for a long. Add .0 to make it a double.");
  return isLong || value > LARGEST_INT ? constantOf(LONG, value) : constantOf(INT, Number(value));
}

function numberLiteral(token: Token, site: Site): Expression {
  const text = token.text.replaceAll("_", "").toLowerCase();
  if (/^(0x[\da-f]*|0b[01]*|\d+)l?$/.test(text))
    return integerLiteral(text.replace(/l$/, ""), text.endsWith("l"), site);
  if (text.endsWith("l")) site.fail("Only a whole number can end in L.");
  const [isHex, whole = "", fraction = "", exponent] = /^0x([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?/.exec(text) ?? [];
  if (isHex && exponent === undefined) site.fail("A hexadecimal fraction needs a binary exponent, as in 0x1.8p0.");
  const value = isHex ? hexFloat(whole, fraction, Number(exponent), text.endsWith("f")) : Number.parseFloat(text);
  return text.endsWith("f") ? constantOf(FLOAT, Math.fround(value)) : constantOf(DOUBLE, value);
}

function quotedLiteral(token: Token, site: Site): Expression {
  const text = unquote(token, site);
  if (text.length === 1) return site.constant(CHAR, text);
  const time = timeLiteralOf(text, site);
  if (time !== undefined) return time;
  if (text.length > LONGEST_TIME_TEXT) {
    site.fail(`A time can have ${LONGEST_TIME_TEXT} characters at most. Text goes in backticks.`);
  }
  return site.fail(
    `${token.text} is neither one character nor a time, such as '2024-07-04T09:30 ET'. Text goes in backticks: \`${text}\`.`,
  );
}

export function literalOf(token: Token, site: Site): Expression {
  if (token.kind === "number") return numberLiteral(token, site);
  if (token.kind === "string") return site.constant(STRING, unquote(token, site));
  if (token.kind === "quoted") return quotedLiteral(token, site);
  if (token.text === "null") return NULL;
  return site.constant(BOOLEAN, token.text === "true");
}
