// The tables between a panel's variable and its grid that add columns, group, open rows, and total.

import type { Summary } from "../../api/summary/summaries.ts";
import { type SummaryLink, summaryLinkOf } from "../../api/summary/summary-handle.ts";
import type { Table } from "../../api/table/table.ts";
import { LIMITS } from "../limits.ts";
import { type AppliedQuery, applyQuery, messageOf } from "../query/apply-query.ts";
import { isReadable, Stage } from "../query/stage.ts";
import {
  type ColumnTotal,
  type GroupValue,
  measuresFor,
  type OpenRows,
  pathOf,
  type SummaryShape,
} from "../query/summary-view.ts";
import type { TableQuery } from "../query/table-query.ts";
import { watchTotals } from "../query/totals.ts";
import { isFoundByText, valueFilter } from "../query/value-filter.ts";
import { addColumns } from "./added-columns.ts";
import { type Arranged, arrangeSummary } from "./arrange-summary.ts";
import { copyForFile } from "./file-copy.ts";
import { groupTable, isAnyGrouping } from "./group-table.ts";
import { measure } from "./measures.ts";
import { openRowsOf, SummaryDisplay, shapeOf } from "./summary-display.ts";

/** `table` is for the grid, and `script` makes the summary, or the rows behind one of its cells. */
export interface Summarised extends AppliedQuery {
  /** Null if the grid shows plain rows. */
  readonly shape: SummaryShape | null;
  /** Ordinary rows, for a chart or statistics. */
  readonly flat: Table;
  /** Every row as a static table, in the open scope: its level, and then these columns. */
  readonly snapshot?: (columns: readonly string[]) => Table;
}

type Attempted = Omit<Arranged, "summary"> & { readonly summary: Summary<Table> | null };

const linkOf = (summary: Summary<Table>): SummaryLink<Table> => summaryLinkOf(summary) as SummaryLink<Table>;

function openScript(link: SummaryLink<Table>, shape: SummaryShape, open: OpenRows): string[] {
  if (open.depth === null && open.toggled.length === 0) return [];
  const { depth, toggled } = openRowsOf(link, shape, open);
  // An id that was cut short names no row in a later run.
  const paths = toggled.map((id) => pathOf(shape, id)).flatMap((path) => (path === null ? [] : JSON.stringify(path)));
  return [`.withOpenDepth(${[depth, ...paths].join(", ")})`];
}

/** The rows of a summary's source that are behind one of its cells. */
export function drillInto(source: Table, { drill, drillFilters, zone }: TableQuery, search: string): AppliedQuery {
  const lost = source.columns.find(
    ({ name, type }) => !isFoundByText(type) && drill?.some(([key, text]) => key === name && text !== null),
  );
  if (lost !== undefined) {
    const message = `Rows cannot be found by "${lost.name}", which is ${lost.type}. Group by a text or a period of it.`;
    return {
      table: source.head(0),
      script: [".head(0)"],
      problems: [{ column: null, message: messageOf(message) }],
    };
  }
  const filters = (drill ?? []).flatMap(([name, text]) => {
    const column = source.columns.find((each) => each.name === name);
    return column === undefined ? [] : [[name, valueFilter(column.type, text)] as const];
  });
  const typed = drillFilters.flatMap(([name, text]) => (source.hasColumns(name) ? [[name, text.trim()] as const] : []));
  return applyQuery(source, { filters: [...filters, ...typed], search, zone }, "leaveOut");
}

/** Each column with its measure: the one chosen, or else the sum of numbers. */
export function totalledValues(columns: Table["columns"], chosen: readonly GroupValue[]): GroupValue[] {
  return columns.slice(0, LIMITS.viewportColumns).flatMap(({ name, type }): GroupValue[] => {
    const suited = measuresFor(type);
    const wanted = chosen.find(({ column }) => column === name)?.measure ?? "Sum";
    return suited.includes(wanted) && name.length <= LIMITS.name ? [{ column: name, measure: wanted }] : [];
  });
}

export class SummaryQuery {
  readonly #adding: Stage<AppliedQuery> = new Stage();
  readonly #grouping: Stage<Attempted> = new Stage();
  readonly #arranging: Stage<Arranged & { readonly flat: Table }> = new Stage();
  readonly #drilling: Stage<AppliedQuery> = new Stage();
  readonly #totalling: Stage<(zone: string) => ColumnTotal[]> = new Stage();
  readonly #display: SummaryDisplay = new SummaryDisplay();

  add(table: Table, formulas: readonly string[]): AppliedQuery {
    if (formulas.length > 0) return this.#adding.get(table, formulas, (rows) => addColumns(rows, formulas));
    this.#adding.release();
    return { table, script: [], problems: [] };
  }

