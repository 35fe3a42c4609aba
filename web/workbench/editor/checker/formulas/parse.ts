import { formatRulesOf } from "../../../../api/table/format-rules.ts";
import { parseExpression } from "../../../../formula/syntax/parser.ts";
import {
  type ParsedAssignment,
  type ParsedExpression,
  parseAssignment,
  parseCondition,
  parseFlag,
} from "../../../../formula/syntax/query-string.ts";
import type { Grammar } from "./query-methods.ts";

export type Parsed = ParsedExpression | ParsedAssignment;

function parseFormat(text: string): ParsedExpression {
  return { text, syntax: parseExpression(text, formatRulesOf([text])[0]?.start ?? 0) };
}

export const PARSERS: Readonly<Record<Grammar, (text: string) => Parsed>> = {
  assignment: parseAssignment,
  condition: parseCondition,
  flag: parseFlag,
  format: parseFormat,
};
