// Which row groups can have a row that passes a filter. It follows each condition's plan as far as that tests a plain
// column against constants, and takes any other part to allow everything.

import type { OperatorContext } from "../../../engine/graph/operator.ts";
import { BOOLEAN, type DataType, FLOAT, STRING } from "../../../engine/types/data-type.ts";
import { Checker } from "../../../formula/checker.ts";
import { isNumeric } from "../../../formula/expression.ts";
import { valuesOf } from "../../../formula/filter/match-filter.ts";
import { simpleComparisonOf } from "../../../formula/filter/simple-comparison.ts";
import { type ComparisonOperator, isComparison } from "../../../formula/operator/comparison.ts";
import type { Plan } from "../../../formula/plan/plan.ts";
import type { Site } from "../../../formula/site.ts";
import type { Match } from "../../../formula/syntax/match.ts";
import type { ParsedFilter } from "../../../operators/conditions/filter-spec.ts";
import { type Cell, isFloating, type PoolCode, Storage } from "../../../wasm/vector/storage.ts";
import { type Bound, boundOfCell, boundOfText } from "./extent.ts";
import type { FilterColumn } from "./filter-columns.ts";
import {
  ANY,
  allOf,
  anyOf,
  compared,
  FALSE,
  listed,
  NULL,
  negated,
  startingWith,
  TRUE,
  type Verdicts,
} from "./verdicts.ts";

type Extents = Pick<FilterColumn, "type" | "extentAt">;
type GroupTest = (group: number) => Verdicts;

/** A script may nest filters deeper than the call stack goes. */
const DEEPEST_FILTER = 100;
const MIRRORED = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;
/** UTF-8 and UTF-16 order two texts alike unless both have a unit from here up where they first differ. */
const HIGH_UNIT = /[\ud800-\uffff]/;
const LONE_SURROGATE = /\p{Surrogate}/u;

const unknown: GroupTest = () => ANY;

function joined(join: (parts: readonly Verdicts[]) => Verdicts, tests: readonly GroupTest[]): GroupTest {
  return (group) => join(tests.map((test) => test(group)));
}

function not(test: GroupTest): GroupTest {
  return (group) => negated(test(group));
}

/** A function's arguments meet in one type, which may round them, where an operator compares exactly. */
function mayRound(args: readonly Plan[]): boolean {
  const types = new Set(args.map(({ type }) => type));
  if (types.size === 1 || ![...types].some(({ storage }) => isFloating(storage))) return false;
  const exactLimit = types.has(FLOAT) ? 2 ** 24 : 2 ** 53;
  return args.some(({ step }) => step.kind === "constant" && Math.abs(Number(step.cell)) >= exactLimit);
}

class Pruner {
  constructor(
    private readonly context: OperatorContext,
    private readonly columns: ReadonlyMap<string, FilterColumn>,
  ) {}

  ofFilter(filter: ParsedFilter, depth: number = 0): GroupTest {
    if ("syntax" in filter) {
      const { columns } = this;
      const { text, syntax } = filter;
      const checker = new Checker(this.context, { columns }, text, syntax);
      const plan = simpleComparisonOf(syntax, columns, checker) ?? checker.checkCondition(syntax);
      return this.ofPlan(plan, checker.planner.siteOf(plan));
    }
    if (depth === DEEPEST_FILTER) return unknown;
    const parts = filter.filters.map((part) => this.ofFilter(part, depth + 1));
    const test = joined(filter.join === "or" ? anyOf : allOf, parts);
    return filter.join === "not" ? not(test) : test;
  }

  private ofPlan(plan: Plan, site: Site): GroupTest {
    const { step, operands } = plan;
    const [first, second] = operands as readonly [Plan, Plan];
    switch (step.kind) {
      case "constant":
        return () => (step.cell === 1 ? TRUE : step.cell === 0 ? FALSE : ANY);
      case "column":
        return this.ofFlag(this.columnOf(plan));
      case "not":
        return not(this.ofPlan(first, site));
      case "among":
        return this.ofList(this.columnOf(first), step.cells);
      case "match":
        return this.ofMatch(step.name, step.match, site);
      case "call":
      case "method":
        return this.ofCall(step.kind === "call" ? step.name : `.${step.name}`, plan);
      case "binary": {
        const { operator } = step;
        if (isComparison(operator)) {
          return first.step.kind === "constant"
            ? this.ofComparison(this.columnOf(second), MIRRORED[operator], first)
            : this.ofComparison(this.columnOf(first), operator, second);
        }
        if (operator !== "&&" && operator !== "||") return unknown;
        return joined(operator === "&&" ? allOf : anyOf, [this.ofPlan(first, site), this.ofPlan(second, site)]);
      }
      default:
        return unknown;
    }
  }

