// A filter: a subset of the parent's rows, with the parent's own columns. Cost: the conditions, for the rows that were
// added or whose inputs changed.

import type { Column, Columns } from "../engine/columns/column.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import type { TableKind } from "../engine/graph/table-kind.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../engine/graph/table-update.ts";
import type { Expression } from "../formula/expression.ts";
import type { Formula } from "../formula/formula.ts";
import type { FormulaTable } from "../formula/formula-table.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { both, unselected } from "../wasm/vector/mask.ts";
import type { Vector } from "../wasm/vector/vector.ts";
import { compileFilter } from "./conditions/filter.ts";
import type { ParsedFilter } from "./conditions/filter-spec.ts";
import { isPending, PendingSubset } from "./parts/pending-subset.ts";
import { RowOrder } from "./parts/row-order.ts";

type FilterCompiler = (context: OperatorContext, table: FormulaTable) => Formula;

class Where implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly order: RowOrder;
  private readonly source: RowSet;
  private readonly condition: Expression;
  private readonly inputs: readonly Column[];

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    compile: FilterCompiler,
    mayWait: boolean,
  ) {
    this.order = new RowOrder(context, parent);
    const { expression, inputs } = compile(context, { columns: parent.columns, order: this.order });
    this.condition = expression;
    this.inputs = [...inputs];
    this.source = parent.rows;
    const canWait = mayWait && !context.isTicking && expression.isPure && PendingSubset.suits(parent.rows);
    this.rows = canWait ? this.pendingRows() : parent.rows.createSubset(context.memory, context.isTicking);
    this.columns = parent.columns;
    this.kind = this.order.resultKind;
  }

  get expectedBytes(): number {
    return isPending(this.rows) ? Math.ceil(this.rows.mostRows / 8) : 0;
  }

  apply([parentUpdate]: readonly [TableUpdate]): TableUpdate {
    this.order.follow(parentUpdate);
    if (this.context.isInitial) return this.fill(parentUpdate);
    const update = this.order.widen(parentUpdate, this.inputs);
    const { context, rows } = this;
    const isMember = (batch: Batch): Vector => rows.contains(batch);
    const passes = (batch: Batch): Vector => this.condition.read(batch, false);
    const removed = context.createList().pushAll(update.removed, isMember);
    const added = context.createList().pushAll(update.added, passes);
    const modified = context.createList();

    if (modifiesAny(update, this.inputs)) {
      update.modified.forEachBatch((batch) => {
        const was = isMember(batch);
        const is = passes(batch);
        removed.push(batch.filter(both(was, unselected(is))));
        added.push(batch.filter(both(unselected(was), is)));
        modified.push(batch.filter(both(was, is)));
      });
      rows.sort(removed);
      this.source.sort(added);
    } else {
      modified.pushAll(update.modified, isMember);
    }

    rows.remove(removed);
    rows.insertFrom(this.source, added);
    return { added, removed, modified, modifiedColumns: update.modifiedColumns };
  }

  dispose(): void {
    if (isPending(this.rows)) this.rows.abandon();
  }

  private pendingRows(): PendingSubset {
    const { engine, memory } = this.context;
    const passes = (batch: Batch): Vector => engine.warnings.outsideTrial(() => this.condition.read(batch, false));
    const rows = new PendingSubset(memory, this.source, passes);
    void Promise.resolve()
      .then(() => engine.isClosed || rows.complete())
      // With no room now, whoever reads the rows tries again and gets the error.
      .catch(() => {});
    return rows;
  }

  private fill(update: TableUpdate): TableUpdate {
    const { source, condition, rows } = this;
    if (isPending(rows)) return { ...update, added: rows };
    let passes = (batch: Batch): Vector => condition.read(batch, false);
    if (condition.isPure && source.inAnyOrder !== source) {
      const passed = new IdSet(this.context.cycleMemory);
      source.inAnyOrder.forEachBatch((batch) => passed.appendSelected(batch, passes(batch)));
      passes = (batch): Vector => passed.contains(batch);
    }
    source.forEachBatch((batch) => rows.appendSelected(batch, passes(batch)));
    return { ...update, added: rows };
  }
}

/** With `mayWait`, the condition needs no state, and so can be evaluated after the first update. */
export function whereCompiled(parent: TableNode, compile: FilterCompiler, mayWait: boolean = false): TableNode {
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new Where(context, parent, compile, mayWait));
}

export function where(parent: TableNode, filters: readonly ParsedFilter[]): TableNode {
  return filters.length === 0
    ? parent
    : whereCompiled(parent, (context, table) => compileFilter(context, table, filters), true);
}
