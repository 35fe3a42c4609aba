// The exponential operations of updateBy. Everything exported here is a script global.

import type { UpdateByOperation } from "../../operators/update-by/calculation.ts";
import { exponential } from "../../operators/update-by/exponential.ts";
import { type ExponentialArguments, exponentialOf } from "./arguments.ts";

/**
 * An exponential moving average. A row's weight falls to 1/e over the decay, in rows or in time.
 * @example trades.updateBy(Ema("Time", "PT1M", "Smooth = Price"), "Sym");
 */
export function Ema(...args: ExponentialArguments): UpdateByOperation {
  return exponential(exponentialOf("Ema", args));
}

/**
 * An exponential moving sum: the faded sum before, plus the value.
 * @example trades.updateBy(Ems(10, "Recent = Size"), "Sym");
 */
export function Ems(...args: ExponentialArguments): UpdateByOperation {
  return exponential(exponentialOf("Ems", args));
}

/**
 * The lesser of the value and the faded output before it.
 * @example trades.updateBy(EmMin(10, "Low = Price"), "Sym");
 */
export function EmMin(...args: ExponentialArguments): UpdateByOperation {
  return exponential(exponentialOf("EmMin", args));
}

/**
 * The greater of the value and the faded output before it.
 * @example trades.updateBy(EmMax(10, "High = Price"), "Sym");
 */
export function EmMax(...args: ExponentialArguments): UpdateByOperation {
  return exponential(exponentialOf("EmMax", args));
}

/**
 * An exponential moving standard deviation, which is NaN at the first value.
 * @example trades.updateBy(EmStd(10, "Spread = Price"), "Sym");
 */
export function EmStd(...args: ExponentialArguments): UpdateByOperation {
  return exponential(exponentialOf("EmStd", args));
}
