// Turns a syntax tree into a typed plan, resolving its names.

import { type Column, columnAdvice } from "../engine/column.ts";
import { INT, LONG, OBJECT, STRING } from "../engine/data-type.ts";
import { suggestion } from "../engine/nearest-name.ts";
import type { OperatorContext } from "../engine/operator.ts";
import { isAppendOnly } from "../engine/table-kind.ts";
import type { Batch } from "../wasm/batch.ts";
import { Storage } from "../wasm/storage.ts";
import type { Vector } from "../wasm/vector.ts";
import { arithmeticOf, bitwiseOf, negationOf } from "./arithmetic.ts";
import { callOf } from "./call.ts";
import { arrayLiteralOf, castOf, typeOf } from "./cast.ts";
import { comparisonOf, isComparison } from "./comparison.ts";
import { convert, derived, type Expression } from "./expression.ts";
import type { FormulaTable } from "./formula-table.ts";
import { elementOf } from "./indexing.ts";
import { LIBRARY_CONSTANTS } from "./library/library.ts";
import { literalOf, unquote } from "./literal.ts";
import { conditionalOf, conditionOf, logicalOf, notOf } from "./logic.ts";
import { fieldOf, isClassName, methodOf, staticCallOf, staticFieldOf } from "./member.ts";
import { Site } from "./site.ts";
import type { Syntax, SyntaxOf } from "./syntax.ts";
import { variableOf } from "./variable.ts";

export class Checker {
  /** The columns that the formula reads. */
  readonly inputs = new Set<Column>();

  constructor(
    private readonly context: OperatorContext,
    private readonly table: FormulaTable,
    private readonly text: string,
  ) {}

  check(syntax: Syntax): Expression {
    const site = this.siteOf(syntax);
    switch (syntax.kind) {
      case "literal":
        return literalOf(syntax.token, site);
      case "name":
        return this.checkName(syntax.name, site);
      case "unary":
        if (syntax.operator === "!") return notOf(this.checkCondition(syntax.operand));
        return negationOf(this.check(syntax.operand), site);
      case "cast":
        return castOf(this.check(syntax.operand), typeOf(syntax.typeName, site), site);
      case "binary":
        return this.checkBinary(syntax, site);
      case "conditional": {
        const condition = this.checkCondition(syntax.condition);
        return conditionalOf(condition, ...this.checkPair(syntax.whenTrue, syntax.whenFalse), site);
      }
      case "call":
        return callOf(syntax.name, this.checkAll(syntax.args), site);
      case "field":
      case "method":
        return this.checkMember(syntax, site);
      case "array":
        return arrayLiteralOf(typeOf(syntax.elementName, site), this.checkAll(syntax.items), site);
      case "index":
        return elementOf(this.check(syntax.array), this.check(syntax.index), site);
    }
  }

  checkCondition(syntax: Syntax): Expression {
    return conditionOf(this.check(syntax), this.siteOf(syntax));
  }

  private siteOf({ offset }: Syntax): Site {
    return new Site(this.context, this.text, offset);
  }

  private checkName(name: string, site: Site): Expression {
    if (name === "i" || name === "ii") return convert(this.positions(name, site), name === "i" ? INT : LONG);

    const { columns } = this.table;
    const column = columns.get(name);
    if (column !== undefined) {
      this.inputs.add(column);
      const read = (ids: Batch, previous: boolean): Vector => column.read(ids, previous);
      return { type: column.type, readCost: column.readCost, isPure: true, read };
    }

    const { scope } = this.context.engine;
    if (scope.has(name)) return variableOf(scope.get(name), site);
    const constant = LIBRARY_CONSTANTS.get(name);
    if (constant !== undefined) return site.constant(constant.type, constant.value);

    const known = [...columns.keys(), ...scope.names(), ...LIBRARY_CONSTANTS.keys()];
    return site.fail(`Unknown column or variable "${name}".${suggestion(name, known) || columnAdvice(name, columns)}`);
  }

  private positions(name: string, site: Site): Expression {
    const { rows, kind } = this.table.order ?? site.fail(`${name} cannot be used in this operation.`);
    if (!isAppendOnly(kind))
      site.fail(`${name} needs a static or append-only table, because this one's rows can move.`);
    return derived(INT, [], (_, ids) => rows.positions(ids).as(Storage.Int32));
  }

  /** The class that a receiver such as `Math` or `java.lang.Math` names, unless a column or variable hides it. */
  private classOf(receiver: Syntax): string | undefined {
    let root = receiver;
    while (root.kind === "field") root = root.receiver;
    if (root.kind !== "name" || (receiver.kind !== "name" && receiver.kind !== "field")) return undefined;
    if (this.table.columns.has(root.name) || this.context.engine.scope.has(root.name)) return undefined;
    return isClassName(receiver.name) && (root === receiver || root.name === "java") ? receiver.name : undefined;
  }

  private checkMember(syntax: SyntaxOf<"field" | "method">, site: Site): Expression {
    const owner = this.classOf(syntax.receiver);
    if (syntax.kind === "field") {
      if (owner !== undefined) return staticFieldOf(`${owner}.${syntax.name}`, site);
      return fieldOf(this.check(syntax.receiver), syntax.name, site);
    }
    if (owner !== undefined) return staticCallOf(`${owner}.${syntax.name}`, this.checkAll(syntax.args), site);
    return methodOf(this.check(syntax.receiver), syntax.name, this.checkAll(syntax.args), site);
  }

  private checkAll(list: readonly Syntax[]): Expression[] {
    return list.map((syntax) => this.check(syntax));
  }

  private checkBinary({ operator, left, right }: SyntaxOf<"binary">, site: Site): Expression {
    if (operator === "&&" || operator === "||") {
      return logicalOf(operator, this.checkCondition(left), this.checkCondition(right));
    }
    const [a, b] = this.checkPair(left, right);
    if (isComparison(operator)) return comparisonOf(operator, a, b, site);
    if (operator === "&" || operator === "|" || operator === "^") return bitwiseOf(operator, a, b, site);
    return arithmeticOf(operator, a, b, site);
  }

  /** Checks two operands. Beside a String, single-quoted text is a String too. */
  private checkPair(left: Syntax, right: Syntax): [Expression, Expression] {
    if (isQuoted(left) && !isQuoted(right)) {
      const other = this.check(right);
      return [this.checkBeside(left, other), other];
    }
    const first = this.check(left);
    return [first, this.checkBeside(right, first)];
  }

  private checkBeside(syntax: Syntax, other: Expression): Expression {
    const isText = other.type === STRING || (other.type === OBJECT && other.constant === undefined);
    if (!isText || !isQuoted(syntax)) return this.check(syntax);
    const site = this.siteOf(syntax);
    return site.constant(STRING, unquote(syntax.token, site));
  }
}

function isQuoted(syntax: Syntax): syntax is SyntaxOf<"literal"> {
  return syntax.kind === "literal" && syntax.token.kind === "quoted";
}
