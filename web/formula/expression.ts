// A formula as it runs: closures, each of which turns a batch of rows into a vector with one kernel call or so.

import type { Column } from "../engine/columns/column.ts";
import type { Warning } from "../engine/errors/warnings.ts";
import { CHAR, type DataType, DOUBLE, INT, LONG, NUMERIC_TYPES, OBJECT, STRING } from "../engine/types/data-type.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { type Cell, nullCellOf } from "../wasm/vector/storage.ts";
import { Vector } from "../wasm/vector/vector.ts";

export interface OwedToNull {
  readonly rows: Vector;
  /** That of a comparison which is to blame. */
  readonly warning: Warning;
}

/** Of the rows, just read, in which a condition has a verdict: those that owe it to a null, if any might. */
export type NullDoubt = (verdict: boolean, ids: Batch, previous: boolean) => OwedToNull | undefined;

/** It reads like a column, so a pure expression can stand as one. */
export interface Expression extends Column {
  /** Whether it never throws and always gives the same value, so that evaluating it early, late or twice is unseen. */
  readonly isPure: boolean;

  /** The value, if it is the same in every row. */
  readonly constant?: Cell;

  /** Set if it is no constant, but has one value for all rows within a cycle. */
  readonly isUniform?: boolean;

  /** For a whole column: its element at an int position, read without copying the rest. */
  readonly elementAt?: (index: Expression) => Expression;

  /** For a condition that compares by order. See surprises/null-order.ts. */
  readonly nullDoubt?: NullDoubt | undefined;

  /** For `null` and a user's function, which take the type that their place asks for. */
  readonly withType?: (type: DataType) => Expression;

  /** Set for a call of a script's function that declares its type. It is made for every row, whatever its arguments. */
  readonly isScripted?: boolean;
}

export function constantOf(type: DataType, cell: Cell): Expression {
  return {
    type,
    isPure: true,
    readCost: 1,
    constant: cell,
    read: (ids: Batch): Vector => Vector.filled(ids.wasm, type.storage, ids.count, cell),
  };
}

function nullOf(type: DataType): Expression {
  return constantOf(type, nullCellOf(type.storage));
}

export const NULL: Expression = { ...nullOf(OBJECT), withType: nullOf };

/** `null`, or a variable that holds it. */
export function isNullLiteral(expression: Expression): boolean {
  return expression.withType !== undefined && expression.constant !== undefined;
}

export function readerOf(column: Column): Expression {
  // A view's column is read as it is, or a chain of views that cost nothing would nest a call for each.
  const read = "isPure" in column ? column.read : (ids: Batch, previous: boolean): Vector => column.read(ids, previous);
  return { type: column.type, readCost: column.readCost, isPure: true, read, readLists: column.readLists };
}

function nodeOver(type: DataType, operands: readonly Expression[], read: Column["read"]): Expression {
  return {
    type,
    isPure: operands.every((operand) => operand.isPure),
    readCost: operands.reduce((total, operand) => total + operand.readCost, 1),
    read,
  };
}

/** A node that decides for itself which of its operands to read, and for which rows. */
export function composite(type: DataType, operands: readonly Expression[], read: Column["read"]): Expression {
  return nodeOver(type, operands, (ids, previous) => {
    const { mark } = ids.wasm.scratch;
    return ids.wasm.scratch.keepSince(mark, read(ids, previous));
  });
}

export type VectorsOf<Operands> = { readonly [Index in keyof Operands]: Vector };

/** A node that reads all its operands, left to right, and combines their vectors. */
export function derived<const Operands extends readonly Expression[]>(
  type: DataType,
  operands: Operands,
  combine: (vectors: VectorsOf<Operands>, ids: Batch) => Vector,
): Expression {
  // One frame of the call stack for each level. A worker has half a megabyte, and a formula may have 500.
  return nodeOver(type, operands, (ids, previous) => {
    const { mark } = ids.wasm.scratch;
    const vectors: Vector[] = [];
    for (let at = 0; at < operands.length; at++) vectors.push((operands[at] as Expression).read(ids, previous));
    return ids.wasm.scratch.keepSince(mark, combine(vectors as VectorsOf<Operands>, ids));
  });
}

export function impure(expression: Expression): Expression {
  return { ...expression, isPure: false };
}

export function isNumeric(type: DataType): boolean {
  return NUMERIC_TYPES.includes(type);
}

/** Whether a value converts without a cast, as in Java. */
export function widensTo(from: DataType, to: DataType): boolean {
  if (from === to || (from === STRING && to === OBJECT)) return true;
  if (from.isVector) return from.element === to.element;
  if (!isNumeric(from) || !isNumeric(to) || to === CHAR) return false;
  const rank = (type: DataType): number => NUMERIC_TYPES.indexOf(type);
  return from === CHAR ? rank(to) >= rank(INT) : rank(from) < rank(to);
}

/** Gives an expression another type: any type if it has none yet, or one that it widens or is cast to. */
export function convert(expression: Expression, type: DataType): Expression {
  if (expression.withType !== undefined) return expression.withType(type);
  if (expression.type === type) return expression;
  const { constant } = expression;
  if (expression.type === INT && constant !== undefined && constant !== nullCellOf(INT.storage)) {
    if (type === DOUBLE || type === LONG) return constantOf(type, type === LONG ? BigInt(constant) : constant);
  }
  return derived(type, [expression], ([values]) => values.cast(type.storage));
}

/** Gives an expression that has no type yet this one, and leaves any other alone. */
export function assume(expression: Expression, type: DataType): Expression {
  return expression.withType?.(type) ?? expression;
}
