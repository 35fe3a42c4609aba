// The beginnings of long cells. What shows a cell cuts its text, so it need not decode the rest.

import type { Column } from "../../engine/columns/column.ts";
import { type DataType, decodeCell, STRING } from "../../engine/types/data-type.ts";
import { textOfUnits } from "../../wasm/pool/value-pool.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { type Cell, Storage } from "../../wasm/vector/storage.ts";

/**
 * A column's values, cut to `most` characters and elements for each, or for all together. Every element adds to a
 * value's text, so the first `most` characters of that are right, and a value that was cut has more.
 */
export function readStarts(
  column: Column,
  rows: Pick<Rows, "wasm" | "forEachBatch">,
  most: number,
  per: "cell" | "column" = "cell",
): unknown[] {
  const { pool } = rows.wasm;
  let left = most + 1;
  const startOf = (type: DataType, cell: Cell): unknown => {
    const { element } = type;
    if (cell === 0 || type.textOf || (element === undefined && type !== STRING)) return decodeCell(type, cell, pool);
    const cells = pool.cells(cell as PoolCode, element?.storage ?? Storage.Char);
    if (element === undefined) {
      const units = (cells as unknown as Uint16Array).subarray(0, left);
      left -= units.length;
      return units.length === cells.length ? pool.text(cell as PoolCode) : textOfUnits(units);
    }
    const values: unknown[] = [];
    for (const item of cells) {
      if (left === 0) break;
      left--;
      values.push(startOf(element, item));
    }
    return values;
  };
  const values: unknown[] = [];
  rows.forEachBatch((batch) => {
    for (const cell of column.read(batch, false).cells()) {
      if (per === "cell") left = most + 1;
      values.push(startOf(column.type, cell));
    }
  });
  return values;
}
