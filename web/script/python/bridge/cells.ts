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
  typeNamed,
} from "../../../engine/types/data-type.ts";
import { joinTexts, splitTexts } from "../../../wasm/pool/joined-texts.ts";
import type { Batch } from "../../../wasm/rows/batch.ts";
import type { Rows } from "../../../wasm/rows/rows.ts";
import {
  BATCH_SIZE,
  type Cell,
  type Cells,
  hasLayoutOf,
  newCells,
  type PoolCode,
} from "../../../wasm/vector/storage.ts";
import { Vector } from "../../../wasm/vector/vector.ts";
import type { Wasm } from "../../../wasm/wasm.ts";

/**
 * Numbers, booleans and instants are their cells. Strings are a piece for each batch, which is joined if it can be. Any
 * other type is an array of values.
 */
export type Packed = Cells | unknown[];

function packTexts(cells: Cells, wasm: Wasm): unknown[] {
  return Array.from({ length: Math.ceil(cells.length / BATCH_SIZE) }, (_, batch) => {
    const codes = (cells as unknown as Uint32Array).subarray(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE);
    const joined = wasm.scratch.scoped(() => joinTexts(Vector.of(wasm, STRING.storage, codes)));
    return joined ?? Array.from(codes, (code) => decodeCell(STRING, code, wasm.pool));
  });
}

/** The cells must be a copy, as Python keeps them while the memory may grow. */
export function pack(type: DataType, cells: Cells, wasm: Wasm): Packed {
  if (NUMERIC_TYPES.includes(type) || type === BOOLEAN || type === INSTANT) return cells;
  if (type === STRING) return packTexts(cells, wasm);
  const { element } = type;
  return Array.from(cells, (cell) =>
    element === undefined || cell === 0
      ? decodeCell(type, cell, wasm.pool)
      : pack(element, wasm.pool.cells(cell as PoolCode, element.storage).slice(), wasm),
  );
}

/** A batch that Python has packed: as cells, as joined strings, or else as JavaScript's values. */
export function vectorOf(type: DataType, values: ArrayLike<unknown>, { wasm, count }: Batch): Vector {
  if (type === STRING && values instanceof Uint16Array) return splitTexts(wasm, values, count);
  if (hasLayoutOf(type.storage, values)) return Vector.of(wasm, type.storage, values as ArrayLike<Cell>);
  const cells = Array.from(values, (value) => encodeValue(type, value, wasm.pool));
  return Vector.of(wasm, type.storage, cells);
}

function packColumn(column: Column, rows: Rows, previous: boolean): Packed {
  const { type } = column;
  const cells = newCells(type.storage, rows.size);
  // No code is freed before the next call of the API, so those of all batches can wait for one pass.
  rows.forEachBatch((batch, position) => cells.set(column.read(batch, previous).cells(), position));
  return pack(type, cells, rows.wasm);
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
  newCells: (typeName: string, count: number): Cells => newCells(typeNamed(typeName).storage, count),
  readTable: (table: unknown, names: string[], start: number, end: number): unknown[] => {
    const { columns, rows } = readableNodeOf(table);
    return packRows(visibleColumns(columns), names, sliceOf(rows, start, end), false);
  },
  readUpdate: (update: TableUpdate, part: Part, previous: boolean, names: string[], start: number, end: number) => {
    const { columns, rows } = partOf(update, part);
    return packRows(columns, names, sliceOf(rows, start, end), previous);
  },
};
