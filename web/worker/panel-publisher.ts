import { isPartitionedTable, type PartitionedTable, Table } from "../api/table/table.ts";
import { nodeOf, readableNodeOf } from "../api/table/table-handle.ts";
import { contentOf } from "../engine/opaque.ts";
import type { Stall } from "../engine/stalls.ts";
import { readEditableRows } from "../models/editing/editable-rows.ts";
import { CellFormatter } from "../models/grid/cell-formatter.ts";
import { RowTracker } from "../models/grid/row-tracker.ts";
import { isReleased, readCells, readRowKeys, versionOf, watcherOf } from "../models/grid/viewport.ts";
import type { Session } from "../script/session.ts";
import { describeColumns } from "./column-headers.ts";
import { clip, LIMITS, type Panel, type PostToPage, type Viewport, type ViewportContent } from "./protocol.ts";
import type { QueryPublisher } from "./query-publisher.ts";
import { clipStall } from "./stall-protocol.ts";

interface Subscription {
  readonly viewport: Viewport;
  /** What the page last got. The text catches a change that lies wholly outside the viewport. */
  sent?: { readonly table: Table; readonly version: number; readonly stall: Stall | null; readonly text: string };
}

function opensPanel(name: string): boolean {
  return !name.startsWith("_") && name.length <= LIMITS.name;
}

/** A variable's value is its table, or null if it is a widget. */
function describePanel(name: string, value: Table | PartitionedTable | null): Panel {
  if (value === null) return { name, kind: "widget", columns: [], ticking: false };
  const table = value instanceof Table ? value : contentOf(value).emptyConstituent;
  return { name, kind: "table", columns: describeColumns(table), ticking: table.isRefreshing() };
}

function clipAll(texts: readonly (string | null)[]): (string | null)[] {
  return texts.map((text) => (text === null ? null : clip(text, LIMITS.cellText)));
}

/** The columns that a viewport asks for. The page knows a very long name only as it was cut. */
function namesFor(table: Table, { columns }: Viewport): string[] {
  const byShownName = new Map(table.columns.map(({ name }) => [clip(name, LIMITS.name), name]));
  return (columns ?? [...byShownName.keys()])
    .flatMap((name) => byShownName.get(name) ?? [])
    .slice(0, LIMITS.viewportColumns);
}

/** A held viewport stays full, since the page cannot scroll past an end however far its rows go. */
function firstRowOf({ firstRow, followsTail, hold }: Viewport, lastFirstRow: number, drift: number): number {
  if (followsTail) return Math.max(0, lastFirstRow);
  return hold === undefined ? firstRow : Math.max(0, Math.min(firstRow + drift, lastFirstRow));
}

