import type { Column } from "../../engine/columns/column.ts";
import { decodeVector } from "../../engine/columns/read-values.ts";
import type { Batch } from "../../wasm/rows/batch.ts";

/** The key of a batch's first row, such as `Sym = K7`, for an error. */
export function describeKey(keys: Iterable<readonly [string, Column]>, ids: Batch): string {
  const parts = Array.from(
    keys,
    ([name, column]) => `${name} = ${decodeVector(column.type, column.read(ids, false))[0]}`,
  );
  return parts.join(", ") || "that all rows share";
}
