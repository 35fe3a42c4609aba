// Plans for work that only JavaScript can do, such as regular expressions, case mapping and parsing. A kernel finds the
// distinct arguments of each batch, so the work is done once for each of those and not for each row.

import { argumentDecoder } from "../../engine/columns/read-values.ts";
import { type DataType, encodeValue } from "../../engine/types/data-type.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { type Cell, nullCellOf } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";

export interface DistinctOptions {
  /** Whether the function sees nulls. Otherwise a null argument gives null without a call. */
  readonly takesNulls?: boolean;
  /** Whether the function never throws, which lets a view leave the result unstored. */
  readonly isPure?: boolean;
}

/** As `perDistinct`, on raw cells: an Instant is its nanoseconds, and a String its pool code. */
export function perDistinctCells<Cells extends Cell[]>(
  type: DataType,
  operands: readonly Expression[],
  compute: (...cells: Cells) => Cell,
  site: Site,
  { takesNulls = false, isPure = false }: DistinctOptions = {},
): Expression {
  const nulls = operands.map((operand) => nullCellOf(operand.type.storage));
  const computeRow = (cells: Cell[]): Cell => {
    if (!takesNulls && cells.some((cell, index) => cell === nulls[index])) return nullCellOf(type.storage);
    try {
      return compute(...(cells as Cells));
    } catch (cause) {
      throw new RowError(cause instanceof Error ? cause.message : String(cause), { cause });
    }
  };
  const computeAll = (distinct: readonly Vector[]): Vector => {
    // Copied, since `compute` may allocate, which voids a view.
    const columns = distinct.map((vector) => Array.from(vector.cells()));
    const results = Array.from({ length: distinct[0]?.count ?? 1 }, (_, row) =>
      computeRow(columns.map((column) => column[row] as Cell)),
    );
    return Vector.of(site.context.wasm, type.storage, results);
  };
  const plan = derived(type, operands, (vectors, ids: Batch) => overDistinct(vectors, ids, computeAll));
  return isPure ? plan : site.mayThrow(plan);
}

/**
 * Calls `compute` with JavaScript values, as a script would see them, once for each distinct row of arguments in a
 * batch. It returns a value of `type`, or null. What it throws becomes an error that points at `site`.
 */
export function perDistinct<Values extends unknown[]>(
  type: DataType,
  operands: readonly Expression[],
  compute: (...values: Values) => unknown,
  site: Site,
  options: DistinctOptions = {},
): Expression {
  const { pool } = site.context.wasm;
  const decode = argumentDecoder(
    operands.map((operand) => operand.type),
    pool,
  );
  const computeCells = (...cells: Cell[]): Cell => encodeValue(type, compute(...(decode(cells) as Values)), pool);
  return perDistinctCells(type, operands, computeCells, site, options);
}
