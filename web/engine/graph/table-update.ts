import type { Rows } from "../../wasm/rows/rows.ts";
import type { Column } from "../columns/column.ts";

/**
 * What one cycle did to a table. It can be read until the cycle ends.
 *
 * - `removed` is in the table's previous order, and `added` and `modified` are in its new order.
 * - An id may be both removed and added, as when a row moves. Removals apply first.
 * - Modified rows are neither added nor removed. Rows that stay never change their relative order.
 * - A column outside `modifiedColumns` has its previous value in every modified row. The set may also hold columns
 *   that the table does not have.
 */
export interface TableUpdate {
  readonly added: Rows;
  readonly removed: Rows;
  readonly modified: Rows;
  readonly modifiedColumns: ReadonlySet<Column>;
}

export function isEmptyUpdate({ added, removed, modified }: TableUpdate): boolean {
  return added.size === 0 && removed.size === 0 && modified.size === 0;
}

export function modifiesAny(update: TableUpdate, columns: Iterable<Column>): boolean {
  if (update.modified.size === 0) return false;
  for (const column of columns) {
    if (update.modifiedColumns.has(column.castOf ?? column)) return true;
  }
  return false;
}
