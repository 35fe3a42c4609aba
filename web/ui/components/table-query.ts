// The rows and columns that a `ui.table` shows, as table operations.

import { namesOf, type OneOrMany, optionsOf } from "../../api/arguments/arguments.ts";
import { Filter } from "../../api/table/filter.ts";
import { SortColumn } from "../../api/table/sort-column.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/column.ts";
import { OBJECT } from "../../engine/data-type.ts";
import { describeValue } from "../../engine/describe-value.ts";
import { contentOf } from "../../engine/opaque.ts";
import { quickFilterCondition, searchConditions } from "./quick-filter.ts";

export interface TableSort {
  readonly column: string;
  readonly direction?: "ASC" | "DESC";
  /** Sort by the absolute value. */
  readonly isAbs?: boolean;
}

export type TableSortLike = string | SortColumn | TableSort;

export type QuickFilters = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** The names in a prop, each once. Throws if one is no column. */
export function columnsIn(table: Table, names: OneOrMany<string> | null | undefined): string[] {
  const listed = [...new Set(namesOf([names ?? []]))];
  for (const name of listed) columnNamed(nodeOf(table).columns, name);
  return listed;
}

/** A sort as plain data, which a list of dependencies can compare. */
export function sortOf(sort: TableSortLike): Required<TableSort> {
  if (typeof sort === "string") return sortOf({ column: sort });
  if (sort instanceof SortColumn) {
    const { name, descending } = contentOf(sort);
    return sortOf({ column: name, direction: descending ? "DESC" : "ASC" });
  }
  const { column, direction = "ASC", isAbs = false } = optionsOf(sort, ["column", "direction", "isAbs"]);
  if (typeof column !== "string") throw new TypeError("A sort needs a column.");
  if (direction === "ASC" || direction === "DESC") return { column, direction, isAbs };
  throw new Error(`A sort's direction is "ASC" or "DESC", but this is ${describeValue(direction)}.`);
}

/** An Object column may hold values that have no order, and a press on a header must never fail a component. */
export function canSortBy(table: Table, name: string): boolean {
  const { columns, sortableColumns } = nodeOf(table);
  const type = columns.get(name)?.type;
  if (type === undefined || type === OBJECT || type.element !== undefined || type.isUnordered) return false;
  return sortableColumns?.has(name) ?? true;
}

export function applyQuickFilters(table: Table, filters: QuickFilters): Table {
  const conditions = Object.entries(filters).flatMap(([name, filter]) => {
    const type = columnNamed(nodeOf(table).columns, name).type.name;
    const text = String(filter ?? "").trim();
    return text === "" ? [] : quickFilterCondition({ name, type }, text);
  });
  return conditions.length === 0 ? table : table.where(conditions);
}

export function applySorts(table: Table, sorts: readonly Required<TableSort>[], isReversed: boolean): Table {
  const sizes = sorts.flatMap(({ column, isAbs }) => (isAbs ? `__Size${column} = abs(${column})` : []));
  const keys = sorts.map(({ column, direction, isAbs }) =>
    SortColumn[direction === "ASC" ? "asc" : "desc"](isAbs ? `__Size${column}` : column),
  );
  const sized = sizes.length === 0 ? table : table.updateView(sizes);
  const sorted = keys.length === 0 ? sized : sized.sort(keys);
  return isReversed ? sorted.reverse() : sorted;
}

export function applySearch(table: Table, names: readonly string[], text: string): Table {
  if (text === "") return table;
  const columns = table.columns.filter(({ name }) => names.includes(name));
  return table.where(Filter.or(searchConditions(columns, text)));
}

/** Always a new table, with these columns and their formats. */
export function keepColumns(table: Table, names: readonly string[]): Table {
  const kept = new Set(names);
  return table.dropColumns(table.columns.flatMap(({ name }) => (kept.has(name) ? [] : name))).moveColumnsUp(names);
}
