import type { WrittenFile } from "../../api/files/file-writing.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import type { Engine } from "../../engine/engine.ts";
import { CellFormatter } from "../grid/cell-formatter.ts";
import { readRange } from "../grid/cell-range.ts";
import { describeColumns } from "../grid/column-headers.ts";
import type { GridAnswer, GridRequest, Viewport, ViewportContent } from "../grid/grid-data.ts";
import { RowTracker } from "../grid/row-tracker.ts";
import { outlineReaders } from "../grid/viewport.ts";
import { readContent } from "../grid/viewport-content.ts";
import { clip, LIMITS } from "../limits.ts";
import { messageOf } from "../query/apply-query.ts";
import { Stage } from "../query/stage.ts";
import { watchStatistics } from "../query/statistics.ts";
import {
  type ColumnStatistics,
  type FileRequest,
  QUERY_LIMITS,
  type QueryProblem,
  type QueryReport,
  type TableQuery,
} from "../query/table-query.ts";
import { isRemote } from "../query/tabular.ts";
import type { ViewportListener } from "../sources.ts";
import type { Summarised } from "../summary/summary-query.ts";
import { followStatistics, followTotals } from "./figures.ts";
import { copyRows, previewOnServer, writeView } from "./hand-over.ts";
import { Listing } from "./listing.ts";
import { PageReader } from "./page-content.ts";
import { keyOf, type Plan, planView } from "./plan.ts";
import { RemoteSummary } from "./remote-summary.ts";
import { linkOf, ownScope, Requests } from "./requests.ts";

/** What a grid that is in view asks for. */
export interface Showing {
  readonly query: TableQuery;
  /** What a script calls the table. */
  readonly script: readonly string[];
  readonly viewport: Viewport;
  readonly listener: ViewportListener;
  readonly report: (report: QueryReport) => void;
}

/** The panel of one remote table. It asks the server for what is in view, and tells its grid whenever some has come. */
export class RemotePanel {
  readonly #engine: Engine;
  readonly #requests: Requests;
  readonly #summary: RemoteSummary;
  readonly #pages: PageReader = new PageReader();
  readonly #tracker: RowTracker = new RowTracker();
  readonly #formatter: CellFormatter = new CellFormatter();
  readonly #describing: Stage<(zone: string) => ColumnStatistics> = new Stage();
  /** Ends the copies and downloads. */
  #handOvers: AbortController = new AbortController();
  #preview: AbortController | undefined;
  /** Undefined while it is hidden. */
  #showing: Showing | undefined;
  #planned: { readonly query: TableQuery; readonly plan: Plan } | undefined;
  /** What the grid shows is one of these. */
  #listing: Listing | undefined;
  #groups: Summarised | undefined;

  constructor(private table: RemoteTable) {
    this.#engine = linkOf(table).connection.engine;
    this.#requests = new Requests(this.#engine, () => this.#update());
    this.#summary = new RemoteSummary(this.#engine);
  }

  /** A component may make the same query anew each time that it renders, which must not start it again. */
  shows(value: unknown): boolean {
    const { table } = this;
    if (value === table) return true;
    if (!isRemote(value) || linkOf(value).connection !== linkOf(table).connection) return false;
    if (String(value) !== String(table) || value.toSql() !== table.toSql()) return false;
    this.table = value;
    return true;
  }

  /** It costs nothing if nothing has changed. */
  show(showing: Showing): void {
    const { query, viewport, script } = this.#showing ?? {};
    if (query === showing.query && viewport === showing.viewport && String(script) === String(showing.script)) return;
    this.#showing = showing;
    this.#update();
  }

