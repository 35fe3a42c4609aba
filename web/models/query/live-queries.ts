import { fileOfTable, type WrittenFile } from "../../api/files/file-writing.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import { CallbackScope } from "../../api/scopes/referents.ts";
import type { Table } from "../../api/table/table.ts";
import { readableNodeOf, wrapLike } from "../../api/table/table-handle.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { loadPartsNamedIn } from "../../engine/lazy-part.ts";
import { StaticCopy } from "../../sources/static-copy.ts";
import type { SourceContext } from "../engine-source.ts";
import { BRIEF_DISPLAY } from "../grid/cell-formatter.ts";
import type { GridAnswer, GridRequest } from "../grid/grid-data.ts";
import { LiveViewports } from "../grid/live-viewports.ts";
import { gridExtras, readCells } from "../grid/viewport.ts";
import { LIMITS } from "../limits.ts";
import type { RemotePanel } from "../remote-panel/library.ts";
import type { QuerySource, ViewportListener } from "../sources.ts";
import { applyQuery, messageOf } from "./apply-query.ts";
import { PanelQuery, type QueryResult } from "./panel-query.ts";
import { type FileRequest, QUERY_LIMITS, type QueryReport, type RowSample, type TableQuery } from "./table-query.ts";
import { isRemote, type LocalTabular, type Tabular } from "./tabular.ts";

const SAMPLED_ROWS: number = 200;

/** Null for a panel that shows something else. */
export type PanelValue = Tabular | null;

interface Entry {
  readonly query: PanelQuery;
  /** Null while the panel is hidden. */
  value: PanelValue;
  listener?: ((report: QueryReport) => void) | undefined;
  /** The last report of each type. */
  readonly sent: Map<QueryReport["type"], unknown>;
  /** Set while the code that its query needs is on its way. */
  loading?: Promise<void> | undefined;
  hasFailedToLoad?: boolean;
  refused?: Tabular | undefined;
  /** In place of the query's tables, for a remote table. */
  remote?: RemotePanel | undefined;
}

/** A grouping by months writes them by a pattern. */
const GROUPING_NAMES: string = "rollup formatDate";

