// Arithmetic on doubles runs as one kernel, emitted for its shape. That takes in the formulas of the views that it reads.

import { DOUBLE, INT } from "../../engine/types/data-type.ts";
import { type FusedOperator, fusedArithmetic, type Shape } from "../../wasm/emit/fused-arithmetic.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { convert, type Expression } from "../expression.ts";

/** So few rows would never repay the compiling. */
const FEWEST_FUSED_ROWS = 128;
/** All its leaves are held at once, and more would not fit in the cache. */
const MOST_LEAVES = 16;

interface Term {
  readonly shape: Shape;
  readonly leaves: readonly (Expression | number)[];
}

/** By the function that reads it, which a copy of an expression keeps only if it gives the same values. */
const terms = new WeakMap<Expression["read"], Term>();

function termOf(operand: Expression): Term {
  const known = terms.get(operand.read);
  if (known !== undefined && known.leaves.length <= MOST_LEAVES / 2) return known;
  const doubles = convert(operand, DOUBLE);
  const { constant } = doubles;
  if (typeof constant === "number" && constant !== nullCellOf(DOUBLE.storage))
    return { shape: "k", leaves: [constant] };
  return operand.type === INT ? { shape: "i", leaves: [operand] } : { shape: "d", leaves: [doubles] };
}

/** `plain` is the same arithmetic with a kernel for each step. */
export function fused(plain: Expression, operator: FusedOperator, left: Expression, right: Expression): Expression {
  const [first, second] = [termOf(left), termOf(right)];
  const [shape, leaves] = [first.shape + second.shape + operator, [...first.leaves, ...second.leaves]];
  if (!/[di]/.test(shape)) return plain;
  const read = (ids: Batch, previous: boolean): Vector => {
    if (ids.count < FEWEST_FUSED_ROWS) return plain.read(ids, previous);
    return ids.wasm.scratch.keeping(() => {
      const values = leaves.map((leaf) => (typeof leaf === "number" ? leaf : leaf.read(ids, previous)));
      return fusedArithmetic(ids.wasm, shape, ids.count, values);
    });
  };
  terms.set(read, { shape, leaves });
  return { ...plain, read };
}
