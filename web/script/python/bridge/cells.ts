// Columns cross a batch at a time, never a value at a time. tickpad/_runtime/cells.py is the other end.

import { type Part, partOf, type TableUpdate } from "../../../api/listeners/table-changes.ts";
import { readableNodeOf } from "../../../api/table/table-handle.ts";
import { type Column, type Columns, pickColumns } from "../../../engine/columns/column.ts";
import { visibleColumns } from "../../../engine/columns/format-column.ts";
import { checkValuesRead } from "../../../engine/errors/limits.ts";
import {
  BOOLEAN,
  type DataType,
  decodeCell,
  encodeValue,
  INSTANT,
  NUMERIC_TYPES,
  STRING,
} from "../../../engine/types/data-type.ts";
import type { ValuePool } from "../../../wasm/pool/value-pool.ts";
import type { Rows } from "../../../wasm/rows/rows.ts";
import { type Cell, type Cells, hasLayoutOf, newCells, type PoolCode } from "../../../wasm/vector/storage.ts";

/** Numbers, booleans and instants are their cells, and strings one text of JSON. Any other is an array of values. */
export type Packed = Cells | string | unknown[];

/** The cells must be a copy, as Python keeps them while the memory may grow. */
export function pack(type: DataType, cells: Cells, pool: ValuePool): Packed {
  if (NUMERIC_TYPES.includes(type) || type === BOOLEAN || type === INSTANT) return cells;
  const { element } = type;
  const values = Array.from(cells, (cell) =>
    element === undefined || cell === 0
      ? decodeCell(type, cell, pool)
      : pack(element, pool.cells(cell as PoolCode, element.storage).slice(), pool),
  );
  return type === STRING ? JSON.stringify(values) : values;
}

/** What Python has packed is cells already, or else JavaScript's values. */
export function cellsOf(type: DataType, values: ArrayLike<unknown>, pool: ValuePool): ArrayLike<Cell> {
  if (hasLayoutOf(type.storage, values)) return values as ArrayLike<Cell>;
  return Array.from(values, (value) => encodeValue(type, value, pool));
}

function packColumn(column: Column, rows: Rows, previous: boolean): Packed {
  const { type } = column;
  const { pool } = rows.wasm;
  const cells = newCells(type.storage, rows.size);
  // No code is freed before the next call of the API, so those of all batches can wait for one pass.
  rows.forEachBatch((batch, position) => cells.set(column.read(batch, previous).cells(), position));
  return pack(type, cells, pool);
}

/** The name, the type and the cells of each column that is named, or with no name of all, in the table's order. */
function packRows(columns: Columns, names: string[], rows: Rows, previous: boolean): unknown[] {
  const picked = names.length === 0 ? columns : pickColumns(columns, names);
  checkValuesRead(rows.size * picked.size);
  return [...columns]
    .filter(([name]) => picked.has(name))
    .map(([name, column]) => [name, column.type.name, packColumn(column, rows, previous)]);
}

function sliceOf(rows: Rows, start: number, end: number): Rows {
  return start === 0 && end >= rows.size ? rows : rows.slice(Math.min(start, rows.size), Math.min(end, rows.size));
}

export const CELL_NATIVES: object = {
  readTable: (table: unknown, names: string[], start: number, end: number): unknown[] => {
    const { columns, rows } = readableNodeOf(table);
    return packRows(visibleColumns(columns), names, sliceOf(rows, start, end), false);
  },
  readUpdate: (update: TableUpdate, part: Part, previous: boolean, names: string[], start: number, end: number) => {
    const { columns, rows } = partOf(update, part);
    return packRows(columns, names, sliceOf(rows, start, end), previous);
  },
};
