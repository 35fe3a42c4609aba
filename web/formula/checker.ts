// Turns a syntax tree into a typed plan, resolving its names.

import { type Column, columnAdvice } from "../engine/columns/column.ts";
import { suggestion } from "../engine/errors/nearest-name.ts";
import type { OperatorContext } from "../engine/graph/operator.ts";
import { BOOLEAN, DOUBLE, OBJECT, STRING, TIME_TYPES } from "../engine/types/data-type.ts";
import { parseTimeLiteral } from "../time/literal.ts";
import { outrankingOverloads } from "./calls/call.ts";
import { isClassName } from "./calls/member.ts";
import { constantOf, type Expression, readerOf } from "./expression.ts";
import { matchOf } from "./filter/match-filter.ts";
import type { FormulaTable } from "./formula-table.ts";
import type { Overload } from "./library/definition.ts";
import { LIBRARY_CONSTANTS } from "./library/library.ts";
import { literalOf, unquote } from "./literal.ts";
import { typeOf } from "./operator/cast.ts";
import { foldConstant } from "./plan/fold-constants.ts";
import type { Operation, Plan } from "./plan/plan.ts";
import { Planner } from "./plan/planner.ts";
import { columnArrayOf, constantOffsetsIn, isRowVariable, orderFor, rowVariableOf } from "./row-variables.ts";
import type { Site } from "./site.ts";
import { checkDepth, weightOf } from "./syntax/depth.ts";
import { sqlAdvice } from "./syntax/sql-habits.ts";
import type { Syntax, SyntaxOf } from "./syntax/syntax.ts";
import { variableOf } from "./variable.ts";

const CLOCK_NAMES: ReadonlySet<string> = new Set(["now", "today", "todayLocalDate"]);
const PACKAGE_ROOTS: ReadonlySet<string> = new Set(["java", "io"]);

export class Checker {
  readonly planner: Planner;
  /** The columns that the formula reads. */
  readonly inputs = new Set<Column>();
  /** Where it first reads the clock. */
  clockSite: Site | undefined;
  private readonly offsets: ReadonlyMap<Syntax, number>;
  /** Of the deepest operand so far, of the node that is being checked. */
  private depth = 0;

  constructor(
    private readonly context: OperatorContext,
    private readonly table: FormulaTable,
    private readonly text: string,
    root: Syntax,
  ) {
    this.planner = new Planner(context, text);
    this.offsets = new Map(constantOffsetsIn(root));
  }

  check(syntax: Syntax): Plan {
    const siblingsDepth = this.depth;
    this.depth = 0;
    const plan = this.planOf(syntax, this.planner.siteOf(syntax));
    const depth = this.depth + weightOf(syntax, plan.type.element !== undefined);
    checkDepth(depth, this.text, syntax.offset);
    this.depth = Math.max(siblingsDepth, depth);
    return syntax.kind === "name" ? plan : foldConstant(plan, this.planner);
  }

  checkCondition(syntax: Syntax): Plan {
    const plan = this.check(syntax);
    if (plan.type === BOOLEAN && !plan.isUntyped) return plan;
    return foldConstant(this.planner.operation({ kind: "condition" }, [plan], syntax.offset), this.planner);
  }

  private planOf(syntax: Syntax, site: Site): Plan {
    const { planner } = this;
    const { offset } = syntax;
    const applied = (operation: Operation, operands: readonly Plan[]): Plan =>
      planner.operation(operation, operands, offset);
    switch (syntax.kind) {
      case "literal":
        return planner.constant(literalOf(syntax.token, site), offset);
      case "name":
        return this.checkName(syntax, site);
      case "match": {
        const { name, match } = syntax;
        const mask = matchOf(name, match, this.table.columns, site);
        this.inputs.add(this.table.columns.get(name) as Column);
        return planner.leaf({ kind: "match", name, match }, mask, offset);
      }
      case "unary":
        if (syntax.operator === "!") return applied({ kind: "not" }, [this.checkCondition(syntax.operand)]);
        return applied({ kind: "negate" }, [this.check(syntax.operand)]);
      case "cast": {
        const operand = this.check(syntax.operand);
        return applied({ kind: "cast", target: typeOf(syntax.typeName, site) }, [operand]);
      }
      case "binary": {
        const { operator, left, right } = syntax;
        const isLogical = operator === "&&" || operator === "||";
        const operands = isLogical
          ? [this.checkCondition(left), this.checkCondition(right)]
          : this.checkPair(left, right);
        return applied({ kind: "binary", operator }, operands);
      }
      case "conditional": {
        const condition = this.checkCondition(syntax.condition);
        return applied({ kind: "conditional" }, [condition, ...this.checkPair(syntax.whenTrue, syntax.whenFalse)]);
      }
      case "call": {
        const { name, args } = syntax;
        if (CLOCK_NAMES.has(name)) this.clockSite ??= site;
        const overloads = outrankingOverloads(name, site);
        return applied(
          { kind: "call", name },
          overloads.length > 0 ? this.checkTogether(args, overloads) : this.checkAll(args),
        );
      }
      case "field": {
        const owner = this.classOf(syntax.receiver);
        if (owner !== undefined) return applied({ kind: "staticField", owner, name: syntax.name }, []);
        return applied({ kind: "field", name: syntax.name }, [this.check(syntax.receiver)]);
      }
      case "method": {
        const { name, args } = syntax;
        const owner = this.classOf(syntax.receiver);
        if (owner !== undefined) return applied({ kind: "staticCall", owner, name }, this.checkAll(args));
        const receiver = this.check(syntax.receiver);
        return applied({ kind: "method", name }, [receiver, ...args.map((arg) => this.checkBeside(arg, receiver))]);
      }
      case "array":
        return applied({ kind: "array", target: typeOf(syntax.elementName, site) }, this.checkAll(syntax.items));
      case "index":
        return (
          this.checkOffset(syntax, site) ?? applied({ kind: "index" }, this.checkAll([syntax.array, syntax.index]))
        );
    }
  }

