// The operations of updateBy that go by a row's place among those of its key. Everything exported here is a script global.

import { SERIES } from "../../operators/series/part.ts";
import type { UpdateByOperation } from "../../operators/update-by/calculation.ts";
import { cumulativeCount } from "../../operators/update-by/cumulative.ts";
import { countOf } from "../arguments/arguments.ts";
import { type Pairs, pairsOf } from "./arguments.ts";

type ShiftArguments = Pairs | [rows: number, ...pairs: Pairs];

function shiftOf(title: string, sign: bigint, args: ShiftArguments): UpdateByOperation {
  const [first, ...pairs] = args;
  if (pairs.some((pair) => typeof pair === "number"))
    throw new TypeError(`The number of rows goes first, as in ${title}(2, "Out = In").`);
  if (typeof first !== "number" && typeof first !== "bigint") return SERIES.loaded.shift(title, sign, pairsOf(args));
  return SERIES.loaded.shift(
    title,
    sign * BigInt(Math.min(countOf(first, "The number of rows"), 2 ** 31)),
    pairsOf(pairs),
  );
}

function rankOf(pairs: Pairs, descending: boolean): UpdateByOperation {
  if (pairs.flat().length === 0) throw new Error('A rank needs a pair, such as "Place = Score".');
  return SERIES.loaded.rank(pairsOf(pairs), descending);
}

/**
 * The value one row back, or as many as a leading number says. It is null where there is no such row.
 * @example trades.updateBy(Lag("Previous = Price"), "Sym");
 */
export function Lag(...args: ShiftArguments): UpdateByOperation {
  return shiftOf("Lag", -1n, args);
}

/**
 * The value one row on, or as many as a leading number says. It is null where there is no such row.
 * @example trades.updateBy(Lead(2, "Later = Price"), "Sym");
 */
export function Lead(...args: ShiftArguments): UpdateByOperation {
  return shiftOf("Lead", 1n, args);
}

/**
 * The row's number among those of its key, from 1.
 * @example trades.updateBy(RowNumber("Nth"), "Sym");
 */
export function RowNumber(name: string): UpdateByOperation {
  return cumulativeCount(name, []);
}

/**
 * One more than the number of the key's rows that have a lower value, so ties share a rank. Null has none.
 * @example trades.updateBy(Rank("Cheapest = Price"), "Sym");
 */
export function Rank(...pairs: Pairs): UpdateByOperation {
  return rankOf(pairs, false);
}

/**
 * As `Rank`, with the highest value first.
 * @example trades.updateBy(RankDescending("Dearest = Price"), "Sym");
 */
export function RankDescending(...pairs: Pairs): UpdateByOperation {
  return rankOf(pairs, true);
}
