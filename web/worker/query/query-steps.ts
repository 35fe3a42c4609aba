// Each step runs its operation and writes that same call as script, so that the two cannot differ.

import { Filter } from "../../api/table/filter.ts";
import { SortColumn } from "../../api/table/sort-column.ts";
import type { Table } from "../../api/table/table.ts";
import type { ColumnInfo } from "../../api/table/table-definition.ts";
import { FormulaError } from "../../formula/formula-error.ts";
import { misfitMessage, quickFilterCondition, searchConditions } from "../../ui/components/quick-filter.ts";
import { clip, LIMITS } from "../protocol.ts";
import type { QueryProblem, QuerySort } from "../query-protocol.ts";

export interface Step {
  readonly table: Table;
  readonly script: readonly string[];
  readonly problems: readonly QueryProblem[];
}

interface ColumnFilter {
  readonly column: ColumnInfo;
  readonly text: string;
}

export interface Filtering {
  readonly filters: readonly ColumnFilter[];
  readonly search: string;
  readonly hidden: readonly string[];
  readonly zone: string;
}

export function listScript(texts: readonly string[]): string {
  return texts.map((text) => JSON.stringify(text)).join(", ");
}

export function messageOf(error: unknown): string {
  return clip(error instanceof Error ? error.message : String(error), LIMITS.logText);
}

/** A filter that cannot be read is left out, and the others still hold. */
export function filterStep(input: Table, { filters, search, hidden, zone }: Filtering): Step {
  let table = input;
  const script: string[] = [];
  const problems: QueryProblem[] = [];
  for (const { column, text } of filters) {
    try {
      const condition = quickFilterCondition(column, text, zone);
      table = table.where(condition);
      script.push(`.where(${listScript([condition])})`);
    } catch (error) {
      const message = error instanceof FormulaError ? misfitMessage(column, text) : error;
      problems.push({ column: column.name, message: messageOf(message) });
    }
  }
  if (search === "") return { table, script, problems };
  try {
    const shown = table.columns.filter(({ name }) => !hidden.includes(name));
    const conditions = searchConditions(shown, search, zone);
    table = table.where(Filter.or(conditions));
    script.push(`.where(Filter.or(${listScript(conditions)}))`);
  } catch (error) {
    problems.push({ column: null, message: messageOf(error) });
  }
  return { table, script, problems };
}

function sortScript(sorts: readonly QuerySort[]): string {
  const names = listScript(sorts.map(({ column }) => column));
  if (sorts.every(({ descending }) => !descending)) return `.sort(${names})`;
  if (sorts.every(({ descending }) => descending)) return `.sortDescending(${names})`;
  const keys = sorts.map(
    ({ column, descending }) => `SortColumn.${descending ? "desc" : "asc"}(${listScript([column])})`,
  );
  return `.sort(${keys.join(", ")})`;
}

export function sortStep(table: Table, sorts: readonly QuerySort[]): Step {
  try {
    const keys = sorts.map(({ column, descending }) => SortColumn[descending ? "desc" : "asc"](column));
    return { table: table.sort(keys), script: [sortScript(sorts)], problems: [] };
  } catch (error) {
    return { table, script: [], problems: [{ column: null, message: messageOf(error) }] };
  }
}
