import { CHAR, type DataType, DOUBLE, decodeCell, encodeValue, LONG, OBJECT } from "../../engine/data-type.ts";
import { decodeVector } from "../../engine/read-values.ts";
import type { Batch } from "../../wasm/batch.ts";
import { type Cell, nullCellOf } from "../../wasm/storage.ts";
import { Vector } from "../../wasm/vector.ts";
import { RowError } from "../../wasm/vector-math.ts";
import { convert, derived, type Expression, isNumeric } from "../expression.ts";
import { cellOf, oncePerCycle } from "../plan/uniform.ts";
import type { Site } from "../site.ts";

export type UserFunction = (...args: unknown[]) => unknown;
type Adapter = (value: unknown) => unknown;

/** What a cast to long makes of a JavaScript number. */
function truncateToLong(value: unknown): unknown {
  if (typeof value !== "number") return value;
  if (Math.abs(value) < 2 ** 63) return Math.trunc(value);
  if (Number.isNaN(value)) return 0;
  return value > 0 ? 2n ** 63n - 1n : nullCellOf(LONG.storage);
}

/**
 * Casts JavaScript values, which `plan` encodes as the type it is given after adapting them. A number comes in as a
 * double and is cast from there, so `(int) f(X)` truncates as any cast does.
 */
export function fromScript(type: DataType, plan: (type: DataType, adapt: Adapter) => Expression): Expression {
  if (type === LONG) return plan(LONG, truncateToLong);
  const encoded = isNumeric(type) && type !== CHAR ? DOUBLE : type;
  return convert(
    plan(encoded, (value) => value),
    type,
  );
}

/** All rows share one copy of a whole column or of a script's array, or each call would cost its length. */
function decoderOf(arg: Expression, { context }: Site): (values: Vector) => unknown[] {
  if (!arg.isUniform) return (values) => decodeVector(arg.type, values);
  const shared = oncePerCycle(context, () => decodeCell(arg.type, cellOf(arg, context), context.wasm.pool));
  return ({ count }) => Array.from({ length: count }, shared);
}

/** Calls a script's function once for each row: the one place where a formula runs JavaScript by the row. */
export function userCall(name: string, callee: UserFunction, args: readonly Expression[], site: Site): Expression {
  const decoders = args.map((arg) => decoderOf(arg, site));

  const returning = (type: DataType, adapt: Adapter): Expression => {
    const callRow = (values: unknown[]): Cell => {
      let result: unknown;
      try {
        result = callee(...values);
      } catch (cause) {
        throw new RowError(`${name} threw: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
      }
      try {
        return encodeValue(type, adapt(result), site.context.wasm.pool);
      } catch (error) {
        throw new RowError(`${name} returned the wrong type. ${(error as Error).message}`);
      }
    };
    const call = (vectors: readonly Vector[], ids: Batch): Vector => {
      const columns = decoders.map((decode, index) => decode(vectors[index] as Vector));
      const cells = Array.from({ length: ids.count }, (_, row) => callRow(columns.map((column) => column[row])));
      return Vector.of(ids.wasm, type.storage, cells);
    };
    return site.mayThrow(derived(type, args, call));
  };

  const withType = (type: DataType): Expression => fromScript(type, returning);
  return { ...withType(OBJECT), withType };
}
