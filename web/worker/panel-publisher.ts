import { PartitionedTable } from "../api/partitioned-table.ts";
import { Table } from "../api/table.ts";
import { isReleased, readCells, versionOf, watcherOf } from "../api/viewport.ts";
import type { Session } from "../script/session.ts";
import { InstantAligner } from "./instant-aligner.ts";
import { clip, LIMITS, type Panel, type PostToPage, type Viewport, type ViewportContent } from "./protocol.ts";
import type { QueryPublisher } from "./query/query-publisher.ts";
import { describeColumns } from "./widget-encoder.ts";

interface Subscription {
  readonly viewport: Viewport;
  /** What the page last got. The text catches a change that lies wholly outside the viewport. */
  sent?: { readonly table: Table; readonly version: number; readonly text: string };
}

function opensPanel(name: string): boolean {
  return !name.startsWith("_") && name.length <= LIMITS.name;
}

/** A variable's value is its table, or null if it is a widget. */
function describePanel(name: string, value: Table | PartitionedTable | null): Panel {
  if (value === null) return { name, kind: "widget", columns: [], ticking: false };
  const table = value instanceof Table ? value : value.emptyConstituent;
  return { name, kind: "table", columns: describeColumns(table), ticking: table.isRefreshing() };
}

/** Tells the page which variables are panels, and keeps the viewports of its grids up to date. */
export class PanelPublisher {
  readonly #session: Session;
  readonly #post: PostToPage;
  readonly #subscriptions: Map<string, Subscription> = new Map();
  readonly #instants: InstantAligner = new InstantAligner();
  readonly #sourceNamed: (name: string) => unknown;
  readonly #queries: QueryPublisher;
  #tables: Map<string, Table | PartitionedTable | null> = new Map();
  #sentPanels: string = "[]";

  /** `sourceNamed` finds the tables inside widgets. */
  constructor(session: Session, post: PostToPage, sourceNamed: (name: string) => unknown, queries: QueryPublisher) {
    this.#queries = queries;
    this.#sourceNamed = sourceNamed;
    this.#session = session;
    this.#post = post;
  }

  /** The names of the panels, as last sent. */
  get names(): ReadonlySet<string> {
    return new Set(this.#tables.keys());
  }

  /** Sends the viewports that have changed. Call it only between cycles. */
  publishViewports(): void {
    for (const [name, subscription] of this.#subscriptions) {
      this.#publishViewport(name, subscription);
    }
  }

  /** Sends the list of panels, if it has changed. A new table of the same shape leaves the list as it is. */
  publishPanels(): void {
    const tables = new Map<string, Table | PartitionedTable | null>();
    for (const [name, value] of this.#session.variables) {
      const isTabular = value instanceof Table || value instanceof PartitionedTable;
      const isShown = isTabular || this.#session.widgets.byName.has(name);
      if (isShown && opensPanel(name) && tables.size < LIMITS.panels) {
        tables.set(name, isTabular ? value : null);
      }
    }
    const reassigned = [...tables.keys()].filter((name) => tables.get(name) !== this.#tables.get(name));
    if (reassigned.length === 0 && tables.size === this.#tables.size) {
      return;
    }
    this.#tables = tables;
    const panels = Array.from(tables, ([name, table]) => describePanel(name, table));
    const text = JSON.stringify(panels);
    if (text !== this.#sentPanels) {
      this.#sentPanels = text;
      this.#post({ type: "panels", panels });
    }
  }

  subscribe(name: string, viewport: Viewport): void {
    const subscription = { viewport };
    this.#subscriptions.set(name, subscription);
    this.#publishViewport(name, subscription);
  }

  unsubscribe(name: string): void {
    this.#subscriptions.delete(name);
    this.#queries.hide(name);
  }

  #publishViewport(name: string, subscription: Subscription): void {
    const table = this.#queries.show(name, this.#tables.get(name)) ?? this.#sourceNamed(name);
    if (!(table instanceof Table)) {
      return;
    }
    const { sent, viewport } = subscription;
    const version = versionOf(table);
    if (table === sent?.table && version === sent.version) {
      return;
    }
    const content = this.#read(table, viewport);
    const text = JSON.stringify(content);
    subscription.sent = { table, version, text };
    if (table !== sent?.table || text !== sent.text) {
      this.#post({ type: "viewport", panel: name, content });
    }
  }

  #read(table: Table, viewport: Viewport): ViewportContent {
    const { firstRow, firstColumn, frozenCount } = viewport;
    try {
      if (table.error !== null) {
        throw table.error;
      }
      const all = table.columns.map(({ name }) => name);
      const wanted = [...all.slice(0, frozenCount ?? 0), ...all.slice(firstColumn, firstColumn + viewport.columnCount)];
      const names = wanted.slice(0, LIMITS.viewportColumns);
      const rowCount = Math.min(viewport.rowCount, LIMITS.viewportRows);
      const columns = readCells(table, firstRow, rowCount, names);
      const cells = names.map((name, position) =>
        this.#instants
          .align(table, name, columns[position]?.texts ?? [])
          .map((cell) => (cell === null ? null : clip(cell, LIMITS.cellText))),
      );
      const styles = columns.map((column) => column.styles);
      const shown = columns.map(({ values }, position) => ({
        name: names[position] ?? "",
        values,
        texts: cells[position] ?? [],
      }));
      const notes = watcherOf(table)?.(firstRow, rowCount, shown);
      return { firstRow, firstColumn, frozenCount, notes, size: table.size, cells, styles, error: null };
    } catch (error) {
      return {
        firstRow,
        firstColumn,
        size: 0,
        cells: [],
        styles: [],
        error: clip(this.#session.describeError(error), LIMITS.logText),
        isReleased: isReleased(table) && table.error === null,
      };
    }
  }
}
