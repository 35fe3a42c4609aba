import type { Summary } from "../../api/summary/summaries.ts";
import { summaryLinkOf } from "../../api/summary/summary-handle.ts";
import { isPartitionedTable, Table } from "../../api/table/table.ts";
import { describeColumns } from "../grid/column-headers.ts";
import type { ColumnHeader } from "../grid/grid-data.ts";
import { type Aggregator, gridExtras } from "../grid/viewport.ts";
import { clip, LIMITS } from "../limits.ts";
import type { Summarised, SummaryQuery } from "../summary/summary-query.ts";
import { type AppliedQuery, applyQuery } from "./apply-query.ts";
import { KeyChoice } from "./key-choice.ts";
import type { watchStatistics } from "./library.ts";
import { isReadable, Stage } from "./stage.ts";
import type { ColumnTotal } from "./summary-view.ts";
import {
  type ColumnStatistics,
  EMPTY_QUERY,
  type GridQuery,
  type PanelShape,
  type PartitionKeys,
  QUERY_LIMITS,
  type QueryOutcome,
  type TableQuery,
} from "./table-query.ts";
import type { LocalTabular } from "./tabular.ts";

/** What a panel shows, as of the end of one cycle. */
export interface QueryResult extends Pick<Summarised, "table" | "flat" | "snapshot"> {
  /** The rows that the query starts from. */
  readonly source: Table;
  readonly outcome: QueryOutcome;
  /** The same object, for as long as it says the same. */
  readonly shape: PanelShape | null;
  readonly totals: readonly ColumnTotal[] | null;
  /** The rows that a `ui.table` pins. */
  readonly aggregations?: readonly (readonly ColumnTotal[])[] | undefined;
  readonly keys: PartitionKeys | null;
  readonly statistics: ColumnStatistics | null;
}

function unchanged(table: Table): Summarised {
  return { table, flat: table, script: [], problems: [], shape: null };
}

/** The filters that have text, and are of these columns. */
export function filtersFor(names: readonly string[], filters: GridQuery["filters"]): GridQuery["filters"] {
  return filters
    .map(([name, text]) => [name, text.trim()] as const)
    .filter(([name, text]) => text !== "" && names.includes(name));
}

function applyIn(stage: Stage<AppliedQuery>, table: Table, parts: Partial<GridQuery> | null): AppliedQuery {
  if (parts !== null) return stage.get(table, parts, (rows) => applyQuery(rows, parts, "leaveOut"));
  stage.release();
  return unchanged(table);
}

/** The tables between one variable and its grid. A change rebuilds only those that come after it. */
export class PanelQuery {
  query: TableQuery = EMPTY_QUERY;
  /** There are no statistics until this has been loaded, and no summaries until the next has. */
  watchStatistics: typeof watchStatistics | undefined;
  summaries: SummaryQuery | undefined;
  readonly keyChoice: KeyChoice = new KeyChoice();
  readonly #filtering: Stage<AppliedQuery> = new Stage();
  readonly #sorting: Stage<AppliedQuery> = new Stage();
  readonly #describing: Stage<(timeZone: string) => ColumnStatistics> = new Stage();
  readonly #aggregating: Stage<ReturnType<Aggregator>> = new Stage();
  #described: { readonly parts: readonly unknown[]; readonly shape: PanelShape } | undefined;

  needsSummaries(value: LocalTabular): boolean {
    const { added, grouping, totals } = this.query;
    return added.length > 0 || grouping !== null || totals !== null || summaryLinkOf(value) !== undefined;
  }

  /** `script` is that of the value: a name, and then any calls. */
  follow(value: LocalTabular, script: readonly string[]): QueryResult {
    if (isPartitionedTable(value) && isReadable(value.table())) {
      const { table, keys } = this.keyChoice.follow(value, this.query.keySearch.trim());
      return this.#apply(table, [...script, ...this.keyChoice.script], keys);
    }
    this.keyChoice.release();
    return this.#apply(isPartitionedTable(value) ? value.table() : value, script, null);
  }

  release(): void {
    this.#releaseStages();
    this.keyChoice.release();
  }

