import { fileOfTable, type WrittenFile } from "../../api/files/file-writing.ts";
import { CallbackScope } from "../../api/scopes/referents.ts";
import type { PartitionedTable, Table } from "../../api/table/table.ts";
import { readableNodeOf, wrapLike } from "../../api/table/table-handle.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { StaticCopy } from "../../sources/static-copy.ts";
import type { SourceContext } from "../engine-source.ts";
import { BRIEF_DISPLAY } from "../grid/cell-formatter.ts";
import { LiveViewports } from "../grid/live-viewports.ts";
import { readCells } from "../grid/viewport.ts";
import { LIMITS } from "../limits.ts";
import type { QuerySource, ViewportListener } from "../sources.ts";
import { applyQuery, messageOf } from "./apply-query.ts";
import { PanelQuery } from "./panel-query.ts";
import { type FileRequest, QUERY_LIMITS, type QueryReport, type RowSample, type TableQuery } from "./table-query.ts";

const SAMPLED_ROWS: number = 200;

/** Null for a panel that shows something else. */
export type PanelValue = Table | PartitionedTable | null;

interface Entry {
  readonly query: PanelQuery;
  /** Null while the panel is hidden. */
  value: PanelValue;
  listener?: ((report: QueryReport) => void) | undefined;
  /** The last report of each type. */
  readonly sent: Map<QueryReport["type"], string>;
}

/** Runs the sorts, filters and statistics of the panels that are in view. Other names show their tables as they are. */
export class LiveQueries extends LiveViewports implements QuerySource {
  readonly #panelNamed: (name: string) => PanelValue | undefined;
  readonly #entries: Map<string, Entry> = new Map();

  constructor(context: SourceContext, panelNamed: (name: string) => PanelValue | undefined) {
    super(context);
    this.#panelNamed = panelNamed;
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
    this.publish();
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

  async sampleRows(panel: string): Promise<RowSample> {
    const table = this.#shownTable(panel);
    const names = table.columns.slice(0, QUERY_LIMITS.sampledColumns).map(({ name }) => name);
    const distinct = readCells(table, 0, SAMPLED_ROWS, names, BRIEF_DISPLAY).map(
      ({ values }) => new Set(values.map(String)).size,
    );
    const stem = `${panel.slice(0, LIMITS.name / 2)}Chart`;
    let freeName = stem;
    for (let number = 2; this.context.engine.variables.has(freeName); number++) freeName = `${stem}${number}`;
    return { rows: Math.min(table.size, SAMPLED_ROWS), distinct, isBlink: table.isBlink(), freeName };
  }

  /** Writing pauses, and meanwhile the query may change or the table be released, so it reads a copy. */
  async writeFile(panel: string, { name, columns, escapesFormulas }: FileRequest): Promise<WrittenFile> {
    const table = this.#shownTable(panel);
    const { engine } = this.context;
    const scope = new CallbackScope(engine, engine.root.context);
    try {
      const copy = new CallbackScope(engine, engine.root.context).once(() => {
        const node = readableNodeOf(applyQuery(table, { columns }).table);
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

  protected override valueNamed(name: string): unknown {
    const value = this.#panelNamed(name);
    // An edit may be saved as its panel is hidden, which must not start that panel's query again.
    const shown = this.subscriptions.has(name) ? this.#show(name, value) : value;
    return shown === undefined ? super.valueNamed(name) : shown;
  }

  /** The table for a panel's grid, given the panel's value. */
  #show(name: string, value: PanelValue | undefined): Table | undefined {
    if (value === null || value === undefined) {
      this.#hide(name);
      return undefined;
    }
    const entry = this.#entryOf(name);
    entry.value = value;
    const { table, outcome, keys, statistics } = entry.query.follow(value);
    this.#report(entry, { type: "queryOutcome", outcome });
    this.#report(entry, { type: "partitionKeys", keys });
    this.#report(entry, { type: "statistics", statistics });
    return table;
  }

  /** Releases a panel's tables. Its query stays for when it is next shown. */
  #hide(name: string): void {
    const entry = this.#entries.get(name);
    if (entry !== undefined) {
      entry.query.release();
      entry.value = null;
    }
  }

  #shownTable(name: string): Table {
    const { query, value } = this.#entryOf(name);
    if (value === null) throw new Error("The table is not in view.");
    return query.follow(value).table;
  }

  #entryOf(name: string): Entry {
    const entry = this.#entries.get(name) ?? { query: new PanelQuery(name), value: null, sent: new Map() };
    this.#entries.set(name, entry);
    return entry;
  }

  #report({ listener, sent }: Entry, report: QueryReport): void {
    const text = JSON.stringify(report);
    if (listener !== undefined && sent.get(report.type) !== text) {
      sent.set(report.type, text);
      listener(report);
    }
  }
}
