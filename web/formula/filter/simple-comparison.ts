// A whole filter of the form `Col op value`, in which the value takes the column's type if it can.

import type { Columns } from "../../engine/columns/column.ts";
import { CHAR, type DataType, encodeValue, FLOAT, isList, TIME_TYPES } from "../../engine/types/data-type.ts";
import type { Checker } from "../checker.ts";
import type { Expression } from "../expression.ts";
import { unquote } from "../literal.ts";
import { isComparison } from "../operator/comparison.ts";
import type { Plan } from "../plan/plan.ts";
import { isRowVariable } from "../row-variables.ts";
import type { Site } from "../site.ts";
import type { Syntax } from "../syntax/syntax.ts";
import { isBeyond, itemsOf } from "./membership.ts";

/** The value of a variable, of quoted text or of a decimal number. Anything else gives undefined. */
function plainValue(syntax: Syntax, columns: Columns, site: Site): unknown {
  if (syntax.kind === "name") {
    const { name } = syntax;
    const isHidden = isRowVariable(name) || columns.has(name) || (name.endsWith("_") && columns.has(name.slice(0, -1)));
    return isHidden ? undefined : site.context.engine.scope.get(name);
  }
  const isNegated = syntax.kind === "unary" && syntax.operator === "-";
  const literal = isNegated ? syntax.operand : syntax;
  if (literal.kind !== "literal") return undefined;
  const { token } = literal;
  if (token.kind === "string" || token.kind === "quoted") return isNegated ? undefined : unquote(token, site);
  if (token.kind !== "number" || !/^[\d_]*[.e]/i.test(token.text)) return undefined;
  return Number.parseFloat(token.text.replaceAll("_", "")) * (isNegated ? -1 : 1);
}

/** Only for the types to which an operand would not come by itself. An integer never loses a fraction this way. */
function convertedTo(type: DataType, value: unknown, site: Site): Expression | undefined {
  const isNumberForFloat = type === FLOAT && typeof value === "number";
  if (!isNumberForFloat && !(typeof value === "string" && (type === CHAR || TIME_TYPES.includes(type))))
    return undefined;
  try {
    encodeValue(type, value, site.context.wasm.pool);
  } catch {
    return undefined;
  }
  return site.constant(type, value);
}

/** The filter's mask, or undefined if it is to be read as any other expression. */
export function simpleComparisonOf(syntax: Syntax, columns: Columns, checker: Checker): Plan | undefined {
  if (syntax.kind !== "binary" || !isComparison(syntax.operator)) return undefined;
  const { operator, left, right } = syntax;
  const isColumnFirst = left.kind === "name" && columns.has(left.name);
  const [named, other] = isColumnFirst ? [left, right] : [right, left];
  const type = named.kind === "name" ? columns.get(named.name)?.type : undefined;
  if (type === undefined || type.element !== undefined) return undefined;

  const { planner } = checker;
  const site = planner.siteOf(other);
  const value = plainValue(other, columns, site);
  if ((isList(value) || value instanceof Set) && (operator === "==" || operator === "!=")) {
    const items = itemsOf(value).filter((item) => !isBeyond(type, item));
    const cells = items.map((item) => site.encode(type, item));
    const isMember = planner.operation({ kind: "among", cells }, [checker.check(named)], other.offset);
    return operator === "==" ? isMember : planner.operation({ kind: "not" }, [isMember], syntax.offset);
  }
  const converted = convertedTo(type, value, site);
  if (converted === undefined) return undefined;
  const operands = [checker.check(named), planner.constant(converted, other.offset)];
  return planner.operation({ kind: "binary", operator }, isColumnFirst ? operands : operands.reverse(), syntax.offset);
}
