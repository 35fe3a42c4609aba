// The contract between updateBy and its operations.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { Opaque } from "../../engine/opaque.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { UpdateByOrder, WholeOrder } from "./update-by-order.ts";

/** Stores the values of rows that have some already, and selects the rows that changed. */
export type Refresh = (store: StoredColumn, ids: Batch, values: Vector) => Vector;

/** Keeps one output column right. The operator gives each added row nulls, and takes removed rows out. */
export interface Calculation {
  readonly name: string;
  /** The output, and then any state that is kept for each row. */
  readonly stores: readonly [StoredColumn, ...StoredColumn[]];
  readonly order: UpdateByOrder;
  readonly inputs: readonly Column[];
  /** Whether appending a row leaves the earlier ones alone. */
  readonly looksOnlyBack: boolean;

  /** Fills the stores, which are empty. */
  computeAll(memory: MemoryOwner, whole: WholeOrder): void;

  /** `changes` are ascending positions in the order: rows that are new, have new inputs, or have a new neighbour. */
  recompute(changes: IdList, refresh: Refresh): void;
}

/** A calculation that does not go by the table's order, and keeps an index of its own. */
export interface FreeCalculation extends Pick<Calculation, "name" | "stores" | "looksOnlyBack"> {
  /** Writes each output that may have changed. The first update has every row as added. */
  follow(update: TableUpdate, write: (ids: Batch, values: Vector) => void): void;
}

/** What an operation can ask of the table that it is planned for. */
export interface Planner {
  readonly context: OperatorContext;
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly keys: Columns;

  /** Every row, or with a time column's name the rows that have a time. It throws if that column will not do. */
  order(timeName?: string): UpdateByOrder;

  /** A copy of values that are computed from `inputs`, so that reading them again gives the same. */
  store(values: Column, inputs: Iterable<Column>): Column;
}

type Plan = (planner: Planner) => (Calculation | FreeCalculation)[];

/** What `updateBy` takes: the result of `CumSum`, `Ema`, `RollingAvg` or the like. */
export class UpdateByOperation extends Opaque<"UpdateByOperation", Plan> {
  /** @internal */
  constructor(plan: Plan) {
    super("UpdateByOperation", plan);
  }
}
