// Bins of dates, whose width is a packed period. A bin's ordinal is a long, and that of the next bin is one more.

import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { RowError } from "../vector/vector-math.ts";
import { unpackPeriod } from "./period-cell.ts";
import { type Longs, longsLike } from "./time-counts.ts";

/** Why a period cannot be the width of a bin, if it cannot. */
export function widthProblem(period: bigint): string | undefined {
  const { years, months, days } = unpackPeriod(period);
  const widths = [years * 12 + months, days];
  if (Math.min(...widths) === 0 && Math.max(...widths) > 0) return undefined;
  return `The width of a bin must be a positive number of either months or days, but is P${widths[0]}M${days}D.`;
}

function run(kernel: "datesBinOrdinals" | "datesBinStarts", values: Vector, periods: Longs, storage: Storage): Vector {
  const widths = longsLike(values, periods);
  const out = values.sibling(storage);
  const row = values.wasm.kernels[kernel](values.address, widths.address, values.count, out.address);
  if (row >= 0) throw new RowError(widthProblem(widths.at(row) as bigint));
  return out;
}

export function dateBinOrdinals(dates: Vector, periods: Longs): Vector {
  return run("datesBinOrdinals", dates, periods, Storage.Int64);
}

export function dateBinStarts(ordinals: Vector, periods: Longs): Vector {
  return run("datesBinStarts", ordinals, periods, Storage.Int32);
}
