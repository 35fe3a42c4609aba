import { WHOLE_ROW } from "../../engine/columns/format-column.ts";
import type { FormatRule } from "../../formula/format/format-formula.ts";
import { FormulaError } from "../../formula/formula-error.ts";
import { ASSIGNMENT_START } from "../../formula/syntax/query-string.ts";
import { stringsOf, type Varargs } from "../arguments/arguments.ts";

function targetOf(name: string): string {
  return name.trim() === "*" ? WHOLE_ROW : name.trim();
}

function ruleOf(text: string): FormatRule {
  const [start, name] = ASSIGNMENT_START.exec(text) ?? [];
  if (start !== undefined && name !== undefined) return { target: targetOf(name), text, start: start.length };
  throw new FormulaError('A format starts with its column, as in "Price = Decimal(`0.00`)".', text, 0);
}

export function formatRulesOf(formats: Varargs<string>): FormatRule[] {
  return stringsOf(formats, "a format").map(ruleOf);
}

export function conditionalRuleOf(column: string, condition: string, color: string): FormatRule {
  stringsOf([column, condition, color], "each of the column, the condition and the colour");
  return { target: targetOf(column), text: color, start: 0, condition };
}
