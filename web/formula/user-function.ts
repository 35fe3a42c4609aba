import { CHAR, type DataType, DOUBLE, encodeValue, LONG, OBJECT } from "../engine/data-type.ts";
import { decodeVector } from "../engine/read-values.ts";
import type { Batch } from "../wasm/batch.ts";
import { type Cell, nullCellOf } from "../wasm/storage.ts";
import { Vector } from "../wasm/vector.ts";
import { RowError } from "../wasm/vector-math.ts";
import { convert, derived, type Expression, isNumeric } from "./expression.ts";
import type { Site } from "./site.ts";

export type UserFunction = (...args: unknown[]) => unknown;

/** What a cast to long makes of a JavaScript number. */
function truncateToLong(value: unknown): unknown {
  if (typeof value !== "number") return value;
  if (Math.abs(value) < 2 ** 63) return Math.trunc(value);
  if (Number.isNaN(value)) return 0;
  return value > 0 ? 2n ** 63n - 1n : nullCellOf(LONG.storage);
}

/** Calls a script's function once for each row: the one place where a formula runs JavaScript by the row. */
export function userCall(name: string, callee: UserFunction, args: readonly Expression[], site: Site): Expression {
  const callRow = (values: unknown[], type: DataType): Cell => {
    let result: unknown;
    try {
      result = callee(...values);
    } catch (cause) {
      throw new RowError(`${name} threw: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
    }
    try {
      return encodeValue(type, type === LONG ? truncateToLong(result) : result, site.context.wasm.pool);
    } catch (error) {
      throw new RowError(`${name} returned the wrong type. ${(error as Error).message}`);
    }
  };

  const returning = (type: DataType): Expression => {
    const call = (vectors: readonly Vector[], ids: Batch): Vector => {
      const columns = args.map((arg, index) => decodeVector(arg.type, vectors[index] as Vector));
      const cells = Array.from({ length: ids.count }, (_, row) =>
        callRow(
          columns.map((column) => column[row]),
          type,
        ),
      );
      return Vector.of(ids.wasm, type.storage, cells);
    };
    return site.mayThrow(derived(type, args, call));
  };

  // A number comes back as a double and is cast from there, so `(int) f(X)` truncates as any cast does.
  const withType = (type: DataType): Expression =>
    isNumeric(type) && type !== LONG && type !== CHAR ? convert(returning(DOUBLE), type) : returning(type);
  return { ...returning(OBJECT), withType };
}