  private ofFlag(column: FilterColumn | undefined): GroupTest {
    if (column?.type !== BOOLEAN) return unknown;
    return (group) => {
      const extent = column.extentAt(group);
      return compared({ ...extent, mayHaveNull: false }, false, "==", 1) | (extent.mayHaveNull ? NULL : 0);
    };
  }

  private ofComparison(column: Extents | undefined, operator: ComparisonOperator, { step, type }: Plan): GroupTest {
    if (column === undefined || step.kind !== "constant") return unknown;
    const value = this.boundOf(step.cell, type, operator === "==" || operator === "!=" ? LONE_SURROGATE : HIGH_UNIT);
    const isAlike = type === column.type || (isNumeric(type) && isNumeric(column.type));
    if (value === undefined || (value !== null && !isAlike)) return unknown;
    return (group) => compared(column.extentAt(group), isFloating(column.type.storage), operator, value);
  }

  private ofList(column: FilterColumn | undefined, cells: readonly Cell[]): GroupTest {
    if (column === undefined) return unknown;
    const values = cells.map((cell) => this.boundOf(cell, column.type, LONE_SURROGATE));
    if (!values.every((value) => value !== undefined)) return unknown;
    return (group) => listed(column.extentAt(group), isFloating(column.type.storage), values);
  }

  private ofMatch(name: string, { ignoresCase, includes, isNegated, items }: Match, site: Site): GroupTest {
    const column = this.columns.get(name);
    if (column === undefined || ignoresCase || includes) return unknown;
    const values = items.flatMap(({ written }) => valuesOf(written, site, column.type, this.columns));
    const cells = values.map((value) => site.encode(column.type, value));
    return isNegated ? not(this.ofList(column, cells)) : this.ofList(column, cells);
  }

  private ofCall(name: string, { operands, isPure }: Plan): GroupTest {
    const [first, second, third] = operands as readonly [Plan, Plan, Plan];
    const column = operands.length > 0 ? this.columnOf(first) : undefined;
    if (column === undefined) return unknown;
    const isNull: GroupTest = (group) => compared(column.extentAt(group), false, "==", null);
    // A script's function of the same name is never pure.
    if (name === "isNull" && isPure) return isNull;
    if (name === "inRange" && isPure && !mayRound(operands)) {
      // No null passes, so a group's nulls must not meet the upper limit in place of its values.
      const values: Extents = {
        type: column.type,
        extentAt: (group) => ({ ...column.extentAt(group), mayHaveNull: false }),
      };
      return joined(allOf, [
        not(isNull),
        this.ofComparison(values, ">=", second),
        this.ofComparison(values, "<=", third),
      ]);
    }
    if (name !== ".startsWith" || column.type !== STRING || operands.length !== 2) return unknown;
    const prefix = second.step.kind === "constant" && this.boundOf(second.step.cell, second.type, LONE_SURROGATE);
    return typeof prefix === "string" ? (group) => startingWith(column.extentAt(group), prefix) : unknown;
  }

  private columnOf({ step }: Plan): FilterColumn | undefined {
    return step.kind === "column" && step.shift === undefined ? this.columns.get(step.name) : undefined;
  }

  /** Undefined for a constant that bounds say nothing about, such as text in which `doubtful` is found. */
  private boundOf(cell: Cell, type: DataType, doubtful: RegExp): Bound | null | undefined {
    const bound = boundOfCell(cell, type.storage);
    if (bound === null || type.storage !== Storage.Code) return bound;
    const text = type === STRING ? this.context.wasm.pool.text(cell as PoolCode) : undefined;
    return text === undefined || doubtful.test(text) ? undefined : boundOfText(text);
  }
}

/** Tells by a row group's index whether it must be read. */
export function groupTestOf(
  context: OperatorContext,
  columns: ReadonlyMap<string, FilterColumn>,
  filters: readonly ParsedFilter[],
): (group: number) => boolean {
  const test = new Pruner(context, columns).ofFilter({ join: "and", filters });
  return (group) => (test(group) & TRUE) !== 0;
}
