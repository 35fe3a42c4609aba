// The operations that take formulas. Each is checked as for a local table, and its plan is then translated.

import type { Column } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import { BOOLEAN, type DataType } from "../../engine/types/data-type.ts";
import { Checker } from "../../formula/checker.ts";
import { constantOf } from "../../formula/expression.ts";
import { simpleComparisonOf } from "../../formula/filter/simple-comparison.ts";
import { namesIn } from "../../formula/formula.ts";
import { isRowVariable } from "../../formula/row-variables.ts";
import { Site } from "../../formula/site.ts";
import type { ParsedAssignment, ParsedExpression } from "../../formula/syntax/query-string.ts";
import type { ParsedFilter } from "../../operators/conditions/filter-spec.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import { Scope } from "../formula/scope.ts";
import { Translation } from "../formula/translate.ts";
import type { Dialect } from "../sql/dialect.ts";
import { and, not, or, type Sql, TRUE } from "../sql/sql.ts";
import { isScalar, present, truthOf, type Value } from "../values/value.ts";
import { filtered, type Relation, type Values } from "./relation.ts";

export interface Translating {
  readonly engine: Engine;
  readonly dialect: Dialect;
}

function standIn(type: DataType): Column {
  const { readCost, read } = constantOf(type, nullCellOf(type.storage));
  return { type, readCost, read };
}

class Formulas {
  readonly checks: Sql[] = [];

  constructor(private readonly translating: Translating) {}

  translate({ text, syntax }: ParsedExpression, values: Values, isReached: Sql, isCondition: boolean): Value {
    const { engine, dialect } = this.translating;
    const context = new OperatorContext(engine, false);
    try {
      const scope = new Scope(dialect, new Site(context, text, syntax.offset), text, isReached, this.checks);
      const isPlaced = (name: string): boolean =>
        isRowVariable(name) || (name.endsWith("_") && !values.has(name) && values.has(name.slice(0, -1)));
      const placed = [...namesIn(text)].find(isPlaced);
      if (placed !== undefined) scope.refuse(`A formula with ${placed}`);
      const columns = new Map(Array.from(values, ([name, { type }]) => [name, standIn(type)]));
      return engine.wasm.scratch.scoped(() => {
        const checker = new Checker(context, { columns }, text, syntax);
        const plan = isCondition
          ? (simpleComparisonOf(syntax, columns, checker) ?? checker.checkCondition(syntax))
          : checker.check(syntax);
        const value = new Translation(checker.planner, values, columns).translate(plan, scope);
        return isScalar(value.type) || plan.step.kind === "column"
          ? value
          : scope.refuse(`A column of type ${value.type.name}`);
      });
    } finally {
      context.dispose();
    }
  }

  /** An earlier filter guards a later one. */
  conditionOf(filter: ParsedFilter, values: Values, isReached: Sql): Sql {
    if (!("join" in filter)) return truthOf(this.translate(filter, values, isReached, true));
    const isEither = filter.join === "or";
    const conditions: Sql[] = [];
    for (const each of filter.filters) {
      const isOpen = isEither ? not(or(...conditions)) : and(...conditions);
      conditions.push(this.conditionOf(each, values, and(isReached, isOpen)));
    }
    if (isEither) return or(...conditions);
    return filter.join === "not" ? not(and(...conditions)) : and(...conditions);
  }
}

/** Whether a row passes, and the relation with the checks that this needs. */
export function conditionOn(
  translating: Translating,
  relation: Relation,
  filters: readonly ParsedFilter[],
): [Sql, Relation] {
  const formulas = new Formulas(translating);
  const condition = formulas.conditionOf({ join: "and", filters }, relation.columns, relation.isKept);
  return [condition, filtered(relation, TRUE, formulas.checks)];
}

export function where(translating: Translating, relation: Relation, filters: readonly ParsedFilter[]): Relation {
  return filters.reduce((result, filter) => {
    const [condition, checked] = conditionOn(translating, result, [filter]);
    return filtered(checked, condition);
  }, relation);
}

/** Adds or replaces columns. With `areFlags`, each formula is a condition. */
export function update(
  translating: Translating,
  relation: Relation,
  assignments: readonly ParsedAssignment[],
  areFlags: boolean = false,
): Relation {
  const formulas = new Formulas(translating);
  const columns = new Map(relation.columns);
  for (const assignment of assignments) {
    const value = formulas.translate(assignment, columns, relation.isKept, areFlags);
    columns.set(assignment.name, areFlags ? present(BOOLEAN, truthOf(value)) : value);
  }
  return filtered({ ...relation, columns }, TRUE, formulas.checks);
}
