// Plans for work that only JavaScript can do, such as a rare spelling of a number. A kernel finds the distinct arguments
// of each batch, so the work is done once for each of those and not for each row.

import { argumentDecoder } from "../../engine/columns/read-values.ts";
import { type DataType, encodeValue } from "../../engine/types/data-type.ts";
import { overDistinct } from "../../wasm/keys/distinct.ts";
import { finishDrafts } from "../../wasm/pool/drafts.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { Attempt } from "../../wasm/text/text.ts";
import { countSelected } from "../../wasm/vector/mask.ts";
import { type Cell, nullCellOf, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { overDrafts } from "./drafts.ts";

export interface DistinctOptions {
  /** Whether the function sees nulls. Otherwise a null argument gives null without a call. */
  readonly takesNulls?: boolean;
  /** Whether the function never throws, which lets a view leave the result unstored. */
  readonly isPure?: boolean;
  /** A kernel for the usual rows, which takes drafts and may give them. JavaScript gets only the rest. */
  readonly attempt?: ((vectors: readonly Vector[]) => Attempt) | undefined;
}

/** As `perDistinct`, on raw cells: an Instant is its nanoseconds, and a String its pool code. */
export function perDistinctCells<Cells extends Cell[]>(
  type: DataType,
  operands: readonly Expression[],
  compute: (...cells: Cells) => Cell,
  site: Site,
  { takesNulls = false, isPure = false, attempt }: DistinctOptions = {},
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
  if (attempt === undefined) {
    const plan = derived(type, operands, (vectors, ids: Batch) => overDistinct(vectors, ids, computeAll));
    return isPure ? plan : site.mayThrow(plan);
  }
  const combine = (vectors: readonly Vector[]): Vector => {
    const { values, unsure } = attempt(vectors);
    const results = values.cast(type.storage);
    if (countSelected(unsure) === 0) return results;
    const rest = vectors
      .map((each) => each.filter(unsure))
      .map((each) => (each.storage === Storage.Code ? finishDrafts(each) : each));
    overDistinct(rest, rest[0] as Vector, computeAll).spreadInto(results, unsure);
    return results;
  };
  return overDrafts(type, operands, combine, isPure ? undefined : site);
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
