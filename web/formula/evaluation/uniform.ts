// Expressions that have the same value in every row, and so are evaluated for one.

import type { OperatorContext } from "../../engine/graph/operator.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { type Cell, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { constantOf, type Expression } from "../expression.ts";

/** Remembers what `compute` gives until the operator's cycle ends. */
export function oncePerCycle<Value>({ engine, cycleMemory }: OperatorContext, compute: () => Value): () => Value {
  let kept: { readonly cycle: number; readonly generation: number; readonly value: Value } | undefined;
  return () => {
    const { cycle } = engine;
    const { generation } = cycleMemory;
    if (kept?.cycle !== cycle || kept.generation !== generation) kept = { cycle, generation, value: compute() };
    return kept.value;
  };
}

/** The value of an expression that does not look at its rows. */
export function cellOf(expression: Expression, { wasm }: OperatorContext): Cell {
  return wasm.scratch.scoped(() => expression.read(Batch.range(wasm, 0, 1), false).at(0));
}

/**
 * A pure expression becomes a constant now. Any other waits until a row needs it, and is evaluated again in each
 * cycle, since it may read a blink table's column or an array that the script changes.
 */
export function uniformOf(expression: Expression, context: OperatorContext): Expression {
  const { type, isPure } = expression;
  const evaluate = (): Cell => {
    const cell = cellOf(expression, context);
    if (type.storage === Storage.Code) (isPure ? context.memory : context.cycleMemory).holdCode(() => cell as PoolCode);
    return cell;
  };
  if (isPure) return constantOf(type, evaluate());
  const current = oncePerCycle(context, evaluate);
  const read = (ids: Batch): Vector =>
    ids.count === 0 ? ids.sibling(type.storage) : Vector.filled(ids.wasm, type.storage, ids.count, current());
  return { type, isPure, isUniform: true, readCost: 1, read };
}
