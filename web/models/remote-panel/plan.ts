// A panel's view as remote tables, by the steps that a local panel takes. Making it sends nothing.

import { emptyTwinOf } from "../../api/remote/apply-operation.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import type { Table } from "../../api/table/table.ts";
import { type AppliedQuery, applyQuery, listScript, messageOf } from "../query/apply-query.ts";
import { filtersFor } from "../query/panel-query.ts";
import type { Grouping } from "../query/summary-view.ts";
import type { GridQuery, QueryProblem, TableQuery } from "../query/table-query.ts";
import { addColumns } from "../summary/added-columns.ts";
import { type GroupingPlan, isAnyGrouping, planGrouping } from "../summary/group-table.ts";
import { drillInto } from "../summary/summary-query.ts";
import { serverPeriodText } from "./periods.ts";
import { linkOf } from "./requests.ts";

/** A table, with the calls that make it from the panel's and all that was left out on the way. */
export interface Step {
  readonly table: RemoteTable;
  readonly script: readonly string[];
  readonly problems: readonly QueryProblem[];
}

export interface Groups extends GroupingPlan {
  readonly grouping: Grouping;
  /** The rows that are totalled. */
  readonly source: Step;
  /** Whether a filter of the totals leaves some of the deepest groups out. */
  readonly isNarrowed: boolean;
}

export interface Plan {
  /** With the added columns. */
  readonly source: RemoteTable;
  /** The rows, or the deepest groups, before the sort. */
  readonly flat: Step;
  readonly sorted: Step;
  /** Null if the grid shows plain rows. */
  readonly groups: Groups | null;
}

/** The steps of a view call only what a remote table has too, and any other call is refused by name. */
export function asTable(table: RemoteTable): Table {
  return table as unknown as Table;
}

function after(step: Step, apply: (table: Table) => AppliedQuery): Step {
  const { table, script, problems } = apply(asTable(step.table));
  return {
    table: table as unknown as RemoteTable,
    script: [...step.script, ...script],
    problems: [...step.problems, ...problems],
  };
}

function queried(step: Step, parts: Partial<GridQuery>): Step {
  return after(step, (table) => applyQuery(table, parts, "leaveOut"));
}

function called(step: Step, table: RemoteTable, call: string): Step {
  return { ...step, table, script: [...step.script, call] };
}

/** The same for steps that give the same rows. */
export function keyOf({ script }: Step): string {
  return script.join("");
}

function ofRows(source: RemoteTable, flat: Step, { sorts, isReversed = false }: TableQuery): Plan {
  const sorted = queried(flat, { sorts: sorts.filter(({ column }) => flat.table.hasColumns(column)), isReversed });
  return { source, flat, sorted, groups: null };
}

/** A filter of a key chooses the rows that are totalled, and one of a total the groups that show. */
function ofGroups(source: RemoteTable, rows: Step, grouping: Grouping, query: TableQuery): Plan {
  const { zone, summaryFilters, summarySorts } = query;
  const { connection, relation } = linkOf(rows.table);
  const plan = planGrouping(emptyTwinOf(connection.engine, relation), grouping, zone, serverPeriodText);
  const { formulas, rowKeys, columnKeys, measured } = plan;
  const keyed =
    formulas.length === 0 ? rows : called(rows, rows.table.update(formulas), `.update(${listScript(formulas)})`);
  const totalled = queried(keyed, { filters: filtersFor(rowKeys, summaryFilters), zone });
  if (query.drill !== null) {
    const drilled = after(totalled, (table) => drillInto(table, query, ""));
    return ofRows(source, drilled, query);
  }
  const keys = [...rowKeys, ...columnKeys];
  const call = `.aggBy(${[measured.script, ...keys.map((name) => listScript([name]))].join(", ")})`;
  const deepest = called(totalled, totalled.table.aggBy(measured.aggregations, keys), call);
  // A pivot's filters and sorts are of its cells, which exist only here.
  const outputs = grouping.columns === null ? measured.names : [];
  const flat = queried(deepest, { filters: filtersFor(outputs, summaryFilters), zone });
  const chosen = summarySorts.filter(({ column }) => [...rowKeys, ...outputs].includes(column));
  const others = keys.filter((name) => !chosen.some(({ column }) => column === name));
  const sorted = queried(flat, { sorts: [...chosen, ...others.map((column) => ({ column, descending: false }))] });
  const isNarrowed = flat.table !== deepest.table;
  return { source, flat, sorted, groups: { ...plan, grouping, source: totalled, isNarrowed } };
}

/** A part that cannot be applied is left out, and a problem says why. */
export function planView(table: RemoteTable, query: TableQuery): Plan {
  const { grouping, hidden, zone } = query;
  const added = after({ table, script: [], problems: [] }, (rows) => addColumns(rows, query.added));
  const names = added.table.columns.map(({ name }) => name);
  const rows = queried(added, { filters: filtersFor(names, query.filters), search: query.search.trim(), hidden, zone });
  if (!isAnyGrouping(grouping)) return ofRows(added.table, rows, query);
  try {
    return ofGroups(added.table, rows, grouping, query);
  } catch (error) {
    const problems = [...rows.problems, { column: null, message: messageOf(error) }];
    return ofRows(added.table, { ...rows, problems }, query);
  }
}
