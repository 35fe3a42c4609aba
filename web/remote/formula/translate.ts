// A formula's plan as SQL.

import type { Columns } from "../../engine/columns/column.ts";
import { BOOLEAN, CHAR, type DataType, INT, NUMERIC_TYPES, OBJECT, STRING } from "../../engine/types/data-type.ts";
import { matchedCells } from "../../formula/filter/match-filter.ts";
import { isComparison } from "../../formula/operator/comparison.ts";
import type { Plan } from "../../formula/plan/plan.ts";
import type { Planner } from "../../formula/plan/planner.ts";
import type { Match } from "../../formula/syntax/match.ts";
import type { BinaryOperator } from "../../formula/syntax/syntax.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { Cell } from "../../wasm/vector/storage.ts";
import { text } from "../sql/literals.ts";
import { and, not, or, type Sql } from "../sql/sql.ts";
import {
  type Constant,
  constantOf,
  constantOfCell,
  filled,
  isMissing,
  isScalar,
  isThere,
  nullWhere,
  present,
  truthOf,
  type Value,
} from "../values/value.ts";
import { callOf, methodOf } from "./calls.ts";
import { comparisonOf, membershipOf } from "./comparison.ts";
import { folded } from "./letter-case.ts";
import { conditionalOf } from "./math.ts";
import { arithmeticOf, bitwiseOf, convert, negationOf, type Pair } from "./numbers.ts";
import type { Scope } from "./scope.ts";
import { containsText } from "./text.ts";
import { TIME_OPERATORS } from "./time-arithmetic.ts";
import { concatenationOf } from "./writing.ts";

const LIBRARY_CLASS = "DateTimeUtils";

/** Beside a number, a constant char is its code. */
function asNumber(value: Value): Value {
  return value.type === CHAR ? constantOf(INT, value.constant ?? null) : value;
}

export class Translation {
  constructor(
    private readonly planner: Planner,
    private readonly values: ReadonlyMap<string, Value>,
    private readonly columns: Columns,
  ) {}

  translate(plan: Plan, outer: Scope): Value {
    const scope = outer.at(plan.offset);
    const { step, type } = plan;
    if (!plan.varies) return this.evaluated(plan, scope);
    if (step.kind === "column") return this.values.get(step.name) as Value;
    if (step.kind === "call" && (plan.isUntyped || plan.isScripted)) scope.refuse(`The script's function ${step.name}`);
    const value = this.computed(plan, scope);
    return isScalar(type) ? value : scope.refuse(`A value of type ${type.name}`);
  }

  /** What is the same in every row is worked out here, so it may use the whole library. */
  private evaluated(plan: Plan, scope: Scope): Value {
    const { wasm } = scope.site.context;
    const { type, step } = plan;
    const read = (): Cell =>
      this.planner
        .runnable(plan)
        .read(Batch.range(wasm, 0, 1), false)
        .at(0);
    const constant = constantOfCell(type, step.kind === "constant" ? step.cell : wasm.scratch.scoped(read), wasm.pool);
    const { innermost = type } = type;
    if (constant !== null && innermost !== STRING && innermost.storage === STRING.storage)
      scope.refuse(innermost === OBJECT ? "An object of the script's" : `A value of type ${type.name}`);
    return constantOf(type, constant);
  }

  private computed({ step, operands, type }: Plan, scope: Scope): Value {
    const [first, second, third] = operands as readonly [Plan, Plan, Plan];
    const args = (): Value[] => operands.map((operand) => this.translate(operand, scope));
    switch (step.kind) {
      case "match":
        return present(BOOLEAN, this.matchOf(step.name, step.match, scope));
      case "among":
        return present(
          BOOLEAN,
          membershipOf(this.single(first, scope), this.constantsOf(first.type, step.cells, scope)),
        );
      case "condition":
        return convert(this.translate(first, scope), BOOLEAN);
      case "not": {
        const operand = this.single(first, scope);
        return nullWhere(isMissing(operand), present(BOOLEAN, not(truthOf(operand))));
      }
      case "negate":
        return negationOf(this.single(first, scope), type);
      case "cast":
        return isScalar(type)
          ? convert(asNumber(this.single(first, scope)), type)
          : scope.refuse(`A cast to ${type.name}`);
      case "conditional": {
        const test = truthOf(this.single(first, scope));
        const branches = [this.single(second, scope.where(test)), this.single(third, scope.where(not(test)))];
        return conditionalOf(test, branches.map(asNumber) as [Value, Value], type);
      }
      case "binary":
        return this.binaryOf(step.operator, first, second, type, scope);
      case "call":
        return callOf(step.name, args(), type, scope);
      case "staticCall":
        return callOf(step.owner === LIBRARY_CLASS ? step.name : `${step.owner}.${step.name}`, args(), type, scope);
      case "method":
        return methodOf(step.name, args() as [Value], type, scope);
      default:
        return scope.refuse(step.kind === "field" ? `The field ${step.name}` : "A formula on arrays");
    }
  }

  private single(plan: Plan, scope: Scope): Value {
    const value = this.translate(plan, scope);
    return plan.type.element === undefined ? value : scope.at(plan.offset).refuse("A formula on arrays");
  }

  private constantsOf(type: DataType, cells: readonly Cell[], { site }: Scope): Constant[] {
    return cells.map((cell) => constantOfCell(type, cell, site.context.wasm.pool));
  }

  private binaryOf(operator: BinaryOperator, left: Plan, right: Plan, type: DataType, scope: Scope): Value {
    const a = this.single(left, scope);
    if (operator === "&&" || operator === "||") {
      const first = truthOf(a);
      const second = truthOf(this.single(right, scope.where(operator === "&&" ? first : not(first))));
      return present(BOOLEAN, (operator === "&&" ? and : or)(first, second));
    }
    const b = this.single(right, scope);
    if (type === STRING) return concatenationOf([a, b], scope);
    const pair: Pair = [asNumber(a), asNumber(b)];
    if (isComparison(operator)) return present(BOOLEAN, comparisonOf(operator, pair));
    if (operator === "&" || operator === "|" || operator === "^") return bitwiseOf(operator, pair, type);
    if (a.constant === null || b.constant === null) return constantOf(type, null);
    if (pair.every((each) => NUMERIC_TYPES.includes(each.type))) return arithmeticOf(operator, pair, type, scope);
    return TIME_OPERATORS[operator]?.(pair, type, scope) ?? scope.refuse(`${a.type.name} ${operator} ${b.type.name}`);
  }

  private matchOf(name: string, match: Match, scope: Scope): Sql {
    const column = this.values.get(name) as Value;
    if (!isScalar(column.type)) scope.refuse("A formula on arrays");
    const items = this.constantsOf(column.type, matchedCells(name, match, this.columns, scope.site), scope);
    const texts = items.filter((item) => typeof item === "string");
    const value =
      match.ignoresCase && column.type === STRING
        ? nullWhere(isMissing(column), present(STRING, folded(filled(column).sql, scope, texts)))
        : column;
    const found = texts.map((part) => containsText(filled(value).sql, text(part)));
    const matches =
      match.includes === undefined ? membershipOf(value, items) : (match.includes === "all" ? and : or)(...found);
    const verdict = match.isNegated ? not(matches) : matches;
    return match.includes === undefined ? verdict : and(isThere(column), verdict);
  }
}