  private checkAll(list: readonly Syntax[]): Plan[] {
    return list.map((syntax) => this.check(syntax));
  }

  /** A built-in function's arguments stand beside each other, as in `replaceIfNull(Sym, 'none')`, unless it asks for a time. */
  private checkTogether(list: readonly Syntax[], overloads: readonly Overload[]): Plan[] {
    const younger = overloads.filter(({ params, yieldsToScript }) => yieldsToScript && params.length === list.length);
    const isTime = (index: number): boolean =>
      younger.some(({ params }) => TIME_TYPES.some((type) => type === params[index]));
    const unquoted = list.map((syntax, index) => (isQuoted(syntax) && !isTime(index) ? undefined : this.check(syntax)));
    const text = unquoted.find((arg) => arg !== undefined && (arg.type.element ?? arg.type) === STRING);
    return list.map((syntax, index) => unquoted[index] ?? (text ? this.checkBeside(syntax, text) : this.check(syntax)));
  }

  private reading(column: Column): Expression {
    this.inputs.add(column);
    return readerOf(column);
  }

  /** The column `X`, for the name `X_`. */
  private columnBehind(name: string): Column | undefined {
    const { columns } = this.table;
    return name.endsWith("_") && !columns.has(name) ? columns.get(name.slice(0, -1)) : undefined;
  }

  private checkName({ name, offset }: SyntaxOf<"name">, site: Site): Plan {
    const { planner, table } = this;
    const { columns } = table;
    if (isRowVariable(name)) {
      return planner.leaf({ kind: "position", name }, rowVariableOf(name, orderFor(name, table, site), site), offset);
    }
    const column = columns.get(name);
    if (column !== undefined) return planner.leaf({ kind: "column", name }, this.reading(column), offset);
    const whole = this.columnBehind(name);
    if (whole !== undefined) {
      this.inputs.add(whole);
      const array = columnArrayOf(name, whole, orderFor(name, table, site), site);
      return planner.leaf({ kind: "wholeColumn", name: name.slice(0, -1) }, array, offset);
    }

    const { scope } = this.context.engine;
    if (scope.has(name)) {
      const value = variableOf(scope.held(name), site);
      return value.isUniform
        ? planner.leaf({ kind: "variable", name }, value, offset)
        : planner.constant(value, offset);
    }
    const constant = LIBRARY_CONSTANTS.get(name);
    if (constant !== undefined) return planner.constant(site.constant(constant.type, constant.value), offset);
    if (name === "NaN" || name === "Infinity") return planner.constant(constantOf(DOUBLE, Number(name)), offset);

    const known = [...columns.keys(), ...scope.names(), ...LIBRARY_CONSTANTS.keys()];
    const advice = (/^(null|true|false)$/i.test(name) && sqlAdvice(name)) || suggestion(name, known);
    return site.fail(`Unknown column or variable "${name}".${advice || columnAdvice(name, columns)}${scope.note}`);
  }

  /** `X_[i ± n]`, in a place where it stays right on any table. */
  private checkOffset(syntax: SyntaxOf<"index">, site: Site): Plan | undefined {
    const shift = this.offsets.get(syntax);
    if (shift === undefined || syntax.array.kind !== "name") return undefined;
    const { name } = syntax.array;
    const column = this.columnBehind(name);
    if (column === undefined) return undefined;
    const shifted = this.reading(orderFor(name, this.table, site).shifted(column, shift));
    return this.planner.leaf({ kind: "column", name: name.slice(0, -1), shift }, shifted, syntax.offset);
  }

  /** The class that a receiver such as `Math` or `java.lang.Math` names, unless a column or variable hides it. */
  private classOf(receiver: Syntax): string | undefined {
    let root = receiver;
    while (root.kind === "field") root = root.receiver;
    if (root.kind !== "name" || (receiver.kind !== "name" && receiver.kind !== "field")) return undefined;
    if (this.table.columns.has(root.name) || this.context.engine.scope.has(root.name)) return undefined;
    return isClassName(receiver.name) && (root === receiver || PACKAGE_ROOTS.has(root.name))
      ? receiver.name
      : undefined;
  }

  private checkPair(left: Syntax, right: Syntax): [Plan, Plan] {
    if (!isQuoted(left) && !isQuoted(right)) return [this.check(left), this.check(right)];
    if (!isQuoted(right)) {
      const other = this.check(right);
      return [this.checkBeside(left, other), other];
    }
    const first = this.check(left);
    return [first, this.checkBeside(right, first)];
  }

  /** Beside a String, single-quoted text is a String too. So it is beside an Object, unless it spells a time. */
  private checkBeside(syntax: Syntax, other: Plan): Plan {
    const isNull = other.isUntyped && other.step.kind === "constant";
    if (!isQuoted(syntax) || isNull) return this.check(syntax);
    const site = this.planner.siteOf(syntax);
    const text = unquote(syntax.token, site);
    const type = other.type.element ?? other.type;
    const isText =
      type === STRING || (type === OBJECT && (parseTimeLiteral(text, site.zoneAliases)?.type ?? "ZoneId") === "ZoneId");
    return isText ? this.planner.constant(site.constant(STRING, text), syntax.offset) : this.check(syntax);
  }
}

function isQuoted(syntax: Syntax): syntax is SyntaxOf<"literal"> {
  return syntax.kind === "literal" && syntax.token.kind === "quoted";
}
