// Formats: hidden columns over the parent's own rows. Most are computed only for the cells that a grid shows. One that
// can throw or vary is stored, and then costs its formula for each row that is added or whose inputs change.

import type { Column, Columns } from "../engine/column.ts";
import { visibleColumns } from "../engine/format-column.ts";
import type { Operator, OperatorContext } from "../engine/operator.ts";
import { StoredColumn } from "../engine/stored-column.ts";
import type { TableKind } from "../engine/table-kind.ts";
import { TableNode } from "../engine/table-node.ts";
import { modifiesAny, type TableUpdate } from "../engine/table-update.ts";
import { compileFormat, type FormatRule } from "../formula/format/format-formula.ts";
import type { Formula } from "../formula/formula.ts";
import type { RowSet } from "../wasm/row-set.ts";
import { pipe } from "./pipe.ts";
import { relabel } from "./relabel.ts";
import { RowOrder } from "./row-order.ts";

class Format implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly order: RowOrder;
  private readonly formula: Formula;
  private readonly column: Column;

  constructor(context: OperatorContext, parent: TableNode, rule: FormatRule) {
    this.order = new RowOrder(context, parent);
    const { name, formula } = compileFormat(context, { columns: parent.columns, order: this.order }, rule);
    this.formula = formula;
    this.column = formula.expression.isPure ? formula.expression : context.createColumn(formula.expression.type);
    this.rows = parent.rows;
    this.columns = new Map(parent.columns).set(name, this.column);
    this.kind = this.order.resultKind;
  }

  apply([parentUpdate]: readonly [TableUpdate]): TableUpdate {
    const { column, order } = this;
    const { expression, inputs } = this.formula;
    order.follow(parentUpdate);
    const update = order.widen(parentUpdate, inputs);
    const isStale = modifiesAny(update, inputs);
    if (column instanceof StoredColumn) {
      update.removed.forEachBatch((batch) => column.remove(batch));
      update.added.forEachBatch((batch) => column.insert(batch, expression.read(batch, false)));
      if (isStale) update.modified.forEachBatch((batch) => column.overwrite(batch, expression.read(batch, false)));
    }
    return isStale ? { ...update, modifiedColumns: new Set(update.modifiedColumns).add(column) } : update;
  }
}

/** A rule replaces an earlier one of the same kind on the same target. */
export function format(source: TableNode, rules: readonly FormatRule[]): TableNode {
  const steps = rules.map(
    (rule) =>
      (parent: TableNode): TableNode =>
        new TableNode(parent.engine, { parents: [parent] }, (context) => new Format(context, parent, rule)),
  );
  return pipe(source, ...steps);
}

export function dropFormats(parent: TableNode): TableNode {
  const columns = visibleColumns(parent.columns);
  return columns.size === parent.columns.size ? parent : relabel(parent, { columns });
}
