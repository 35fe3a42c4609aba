import type { Column } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { differences, either } from "../../wasm/vector/mask.ts";

/**
 * The modified rows in which one of the columns really has another value. A source may report more, and here each
 * row costs a window or a run of later rows.
 */
export function rowsChangedIn(context: OperatorContext, update: TableUpdate, columns: readonly Column[]): IdList {
  const suspects = columns.filter((column) => update.modifiedColumns.has(column));
  if (suspects.length === 0) return context.createList();
  return context
    .createList()
    .pushAll(update.modified, (ids) =>
      suspects.map((column) => differences(column.read(ids, true), column.read(ids, false))).reduce(either),
    );
}
