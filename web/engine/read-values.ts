import type { Rows } from "../wasm/rows.ts";
import type { Vector } from "../wasm/vector.ts";
import type { Column } from "./column.ts";
import { type DataType, decodeCell } from "./data-type.ts";

export function decodeVector(type: DataType, vector: Vector): unknown[] {
  return Array.from(vector.cells(), (cell) => decodeCell(type, cell, vector.wasm.pool));
}

/** A column's values as JavaScript, for a script or a grid. Operators never need this. */
export function readValues(column: Column, rows: Rows, previous: boolean): unknown[] {
  const values: unknown[] = [];
  rows.forEachBatch((batch) => values.push(...decodeVector(column.type, column.read(batch, previous))));
  return values;
}
