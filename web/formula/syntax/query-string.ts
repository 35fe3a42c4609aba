// A query string as operators take it: parsed, with its text for errors to point into.

import { checkColumnName } from "../../engine/columns/column-name.ts";
import { FormulaError } from "../formula-error.ts";
import { parseExpression } from "./parser.ts";
import type { Syntax } from "./syntax.ts";

export interface ParsedExpression {
  readonly text: string;
  readonly syntax: Syntax;
}

export interface ParsedAssignment extends ParsedExpression {
  readonly name: string;
  /** Whether it is only a name, which must then be a column's. */
  readonly isBare: boolean;
}

/** Up to the `=` after a name, which is its one group. */
export const ASSIGNMENT_START: RegExp = /^([^=<>!]*)=(?!=)/;

export function parseCondition(text: string): ParsedExpression {
  return { text, syntax: parseExpression(text, 0) };
}

/** Reads `Name = expression`, or a bare column name. */
export function parseAssignment(text: string): ParsedAssignment {
  const start = ASSIGNMENT_START.exec(text);
  const syntax = parseExpression(text, start?.[0].length ?? 0);
  if (start !== null) return { name: checkColumnName(start[1]?.trim()), text, syntax, isBare: false };
  if (syntax.kind === "name") return { name: syntax.name, text, syntax, isBare: true };
  throw new FormulaError('A formula needs a name for its column, as in "Total = Price * Size".', text, 0);
}

/** Reads `Name = condition`. */
export function parseFlag(text: string): ParsedAssignment {
  const [start, name] = ASSIGNMENT_START.exec(text) ?? [];
  if (start === undefined) throw new Error(`wouldMatch takes "Name = condition", but got "${text}".`);
  return { name: checkColumnName(name?.trim()), ...parseCondition(text.slice(start.length).trim()), isBare: false };
}