  /** Ends its queries, and keeps what has come. */
  hide(): void {
    if (this.#showing === undefined) return;
    this.#showing = undefined;
    this.#requests.suspend();
    this.#preview?.abort();
    this.#handOvers.abort(new Error("It was cancelled, since the panel is no longer in view."));
    this.#handOvers = new AbortController();
  }

  close(): void {
    this.hide();
    if (!this.#engine.isClosed) this.#releaseGroups();
    this.#requests.clear();
  }

  async ask(request: GridRequest): Promise<GridAnswer> {
    if (request.kind === "read") {
      if (this.#groups !== undefined) return { cells: readRange(this.#groups.table, this.#tracker, request) };
      return { cells: await copyRows(this.#listing as Listing, request, this.#handOvers.signal) };
    }
    if (request.kind === "check") {
      this.#preview?.abort();
      this.#preview = new AbortController();
      return { cells: [await previewOnServer(this.table, request.formulas, this.#preview.signal)] };
    }
    if (request.kind !== "server") throw new Error("A remote table cannot be edited.");
    if (request.action === "refresh") this.#forget();
    else this.#requests[request.action]();
    this.#update();
    return {};
  }

  async writeFile(request: FileRequest): Promise<WrittenFile> {
    if (this.#planned === undefined) throw new Error("The table is not in view.");
    const { plan, query } = this.#planned;
    return writeView(plan, query, this.#listing?.size ?? 0, request, this.#handOvers.signal);
  }

  #forget(): void {
    this.#releaseGroups();
    this.#requests.clear();
    if (this.#listing !== undefined && this.#planned !== undefined)
      this.#listing = new Listing(this.#planned.plan, this.#listing.size);
  }

  #releaseGroups(): void {
    this.#describing.release();
    this.#summary.release();
    this.#groups = undefined;
  }

  #update(): void {
    if (this.#showing === undefined) return;
    const { query, script, viewport, listener, report } = this.#showing;
    if (this.#planned?.query !== query)
      this.#planned = { query, plan: ownScope(this.#engine).once(() => planView(this.table, query)) };
    const [{ plan }, requests] = [this.#planned, this.#requests];
    const { flat, sorted, source } = plan;
    const problems: QueryProblem[] = [...sorted.problems];
    const { content, totals, statistics } = requests.pass(() => ({
      content: this.#contentOf(plan, query, viewport, problems),
      totals: plan.groups === null && query.totals ? followTotals(requests, flat, query.totals, query.zone) : null,
      statistics: this.#describe(plan, query),
    }));
    const summary = this.#groups?.shape ?? null;
    const rowColumns = summary === null ? describeColumns(flat.table) : [];
    const calls = (some: readonly string[]): string[] =>
      some.slice(0, LIMITS.columns).map((call) => clip(call, QUERY_LIMITS.script));
    const outcome = {
      problems: [...problems, ...requests.problems.map((message) => ({ column: null, message }))].slice(
        0,
        LIMITS.columns,
      ),
      filterScript: calls([...script, ...flat.script]),
      sortScript: calls(sorted.script.slice(flat.script.length)),
    };
    report({
      type: "panelShape",
      shape: { isSummary: false, sourceColumns: describeColumns(source), rowColumns, summary },
    });
    report({ type: "totals", totals });
    report({ type: "queryOutcome", outcome });
    report({ type: "partitionKeys", keys: null });
    report({ type: "statistics", statistics });
    const server = clip(linkOf(this.table).connection.endpoint.name, LIMITS.name);
    const { phase, fetchedAt } = requests;
    const isCounted = this.#listing?.isCounted ?? (content.size > 0 || phase === "done");
    listener({ ...content, remote: { server, phase, fetchedAt, isCounted } });
  }

  #contentOf(plan: Plan, query: TableQuery, viewport: Viewport, problems: QueryProblem[]): ViewportContent {
    if (plan.groups === null) {
      this.#releaseGroups();
      if (this.#listing?.key !== keyOf(plan.sorted)) this.#listing = new Listing(plan);
      return this.#pages.read(this.#listing, this.#listing.follow(this.#requests, viewport), viewport);
    }
    this.#listing = undefined;
    this.#tracker.pin(viewport.pins?.slice(0, LIMITS.viewportRows) ?? []);
    try {
      this.#groups = this.#summary.follow(this.#requests, plan, plan.groups, query);
      const { table } = this.#groups;
      problems.push(...this.#groups.problems);
      this.#tracker.watch(nodeOf(table), outlineReaders.get(table)?.find);
      const content = readContent(table, viewport, this.#tracker, this.#formatter.displayFor(viewport));
      // A group that is being fetched again has not left.
      return { ...content, places: content.places.map((place) => ({ ...place, isDeleted: place.row === null })) };
    } catch (error) {
      // As in a local panel, a grouping that cannot be shown is left out.
      problems.push({ column: null, message: messageOf(error) });
      const rows = ownScope(this.#engine).once(() => planView(this.table, { ...query, grouping: null }));
      return this.#contentOf(rows, query, viewport, problems);
    }
  }

  /** A pivot's cells are all here, and only here is it known which of them its filters leave. */
  #describe({ flat, groups }: Plan, query: TableQuery): ColumnStatistics | null {
    const cells = groups?.grouping.columns ? this.#groups?.flat : undefined;
    const column = cells?.columns.find(({ name }) => name === query.described);
    if (cells !== undefined && column !== undefined && this.#requests.phase === "done")
      return this.#describing.get(cells, column, (rows) => watchStatistics(rows, column))(query.zone);
    this.#describing.release();
    return cells === undefined ? followStatistics(this.#requests, flat, query) : null;
  }
}
