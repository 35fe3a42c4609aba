// An input table whose edits also go to a log.

import type { Columns } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import type { Engine } from "../../engine/engine.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { checkSchema, type InputOperator } from "../../sources/input-table.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { type Edit, editOf } from "./edit.ts";
import type { Keeper } from "./keeper.ts";
import { keyTypesOf, pass, sinkAfter } from "./replay.ts";

export class StoredInput implements InputOperator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly keys: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = false;
  readonly polls = true;
  readonly isStored = true;
  /** The first edit of a run comes after whatever an earlier run deleted. */
  private followsCycle: boolean;
  private hasDeleted = false;

  constructor(
    readonly keeper: Keeper,
    readonly input: InputOperator,
  ) {
    this.rows = input.rows;
    this.columns = input.columns;
    this.keys = input.keys;
    this.kind = input.kind;
    this.followsCycle = input.keys.size > 0;
  }

  get hasWaitingEdits(): boolean {
    return this.input.hasWaitingEdits;
  }

  add(data: TableData): void {
    checkSchema(this.columns, data, "add");
    this.edit(data, false);
  }

  delete(data: TableData): void {
    // An append-only table has the words for its refusal.
    if (this.keys.size === 0) this.input.delete(data);
    checkSchema(this.keys, data, "delete");
    this.edit(data, true);
  }

  find(keys: TableData): (number | null)[] {
    return this.input.find(keys);
  }

  apply(): Partial<TableUpdate> {
    if (this.keeper.failure !== undefined) throw this.keeper.failure;
    this.followsCycle ||= this.hasDeleted;
    this.hasDeleted = false;
    return this.input.apply([]);
  }

  dispose(): void {
    void this.keeper.close();
  }

  /** The table gets the very values that the log does. */
  private edit(data: TableData, isDeletion: boolean): void {
    const { keeper, followsCycle } = this;
    const { shape, engine } = keeper;
    const edit = editOf(data, isDeletion ? keyTypesOf(shape) : shape.types, { isDeletion, followsCycle });
    if (edit.count === 0) return;
    pass(this.input, engine.wasm, shape, [edit]);
    keeper.append(edit);
    this.followsCycle = false;
    this.hasDeleted ||= isDeletion;
  }
}

export function storedInput(engine: Engine, keeper: Keeper, edits: readonly Edit[]): TableNode<StoredInput> {
  const node = new TableNode(
    engine,
    { isTicking: true },
    (context) => new StoredInput(keeper, sinkAfter(context, keeper.shape, edits) as InputOperator),
  );
  keeper.start(node, node.operator.input);
  return node;
}
