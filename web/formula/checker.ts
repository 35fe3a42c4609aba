// Turns a syntax tree into a typed plan, resolving its names.

import { type Column, columnAdvice } from "../engine/column.ts";
import { DOUBLE, OBJECT, STRING } from "../engine/data-type.ts";
import { suggestion } from "../engine/nearest-name.ts";
import type { OperatorContext } from "../engine/operator.ts";
import { parseTimeLiteral } from "../time/literal.ts";
import { callOf } from "./call.ts";
import { fieldOf, isClassName, methodOf, staticCallOf, staticFieldOf } from "./calls/member.ts";
import { constantOf, type Expression, isNullLiteral, readerOf } from "./expression.ts";
import { matchOf } from "./filter/match-filter.ts";
import type { FormulaTable } from "./formula-table.ts";
import { LIBRARY_CONSTANTS, LIBRARY_FUNCTIONS } from "./library/library.ts";
import { literalOf, unquote } from "./literal.ts";
import { conditionalOf, conditionOf, logicalOf, notOf } from "./logic.ts";
import { arrayLiteralOf, castOf, typeOf } from "./operator/cast.ts";
import { elementOf } from "./operator/indexing.ts";
import { binaryOf, minusOf } from "./operator/operator.ts";
import { uniformOf } from "./plan/uniform.ts";
import { columnArrayOf, constantOffsetsIn, isRowVariable, orderFor, rowVariableOf } from "./row-variables.ts";
import { Site } from "./site.ts";
import { doubtingNulls } from "./surprises/null-order.ts";
import { checkDepth, weightOf } from "./syntax/limits.ts";
import { sqlAdvice } from "./syntax/sql-habits.ts";
import type { Syntax, SyntaxOf } from "./syntax/syntax.ts";
import { variableOf } from "./variable.ts";

const CLOCK_NAMES: ReadonlySet<string> = new Set(["now", "today", "todayLocalDate"]);
const PACKAGE_ROOTS: ReadonlySet<string> = new Set(["java", "io"]);

export class Checker {
  /** The columns that the formula reads. */
  readonly inputs = new Set<Column>();
  /** Where it first reads the clock. */
  clockSite: Site | undefined;
  private readonly offsets: ReadonlyMap<Syntax, number>;
  /** Counts the parts that can differ from row to row. A subtree that adds none is evaluated for one row alone. */
  private varyingParts = 0;
  /** Of the deepest operand so far, of the node that is being checked. */
  private depth = 0;

  constructor(
    private readonly context: OperatorContext,
    private readonly table: FormulaTable,
    private readonly text: string,
    root: Syntax,
  ) {
    this.offsets = new Map(constantOffsetsIn(root));
  }

  check(syntax: Syntax): Expression {
    const before = this.varyingParts;
    const expression = this.planWithinDepth(syntax);
    if (expression.constant !== undefined || syntax.kind === "name") return expression;
    // What still has no type is a call into the script.
    if (expression.withType !== undefined) return this.varying(expression);
    return this.varyingParts === before ? uniformOf(expression, this.context) : expression;
  }

  checkCondition(syntax: Syntax): Expression {
    return conditionOf(this.check(syntax), this.siteOf(syntax));
  }

  siteOf({ offset }: Syntax): Site {
    return new Site(this.context, this.text, offset);
  }

  private planWithinDepth(syntax: Syntax): Expression {
    const siblingsDepth = this.depth;
    this.depth = 0;
    const expression = this.plan(syntax, this.siteOf(syntax));
    const depth = this.depth + weightOf(syntax, expression.type.element !== undefined);
    checkDepth(depth, this.text, syntax.offset);
    this.depth = Math.max(siblingsDepth, depth);
    return expression;
  }

  private plan(syntax: Syntax, site: Site): Expression {
    switch (syntax.kind) {
      case "literal":
        return literalOf(syntax.token, site);
      case "name":
        return this.checkName(syntax.name, site);
      case "match": {
        const mask = matchOf(syntax.name, syntax.match, this.table.columns, site);
        this.inputs.add(this.table.columns.get(syntax.name) as Column);
        return this.varying(mask);
      }
      case "unary":
        if (syntax.operator === "!") return notOf(this.checkCondition(syntax.operand));
        return minusOf(this.check(syntax.operand), site);
      case "cast":
        return castOf(this.check(syntax.operand), typeOf(syntax.typeName, site), site);
      case "binary":
        return this.checkBinary(syntax, site);
      case "conditional": {
        const condition = this.checkCondition(syntax.condition);
        return conditionalOf(condition, ...this.checkPair(syntax.whenTrue, syntax.whenFalse), site);
      }
      case "call": {
        if (CLOCK_NAMES.has(syntax.name)) this.clockSite ??= site;
        const args = LIBRARY_FUNCTIONS.has(syntax.name) ? this.checkTogether(syntax.args) : this.checkAll(syntax.args);
        return this.called(callOf(syntax.name, args, site), args);
      }
      case "field": {
        const owner = this.classOf(syntax.receiver);
        if (owner !== undefined) return staticFieldOf(owner, syntax.name, site);
        return fieldOf(this.check(syntax.receiver), syntax.name, site);
      }
      case "method":
        return this.checkMethod(syntax, site);
      case "array":
        return arrayLiteralOf(typeOf(syntax.elementName, site), this.checkAll(syntax.items), site);
      case "index":
        return this.checkOffset(syntax, site) ?? elementOf(this.check(syntax.array), this.check(syntax.index), site);
    }
  }