/** A column such as BusinessDate is no sign of a part, which a published page may lack. */
function callsIn(formulas: readonly string[]): string {
  return (
    formulas
      .join()
      .match(/\b\w+\s*\(/g)
      ?.join() ?? ""
  );
}

/** Runs the sorts, filters, groupings and statistics of the panels that are in view. Other names show their tables as they are. */
export class LiveQueries extends LiveViewports implements QuerySource {
  readonly #panelNamed: (name: string) => PanelValue | undefined;
  readonly #entries: Map<string, Entry> = new Map();
  #remotePanel: typeof RemotePanel | undefined;

  constructor(context: SourceContext, panelNamed: (name: string) => PanelValue | undefined) {
    super(context);
    this.#panelNamed = panelNamed;
  }

  /** A table among elements has a new name each time that it appears, so its query goes with it. */
  override publish(): void {
    super.publish();
    for (const name of this.#entries.keys()) {
      if (!name.startsWith("#") || this.subscriptions.has(name) || this.#panelNamed(name) !== undefined) continue;
      this.#close(name);
      this.#entries.delete(name);
    }
  }

  override unsubscribe(name: string, listener?: ViewportListener): void {
    super.unsubscribe(name, listener);
    if (!this.subscriptions.has(name)) this.#hide(name);
  }

  /** Resolves once any statistics that it asks for have been told too. */
  async setQuery(name: string, query: TableQuery): Promise<void> {
    const entry = this.#entryOf(name);
    entry.query.query = query;
    entry.sent.clear();
    entry.refused = undefined;
    if (entry.hasFailedToLoad) Object.assign(entry, { loading: undefined, hasFailedToLoad: false });
    const parts = loadPartsNamedIn([query.grouping && GROUPING_NAMES, callsIn(query.added)].join());
    if (parts !== undefined) this.#loadSummaries(entry, parts);
    this.publish();
    await entry.loading;
    if (query.described === null || entry.query.watchStatistics !== undefined) return;
    try {
      entry.query.watchStatistics = (await import("./library.ts")).watchStatistics;
    } catch (error) {
      const statistics = { column: query.described, rows: 0, figures: [], common: [], problem: messageOf(error) };
      entry.listener?.({ type: "statistics", statistics });
    }
    this.publish();
  }

  watchQuery(name: string, listener: (report: QueryReport) => void): () => void {
    const entry = this.#entryOf(name);
    entry.listener = listener;
    return () => {
      if (entry.listener === listener) entry.listener = undefined;
    };
  }

  chooseKey(name: string, id: string): void {
    this.#entryOf(name).query.keyChoice.choose(id);
    this.publish();
  }

  protected override async answer(name: string, request: GridRequest): Promise<GridAnswer> {
    const remote = this.#entries.get(name)?.remote;
    if (request.kind !== "check") return remote?.ask(request) ?? super.answer(name, request);
    const [{ previewColumn }] = await Promise.all([
      import("../summary/library.ts"),
      loadPartsNamedIn(callsIn(request.formulas)),
    ]);
    return remote?.ask(request) ?? { cells: [previewColumn(this.#shown(name).source, request.formulas)] };
  }

  async sampleRows(panel: string): Promise<RowSample> {
    const { spansOf } = await import("../pictures/library.ts");
    const { flat: table, outcome } = this.#shown(panel);
    const names = table.columns.slice(0, QUERY_LIMITS.sampledColumns).map(({ name }) => name);
    const distinct = readCells(table, 0, SAMPLED_ROWS, names, BRIEF_DISPLAY).map(
      ({ values }) => new Set(values.map(String)).size,
    );
    // A name that starts with _ would give the chart no panel.
    const stem = `${(outcome.filterScript[0] ?? panel).replace(/^_+(?=\p{L})/u, "").slice(0, LIMITS.name / 2)}Chart`;
    let freeName = stem;
    for (let number = 2; this.context.engine.variables.has(freeName); number++) freeName = `${stem}${number}`;
    const spans = spansOf(readableNodeOf(table), names, SAMPLED_ROWS);
    return { rows: Math.min(table.size, SAMPLED_ROWS), distinct, spans, isBlink: table.isBlink(), freeName };
  }

  /** Writing pauses, and meanwhile the query may change or the table be released, so it reads a copy. */
  async writeFile(panel: string, request: FileRequest): Promise<WrittenFile> {
    const { name, columns, escapesFormulas } = request;
    const { remote } = this.#entryOf(panel);
    if (remote !== undefined) return remote.writeFile(request);
    const { table, snapshot } = this.#shown(panel);
    const { engine } = this.context;
    const scope = new CallbackScope(engine, engine.root.context);
    try {
      const copy = new CallbackScope(engine, engine.root.context).once(() => {
        const node = readableNodeOf(snapshot?.(columns) ?? applyQuery(table, { columns }).table);
        return new TableNode(engine, {}, (context) => new StaticCopy(context, node));
      });
      return await fileOfTable(
        scope.run(() => wrapLike(table, copy)),
        name,
        name.endsWith(".csv") ? { escapeFormulas: escapesFormulas } : {},
      );
    } finally {
      scope.release();
    }
  }

  protected override release(): void {
    super.release();
    for (const name of this.#entries.keys()) this.#close(name);
  }

  protected override valueNamed(name: string): unknown {
    const value = this.#panelNamed(name);
    // An edit may be saved as its panel is hidden, which must not start that panel's query again.
    const shown = this.subscriptions.has(name) ? this.#show(name, value) : value;
    return shown === undefined && !value ? super.valueNamed(name) : shown;
  }

  /** The table for a panel's grid, given the panel's value. */
  #show(name: string, value: PanelValue | undefined): Table | undefined {
    if (value === null || value === undefined) {
      this.#close(name);
      return undefined;
    }
    const entry = this.#entryOf(name);
    if (entry.remote ? !entry.remote.shows(value) : entry.value !== value && isRemote(value)) this.#close(name);
    entry.value = value;
    if (isRemote(value)) return void this.#showRemote(name, entry, value);
    const lacksCode = entry.query.summaries === undefined && entry.query.needsSummaries(value);
    if (lacksCode && entry.loading === undefined) this.#loadSummaries(entry);
    if (entry.loading !== undefined) return undefined;
    const result = this.#follow(name, entry, value);
    if (result === undefined) return undefined;
    const { table, outcome, keys, statistics, shape, totals, aggregations } = result;
    // It can be large, and is the same object until it changes.
    this.#report(entry, { type: "panelShape", shape }, shape);
    this.#report(entry, { type: "totals", totals, aggregations });
    this.#report(entry, { type: "queryOutcome", outcome });
    this.#report(entry, { type: "partitionKeys", keys });
    this.#report(entry, { type: "statistics", statistics });
    return table;
  }

  /** Its rows come when they come, so it tells the grid itself. */
  #showRemote(name: string, entry: Entry, table: RemoteTable): void {
    const subscription = this.subscriptions.get(name);
    if (entry.loading !== undefined || subscription === undefined) return;
    if (this.#remotePanel === undefined) {
      const loading = import("../remote-panel/library.ts").then(({ RemotePanel }) => {
        this.#remotePanel = RemotePanel;
      });
      this.#await(entry, "remote tables", loading);
      return;
    }
    const { viewport, listener } = subscription;
    const report = (each: QueryReport): void => this.#report(entry, each);
    entry.remote ??= new this.#remotePanel(table);
    entry.remote.show({ query: entry.query.query, script: this.#scriptOf(name, table), viewport, listener, report });
  }

  /** A view that cannot be built says so, holds up no other panel, and is not tried again until something changes. */
  #follow(name: string, entry: Entry, value: LocalTabular): QueryResult | undefined {
    if (entry.refused === value) return undefined;
    try {
      return entry.query.follow(value, this.#scriptOf(name, value));
    } catch (error) {
      entry.query.release();
      entry.refused = value;
      const problems = [
        { column: null, message: `This view cannot be shown. ${messageOf(error)}`.slice(0, LIMITS.logText) },
      ];
      this.#report(entry, { type: "queryOutcome", outcome: { problems, filterScript: [], sortScript: [] } });
      return undefined;
    }
  }

  /** Releases a panel's tables. Its query stays for when it is next shown. */
  #hide(name: string): void {
    const entry = this.#entries.get(name);
    if (entry !== undefined) {
      entry.query.release();
      entry.remote?.hide();
      entry.value = null;
      entry.refused = undefined;
    }
  }

  /** Also lets go of the rows that were fetched for it. */
  #close(name: string): void {
    this.#hide(name);
    const entry = this.#entries.get(name);
    entry?.remote?.close();
    if (entry !== undefined) entry.remote = undefined;
  }

  #loadSummaries(entry: Entry, parts?: Promise<unknown>): void {
    const loading = Promise.all([import("../summary/library.ts"), parts]).then(([{ SummaryQuery }]) => {
      entry.query.summaries ??= new SummaryQuery();
    });
    this.#await(entry, "summaries", loading);
  }

  /** If that fails, the panel says so, and tries again when its query next changes. */
  #await(entry: Entry, subject: string, code: Promise<void>): void {
    const loading: Promise<void> = Promise.all([code, entry.loading]).then(
      () => {
        if (entry.loading === loading) entry.loading = undefined;
        this.publish();
      },
      (error: unknown) => {
        const problems = [
          { column: null, message: `The code for ${subject} could not be loaded. ${messageOf(error)}` },
        ];
        entry.listener?.({ type: "queryOutcome", outcome: { problems, filterScript: [], sortScript: [] } });
        entry.hasFailedToLoad = true;
      },
    );
    entry.loading = loading;
  }

  #shown(name: string): QueryResult {
    const { query, value, loading } = this.#entryOf(name);
    if (value === null || loading !== undefined) throw new Error("The table is not in view.");
    if (isRemote(value))
      throw new Error(
        "A chart needs its rows here. Copy this view as script, and chart what its fetch() or live() gives.",
      );
    return query.follow(value, this.#scriptOf(name, value));
  }

  /** A table among elements goes by a variable that holds it. Without one it keeps its name, which no script can write. */
  #scriptOf(name: string, value: Tabular): readonly string[] {
    if (!name.startsWith("#")) return [name];
    const { table, script } = gridExtras.get(value)?.origin ?? { table: value, script: [] };
    for (const [variable, held] of this.context.engine.variables) if (held === table) return [variable, ...script];
    return [name];
  }

  #entryOf(name: string): Entry {
    const entry = this.#entries.get(name) ?? { query: new PanelQuery(), value: null, sent: new Map() };
    this.#entries.set(name, entry);
    return entry;
  }

  /** `mark` is the same for reports that say the same. */
  #report({ listener, sent }: Entry, report: QueryReport, mark: unknown = JSON.stringify(report)): void {
    if (listener !== undefined && sent.get(report.type) !== mark) {
      sent.set(report.type, mark);
      listener(report);
    }
  }
}
