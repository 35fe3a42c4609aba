// A text that only feeds another function of text never enters the pool. An expression that makes texts has a twin that
// gives drafts (web/wasm/pool/drafts.ts), and whatever can read those reads the twin instead.

import { isStackOverflow } from "../../engine/errors/stack-overflow.ts";
import type { DataType } from "../../engine/types/data-type.ts";
import { finishDrafts, withDrafts } from "../../wasm/pool/drafts.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { derived, type Expression, type VectorsOf } from "../expression.ts";
import type { Site } from "../site.ts";

/** Kept apart from the expressions, so that no copy of one with another `read` inherits its entry. */
const twins = new WeakMap<Expression, Expression>();

/** The same values, which may be drafts. */
function draftOf(expression: Expression): Expression {
  return twins.get(expression) ?? expression;
}

/** Takes an expression that reads or gives drafts, and gives one that anything can read. */
function finished(draft: Expression): Expression {
  const isPooled = draft.type.storage === Storage.Code;
  const read = (ids: Batch, previous: boolean): Vector =>
    withDrafts(ids.wasm, () =>
      isPooled ? ids.wasm.scratch.keeping(() => finishDrafts(draft.read(ids, previous))) : draft.read(ids, previous),
    );
  const expression = { ...draft, read };
  if (isPooled) twins.set(expression, draft);
  return expression;
}

/** As `derived`, for kernels that take drafts and may give them. With a `site`, they may throw. */
export function overDrafts<const Operands extends readonly Expression[]>(
  type: DataType,
  operands: Operands,
  combine: (vectors: VectorsOf<Operands>, ids: Batch) => Vector,
  site?: Site,
): Expression {
  const drafts = operands.map(draftOf) as unknown as Operands;
  if (site === undefined) return finished(derived(type, drafts, combine));
  const combineOrFail = (vectors: VectorsOf<Operands>, ids: Batch): Vector => {
    try {
      return combine(vectors, ids);
    } catch (error) {
      // This is how a kernel refuses a text that is too long.
      if (!isStackOverflow(error) && error instanceof RangeError) site.fail(error.message, error);
      throw error;
    }
  };
  return finished(site.mayThrow(derived(type, drafts, combineOrFail)));
}

/** Wraps an expression and its twin alike, in something that passes their values on. */
export function passingDrafts(expression: Expression, wrap: (inner: Expression) => Expression): Expression {
  const [wrapped, twin] = [wrap(expression), twins.get(expression)];
  if (twin !== undefined) twins.set(wrapped, wrap(twin));
  return wrapped;
}