/** Tells the page which variables are panels, and keeps the viewports of its grids up to date. */
export class PanelPublisher {
  readonly #session: Session;
  readonly #post: PostToPage;
  readonly #subscriptions: Map<string, Subscription> = new Map();
  /** They outlast subscriptions, so that a hidden grid comes back to its rows. */
  readonly #trackers: Map<string, RowTracker> = new Map();
  readonly #formatter: CellFormatter = new CellFormatter();
  readonly #sourceNamed: (name: string) => unknown;
  readonly #queries: QueryPublisher;
  #tables: Map<string, Table | PartitionedTable | null> = new Map();
  #sentPanels: string = "[]";
  #sentStalls: string = "[]";
  #hasWarned: boolean = false;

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
    for (const [name, tracker] of this.#trackers) {
      const isNeeded = this.#subscriptions.has(name) || this.#tables.has(name) || this.#sourceNamed(name) !== undefined;
      if (isNeeded) tracker.watch();
      else this.#trackers.delete(name);
    }
  }

  /** Sends the feeds that are not connected, if they have changed. */
  publishStalls(): void {
    const stalls = this.#session.engine.stalls.all.slice(0, LIMITS.stalls).map(clipStall);
    const text = JSON.stringify(stalls);
    if (text !== this.#sentStalls) this.#post({ type: "stalls", stalls });
    this.#sentStalls = text;
  }

  /** Sends the list of panels, if it has changed. A new table of the same shape leaves the list as it is. */
  publishPanels(): void {
    const tables = new Map<string, Table | PartitionedTable | null>();
    for (const [name, value] of this.#session.variables) {
      const isTabular = value instanceof Table || isPartitionedTable(value);
      const isShown = isTabular || this.#session.widgets.byName.has(name);
      if (!isShown || !opensPanel(name)) continue;
      if (tables.size < LIMITS.panels) {
        tables.set(name, isTabular ? value : null);
      } else if (!this.#hasWarned) {
        this.#hasWarned = true;
        const text = `A script can have ${LIMITS.panels} panels at most, so "${name}" and later variables have none. A name that starts with _ takes no panel.`;
        this.#session.engine.host.log("warn", text);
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
    this.trackerOf(name).pin(viewport.pins?.slice(0, LIMITS.viewportRows) ?? []);
    this.#publishViewport(name, subscription);
  }

  unsubscribe(name: string): void {
    this.#subscriptions.delete(name);
    this.#queries.hide(name);
  }

  /** The table that a grid means by a name. */
  tableNamed(name: string): Table | undefined {
    const value = this.#tables.get(name);
    // An edit may be saved as its panel is hidden, which must not start that panel's query again.
    const table = (this.#subscriptions.has(name) ? this.#queries.show(name, value) : value) ?? this.#sourceNamed(name);
    return table instanceof Table ? table : undefined;
  }

  trackerOf(name: string): RowTracker {
    const tracker = this.#trackers.get(name) ?? new RowTracker();
    this.#trackers.set(name, tracker);
    return tracker;
  }

  #publishViewport(name: string, subscription: Subscription): void {
    const table = this.tableNamed(name);
    if (table === undefined) {
      return;
    }
    const { sent, viewport } = subscription;
    const tracker = this.trackerOf(name);
    tracker.watch(nodeOf(table));
    const [version, stall] = [versionOf(table), this.#session.engine.stalls.of(nodeOf(table))];
    if (table === sent?.table && version === sent.version && stall === sent.stall) {
      return;
    }
    const content = { ...this.#read(table, viewport, tracker), stall: stall && clipStall(stall) };
    const text = JSON.stringify(content);
    subscription.sent = { table, version, stall, text };
    if (table !== sent?.table || text !== sent.text) {
      this.#post({ type: "viewport", panel: name, content });
    }
  }

  #read(table: Table, viewport: Viewport, tracker: RowTracker): ViewportContent {
    try {
      if (table.error !== null) {
        throw table.error;
      }
      const names = namesFor(table, viewport);
      const rowCount = Math.min(viewport.rowCount, LIMITS.viewportRows);
      const { rows } = readableNodeOf(table);
      if (viewport.hold !== undefined) tracker.hold(rows, viewport.hold.lead);
      const firstRow = firstRowOf(viewport, table.size - rowCount, tracker.drift);
      const rowKeys = readRowKeys(table, firstRow, rowCount);
      const columns = readCells(table, firstRow, rowCount, names, this.#formatter.displayFor(viewport));
      const shown = columns.map(({ values, texts }, at) => ({ name: names[at] ?? "", values, texts: clipAll(texts) }));
      return {
        size: table.size,
        firstRow,
        columns: names.map((name) => clip(name, LIMITS.name)),
        rowKeys,
        rowTags: tracker.show(firstRow, rowKeys),
        drift: tracker.drift,
        places: tracker.placesIn(rows),
        editable: readEditableRows(table, firstRow, rowCount),
        notes: watcherOf(table)?.(firstRow, rowCount, shown),
        cells: shown.map(({ texts }) => texts),
        exact: columns.map(({ exact, texts }) =>
          exact.every((text, row) => text === texts[row]) ? null : clipAll(exact),
        ),
        styles: columns.map(({ styles }) => styles),
        error: null,
      };
    } catch (error) {
      return {
        size: 0,
        firstRow: 0,
        columns: [],
        rowKeys: [],
        rowTags: [],
        drift: tracker.drift,
        places: tracker.placesIn(null),
        cells: [],
        exact: [],
        styles: [],
        error: clip(this.#session.describeError(error), LIMITS.logText),
        isReleased: isReleased(table) && table.error === null,
      };
    }
  }
}
