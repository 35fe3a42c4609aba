// Columns that an operation works out for itself, in place of a script's formulas.

import { type Column, readColumns } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { type DataType, encodeValue } from "../../engine/types/data-type.ts";
import { composite, constantOf, readerOf } from "../../formula/expression.ts";
import type { Formula } from "../../formula/formula.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { selectCompiled } from "../select.ts";

export function nullColumn(type: DataType): Column {
  return constantOf(type, nullCellOf(type.storage));
}

/** It holds the value and not its code, so that nothing need keep that alive. */
export function valueColumn(type: DataType, value: unknown): Column {
  const read = ({ wasm, count }: Batch): Vector =>
    Vector.filled(wasm, type.storage, count, encodeValue(type, value, wasm.pool));
  return { type, readCost: 1, read };
}

/** `combine` must be pure, and takes a vector for each input. */
export function formulaOf<const Inputs extends readonly Column[]>(
  type: DataType,
  inputs: Inputs,
  combine: (vectors: { readonly [Index in keyof Inputs]: Vector }, ids: Batch) => Vector,
): Formula {
  const read = (ids: Batch, previous: boolean): Vector => combine(readColumns(inputs, ids, previous) as never, ids);
  return { expression: composite(type, inputs.map(readerOf), read), inputs: new Set(inputs) };
}

/** Adds or replaces columns, which are evaluated when they are read, unless they `areStored`. */
export function withFormulas(
  table: TableNode,
  formulas: Iterable<readonly [string, Formula]>,
  areStored: boolean = false,
): TableNode {
  const compilers = Array.from(formulas, ([name, formula]) => () => ({ name, formula }));
  return selectCompiled(table, compilers, { keepsColumns: true, isLazy: !areStored });
}
