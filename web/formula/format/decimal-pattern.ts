// Number patterns in the manner of Java's DecimalFormat. The work is on decimal digits, so a long loses none.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { checkPatternLength } from "./pattern-length.ts";
import { QUOTED_TEXT, unquoted } from "./quoted-text.ts";

const AFFIX = "(?:'[^']*'|[^'#0,.;])*";
const NUMBER = "(?=\\.?[#0])(#[#,]*)?(0[0,]*)?(?:\\.(0*)(#*))?(?:E(0+))?";
const PATTERN = new RegExp(`^(${AFFIX})${NUMBER}(${AFFIX})(?:;(${AFFIX})[#0,.]+(?:E0+)?(${AFFIX}))?$`);
const NUMBER_TEXT = /^(-?)(\d+)(?:\.(\d+))?(?:e([-+]?\d+))?$/i;

interface Digits {
  readonly leastWhole: number;
  readonly leastFraction: number;
  readonly mostFraction: number;
  /** 0 for no grouping. */
  readonly groupSize: number;
}

/** `digits` × 10 ** `power`, to the nearest whole number. A half goes up. */
function rounded(digits: bigint, power: number): bigint {
  const unit = 10n ** BigInt(Math.abs(power));
  return power >= 0 ? digits * unit : (digits + unit / 2n) / unit;
}

function fixed(digits: bigint, power: number, { leastWhole, leastFraction, mostFraction, groupSize }: Digits): string {
  const all = String(rounded(digits, power + mostFraction)).padStart(mostFraction + 1, "0");
  const point = all.length - mostFraction;
  const fraction = all.slice(point).replace(/0+$/, "").padEnd(leastFraction, "0");
  const whole = all.slice(0, point).replace(/^0$/, "").padStart(leastWhole, "0");
  const grouped = groupSize === 0 ? whole : whole.replace(new RegExp(`\\B(?=(\\d{${groupSize}})+$)`, "g"), ",");
  return fraction === "" ? grouped || "0" : `${grouped}.${fraction}`;
}

/** The exponent is a multiple of `step`, as engineers like it, if that is above 1. */
function scientific(digits: bigint, power: number, shape: Digits, step: number, exponentDigits: number): string {
  const exponentFor = (magnitude: number): number =>
    step > 1 ? Math.floor((magnitude - 1) / step) * step : magnitude - shape.leastWhole;
  const first = exponentFor(String(digits).length + power);
  // Rounding may carry into another digit, as in 9.99 to 10.0.
  const carried = String(rounded(digits, power - first + shape.mostFraction)).length - shape.mostFraction + first;
  const exponent = digits === 0n ? 0 : exponentFor(carried);
  const size = String(Math.abs(exponent)).padStart(exponentDigits, "0");
  return `${fixed(digits, power - exponent, shape)}E${exponent < 0 ? "-" : ""}${size}`;
}

/** Gives the function that rewrites a number's plain text. Throws if the pattern is malformed. */
export function compileDecimalPattern(pattern: string): (numberText: string) => string {
  checkPatternLength(pattern);
  const parts = PATTERN.exec(pattern);
  if (parts === null) {
    throw new Error(`${describeValue(pattern)} is not a number pattern. Write it like 0.00, #,##0, 0.0% or 0.00E0.`);
  }
  const [, prefix = "", hashes = "", zeros = "", required = "", optional = "", exponent, suffix = ""] = parts;
  const [negativePrefix = `-${prefix}`, negativeSuffix = suffix] = parts.slice(8);
  const groups = (hashes + zeros).split(",");
  const leastWhole = zeros.replaceAll(",", "").length;
  const shape: Digits = {
    leastWhole: exponent === undefined ? leastWhole : Math.max(leastWhole, 1),
    leastFraction: required.length,
    mostFraction: required.length + optional.length,
    groupSize: groups.length > 1 ? (groups.at(-1) as string).length : 0,
  };
  const step = hashes === "" ? 1 : groups.join("").length;
  const signs = (prefix + suffix).replace(QUOTED_TEXT, "");
  const scale = signs.includes("%") ? 2 : signs.includes("‰") ? 3 : 0;

  return (numberText) => {
    const [, sign, whole, fraction = "", tens = "0"] = NUMBER_TEXT.exec(numberText) ?? [];
    if (whole === undefined) return numberText;
    const digits = BigInt(whole + fraction);
    const power = Number(tens) - fraction.length + scale;
    const body =
      exponent === undefined ? fixed(digits, power, shape) : scientific(digits, power, shape, step, exponent.length);
    const isNegative = sign === "-" && /[1-9]/.test(body);
    return unquoted(isNegative ? negativePrefix : prefix) + body + unquoted(isNegative ? negativeSuffix : suffix);
  };
}
