// The sorts and filters of a summary's grid. Each step runs its operation and writes that same call as script.

import type { GroupedSummary, Summary } from "../../api/summary/summaries.ts";
import { Filter } from "../../api/table/filter.ts";
import { SortColumn } from "../../api/table/sort-column.ts";
import type { Table } from "../../api/table/table.ts";
import { FormulaError } from "../../formula/formula-error.ts";
import { listScript, messageOf, sortScript } from "../query/apply-query.ts";
import { misfitMessage, quickFilterCondition, searchConditions } from "../query/quick-filter.ts";
import type { SummaryShape } from "../query/summary-view.ts";
import type { GridQuery, QueryProblem, QuerySort } from "../query/table-query.ts";

export interface Arranged {
  readonly summary: Summary<Table>;
  readonly script: readonly string[];
  readonly problems: readonly QueryProblem[];
}

export type Wishes = Pick<GridQuery, "filters" | "search" | "sorts" | "zone">;

/** A filter of a key chooses the rows that are totalled, and one of a total the groups that show. */
export function arrangeSummary(
  input: Summary<Table>,
  shape: Pick<SummaryShape, "kind" | "rowKeys" | "columns" | "flatColumns">,
  wishes: Wishes,
): Arranged {
  const { filters, search, sorts, zone } = wishes;
  let summary = input;
  const [script, problems]: [string[], QueryProblem[]] = [[], []];
  const take = (step: () => readonly [Summary<Table>, string], column: string | null = null, misfit?: string): void => {
    try {
      const [next, call] = step();
      summary = next;
      script.push(call);
    } catch (error) {
      problems.push({ column, message: messageOf(error instanceof FormulaError ? (misfit ?? error) : error) });
    }
  };
  const isOnlyOfConstituents = (name: string): boolean =>
    shape.kind === "rollup" && !shape.flatColumns.some((column) => column.name === name);
  const isOfSource = (name: string): boolean =>
    shape.kind === "tree" || shape.rowKeys.includes(name) || isOnlyOfConstituents(name);

  for (const column of shape.columns) {
    const text = filters.find(([name]) => name === column.name)?.[1];
    if (text === undefined) continue;
    const method = isOfSource(column.name) ? "withFilter" : "withGroupFilter";
    const filter = (): readonly [Summary<Table>, string] => {
      const condition = quickFilterCondition(column, text, zone);
      return [(summary as GroupedSummary<Table>)[method](condition), `.${method}(${listScript([condition])})`];
    };
    take(filter, column.name, misfitMessage({ ...column, name: column.label ?? column.name }, text));
  }
  if (search !== "") {
    const conditions = searchConditions(
      shape.columns.filter(({ name }) => isOfSource(name)),
      search,
      zone,
    );
    take(() => [summary.withFilter(Filter.or(conditions)), `.withFilter(Filter.or(${listScript(conditions)}))`]);
  }
  const keysOf = (some: readonly QuerySort[]): SortColumn[] =>
    some.map(({ column, descending }) => SortColumn[descending ? "desc" : "asc"](column));
  const ofRows = sorts.filter(({ column }) => isOnlyOfConstituents(column));
  const ofGroups = sorts.filter((sort) => !ofRows.includes(sort));
  if (ofGroups.length > 0) {
    take(() => [
      summary.withNodeOperations((nodes) => nodes.sort(keysOf(ofGroups))),
      `.withNodeOperations((nodes) => nodes${sortScript(ofGroups)})`,
    ]);
  }
  if (ofRows.length > 0) {
    take(() => [
      summary.withNodeOperations((_, rows) => rows.sort(keysOf(ofRows))),
      `.withNodeOperations((_, rows) => rows${sortScript(ofRows)})`,
    ]);
  }
  return { summary, script, problems };
}
