import type { WrittenFile } from "../../api/files/file-writing.ts";
import type { QueryReport } from "../../models/query/table-query.ts";
import {
  type ColumnStatistics,
  EMPTY_QUERY,
  type PartitionKeys,
  type QueryOutcome,
  type RowSample,
  type TableQuery,
} from "../../models/query/table-query.ts";
import type { QuerySource } from "../../models/sources.ts";
import { gridSettings } from "../grid/grid-settings.ts";

/** A filter of a large table takes a while, so it waits for a pause in the typing. */
const TYPING_PAUSE_MS: number = 200;

/** One panel's query, and what its source last said of it. It fires "change" when either changes. */
export class QueryLink extends EventTarget {
  query: TableQuery = EMPTY_QUERY;
  outcome: QueryOutcome;
  keys: PartitionKeys | null = null;
  statistics: ColumnStatistics | null = null;
  readonly #source: QuerySource;
  readonly #panel: string;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(source: QuerySource, panel: string) {
    super();
    this.#source = source;
    this.#panel = panel;
    this.outcome = { problems: [], filterScript: [panel], sortScript: [] };
  }

  /** Gives the function that ends the link. */
  connect(): () => void {
    const stop = this.#source.watchQuery(this.#panel, (report) => this.#receive(report));
    const followZone = (): void => this.change({ zone: gridSettings.zone });
    gridSettings.addEventListener("change", followZone);
    followZone();
    return () => {
      gridSettings.removeEventListener("change", followZone);
      clearTimeout(this.#timer);
      stop();
    };
  }

  change(parts: Partial<TableQuery>): void {
    this.type(parts);
    this.flush();
  }

  /** A change that more of its kind may follow at once. */
  type(parts: Partial<TableQuery>): void {
    this.query = { ...this.query, ...parts };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), TYPING_PAUSE_MS);
    this.dispatchEvent(new Event("change"));
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#source.setQuery(this.#panel, this.query);
  }

  filterOf(column: string): string {
    return this.query.filters.find(([name]) => name === column)?.[1] ?? "";
  }

  /** The query's filters, with another for one column. */
  withFilter(column: string, text: string): Pick<TableQuery, "filters"> {
    const others = this.query.filters.filter(([name]) => name !== column);
    return { filters: text === "" ? others : [...others, [column, text]] };
  }

  chooseKey(id: string): void {
    this.#source.chooseKey(this.#panel, id);
  }

  sampleRows(): Promise<RowSample> {
    return this.#source.sampleRows(this.#panel);
  }

  writeFile(name: string, columns: readonly string[]): Promise<WrittenFile> {
    const { escapesFormulas } = gridSettings.current;
    return this.#source.writeFile(this.#panel, { name, columns, escapesFormulas });
  }

  #receive(report: QueryReport): void {
    if (report.type === "queryOutcome") this.outcome = report.outcome;
    else if (report.type === "partitionKeys") this.keys = report.keys;
    else this.statistics = report.statistics;
    this.dispatchEvent(new Event("change"));
  }
}
