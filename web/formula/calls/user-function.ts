import { decodedCellBytes } from "../../engine/columns/decoded-size.ts";
import { CHAR, type DataType, DOUBLE, decodeCell, encodeValue, LONG, OBJECT } from "../../engine/types/data-type.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { type Cell, nullCellOf } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { RowError } from "../../wasm/vector/vector-math.ts";
import { cellOf, oncePerCycle } from "../evaluation/uniform.ts";
import { convert, derived, type Expression, isNumeric } from "../expression.ts";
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

/** Gives each row's argument. All rows share one copy of a whole column or of a script's array. */
function decoderOf(arg: Expression, { context }: Site): (values: Vector) => (row: number) => unknown {
  const { type } = arg;
  const { pool } = context.wasm;
  if (arg.isUniform) {
    const shared = oncePerCycle(context, () => decodeCell(type, cellOf(arg, context), pool));
    return () => {
      const value = shared();
      return () => value;
    };
  }
  return (values) => {
    // Copied, since a call may allocate, which voids a view.
    const cells = values.cells().slice();
    return (row) => decodeCell(type, cells[row] as Cell, pool);
  };
}

/** Calls a script's function once for each row: the one place where a formula runs JavaScript by the row. */
export function userCall(name: string, callee: UserFunction, args: readonly Expression[], site: Site): Expression {
  const { pool } = site.context.wasm;
  const decoders = args.map((arg) => decoderOf(arg, site));
  // One argument is weighed as it is decoded, but several may not fit together.
  const arrays = args.flatMap(({ type, isUniform }, index) => (type.element && !isUniform ? { type, index } : []));
  const checkFit = (vectors: readonly Vector[], row: number): void =>
    pool.heap.check(
      arrays.reduce(
        (sum, { type, index }) => sum + decodedCellBytes(type, (vectors[index] as Vector).at(row), pool),
        0,
      ),
    );

  const returning = (type: DataType, adapt: Adapter): Expression => {
    const callRow = (values: unknown[]): Cell => {
      let result: unknown;
      try {
        result = callee(...values);
      } catch (cause) {
        throw new RowError(`${name} threw: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
      }
      try {
        return encodeValue(type, adapt(result), pool);
      } catch (error) {
        throw new RowError(`${name} returned the wrong type. ${(error as Error).message}`);
      }
    };
    const call = (vectors: readonly Vector[], ids: Batch): Vector => {
      // They are decoded as each call comes, since a whole batch of them may not fit in the heap.
      const columns = decoders.map((decode, index) => decode(vectors[index] as Vector));
      const cells = Array.from({ length: ids.count }, (_, row) => {
        if (arrays.length > 1) checkFit(vectors, row);
        return callRow(columns.map((valueAt) => valueAt(row)));
      });
      return Vector.of(ids.wasm, type.storage, cells);
    };
    return site.mayThrow(derived(type, args, call));
  };

  const withType = (type: DataType): Expression => fromScript(type, returning);
  return { ...withType(OBJECT), withType };
}