  private checkAll(list: readonly Syntax[]): Expression[] {
    return list.map((syntax) => this.check(syntax));
  }

  /** A built-in function's arguments stand beside each other, as in `replaceIfNull(Sym, 'none')`. */
  private checkTogether(list: readonly Syntax[]): Expression[] {
    const unquoted = list.map((syntax) => (isQuoted(syntax) ? undefined : this.check(syntax)));
    const text = unquoted.find((arg) => arg !== undefined && (arg.type.element ?? arg.type) === STRING);
    return list.map((syntax, index) => unquoted[index] ?? (text ? this.checkBeside(syntax, text) : this.check(syntax)));
  }

  private varying(expression: Expression): Expression {
    this.varyingParts++;
    return expression;
  }

  /** An impure built-in may be random or read the clock, unless it works on an array: then it can only throw. */
  private called(result: Expression, args: readonly Expression[]): Expression {
    return result.isPure || args.some((arg) => arg.type.element !== undefined) ? result : this.varying(result);
  }

  private reading(column: Column): Expression {
    this.inputs.add(column);
    return this.varying(readerOf(column));
  }

  /** The column `X`, for the name `X_`. */
  private columnBehind(name: string): Column | undefined {
    const { columns } = this.table;
    return name.endsWith("_") && !columns.has(name) ? columns.get(name.slice(0, -1)) : undefined;
  }

  private checkName(name: string, site: Site): Expression {
    if (isRowVariable(name)) return this.varying(rowVariableOf(name, orderFor(name, this.table, site), site));

    const { columns } = this.table;
    const column = columns.get(name);
    if (column !== undefined) return this.reading(column);
    const whole = this.columnBehind(name);
    if (whole !== undefined) {
      this.inputs.add(whole);
      return columnArrayOf(name, whole, orderFor(name, this.table, site), site);
    }

    const { scope } = this.context.engine;
    if (scope.has(name)) return variableOf(scope.get(name), site);
    const constant = LIBRARY_CONSTANTS.get(name);
    if (constant !== undefined) return site.constant(constant.type, constant.value);
    if (name === "NaN" || name === "Infinity") return constantOf(DOUBLE, Number(name));

    const known = [...columns.keys(), ...scope.names(), ...LIBRARY_CONSTANTS.keys()];
    const advice = (/^(null|true|false)$/i.test(name) && sqlAdvice(name)) || suggestion(name, known);
    return site.fail(`Unknown column or variable "${name}".${advice || columnAdvice(name, columns)}${scope.note}`);
  }

  /** `X_[i ± n]`, in a place where it stays right on any table. */
  private checkOffset(syntax: SyntaxOf<"index">, site: Site): Expression | undefined {
    const offset = this.offsets.get(syntax);
    if (offset === undefined || syntax.array.kind !== "name") return undefined;
    const { name } = syntax.array;
    const column = this.columnBehind(name);
    return column && this.reading(orderFor(name, this.table, site).shifted(column, offset));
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

  private checkMethod(syntax: SyntaxOf<"method">, site: Site): Expression {
    const owner = this.classOf(syntax.receiver);
    if (owner !== undefined) {
      const args = this.checkAll(syntax.args);
      return this.called(staticCallOf(owner, syntax.name, args, site), args);
    }
    const receiver = this.check(syntax.receiver);
    const args = syntax.args.map((arg) => this.checkBeside(arg, receiver));
    return this.called(methodOf(receiver, syntax.name, args, site), [receiver, ...args]);
  }

  private checkBinary({ operator, left, right }: SyntaxOf<"binary">, site: Site): Expression {
    if (operator === "&&" || operator === "||") {
      return logicalOf(operator, this.checkCondition(left), this.checkCondition(right), this.context);
    }
    return doubtingNulls(operator, ...this.checkPair(left, right), site, (a, b) => binaryOf(operator, a, b, site));
  }

  private checkPair(left: Syntax, right: Syntax): [Expression, Expression] {
    if (isQuoted(left) && !isQuoted(right)) {
      const other = this.check(right);
      return [this.checkBeside(left, other), other];
    }
    const first = this.check(left);
    return [first, this.checkBeside(right, first)];
  }

  /** Beside a String, single-quoted text is a String too. So it is beside an Object, unless it spells a time. */
  private checkBeside(syntax: Syntax, other: Expression): Expression {
    if (!isQuoted(syntax) || isNullLiteral(other)) return this.check(syntax);
    const site = this.siteOf(syntax);
    const text = unquote(syntax.token, site);
    const type = other.type.element ?? other.type;
    const isText = type === STRING || (type === OBJECT && (parseTimeLiteral(text)?.type ?? "ZoneId") === "ZoneId");
    return isText ? site.constant(STRING, text) : this.check(syntax);
  }
}

function isQuoted(syntax: Syntax): syntax is SyntaxOf<"literal"> {
  return syntax.kind === "literal" && syntax.token.kind === "quoted";
}
