// Apart from the indexes of series, which load only when a chart is shown.

import { type DataType, INSTANT, LOCAL_DATE } from "../../engine/types/data-type.ts";
import type { Unit } from "../../wasm/plot/series-tree.ts";

/** Times are plotted as milliseconds since the epoch. */
export const TIME_UNITS: ReadonlyMap<DataType, Unit> = new Map([
  [INSTANT, { multiplier: 1, divisor: 1_000_000 }],
  [LOCAL_DATE, { multiplier: 86_400_000, divisor: 1 }],
]);
