// Java's String.format, for one row of arguments.

import { limited } from "../../engine/types/text-builder.ts";

export interface FormatArgument {
  /** The name of its type. */
  readonly type: string;
  readonly value: unknown;
  /** What `%s` writes. */
  readonly text: string;
}

export const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(]*)(\d+)?(?:\.(\d+))?(.?)/gs;
export const DEFAULT_PRECISION = 6;
/** Of a width, and of a number's precision. */
export const MOST_PLACES = 10_000;
const BITS: Readonly<Record<string, number>> = { byte: 8, short: 16, int: 32 };

/** The fewest digits that name a number, and the power of ten of the first. Java rounds these, not the exact value. */
function decimalOf(size: number): readonly [string, number] {
  const [mantissa = "", exponent] = size.toExponential().split("e");
  return [mantissa.replace(".", ""), Number(exponent)];
}

/** The first `count` digits as an integer, with halves rounded up. */
function rounded(digits: string, count: number): string {
  if (count < 0) return "0";
  return String((BigInt(digits.padEnd(count + 1, "0").slice(0, count + 1)) + 5n) / 10n);
}

function withPoint(digits: string, decimals: number): string {
  const padded = digits.padStart(decimals + 1, "0");
  return decimals === 0 ? padded : `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

function floatingText(size: number, conversion: string, precision: number): string {
  const [digits, power] = decimalOf(size);
  if (conversion === "f") return withPoint(rounded(digits, power + 1 + precision), precision);
  const count = conversion === "g" ? Math.max(precision, 1) : precision + 1;
  const leading = rounded(digits, count);
  const exponent = power + Number(leading.length > count);
  if (conversion === "g" && exponent >= -4 && exponent < count) return floatingText(size, "f", count - 1 - exponent);
  const suffix = `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return withPoint(leading.slice(0, count), count - 1) + suffix;
}

/** Adds the sign, the commas and the zeros that the flags ask for. */
function signed(digits: string, isNegative: boolean, flags: string, width: number): string {
  const body = flags.includes(",") ? digits.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")) : digits;
  const closer = isNegative && flags.includes("(") ? ")" : "";
  const negative = closer ? "(" : "-";
  const opener = isNegative ? negative : (/[+ ]/.exec(flags)?.[0] ?? "");
  return opener + (body + closer).padStart(flags.includes("0") ? width - opener.length : 0, "0");
}

function characterOf(code: bigint): string {
  if (code < 0n || code > 0x10ffffn) throw new RangeError(`The format %c takes a character's code, but got ${code}.`);
  return String.fromCodePoint(Number(code));
}

/** Undefined if the conversion does not suit the argument. */
function numberText(
  { type, value }: FormatArgument,
  conversion: string,
  flags: string,
  width: number,
  precision: number,
): string | undefined {
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  if ("efg".includes(conversion)) {
    const number = Number(value);
    if (Number.isNaN(number)) return "NaN";
    if (!Number.isFinite(number)) return signed("Infinity", number < 0, flags, 0);
    const isNegative = number < 0 || Object.is(number, -0);
    return signed(floatingText(Math.abs(number), conversion, precision), isNegative, flags, width);
  }
  if (type === "double" || type === "float" || !Number.isInteger(Number(value))) return undefined;
  const whole = BigInt(value);
  if (conversion === "d") return signed(String(whole < 0n ? -whole : whole), whole < 0n, flags, width);
  if (conversion === "c") return characterOf(whole);
  const [radix, mark] = conversion === "x" ? [16, "0x"] : [8, "0"];
  const prefix = flags.includes("#") ? mark : "";
  const digits = BigInt.asUintN(BITS[type] ?? 64, whole).toString(radix);
  return prefix + signed(digits, false, flags, width - prefix.length);
}

export function format(template: string, args: readonly FormatArgument[]): string {
  let next = 0;
  const write = (specifier: string, ...parts: (string | undefined)[]): string => {
    const [position, flags = "", width = "0", precision, letter = ""] = parts;
    if (letter === "%" || letter === "n") return letter === "n" ? "\n" : "%";
    if (!/^[sSbBcCdoxXeEfgG]$/.test(letter)) throw new SyntaxError(`Unknown format ${specifier}.`);
    const arg = args[position === undefined ? next++ : Number(position) - 1];
    if (arg === undefined) throw new RangeError(`The format ${specifier} has no argument.`);

    const conversion = letter.toLowerCase();
    if (Number(width) > MOST_PLACES || (conversion !== "s" && Number(precision) > MOST_PLACES)) {
      const limit = MOST_PLACES.toLocaleString("en-US");
      throw new RangeError(`The format ${specifier} is too wide: a width or a precision can be ${limit} at most.`);
    }
    let text: string | undefined;
    if (conversion === "b") text = String(arg.value !== null && arg.value !== false);
    else if (conversion === "s") text = arg.text.slice(0, Number(precision ?? arg.text.length));
    else if (arg.value === null || (conversion === "c" && arg.type === "char")) text = arg.text;
    else text = numberText(arg, conversion, flags, Number(width), Number(precision ?? DEFAULT_PRECISION));
    if (text === undefined) throw new TypeError(`The format ${specifier} does not work on ${arg.type}.`);

    const cased = letter === conversion ? text : text.toUpperCase();
    return flags.includes("-") ? cased.padEnd(Number(width)) : cased.padStart(Number(width));
  };
  return template.replace(SPECIFIER, limited(write));
}
