import { fileOfTable, type WrittenFile } from "../api/files/file-writing.ts";
import { CallbackScope } from "../api/scopes/referents.ts";
import type { PartitionedTable, Table } from "../api/table/table.ts";
import { readableNodeOf, wrapLike } from "../api/table/table-handle.ts";
import { TableNode } from "../engine/table-node.ts";
import { BRIEF_DISPLAY } from "../models/grid/cell-formatter.ts";
import { readCells } from "../models/grid/viewport.ts";
import { applyQuery, messageOf } from "../models/query/apply-query.ts";
import { PanelQuery } from "../models/query/panel-query.ts";
import { QUERY_LIMITS, type RowSample } from "../models/query/table-query.ts";
import type { Session } from "../script/session.ts";
import { StaticCopy } from "../sources/static-copy.ts";
import { LIMITS, type PostToPage } from "./protocol.ts";
import type { QueryPageMessage, QueryReport } from "./query-protocol.ts";

const SAMPLED_ROWS: number = 200;

interface Entry {
  readonly query: PanelQuery;
  /** Null while the panel is hidden. */
  value: Table | PartitionedTable | null;
  /** The last report of each type. Null until the page has sent a query, and so wants reports. */
  sent: Map<QueryReport["type"], string> | null;
}

/** Runs the sorts, filters and statistics of the panels that are in view, and reports on them. */
export class QueryPublisher {
  readonly #session: Session;
  readonly #post: PostToPage;
  readonly #entries: Map<string, Entry> = new Map();

  constructor(session: Session, post: PostToPage) {
    this.#session = session;
    this.#post = post;
  }

  /** The table for a panel's grid, given its variable's value. Call it between cycles, before each read. */
  show(panel: string, value: Table | PartitionedTable | null | undefined): Table | undefined {
    if (value === null || value === undefined) {
      this.hide(panel);
      return undefined;
    }
    const entry = this.#entryOf(panel);
    entry.value = value;
    const { table, outcome, keys, statistics } = entry.query.follow(value);
    this.#report(entry, { type: "queryOutcome", panel, outcome });
    this.#report(entry, { type: "partitionKeys", panel, keys });
    this.#report(entry, { type: "statistics", panel, statistics });
    return table;
  }

  /** Releases a panel's tables. Its query stays for when it is next shown. */
  hide(panel: string): void {
    const entry = this.#entries.get(panel);
    if (entry !== undefined) {
      entry.query.release();
      entry.value = null;
    }
  }

  /** A query or a key takes effect at the next `show`. */
  async receive(message: QueryPageMessage): Promise<void> {
    const entry = this.#entryOf(message.panel);
    if (message.type === "query") {
      entry.query.query = message.query;
      entry.sent = new Map();
      return;
    }
    if (message.type === "chooseKey") {
      entry.query.keyChoice.choose(message.id);
      return;
    }
    const { ticket } = message;
    try {
      if (entry.value === null) throw new Error("The table is not in view.");
      const { table } = entry.query.follow(entry.value);
      this.#post(
        message.type === "sampleRows"
          ? { type: "rowSample", ticket, sample: this.#sample(message.panel, table) }
          : { type: "file", ticket, ...(await this.#write(table, message)) },
      );
    } catch (error) {
      this.#post({ type: "refusal", ticket, reason: messageOf(error) });
    }
  }

  #entryOf(panel: string): Entry {
    const entry = this.#entries.get(panel) ?? { query: new PanelQuery(panel), value: null, sent: null };
    this.#entries.set(panel, entry);
    return entry;
  }

  #report({ sent }: Entry, report: QueryReport): void {
    const text = JSON.stringify(report);
    if (sent !== null && sent.get(report.type) !== text) {
      sent.set(report.type, text);
      this.#post(report);
    }
  }

  #sample(panel: string, table: Table): RowSample {
    const names = table.columns.slice(0, QUERY_LIMITS.sampledColumns).map(({ name }) => name);
    const distinct = readCells(table, 0, SAMPLED_ROWS, names, BRIEF_DISPLAY).map(
      ({ values }) => new Set(values.map(String)).size,
    );
    const stem = `${panel.slice(0, LIMITS.name / 2)}Chart`;
    let freeName = stem;
    for (let number = 2; this.#session.variables.has(freeName); number++) freeName = `${stem}${number}`;
    return { rows: Math.min(table.size, SAMPLED_ROWS), distinct, isBlink: table.isBlink(), freeName };
  }

  /** Writing pauses, and meanwhile the query may change or the table be released, so it reads a copy. */
  async #write(table: Table, request: Extract<QueryPageMessage, { type: "writeFile" }>): Promise<WrittenFile> {
    const { name, columns, escapesFormulas } = request;
    const { engine } = this.#session;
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
}
