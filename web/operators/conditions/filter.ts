import type { OperatorContext } from "../../engine/graph/operator.ts";
import { BOOLEAN } from "../../engine/types/data-type.ts";
import { constantOf, derived } from "../../formula/expression.ts";
import { compileCondition, type Formula } from "../../formula/formula.ts";
import type { FormulaTable } from "../../formula/formula-table.ts";
import { logicalOf } from "../../formula/logic.ts";
import { negatedDoubt, watchingNulls } from "../../formula/surprises/null-order.ts";
import { unselected } from "../../wasm/vector/mask.ts";
import { compileDeepFilter } from "./deep-filter.ts";
import type { ParsedFilter } from "./filter-spec.ts";

const DEEPEST_TREE = 20;

/** Splits the list in halves, so that thousands of conditions do not make a plan thousands deep. */
function combine(operator: "&&" | "||", formulas: readonly Formula[], context: OperatorContext): Formula {
  const [first] = formulas;
  if (first === undefined) return { expression: constantOf(BOOLEAN, operator === "&&" ? 1 : 0), inputs: new Set() };
  if (formulas.length === 1) return first;
  const left = combine(operator, formulas.slice(0, formulas.length >> 1), context);
  const right = combine(operator, formulas.slice(formulas.length >> 1), context);
  return {
    expression: logicalOf(operator, left.expression, right.expression, context),
    inputs: new Set([...left.inputs, ...right.inputs]),
  };
}

/** A mask of the rows that pass every filter. They apply left to right, so one can guard the next. */
export function compileFilter(
  context: OperatorContext,
  table: FormulaTable,
  filters: readonly ParsedFilter[],
): Formula {
  const compile = (filter: ParsedFilter, depth: number = 0): Formula => {
    if ("syntax" in filter) return compileCondition(context, table, filter);
    if (depth === DEEPEST_TREE) return compileDeepFilter(filter, compile);
    const parts = filter.filters.map((part) => compile(part, depth + 1));
    const all = combine(filter.join === "or" ? "||" : "&&", parts, context);
    if (filter.join !== "not") return all;
    const others = derived(BOOLEAN, [all.expression], ([mask]) => unselected(mask));
    return { ...all, expression: { ...others, nullDoubt: negatedDoubt(all.expression) } };
  };
  const parts = filters.map((filter) => compile(filter));
  const { expression, inputs } = combine("&&", parts, context);
  return { expression: watchingNulls(expression, context), inputs };
}
