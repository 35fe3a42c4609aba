// How a grid shows the values of a column that has no pattern.

import type { Column } from "../../engine/columns/column.ts";
import { DOUBLE, FLOAT, INSTANT } from "../../engine/types/data-type.ts";
import type { Temporal } from "../../time/temporal.ts";
import { matchTimeZone } from "../../time/zone.ts";
import { LIMITS } from "../limits.ts";
import { type CellDisplay, EXACT_DISPLAY } from "./viewport.ts";

type Texts = readonly (string | null)[];

/** Every digit, but of a long cell only as much as the page is sent. */
export const BRIEF_DISPLAY: CellDisplay = { ...EXACT_DISPLAY, longestText: LIMITS.cellText };

/** The decimals of a time come as milliseconds, microseconds or nanoseconds. */
const DECIMAL_GROUP: number = 3;

const TIME_ENDING: RegExp = /(?:\.(\d+))?(Z|[-+][\d:]+)$/;

const MOST_DECIMALS: number = 4;

const SURE_DIGITS: number = 15;

/** A large number gives up decimals to stay within this many digits. */
const MOST_DIGITS: number = 12;

/** Outside these sizes, decimals would hide a number or the digits be hard to count, so it gets an exponent. */
const LEAST_PLAIN: number = 1e-3;
const MOST_PLAIN: number = 1e15;

function timeDecimalsOf(text: string | null): number {
  const digits = TIME_ENDING.exec(text ?? "")?.[1]?.length ?? 0;
  return Math.ceil(digits / DECIMAL_GROUP) * DECIMAL_GROUP;
}

function timeText(text: string, decimals: number): string {
  return text.replace(TIME_ENDING, (_, digits: string = "", zone: string) => `.${digits.padEnd(decimals, "0")}${zone}`);
}

function isPlain(number: number): boolean {
  const size = Math.abs(number);
  return size < MOST_PLAIN && (size >= LEAST_PLAIN || Number(size.toFixed(MOST_DECIMALS)) === size);
}

/** A sum of cents may be off in its last binary digit, which calls for no more decimals. */
function numberDecimalsOf(text: string | null): number {
  const number = Number(text);
  const [, decimals = ""] = String(Number(number.toPrecision(SURE_DIGITS))).split(".");
  return isPlain(number) ? Math.min(decimals.length, MOST_DECIMALS) : 0;
}

/** It starts from the shortest exact text, so that a float gains no digits from being a double. */
function numberText(exact: string, decimals: number): string {
  const number = Number(exact);
  if (!isPlain(number)) return number.toExponential(MOST_DECIMALS).replace(/\.?0+e/, "e");
  const wholeDigits = String(Math.trunc(Math.abs(number))).length;
  return number.toFixed(Math.max(0, Math.min(decimals, MOST_DIGITS - wholeDigits)));
}

/**
 * Gives all the numbers or instants of a column the same decimals, so that they line up. A column keeps the most
 * that it has needed, or its cells would change length as it ticks and scrolls.
 */
export class CellFormatter {
  readonly #decimals: WeakMap<Column, number> = new WeakMap();

  displayFor({
    timeZone: zoneName = "UTC",
    showsAllDigits = false,
  }: {
    readonly timeZone?: string;
    readonly showsAllDigits?: boolean;
  }): CellDisplay {
    const timeZone = matchTimeZone(zoneName) ?? "UTC";
    const textsOf = (column: Column, values: readonly unknown[], exact: Texts): Texts => {
      if (column.type === INSTANT) {
        const instants = values as (Temporal.Instant | null)[];
        const texts = timeZone === "UTC" ? exact : instants.map((instant) => instant?.toString({ timeZone }) ?? null);
        return this.#align(column, texts, [DECIMAL_GROUP, ...texts.map(timeDecimalsOf)], timeText);
      }
      const isRounded = (column.type === DOUBLE || column.type === FLOAT) && !showsAllDigits;
      return isRounded ? this.#align(column, exact, exact.map(numberDecimalsOf), numberText) : exact;
    };
    return { timeZone, longestText: LIMITS.cellText, textsOf };
  }

  #align(column: Column, texts: Texts, needed: number[], write: (text: string, decimals: number) => string): Texts {
    const decimals = Math.max(this.#decimals.get(column) ?? 0, ...needed);
    this.#decimals.set(column, decimals);
    return texts.map((text) => (text === null ? null : write(text, decimals)));
  }
}
