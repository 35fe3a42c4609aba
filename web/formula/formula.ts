// The way into the query language: a query string is parsed, checked against a table, rewritten and made runnable.

import { type Column, columnNamed } from "../engine/column.ts";
import { checkColumnName } from "../engine/column-name.ts";
import type { OperatorContext } from "../engine/operator.ts";
import { Checker } from "./checker.ts";
import type { Expression } from "./expression.ts";
import { simpleComparisonOf } from "./filter/simple-comparison.ts";
import { FormulaError } from "./formula-error.ts";
import type { FormulaTable } from "./formula-table.ts";
import type { Plan } from "./plan/plan.ts";
import { shareRepeats } from "./plan/share-repeats.ts";
import { watchingNulls } from "./surprises/null-order.ts";
import { parseExpression } from "./syntax/parser.ts";

export { namesIn, substituteName } from "./syntax/names.ts";

export interface Formula {
  readonly expression: Expression;
  /** The columns that it reads. */
  readonly inputs: ReadonlySet<Column>;
  /** What the expression does, after the passes. A combination of several query strings has none. */
  readonly plan?: Plan;
}

function finish(checked: Plan, { planner, inputs }: Checker): Formula {
  const plan = shareRepeats(checked, planner);
  return { plan, expression: planner.runnable(plan), inputs };
}

/** A column's name, and either its formula or the existing column that it is. */
export type Assignment = { readonly name: string } & ({ readonly formula: Formula } | { readonly column: Column });

/** Up to the `=` after a name, which is its one group. */
export const ASSIGNMENT_START: RegExp = /^([^=<>!]*)=(?!=)/;

/** Compiles `Name = expression`, or a bare column name. */
export function compileAssignment(context: OperatorContext, table: FormulaTable, text: string): Assignment {
  const start = ASSIGNMENT_START.exec(text);
  const syntax = parseExpression(text, start?.[0].length ?? 0);
  if (start === null) {
    if (syntax.kind === "name") return { name: syntax.name, column: columnNamed(table.columns, syntax.name) };
    throw new FormulaError('A formula needs a name for its column, as in "Total = Price * Size".', text, 0);
  }

  const name = checkColumnName(start[1]?.trim());
  const column = syntax.kind === "name" ? table.columns.get(syntax.name) : undefined;
  if (column !== undefined) return { name, column };
  const checker = new Checker(context, table, text, syntax);
  const formula = finish(checker.check(syntax), checker);
  return { name, formula: { ...formula, expression: watchingNulls(formula.expression, context) } };
}

const STALE_CLOCK =
  "This reads the clock when a row arrives or changes, and old rows are never tested again. " +
  'For a moving window, use timeWindow(table, "Timestamp", "PT1M", "IsRecent").where("IsRecent").';

/** Compiles a filter, whose expression is a mask. It may be part of a larger one, so it does not watch its nulls yet. */
export function compileCondition(context: OperatorContext, table: FormulaTable, text: string): Formula {
  const syntax = parseExpression(text, 0);
  const checker = new Checker(context, table, text, syntax);
  const plan = simpleComparisonOf(syntax, table.columns, checker) ?? checker.checkCondition(syntax);
  // A blink table has no old rows.
  if (context.isTicking && table.order?.kind !== "blink") checker.clockSite?.warning("clock").give(STALE_CLOCK);
  return finish(plan, checker);
}
