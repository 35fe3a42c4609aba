// The one way from a view to its table. Each step runs its operation and writes that same call as script.

import { Filter } from "../../api/table/filter.ts";
import { SortColumn } from "../../api/table/sort-column.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { FormulaError } from "../../formula/formula-error.ts";
import { clip, LIMITS } from "../limits.ts";
import { misfitMessage, quickFilterCondition, searchConditions } from "./quick-filter.ts";
import type { GridQuery, QueryProblem, QuerySort } from "./table-query.ts";

export interface AppliedQuery {
  readonly table: Table;
  /** Calls that each start with a dot, and that make the table from the input. */
  readonly script: readonly string[];
  readonly problems: readonly QueryProblem[];
}

/** What becomes of a part that cannot be applied. If it is left out, the others still hold and a problem says why. */
type OnProblem = "throw" | "leaveOut";

export function listScript(texts: readonly string[]): string {
  return texts.map((text) => JSON.stringify(text)).join(", ");
}

export function messageOf(error: unknown): string {
  return clip(error instanceof Error ? error.message : String(error), LIMITS.logText);
}

type Step = readonly [table: Table, ...script: string[]];

function filterStep(table: Table, conditions: string[]): Step {
  return [table.where(conditions), `.where(${listScript(conditions)})`];
}

function searchStep(table: Table, { search = "", hidden = [], zone }: Partial<GridQuery>): Step {
  const shown = table.columns.filter(({ name }) => !hidden.includes(name));
  const conditions = searchConditions(shown, search, zone);
  return [table.where(Filter.or(conditions)), `.where(Filter.or(${listScript(conditions)}))`];
}

export function sortScript(sorts: readonly QuerySort[]): string {
  const names = listScript(sorts.map(({ column }) => column));
  if (sorts.every(({ descending }) => !descending)) return `.sort(${names})`;
  if (sorts.every(({ descending }) => descending)) return `.sortDescending(${names})`;
  const keys = sorts.map(
    ({ column, descending }) => `SortColumn.${descending ? "desc" : "asc"}(${listScript([column])})`,
  );
  return `.sort(${keys.join(", ")})`;
}

function sortStep(table: Table, sorts: readonly QuerySort[]): Step {
  const sizes = sorts.flatMap(({ column, isAbs }) => (isAbs ? `__Size${column} = abs(${column})` : []));
  const keys = sorts.map((sort) => (sort.isAbs ? { ...sort, column: `__Size${sort.column}` } : sort));
  const [sized, ...script]: Step =
    sizes.length === 0 ? [table] : [table.updateView(sizes), `.updateView(${listScript(sizes)})`];
  const sorted = sized.sort(keys.map(({ column, descending }) => SortColumn[descending ? "desc" : "asc"](column)));
  return [sorted, ...script, sortScript(keys)];
}

/** Always a new table, with these columns and their formats. */
function columnStep(table: Table, names: readonly string[]): Step {
  const kept = new Set(names);
  const dropped = table.columns.flatMap(({ name }) => (kept.has(name) ? [] : name));
  return [
    table.dropColumns(dropped).moveColumnsUp(names),
    `.dropColumns(${listScript(dropped)})`,
    `.moveColumnsUp(${listScript(names)})`,
  ];
}

/**
 * Applies the parts that are given. A caller that keeps its tables applies a view a few parts at a time, so that a
 * change rebuilds only what comes after it.
 */
export function applyQuery(input: Table, query: Partial<GridQuery>, onProblem: OnProblem = "throw"): AppliedQuery {
  const { search, zone, sorts = [], isReversed, columns } = query;
  let table = input;
  const script: string[] = [];
  const problems: QueryProblem[] = [];
  const take = (step: () => Step, column: string | null = null, misfit?: string): void => {
    try {
      const [next, ...calls] = step();
      table = next;
      script.push(...calls);
    } catch (error) {
      if (onProblem === "throw") throw error;
      problems.push({ column, message: messageOf(error instanceof FormulaError ? (misfit ?? error) : error) });
    }
  };

  const filters = (query.filters ?? []).flatMap(([name, text]) => {
    // A remote table comes this way too, and has no node.
    const column = input.columns.find((each) => each.name === name) ?? {
      name,
      type: columnNamed(nodeOf(input).columns, name).type.name,
    };
    return text === "" ? [] : { column, text, condition: (): string => quickFilterCondition(column, text, zone) };
  });
  if (onProblem === "leaveOut") {
    for (const { column, text, condition } of filters) {
      take(() => filterStep(table, [condition()]), column.name, misfitMessage(column, text));
    }
  } else if (filters.length > 0) {
    // They stand or fall together, so one node does for all.
    const conditions = filters.map(({ condition }) => condition());
    take(() => filterStep(table, conditions));
  }
  if (search) take(() => searchStep(table, query));
  if (sorts.length > 0) take(() => sortStep(table, sorts));
  if (isReversed) take(() => [table.reverse(), ".reverse()"]);
  if (columns) take(() => columnStep(table, columns));
  return { table, script, problems };
}

/** The rows that have the text in one of these columns. */
export function searchIn(table: Table, names: readonly string[], search: string): AppliedQuery {
  const hidden = table.columns.flatMap(({ name }) => (names.includes(name) ? [] : name));
  return applyQuery(table, { search, hidden });
}