  #releaseStages(): void {
    for (const stage of [this.#describing, this.#aggregating, this.#sorting, this.summaries, this.#filtering])
      stage?.release();
  }

  #apply(value: Table | Summary<Table>, script: readonly string[], keys: PartitionKeys | null): QueryResult {
    const { query, summaries } = this;
    const source = summaryLinkOf<Table>(value)?.holder ?? (value as Table);
    if (!isReadable(source)) {
      // The grid reads the table itself, and so says why it has no rows.
      this.#releaseStages();
      const outcome = { problems: [], filterScript: script, sortScript: [] };
      return { table: source, flat: source, source, outcome, keys, statistics: null, shape: null, totals: null };
    }
    const steps = value instanceof Table ? this.#summarise(value) : this.#showOwn(value);
    const last = steps.at(-1) as Summarised;
    const rows = last.shape === null ? last.table : null;
    if (rows === null) this.#sorting.release();
    const sorted = rows === null ? unchanged(last.table) : this.#sort(rows);
    // They are not for a table that the user has grouped, nor for the rows behind a summary's total.
    const extras = (rows !== null) === value instanceof Table ? gridExtras.get(value) : undefined;
    if (extras !== undefined) gridExtras.set(sorted.table, extras);
    const outcome = {
      problems: [...steps, sorted].flatMap(({ problems }) => problems).slice(0, LIMITS.columns),
      filterScript: [...script, ...steps.flatMap((step) => step.script)]
        .slice(0, LIMITS.columns)
        .map((call) => clip(call, QUERY_LIMITS.script)),
      sortScript: sorted.script,
    };
    const totals = summaries?.total(last.table, rows && query.totals, query.zone) ?? null;
    const shape = this.needsSummaries(value)
      ? this.#shapeOf((steps[0] as AppliedQuery).table, last, !(value instanceof Table))
      : null;
    return {
      ...last,
      table: sorted.table,
      source,
      outcome,
      keys,
      statistics: this.#describe(last.flat),
      shape,
      totals,
      aggregations: this.#aggregate(last.table, last.table === value, extras?.aggregate),
    };
  }

  #aggregate(rows: Table, isWhole: boolean, aggregate: Aggregator | undefined): ColumnTotal[][] | undefined {
    if (aggregate !== undefined && isReadable(rows))
      return this.#aggregating.get(rows, null, (held) => aggregate(held, isWhole))(this.query.zone);
    this.#aggregating.release();
    return undefined;
  }

  #summarise(table: Table): [...AppliedQuery[], Summarised] {
    const { query, summaries } = this;
    const added = summaries?.add(table, query.added) ?? unchanged(table);
    const filtered = this.#filter(added.table);
    return [added, filtered, summaries?.group(filtered.table, query) ?? unchanged(filtered.table)];
  }

  #showOwn(summary: Summary<Table>): Summarised[] {
    this.#filtering.release();
    return [(this.summaries as SummaryQuery).showOwn(summary, this.query)];
  }

  #shapeOf(source: Table, { table, shape: summary }: Summarised, isSummary: boolean): PanelShape {
    const parts = [source, table, summary];
    if (!this.#described?.parts.every((part, at) => part === parts[at])) {
      const [sourceColumns, rowColumns] = [source, table].map((each) =>
        each.error === null ? describeColumns(each) : [],
      ) as [ColumnHeader[], ColumnHeader[]];
      this.#described = {
        parts,
        shape: { isSummary, sourceColumns, rowColumns: summary === null ? rowColumns : [], summary },
      };
    }
    return this.#described.shape;
  }

  #filter(table: Table): AppliedQuery {
    const { zone, hidden } = this.query;
    const search = this.query.search.trim();
    const filters = filtersFor(
      table.columns.map(({ name }) => name),
      this.query.filters,
    );
    const parts = { filters, search, hidden: search === "" ? [] : hidden, zone };
    return applyIn(this.#filtering, table, (filters.length > 0 || search !== "") && isReadable(table) ? parts : null);
  }

  #sort(table: Table): AppliedQuery {
    const { isReversed, columns } = this.query;
    const sorts = this.query.sorts.filter(({ column }) => table.hasColumns(column));
    const isWanted = (sorts.length > 0 || isReversed || columns) && isReadable(table);
    return applyIn(this.#sorting, table, isWanted ? { sorts, isReversed, columns } : null);
  }

  #describe(table: Table): ColumnStatistics | null {
    const { described } = this.query;
    const watch = this.watchStatistics;
    const column = described === null ? undefined : table.columns.find(({ name }) => name === described);
    if (watch !== undefined && column !== undefined && isReadable(table)) {
      return this.#describing.get(table, column, (rows) => watch(rows, column))(this.query.zone);
    }
    this.#describing.release();
    return null;
  }
}
