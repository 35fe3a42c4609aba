// The way into the query language: a parsed query string is checked against a table, rewritten and made runnable.

import { type Column, columnNamed } from "../engine/columns/column.ts";
import type { OperatorContext } from "../engine/graph/operator.ts";
import { Checker } from "./checker.ts";
import type { Expression } from "./expression.ts";
import { simpleComparisonOf } from "./filter/simple-comparison.ts";
import type { FormulaTable } from "./formula-table.ts";
import { oncePerText } from "./plan/once-per-text.ts";
import type { Plan } from "./plan/plan.ts";
import { shareRepeats } from "./plan/share-repeats.ts";
import { watchingNulls } from "./surprises/null-order.ts";
import type { ParsedAssignment, ParsedExpression } from "./syntax/query-string.ts";

export { namesIn, substituteName } from "./syntax/names.ts";

export interface Formula {
  readonly expression: Expression;
  /** The columns that it reads. */
  readonly inputs: ReadonlySet<Column>;
  /** What the expression does, after the passes. A combination of several query strings has none. */
  readonly plan?: Plan;
}

function finish(checked: Plan, { planner, inputs }: Checker): Formula {
  const plan = shareRepeats(oncePerText(checked, planner), planner);
  return { plan, expression: planner.runnable(plan), inputs };
}

/** A column's name, and either its formula or the existing column that it is. */
export type Assignment = { readonly name: string } & ({ readonly formula: Formula } | { readonly column: Column });

export function compileAssignment(context: OperatorContext, table: FormulaTable, parsed: ParsedAssignment): Assignment {
  const { name, text, syntax, isBare } = parsed;
  if (isBare) return { name, column: columnNamed(table.columns, name) };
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
export function compileCondition(
  context: OperatorContext,
  table: FormulaTable,
  { text, syntax }: ParsedExpression,
): Formula {
  const checker = new Checker(context, table, text, syntax);
  const plan = simpleComparisonOf(syntax, table.columns, checker) ?? checker.checkCondition(syntax);
  // A blink table has no old rows.
  if (context.isTicking && table.order?.kind !== "blink") checker.clockSite?.warning("clock").give(STALE_CLOCK);
  return finish(plan, checker);
}
