import type { Column } from "../../engine/column.ts";
import type { DataType } from "../../engine/data-type.ts";
import type { OperatorContext } from "../../engine/operator.ts";
import type { TableNode } from "../../engine/table-node.ts";
import type { Batch } from "../../wasm/batch.ts";
import type { Groups } from "../../wasm/groups.ts";
import type { Rows } from "../../wasm/rows.ts";
import type { Vector } from "../../wasm/vector.ts";

/** Rows of the source in its order, each with its group. */
export class GroupedRows {
  constructor(
    readonly rows: Rows,
    readonly groups: Rows,
  ) {}

  forEachBatch(visit: (ids: Batch, groups: Batch) => void): void {
    this.rows.forEachBatch((ids, position) => visit(ids, this.groups.read(position, ids.count)));
  }
}

/** Keeps the state behind some output columns, for every group at once. */
export interface Aggregator {
  readonly outputs: readonly { readonly name: string; readonly type: DataType }[];

  /** A row in which one of these is modified is removed and added again. */
  readonly inputs: readonly Column[];

  /** Takes rows out, by their previous values. All of a cycle's removals come before its additions. */
  remove(rows: GroupedRows): void;

  add(rows: GroupedRows): void;

  /** One vector for each output, for groups that have rows. */
  read(groups: Batch): Vector[];
}

/** What an aggregator is made for. */
export interface Aggregation {
  readonly context: OperatorContext;
  readonly source: TableNode;
  readonly groups: Groups;
}
