import { TABLE_ATTRIBUTES } from "../../engine/attributes/attributes.ts";
import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { callReporting } from "../../sources/callback.ts";
import { type InputOperator, inputTable } from "../../sources/input-table.ts";
import { namesOf, type OneOrMany, optionsOf } from "../arguments/arguments.ts";
import { refusingSurplusOptions } from "../arguments/surplus-options.ts";
import { boundCallback } from "../scopes/bound-callback.ts";
import { Table } from "../table/table.ts";
import { type ColumnTypes, emptyDataOf } from "../table/table-definition.ts";
import { isTable, nodeOf, readableNodeOf } from "../table/table-handle.ts";
import { dataOfTable, type RowData, tableDataOf } from "./row-data.ts";

export interface InputTableOptions {
  /** The columns that identify a row. Without any, the table is append-only. */
  readonly keyCols?: OneOrMany<string>;
}

/** Hears how an edit went, once the cycle that applies it is over. */
export interface EditListener {
  onSuccess?(): void;
  onError?(error: Error): void;
}

/** A table that a script edits. Edits are checked and copied at the call, and show in the next cycle. */
export class InputTable extends Table {
  /**
   * Appends rows. In a keyed table, a row whose key is present replaces that row in its place.
   * @example orders.add([{ Id: 1, Size: 200 }]);
   */
  add(rows: Table | RowData): void {
    edit(this, (node) => node.operator.add(tableDataOf(node.engine, rows, node.columns)));
  }

  /**
   * Removes the rows with these keys. It takes the key columns alone, and ignores keys that are absent.
   * @example orders.delete([{ Id: 1 }]);
   */
  delete(keys: Table | RowData): void {
    edit(this, (node) => node.operator.delete(tableDataOf(node.engine, keys, node.operator.keys)));
  }

  /**
   * `add`, with word of when the rows show.
   * @example orders.addAsync([{ Id: 1, Size: 200 }], { onSuccess: () => println(orders.size) });
   */
  addAsync(rows: Table | RowData, listener?: EditListener | null): void {
    editAndTell(this, () => this.add(rows), listener);
  }

  /**
   * `delete`, with word of when the rows are gone.
   * @example orders.deleteAsync([{ Id: 1 }], { onSuccess: () => println(orders.size) });
   */
  deleteAsync(keys: Table | RowData, listener?: EditListener | null): void {
    editAndTell(this, () => this.delete(keys), listener);
  }

  override getAttribute(key: string): unknown {
    return key === TABLE_ATTRIBUTES.INPUT_TABLE_ATTRIBUTE ? this : super.getAttribute(key);
  }
}

refusingSurplusOptions(InputTable.prototype);

function editAndTell(table: InputTable, makeEdit: () => void, listener: EditListener | null | undefined): void {
  if (typeof listener !== "object" && listener !== undefined) {
    throw new TypeError(`Expected an object with onSuccess or onError, but got ${describeValue(listener)}.`);
  }
  makeEdit();
  if (listener === null || listener === undefined) return;
  const node = nodeOf(table);
  const { engine, graph } = node;
  const editedIn = graph.cycle;
  const tell = boundCallback(engine, () => {
    const error = node.error ?? (node.isLive ? null : new Error("The table was released before the edit could show."));
    return error === null ? listener.onSuccess?.() : listener.onError?.(error);
  });
  const stop = engine.onCycleEnd(() => {
    // Naming the handle keeps it from being collected while the edit waits.
    if (graph.cycle === editedIn && nodeOf(table).isLive) return;
    stop();
    callReporting(engine, tell);
  });
}

function edit(table: InputTable, action: (node: TableNode<InputOperator>) => void): void {
  nodeOf(table).engine.call(() => {
    const node = readableNodeOf(table) as TableNode<InputOperator>;
    node.whileRetained(() => action(node));
  });
}

export function createInputTable(
  engine: Engine,
  columns: ColumnTypes | Table,
  options?: InputTableOptions,
): InputTable {
  const { keyCols = [] } = optionsOf(options, ["keyCols"]);
  const initial = isTable(columns) ? dataOfTable(engine, columns) : emptyDataOf(engine, columns as ColumnTypes);
  return new InputTable(inputTable(engine, initial, namesOf([keyCols])));
}
