import type { Rows } from "../wasm/rows.ts";
import type { Cell } from "../wasm/storage.ts";
import type { Vector } from "../wasm/vector.ts";
import type { Column, Columns } from "./column.ts";
import { type DataType, decodeCell } from "./data-type.ts";
import { checkValuesRead } from "./limits.ts";

export function decodeVector(type: DataType, vector: Vector): unknown[] {
  const cells = vector.cells();
  const values: unknown[] = [];
  for (let row = 0; row < vector.count; row++) values.push(decodeCell(type, cells[row] as Cell, vector.wasm.pool));
  return values;
}

/** A column's values as JavaScript, for a script or a grid. Operators never need this. */
export function readValues(column: Column, rows: Rows, previous: boolean): unknown[] {
  const values: unknown[] = [];
  rows.forEachBatch((batch) => values.push(...decodeVector(column.type, column.read(batch, previous))));
  return values;
}

/** One array for each column, as a script gets them. */
export function readArrays(columns: Columns, rows: Rows, previous: boolean): Record<string, unknown[]> {
  // Without columns, there is still an object for each row.
  checkValuesRead(rows.size * Math.max(columns.size, 1));
  return Object.fromEntries(Array.from(columns, ([name, column]) => [name, readValues(column, rows, previous)]));
}
