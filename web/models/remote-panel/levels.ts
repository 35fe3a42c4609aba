// The aggregations that a summary's grid needs from the server: one for each level that shows.

import { RemoteTable } from "../../api/remote/remote-table.ts";
import { Filter } from "../../api/table/filter.ts";
import { SortColumn } from "../../api/table/sort-column.ts";
import { Closed } from "../../remote/relation/relation.ts";
import { equalityPartsOf } from "../../remote/values/ordering.ts";
import { quickFilterCondition } from "../query/quick-filter.ts";
import { idOf, type OpenRows, pathOf } from "../query/summary-view.ts";
import type { QuerySort } from "../query/table-query.ts";
import { isFoundByText, valueFilter } from "../query/value-filter.ts";
import type { Groups } from "./plan.ts";
import { linkOf } from "./requests.ts";

/** Of the groups inside one group, and of those of one level. */
export const MOST_SIBLINGS: number = 10_000;
export const MOST_GROUPS: number = 200_000;

export const TOO_MANY_GROUPS: string = `A panel brings at most ${MOST_GROUPS.toLocaleString("en-US")} groups of one level here. Filter the rows, or open fewer groups.`;

type Path = readonly (string | null)[];

/** The keys of each aggregation. A rollup's go from its total down, and a pivot's from its deepest cells up. */
export function levelKeysOf({ rowKeys, columnKeys, grouping }: Groups): string[][] {
  const startsOf = (keys: readonly string[]): string[][] => [[], ...keys.map((_, at) => keys.slice(0, at + 1))];
  if (grouping.columns === null) return startsOf(rowKeys);
  const rows = grouping.hasTotals ? startsOf(rowKeys) : [rowKeys];
  const columns = grouping.hasTotals || columnKeys.length === 0 ? startsOf(columnKeys) : [[], columnKeys];
  return rows.flatMap((down) => columns.map((across) => [...down, ...across])).reverse();
}

/** The open groups that show the level of a rollup with this many keys. Null stands for all of them. */
export function openParents({ rowKeys }: Groups, { depth, toggled }: OpenRows, keyCount: number): Path[] | null {
  const [shape, openDepth] = [{ kind: "rollup", rowKeys, hasTotal: true } as const, depth ?? 1];
  if (keyCount <= Math.max(1, openDepth)) return null;
  const ids = new Set(toggled);
  const isOpen = (path: Path): boolean => path.length < openDepth !== ids.has(idOf(shape, path));
  return toggled
    .map((id) => pathOf(shape, id) ?? [])
    .filter((path) => path.length === keyCount - 1 && path.every((_, at) => isOpen(path.slice(0, at))));
}

/** The rows of some groups. If their keys cannot be written as a condition, it is all the rows, which only costs more. */
function rowsIn(table: RemoteTable, keys: readonly string[], parents: readonly Path[]): RemoteTable {
  const columns = keys.slice(0, -1).flatMap((key) => table.columns.filter(({ name }) => name === key));
  if (!columns.every(({ type }) => isFoundByText(type))) return table;
  try {
    const conditionOf = (path: Path): string =>
      columns
        .map((column, at) => quickFilterCondition(column, valueFilter(column.type, path[at] ?? null)))
        .join(" && ");
    return table.where(Filter.or(parents.map(conditionOf)));
  } catch {
    return table;
  }
}

/** `passing` has the deepest groups that show. A higher one does while any below it does. */
export function levelOf(
  { source, measured, isNarrowed }: Groups,
  passing: RemoteTable,
  keys: readonly string[],
  parents: readonly Path[] | null = null,
): RemoteTable {
  const rows = parents === null ? source.table : rowsIn(source.table, keys, parents);
  const level = rows.aggBy(measured.aggregations, keys);
  const shown = isNarrowed && keys.length > 0 ? level.whereIn(passing, keys) : level;
  return keys.length > 0 ? shown.sort(keys) : shown;
}

/** The first of each list of siblings, and one more to tell that there are more. */
export function firstGroupsOf(level: RemoteTable, keys: readonly string[], sorts: readonly QuerySort[]): RemoteTable {
  const order = sorts.flatMap(({ column, descending }) =>
    level.hasColumns(column) ? SortColumn[descending ? "desc" : "asc"](column) : [],
  );
  const sorted = order.length === 0 ? level : level.sort(order);
  const link = linkOf(sorted);
  const { columns, order: orderBy } = link.relation;
  const parents = keys
    .slice(0, -1)
    .flatMap((name) => columns.get(name) ?? [])
    .filter(({ sql }) => !sql.isUniform);
  if (parents.length === 0) return sorted.head(MOST_SIBLINGS + 1);
  // `headBy` would read the rows a second time, to put the parents in order.
  const limitBy = { count: MOST_SIBLINGS + 1, keys: parents.flatMap((key) => equalityPartsOf(key)) };
  return new RemoteTable({ ...link, relation: new Closed(link.relation, { orderBy, limitBy }).reopened });
}
