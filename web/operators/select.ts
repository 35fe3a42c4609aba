// update and view: new columns over the parent's own rows. Cost: each formula, for the rows that were added or whose
// inputs changed.

import type { Column } from "../engine/column.ts";
import type { Operator, OperatorContext } from "../engine/operator.ts";
import type { StoredColumn } from "../engine/stored-column.ts";
import type { TableKind } from "../engine/table-kind.ts";
import { TableNode } from "../engine/table-node.ts";
import { modifiesAny, type TableUpdate } from "../engine/table-update.ts";
import { compileAssignment, type Formula } from "../formula/formula.ts";
import type { RowSet } from "../wasm/row-set.ts";
import { RowOrder } from "./row-order.ts";

/** A view that would take more kernel passes than this is stored, so that views of views cannot grow without bound. */
const COSTLIEST_LAZY_READ = 64;

export interface SelectOptions {
  /** Whether the parent's other columns stay. */
  readonly keepsColumns: boolean;
  /** Whether a formula may be evaluated on each read instead of being stored. Only a pure one ever is. */
  readonly isLazy: boolean;
}

interface Computed {
  readonly formula: Formula;
  readonly column: Column;
  readonly store?: StoredColumn;
}

class Select implements Operator {
  readonly rows: RowSet;
  readonly columns: Map<string, Column>;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly order: RowOrder;
  private readonly computed: Computed[] = [];

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    texts: readonly string[],
    { keepsColumns, isLazy }: SelectOptions,
  ) {
    this.rows = parent.rows;
    this.order = new RowOrder(context, parent);
    this.columns = new Map(keepsColumns || texts.length === 0 ? parent.columns : []);
    const visible = new Map(parent.columns);
    const table = { columns: visible, order: this.order };
    for (const text of texts) {
      const assignment = compileAssignment(context, table, text);
      const column = "column" in assignment ? assignment.column : this.compute(assignment.formula, isLazy);
      visible.set(assignment.name, column);
      this.columns.set(assignment.name, column);
    }
    this.kind = this.order.resultKind;
  }

  apply([parentUpdate]: readonly [TableUpdate]): TableUpdate {
    this.order.follow(parentUpdate);
    let update = parentUpdate;
    // A formula at a time, since the next may read this one's value in any row.
    for (const { formula, column, store } of this.computed) {
      const { expression, inputs } = formula;
      update = this.order.widen(update, inputs);
      const isStale = modifiesAny(update, inputs);
      if (isStale) update = { ...update, modifiedColumns: new Set(update.modifiedColumns).add(column) };
      if (store === undefined) continue;
      update.removed.forEachBatch((batch) => store.remove(batch));
      update.added.forEachBatch((batch) => store.insert(batch, expression.read(batch, false)));
      if (isStale) update.modified.forEachBatch((batch) => store.overwrite(batch, expression.read(batch, false)));
    }
    return update;
  }

  private compute(formula: Formula, isLazy: boolean): Column {
    const { expression } = formula;
    const needsNoStore = isLazy || expression.constant !== undefined;
    if (needsNoStore && expression.isPure && expression.readCost <= COSTLIEST_LAZY_READ) {
      this.computed.push({ formula, column: expression });
      return expression;
    }
    const store = this.context.createColumn(expression.type);
    this.computed.push({ formula, column: store, store });
    return store;
  }
}

export function select(parent: TableNode, formulas: readonly string[], options: SelectOptions): TableNode {
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new Select(context, parent, formulas, options),
  );
}
