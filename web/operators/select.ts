// The select family and wouldMatch: new columns over the parent's own rows. Cost: each formula, for the rows that were
// added or whose inputs changed.

import type { Column } from "../engine/columns/column.ts";
import type { StoredColumn } from "../engine/columns/stored-column.ts";
import { checkRowsFit, rowBytesOf, rowsFit } from "../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import type { TableKind } from "../engine/graph/table-kind.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../engine/graph/table-update.ts";
import { BOOLEAN } from "../engine/types/data-type.ts";
import { derived } from "../formula/expression.ts";
import { type Assignment, compileAssignment, compileCondition, type Formula, namesIn } from "../formula/formula.ts";
import type { FormulaTable } from "../formula/formula-table.ts";
import { watchingNulls } from "../formula/surprises/null-order.ts";
import type { ParsedAssignment } from "../formula/syntax/query-string.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { selected } from "../wasm/vector/mask.ts";
import { Memo } from "./parts/memo.ts";
import { isPending } from "./parts/pending-subset.ts";
import { RowOrder } from "./parts/row-order.ts";
import { formatsOf } from "./project.ts";

/** A view that would take more kernel passes than this is stored, so that views of views cannot grow without bound. */
const COSTLIEST_LAZY_READ = 64;

export interface SelectOptions {
  /** Whether the parent's other columns stay. */
  readonly keepsColumns: boolean;
  /** Whether a formula may be evaluated on each read instead of being stored. Only a pure one ever is. */
  readonly isLazy: boolean;
}

/** With `remembers`, a stored formula is evaluated once for each distinct set of inputs. */
export type AssignmentCompiler = (
  context: OperatorContext,
  table: Required<FormulaTable>,
) => Assignment & { readonly remembers?: boolean };

interface Computed {
  readonly formula: Formula;
  readonly column: Column;
  readonly store?: StoredColumn;
  readonly memo?: Memo | undefined;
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
    compilers: readonly AssignmentCompiler[],
    private readonly options: SelectOptions,
  ) {
    const { keepsColumns } = options;
    this.rows = parent.rows;
    this.order = new RowOrder(context, parent);
    this.columns = new Map(keepsColumns || compilers.length === 0 ? parent.columns : []);
    const visible = new Map(parent.columns);
    for (const compile of compilers) {
      const assignment = compile(context, { columns: visible, order: this.order });
      const column =
        "column" in assignment ? assignment.column : this.compute(assignment.formula, assignment.remembers ?? false);
      visible.set(assignment.name, column);
      this.columns.set(assignment.name, column);
    }
    const kept = Array.from(this.columns.keys(), (name) => ({ name, source: name }));
    for (const [name, format] of keepsColumns ? [] : formatsOf(parent.columns, kept)) this.columns.set(name, format);
    this.kind = this.order.resultKind;
  }

  apply([parentUpdate]: readonly [TableUpdate]): TableUpdate {
    this.order.follow(parentUpdate);
    let update = parentUpdate;
    // A formula at a time, since the next may read this one's value in any row.
    for (const { formula, column, store, memo } of this.computed) {
      update = this.order.widen(update, formula.inputs);
      const isStale = modifiesAny(update, formula.inputs);
      if (isStale) update = { ...update, modifiedColumns: new Set(update.modifiedColumns).add(column) };
      if (store === undefined) continue;
      memo?.follow(update);
      const values = memo ?? formula.expression;
      update.removed.forEachBatch((batch) => store.remove(batch));
      const added = this.context.isInitial && formula.expression.isPure ? this.rows.inAnyOrder : update.added;
      added.forEachBatch((batch) => store.insert(batch, values.read(batch, false)));
      if (isStale) update.modified.forEachBatch((batch) => store.overwrite(batch, values.read(batch, false)));
    }
    return update;
  }

  private compute(formula: Formula, remembers: boolean): Column {
    const { expression } = formula;
    const needsNoStore = this.options.isLazy || expression.constant !== undefined;
    if (needsNoStore && expression.isPure && expression.readCost <= COSTLIEST_LAZY_READ) {
      this.computed.push({ formula, column: expression });
      return expression;
    }
    const rowBytes = rowBytesOf([expression]);
    if (!isPending(this.rows) || !rowsFit(this.rows.mostRows, rowBytes)) checkRowsFit(this.rows.size, rowBytes);
    const store = this.context.createColumn(expression.type);
    const memo = remembers ? new Memo(this.context, this.rows, formula) : undefined;
    this.computed.push({ formula, column: store, store, memo });
    return store;
  }
}

/** Such a formula has an input that is no column. */
function dependsOnPlace(text: string): boolean {
  return [...namesIn(text)].some((name) => /^(i|ii|k)$|_$/.test(name));
}

export function selectCompiled(
  parent: TableNode,
  compilers: readonly AssignmentCompiler[],
  options: SelectOptions,
): TableNode {
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new Select(context, parent, compilers, options),
  );
}

export function select(parent: TableNode, formulas: readonly ParsedAssignment[], options: SelectOptions): TableNode {
  const compilers = formulas.map(
    (parsed): AssignmentCompiler =>
      (context, table) =>
        compileAssignment(context, table, parsed),
  );
  return selectCompiled(parent, compilers, options);
}

export function lazyUpdate(parent: TableNode, formulas: readonly ParsedAssignment[]): TableNode {
  const compilers = formulas.map(
    (parsed): AssignmentCompiler =>
      (context, table) => ({ ...compileAssignment(context, table, parsed), remembers: !dependsOnPlace(parsed.text) }),
  );
  return selectCompiled(parent, compilers, { keepsColumns: true, isLazy: true });
}

function compileFlag(context: OperatorContext, { columns }: FormulaTable, parsed: ParsedAssignment): Assignment {
  const { name } = parsed;
  if (columns.has(name)) throw new Error(`wouldMatch cannot replace the column "${name}".`);
  const { expression, inputs } = compileCondition(context, { columns }, parsed);
  const flag = derived(BOOLEAN, [watchingNulls(expression, context)], ([mask]) => selected(mask));
  return { name, formula: { expression: flag, inputs } };
}

export function wouldMatch(parent: TableNode, flags: readonly ParsedAssignment[]): TableNode {
  const compilers = flags.map(
    (parsed): AssignmentCompiler =>
      (context, table) =>
        compileFlag(context, table, parsed),
  );
  return selectCompiled(parent, compilers, { keepsColumns: true, isLazy: false });
}
