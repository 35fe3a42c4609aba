// The operations of updateBy that need no window. Everything exported here is a script global.

import { contentOf } from "../../engine/opaque.ts";
import type { UpdateByOperation } from "../../operators/update-by/calculation.ts";
import { cumulative, cumulativeCount } from "../../operators/update-by/cumulative.ts";
import { delta } from "../../operators/update-by/delta.ts";
import type { Varargs } from "../arguments/arguments.ts";
import { type FilterLike, filtersOf } from "../table/filter.ts";
import { type Pairs, pairsOf } from "./arguments.ts";
import { DeltaControl } from "./controls.ts";

/**
 * The sum so far, as a long or a double. A null repeats it.
 * @example trades.updateBy(CumSum("Volume = Size"), "Sym");
 */
export function CumSum(...pairs: Pairs): UpdateByOperation {
  return cumulative("CumSum", pairsOf(pairs));
}

/**
 * The product so far, as a long or a double. A null repeats it.
 * @example trades.updateBy(CumProd("Growth = Ratio"), "Sym");
 */
export function CumProd(...pairs: Pairs): UpdateByOperation {
  return cumulative("CumProd", pairsOf(pairs));
}

/**
 * The least value so far.
 * @example trades.updateBy(CumMin("Low = Price"), "Sym");
 */
export function CumMin(...pairs: Pairs): UpdateByOperation {
  return cumulative("CumMin", pairsOf(pairs));
}

/**
 * The greatest value so far.
 * @example trades.updateBy(CumMax("High = Price"), "Sym");
 */
export function CumMax(...pairs: Pairs): UpdateByOperation {
  return cumulative("CumMax", pairsOf(pairs));
}

/**
 * Replaces each null with the latest value before it.
 * @example trades.updateBy(Fill("Price"), "Sym");
 */
export function Fill(...pairs: Pairs): UpdateByOperation {
  return cumulative("Fill", pairsOf(pairs));
}

/**
 * The number of rows so far that meet every condition.
 * @example trades.updateBy(CumCountWhere("Large", "Size > 100"), "Sym");
 */
export function CumCountWhere(name: string, ...conditions: Varargs<FilterLike>): UpdateByOperation {
  return cumulativeCount(name, filtersOf(conditions));
}

/**
 * Each row minus the one before. Instants give nanoseconds.
 * @example trades.updateBy(Delta("Change = Price"), "Sym");
 */
export function Delta(...args: Pairs | [control: DeltaControl, ...pairs: Pairs]): UpdateByOperation {
  const [first, ...pairs] = args;
  if (first instanceof DeltaControl) return delta(contentOf(first), pairsOf(pairs));
  return delta(contentOf(DeltaControl.NULL_DOMINATES), pairsOf(args));
}
