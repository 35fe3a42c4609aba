// update and view: new columns over the parent's own rows. Cost: each formula, for the rows that were added or whose
// inputs changed.

import type { Column } from "../engine/column.ts";
import type { Operator, OperatorContext } from "../engine/operator.ts";
import type { StoredColumn } from "../engine/stored-column.ts";
import { TableNode } from "../engine/table-node.ts";
import { modifiesAny, type TableUpdate } from "../engine/table-update.ts";
import { compileAssignment, type Formula } from "../formula/formula.ts";
import type { RowSet } from "../wasm/row-set.ts";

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
  readonly isAppendOnly: boolean;
  readonly sharesStorage = true;
  private readonly computed: Computed[] = [];

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    texts: readonly string[],
    { keepsColumns, isLazy }: SelectOptions,
  ) {
    this.rows = parent.rows;
    this.isAppendOnly = parent.isAppendOnly;
    this.columns = new Map(keepsColumns || texts.length === 0 ? parent.columns : []);
    const visible = new Map(parent.columns);
    const table = { rows: parent.rows, columns: visible, isAppendOnly: parent.isAppendOnly };
    for (const text of texts) {
      const assignment = compileAssignment(context, table, text);
      const column = "column" in assignment ? assignment.column : this.compute(assignment.formula, isLazy);
      visible.set(assignment.name, column);
      this.columns.set(assignment.name, column);
    }
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { added, removed, modified } = update;
    const stored = this.computed.flatMap(({ formula, store }) => (store === undefined ? [] : [{ formula, store }]));
    const result = { ...update, modifiedColumns: new Set(update.modifiedColumns) };
    for (const { formula, column } of this.computed) {
      if (modifiesAny(result, formula.inputs)) result.modifiedColumns.add(column);
    }
    if (stored.length === 0) return result;

    const { scratch } = this.context.wasm;
    const stale = stored.filter(({ store }) => result.modifiedColumns.has(store));
    removed.forEachBatch((batch) => {
      for (const { store } of stored) store.remove(batch);
    });
    added.forEachBatch((batch) => {
      for (const { formula, store } of stored)
        scratch.scoped(() => store.insert(batch, formula.expression.read(batch, false)));
    });
    modified.forEachBatch((batch) => {
      for (const { formula, store } of stale)
        scratch.scoped(() => store.overwrite(batch, formula.expression.read(batch, false)));
    });
    return result;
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
