import { type ParsedExpression, parseCondition } from "../../formula/syntax/query-string.ts";

/** A condition, or a combination of others. "not" holds where its filters do not all hold. */
type Combined<Condition> =
  Condition | { readonly join: "and" | "or" | "not"; readonly filters: readonly Combined<Condition>[] };

/** As a script gives it. */
export type FilterSpec = Combined<string>;

export type ParsedFilter = Combined<ParsedExpression>;

/** From left to right, and on a stack of its own, since a script may nest filters deeper than the call stack goes. */
export function parseFilters(filters: readonly FilterSpec[]): ParsedFilter[] {
  const result: ParsedFilter[] = [];
  const pending = filters.toReversed().map((filter) => ({ filter, list: result }));
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { filter } = next;
    const list: ParsedFilter[] = [];
    next.list.push(typeof filter === "string" ? parseCondition(filter) : { join: filter.join, filters: list });
    for (const part of typeof filter === "string" ? [] : filter.filters.toReversed())
      pending.push({ filter: part, list });
  }
  return result;
}