  /** With no grouping, or one that cannot be applied, it gives the table as it is. */
  group(table: Table, query: TableQuery): Summarised {
    const { grouping, zone } = query;
    const attempt = (rows: Table): Attempted => {
      try {
        return { ...groupTable(rows, grouping as NonNullable<typeof grouping>, zone), problems: [] };
      } catch (error) {
        return { summary: null, script: [], problems: [{ column: null, message: messageOf(error) }] };
      }
    };
    const isWanted = isAnyGrouping(grouping);
    if (!isWanted || !isReadable(table)) this.#grouping.release();
    const {
      summary = null,
      script = [],
      problems = [],
    } = isWanted && isReadable(table) ? this.#grouping.get(table, [grouping, zone], attempt) : {};
    if (summary === null || summary.error !== null) {
      this.#releaseSummary();
      const failure = summary === null ? [] : [{ column: null, message: messageOf(summary.error) }];
      return { table, flat: table, script: [], problems: [...problems, ...failure], shape: null };
    }
    const shown = this.#show(summary, query, false);
    // The rows behind a cell need the periods' columns, and nothing of the grouping itself.
    const isOfRows = shown.shape === null && shown.script[0] === ".getSource()";
    return {
      ...shown,
      script: isOfRows ? [...script.slice(0, -1), ...shown.script.slice(1)] : [...script, ...shown.script],
    };
  }

  showOwn(summary: Summary<Table>, query: TableQuery): Summarised {
    this.#grouping.release();
    this.#adding.release();
    return this.#show(summary, query, true);
  }

  /** For a grouping that was worked out elsewhere. */
  showGrouped(summary: Summary<Table>, query: TableQuery): Summarised {
    return this.#show(summary, query, false);
  }

  #show(summary: Summary<Table>, query: TableQuery, isOwn: boolean): Summarised {
    const { holder } = linkOf(summary);
    if (!isReadable(holder)) {
      this.#releaseSummary();
      return { table: holder, flat: holder, script: [], problems: [], shape: null };
    }
    const { summary: arranged, flat, script, problems } = this.#arrange(summary, query, isOwn);
    const link = linkOf(arranged);
    if (!isReadable(link.holder)) return { table: link.holder, flat: link.holder, script, problems, shape: null };
    if (query.drill !== null) {
      this.#display.release();
      const rows = this.#drill(arranged, query, isOwn ? query.search.trim() : "");
      const filters = script.filter((call) => call.startsWith(".withFilter("));
      return { ...rows, flat: rows.table, script: [...filters, ".getSource()", ...rows.script], shape: null };
    }
    this.#drilling.release();
    const shape = shapeOf(link);
    return {
      table: this.#display.follow(link, shape, query.open),
      script: [...script, ...openScript(link, shape, query.open)],
      snapshot: (columns) => copyForFile(link, shape, columns),
      flat,
      problems,
      shape,
    };
  }

  /** A figure for each column that has a measure. Null ends them. */
  total(table: Table, chosen: readonly GroupValue[] | null, zone: string): ColumnTotal[] | null {
    if (chosen === null || !isReadable(table)) {
      this.#totalling.release();
      return null;
    }
    const values = totalledValues(table.columns, chosen);
    return this.#totalling.get(table, values, (rows) => watchTotals(rows, { ...measure(values, []), values }))(zone);
  }

  release(): void {
    this.#releaseSummary();
    for (const stage of [this.#totalling, this.#grouping, this.#adding]) stage.release();
  }

  #releaseSummary(): void {
    this.#display.release();
    this.#drilling.release();
    this.#arranging.release();
  }

  #arrange(summary: Summary<Table>, query: TableQuery, isOwn: boolean): Arranged & { readonly flat: Table } {
    const { holder } = linkOf(summary);
    const shape = shapeOf(linkOf(summary));
    const isShown = (name: string): boolean => shape.columns.some((column) => column.name === name);
    const chosen = query.summarySorts.filter(({ column }) => isShown(column));
    const byKeys =
      isOwn || shape.kind === "pivot" ? [] : shape.rowKeys.map((column) => ({ column, descending: false }));
    const wishes = {
      filters: query.summaryFilters
        .map(([name, text]) => [name, text.trim()] as const)
        .filter(([name, text]) => text !== "" && isShown(name)),
      // A table's search has been applied before it was grouped.
      search: isOwn && query.drill === null ? query.search.trim() : "",
      sorts: [...chosen, ...byKeys.filter(({ column }) => !chosen.some((sort) => sort.column === column))],
      zone: query.zone,
    };
    return this.#arranging.get(holder, wishes, () => {
      const arranged = arrangeSummary(summary, shape, wishes);
      return { ...arranged, flat: arranged.summary.toTable() };
    });
  }

  #drill(summary: Summary<Table>, query: TableQuery, search: string): AppliedQuery {
    const wish = [query.drill, query.drillFilters, search, query.zone];
    return this.#drilling.get(linkOf(summary).holder, wish, () => drillInto(summary.getSource(), query, search));
  }
}
