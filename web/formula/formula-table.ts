import type { Column, Columns } from "../engine/columns/column.ts";
import type { TableKind } from "../engine/graph/table-kind.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";

/** What `i`, `ii`, `k` and column arrays need. */
export interface FormulaOrder {
  readonly rows: RowSet;
  readonly kind: TableKind;

  /** The column `Col_[i + offset]`, which the operator keeps right as rows come and go. A formula lists it as an input. */
  shifted(column: Column, offset: number): Column;
}

/** The table that a formula runs on. */
export interface FormulaTable {
  readonly columns: Columns;
  /** Absent for an operation whose formulas may not depend on the order of rows. */
  readonly order?: FormulaOrder;
}
