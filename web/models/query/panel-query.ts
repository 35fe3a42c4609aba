import { type PartitionedTable, Table } from "../../api/table/table.ts";
import { clip } from "../limits.ts";
import { type AppliedQuery, applyQuery } from "./apply-query.ts";
import { KeyChoice } from "./key-choice.ts";
import type { watchStatistics } from "./library.ts";
import { isReadable, Stage } from "./stage.ts";
import {
  type ColumnStatistics,
  EMPTY_QUERY,
  type GridQuery,
  type PartitionKeys,
  QUERY_LIMITS,
  type QueryOutcome,
  type TableQuery,
} from "./table-query.ts";

/** What a panel shows, as of the end of one cycle. */
interface QueryResult {
  readonly table: Table;
  readonly outcome: QueryOutcome;
  readonly keys: PartitionKeys | null;
  readonly statistics: ColumnStatistics | null;
}

function applyIn(stage: Stage<AppliedQuery>, table: Table, parts: Partial<GridQuery> | null): AppliedQuery {
  if (parts !== null) return stage.get(table, parts, (rows) => applyQuery(rows, parts, "leaveOut"));
  stage.release();
  return { table, script: [], problems: [] };
}

/** The tables between one variable and its grid. A change rebuilds only those that come after it. */
export class PanelQuery {
  query: TableQuery = EMPTY_QUERY;
  /** There are no statistics until this has been loaded. */
  watchStatistics: typeof watchStatistics | undefined;
  readonly keyChoice: KeyChoice = new KeyChoice();
  readonly #name: string;
  readonly #filtering: Stage<AppliedQuery> = new Stage();
  readonly #sorting: Stage<AppliedQuery> = new Stage();
  readonly #describing: Stage<(timeZone: string) => ColumnStatistics> = new Stage();

  constructor(name: string) {
    this.#name = name;
  }

  follow(value: Table | PartitionedTable): QueryResult {
    const whole = value instanceof Table ? value : value.table();
    if (value instanceof Table || !isReadable(whole)) {
      this.keyChoice.release();
      return this.#apply(whole, [this.#name], null);
    }
    const { table, keys } = this.keyChoice.follow(value, this.query.keySearch.trim());
    return this.#apply(table, [this.#name, ...this.keyChoice.script], keys);
  }

  release(): void {
    this.#releaseStages();
    this.keyChoice.release();
  }

  #releaseStages(): void {
    for (const stage of [this.#describing, this.#sorting, this.#filtering]) stage.release();
  }

  #apply(source: Table, script: readonly string[], keys: PartitionKeys | null): QueryResult {
    if (!isReadable(source)) {
      // The grid reads the table itself, and so says why it has no rows.
      this.#releaseStages();
      const outcome = { problems: [], filterScript: script, sortScript: [] };
      return { table: source, outcome, keys, statistics: null };
    }
    const filtered = this.#filter(source);
    const sorted = this.#sort(filtered.table);
    const outcome = {
      problems: [...filtered.problems, ...sorted.problems],
      filterScript: [...script, ...filtered.script].map((call) => clip(call, QUERY_LIMITS.script)),
      sortScript: sorted.script,
    };
    return { table: sorted.table, outcome, keys, statistics: this.#describe(filtered.table) };
  }

  #filter(table: Table): AppliedQuery {
    const { zone, hidden } = this.query;
    const search = this.query.search.trim();
    const filters = this.query.filters
      .map(([name, text]) => [name, text.trim()] as const)
      .filter(([name, text]) => text !== "" && table.columns.some((column) => column.name === name));
    const parts = { filters, search, hidden: search === "" ? [] : hidden, zone };
    return applyIn(this.#filtering, table, filters.length > 0 || search !== "" ? parts : null);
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
