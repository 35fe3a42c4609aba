// The operations tell their call forms apart by the types of the leading arguments.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf } from "../../engine/opaque.ts";
import type { ExponentialOperation } from "../../operators/update-by/exponential.ts";
import type { WindowSpec } from "../../operators/update-by/windowed.ts";
import { type DurationLike, toDurationNanos } from "../../time/duration.ts";
import { fitsInLong } from "../../time/time-value.ts";
import { stringsOf, type Varargs } from "../arguments/arguments.ts";
import { OperationControl } from "./controls.ts";

export type Pairs = Varargs<string>;

type RowCount = number | bigint;

/** A window in rows or in time, and then the operation's own arguments. */
export type WindowArguments<Rest extends readonly unknown[]> =
  | [revRows: RowCount, ...rest: Rest]
  | [revRows: RowCount, fwdRows: RowCount, ...rest: Rest]
  | [timeColumn: string, revTime: DurationLike, ...rest: Rest]
  | [timeColumn: string, revTime: DurationLike, fwdTime: DurationLike, ...rest: Rest];

type DecayArguments = [decayRows: number, ...pairs: Pairs] | [timeColumn: string, decay: DurationLike, ...pairs: Pairs];

/** A decay in rows or in time, and then pairs. A control may come first. */
export type ExponentialArguments = DecayArguments | [control: OperationControl, ...rest: DecayArguments];

export function pairsOf(args: readonly unknown[]): string[] {
  return stringsOf(args as Pairs, 'a column or a pair such as "Out = In"');
}

function isNumber(value: unknown): value is RowCount {
  return typeof value === "number" || typeof value === "bigint";
}

/** Text counts only if it reads as a duration, since otherwise it is the first of the operation's own arguments. */
function isDuration(value: unknown): boolean {
  try {
    toDurationNanos(value as DurationLike);
    return true;
  } catch {
    return isNumber(value);
  }
}

function rowsOf(value: unknown): bigint {
  if (typeof value === "bigint" || Number.isInteger(value)) return BigInt(value as RowCount);
  throw new TypeError(
    `A window starts with a whole number of rows, or with a time column, but got ${describeValue(value)}.`,
  );
}

function nanosAfter(timeName: string, value: unknown): bigint {
  if (isDuration(value)) return toDurationNanos(value as DurationLike);
  throw new TypeError(
    `Expected a duration such as "PT5M" after the time column "${timeName}", but got ${describeValue(value)}.`,
  );
}

/** Splits off a rolling operation's window. */
export function windowOf(args: readonly unknown[]): readonly [WindowSpec, ...unknown[]] {
  const timeName = typeof args[0] === "string" ? args[0].trim() : undefined;
  const [back, ...others] = timeName === undefined ? args : args.slice(1);
  const lengthOf = (value: unknown): bigint => (timeName === undefined ? rowsOf(value) : nanosAfter(timeName, value));
  const rev = lengthOf(back);
  const hasForward = timeName === undefined ? isNumber(others[0]) : isDuration(others[0]);
  const fwd = hasForward ? lengthOf(others.shift()) : 0n;
  if (rev + fwd < 0n) {
    const unit = timeName === undefined ? "rows" : "nanoseconds";
    throw new RangeError(`A window of ${rev} ${unit} back and ${fwd} forward has a negative size.`);
  }
  // A count of rows back includes the current row.
  const first = timeName === undefined ? 1n - rev : -rev;
  if (![first, -first, fwd, -fwd].every(fitsInLong)) throw new RangeError("The ends of a window must fit in a long.");
  return [{ timeName, first, last: fwd }, ...others];
}

export function exponentialOf(title: ExponentialOperation["title"], args: readonly unknown[]): ExponentialOperation {
  const rest = [...args];
  const control =
    rest[0] instanceof OperationControl ? (rest.shift() as OperationControl) : OperationControl.builder().build();
  const timeName = typeof rest[0] === "string" ? (rest.shift() as string).trim() : undefined;
  const [decay, ...pairs] = rest;
  const scale = timeName === undefined ? decay : nanosAfter(timeName, decay);
  if (!isNumber(scale) || !(scale > 0)) {
    throw new RangeError(
      `The decay of ${title} must be a number of rows or a duration above 0, but is ${describeValue(decay)}.`,
    );
  }
  return { title, timeName, scale: Number(scale), ...contentOf(control), pairs: pairsOf(pairs) };
}
