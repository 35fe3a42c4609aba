import type { WrittenFile } from "../../api/files/file-writing.ts";
import type { GridAnswer } from "../../models/grid/grid-data.ts";
import { type ColumnChoices, NO_CHOICES, readView, type ViewStore, writeView } from "../../models/query/stored-view.ts";
import type { ColumnTotal, SummaryShape } from "../../models/query/summary-view.ts";
import {
  type ColumnStatistics,
  EMPTY_QUERY,
  type PanelShape,
  type PartitionKeys,
  type QueryOutcome,
  type QueryReport,
  type QuerySort,
  type RowSample,
  type TableQuery,
} from "../../models/query/table-query.ts";
import type { QuerySource } from "../../models/sources.ts";
import { gridSettings } from "../grid/grid-settings.ts";

/** A filter of a large table takes a while, so it waits for a pause in the typing. */
const TYPING_PAUSE_MS: number = 200;

/** On a server each try is a query. */
const REMOTE_PAUSE_MS: number = 700;

export type FilterPart = "filters" | "summaryFilters" | "drillFilters";

/** One panel's view, and what its source last said of it. It fires "change" when either changes. */
export class QueryLink extends EventTarget {
  query: TableQuery;
  choices: ColumnChoices;
  shape: PanelShape | null = null;
  totals: readonly ColumnTotal[] | null = null;
  aggregations: readonly (readonly ColumnTotal[])[] | undefined;
  outcome: QueryOutcome;
  keys: PartitionKeys | null = null;
  statistics: ColumnStatistics | null = null;
  isRemote: boolean = false;
  readonly #source: QuerySource;
  readonly #panel: string;
  readonly #views: ViewStore | undefined;
  /** The view as it was last read or written. */
  #stored: string;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(source: QuerySource, panel: string, views?: ViewStore) {
    super();
    const { query, choices } = readView(views?.viewOf(panel));
    this.query = { ...EMPTY_QUERY, ...query };
    this.choices = choices;
    this.#views = views;
    this.#stored = JSON.stringify(writeView(panel, this));
    this.#source = source;
    this.#panel = panel;
    this.outcome = { problems: [], filterScript: [panel], sortScript: [] };
  }

  /** The summary in the grid, if it shows one. */
  get summary(): SummaryShape | null {
    return this.shape?.summary ?? null;
  }

  /** Whether the grid shows the rows behind a total. */
  get isDrilled(): boolean {
    const { drill, grouping } = this.query;
    return drill !== null && this.summary === null && (grouping !== null || this.shape?.isSummary === true);
  }

  /** Whether the user has changed anything of the view. */
  get isChanged(): boolean {
    return Object.keys(writeView(this.#panel, this)).length > 1;
  }

  /** Those of what the grid shows. */
  get sorts(): readonly QuerySort[] {
    return this.summary === null ? this.query.sorts : this.query.summarySorts;
  }

  /** Which filters belong to the boxes under the grid's header. */
  get filterPart(): FilterPart {
    return this.summary !== null ? "summaryFilters" : this.isDrilled ? "drillFilters" : "filters";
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
      this.#save();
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
    this.#timer = setTimeout(() => this.flush(), this.isRemote ? REMOTE_PAUSE_MS : TYPING_PAUSE_MS);
    this.dispatchEvent(new Event("change"));
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#source.setQuery(this.#panel, this.query);
    this.#save();
  }

  choose(choices: ColumnChoices): void {
    this.choices = choices;
    this.#save();
    this.dispatchEvent(new Event("change"));
  }

  reset(): void {
    this.choices = { ...NO_CHOICES };
    this.change(readView(undefined).query);
  }

  filterOf(column: string, part: FilterPart = this.filterPart): string {
    return this.query[part].find(([name]) => name === column)?.[1] ?? "";
  }

  /** The query's filters, with another for one column. */
  withFilter(column: string, text: string, part: FilterPart = this.filterPart): Partial<TableQuery> {
    const others = this.query[part].filter(([name]) => name !== column);
    return { [part]: text === "" ? others : [...others, [column, text]] };
  }

  withSorts(sorts: readonly QuerySort[]): Partial<TableQuery> {
    return this.summary === null ? { sorts } : { summarySorts: sorts };
  }

  checkFormulas(formulas: readonly string[]): Promise<GridAnswer> {
    return this.#source.ask(this.#panel, { kind: "check", formulas });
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

  #save(): void {
    const view = writeView(this.#panel, this);
    const text = JSON.stringify(view);
    if (text !== this.#stored) this.#views?.saveView(view);
    this.#stored = text;
  }

  #receive(report: QueryReport): void {
    if (report.type === "queryOutcome") this.outcome = report.outcome;
    else if (report.type === "partitionKeys") this.keys = report.keys;
    else if (report.type === "panelShape") this.shape = report.shape;
    else if (report.type === "totals") [this.totals, this.aggregations] = [report.totals, report.aggregations];
    else this.statistics = report.statistics;
    this.dispatchEvent(new Event("change"));
  }
}
