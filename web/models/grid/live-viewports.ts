import { Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import type { Stall } from "../../engine/graph/stalls.ts";
import { BadValue } from "../editing/edit.ts";
import type { GridEditor } from "../editing/library.ts";
import { EngineSource } from "../engine-source.ts";
import { clip, clipStall, LIMITS } from "../limits.ts";
import { loadOnce } from "../load-once.ts";
import type { ViewportListener, ViewportSource } from "../sources.ts";
import { CellFormatter } from "./cell-formatter.ts";
import { readRange } from "./cell-range.ts";
import { type GridAnswer, type GridRequest, PROBLEM_LENGTH, type Viewport, type ViewportContent } from "./grid-data.ts";
import { RowTracker } from "./row-tracker.ts";
import { gridExtras, outlineReaders, versionOf } from "./viewport.ts";
import { failedContent, readContent } from "./viewport-content.ts";

interface Subscription {
  readonly viewport: Viewport;
  readonly listener: ViewportListener;
  /** What the listener last got. The text catches a change that lies wholly outside the viewport. */
  sent?: { readonly table: Table; readonly version: number; readonly stall: Stall | null; readonly text: string };
}

/** Keeps the viewports of grids up to date, and answers their requests. */
export class LiveViewports extends EngineSource implements ViewportSource {
  protected readonly subscriptions: Map<string, Subscription> = new Map();
  /** They outlast subscriptions, so that a hidden grid comes back to its rows. */
  readonly #trackers: Map<string, RowTracker> = new Map();
  readonly #formatter: CellFormatter = new CellFormatter();
  readonly #loadEditor: () => Promise<GridEditor> = loadOnce(
    async () => new (await import("../editing/library.ts")).GridEditor(),
  );

  publish(): void {
    for (const [name, subscription] of this.subscriptions) {
      this.#publish(name, subscription);
    }
    for (const [name, tracker] of this.#trackers) {
      if (this.subscriptions.has(name) || this.valueNamed(name) !== undefined) tracker.watch();
      else this.#trackers.delete(name);
    }
  }

  subscribe(name: string, viewport: Viewport, listener: ViewportListener): void {
    const subscription = { viewport, listener };
    this.subscriptions.set(name, subscription);
    this.#trackerOf(name).pin(viewport.pins?.slice(0, LIMITS.viewportRows) ?? []);
    this.#publish(name, subscription);
  }

  /** With no listener, it ends whichever subscription there is. */
  unsubscribe(name: string, listener?: ViewportListener): void {
    if (listener === undefined || listener === this.subscriptions.get(name)?.listener) this.subscriptions.delete(name);
  }

  ask(name: string, request: GridRequest): Promise<GridAnswer> {
    return this.answer(name, request).catch((error: unknown) => ({
      problem: clip(error instanceof Error ? error.message : String(error), PROBLEM_LENGTH),
      column: error instanceof BadValue ? clip(error.column, PROBLEM_LENGTH) : undefined,
    }));
  }

  protected release(): void {
    for (const name of this.subscriptions.keys()) this.unsubscribe(name);
  }

  protected valueNamed(name: string): unknown {
    return this.context.valueNamed(name);
  }

  #trackerOf(name: string): RowTracker {
    const tracker = this.#trackers.get(name) ?? new RowTracker();
    this.#trackers.set(name, tracker);
    return tracker;
  }

  #publish(name: string, subscription: Subscription): void {
    const table = this.valueNamed(name);
    if (!(table instanceof Table)) {
      // The grid may get other rows meanwhile, from a remote table.
      delete subscription.sent;
      return;
    }
    const { sent, viewport } = subscription;
    const tracker = this.#trackerOf(name);
    tracker.watch(nodeOf(table), outlineReaders.get(table)?.find);
    const version = versionOf(table) + (gridExtras.get(table)?.version?.() ?? 0);
    const stall = this.context.engine.stalls.of(nodeOf(table));
    if (table === sent?.table && version === sent.version && stall === sent.stall) {
      return;
    }
    const content = { ...this.#read(table, viewport, tracker), stall: stall && clipStall(stall) };
    const text = JSON.stringify(content);
    subscription.sent = { table, version, stall, text };
    if (table !== sent?.table || text !== sent.text) {
      subscription.listener(content);
    }
  }

  #read(table: Table, viewport: Viewport, tracker: RowTracker): ViewportContent {
    try {
      return readContent(table, viewport, tracker, this.#formatter.displayFor(viewport));
    } catch (error) {
      return failedContent(table, tracker, this.context.describeError(error));
    }
  }

  protected async answer(name: string, request: GridRequest): Promise<GridAnswer> {
    if (request.kind === "read") return { cells: readRange(this.#tableOf(name), this.#trackerOf(name), request) };
    if (request.kind === "check" || request.kind === "server") throw new Error("This grid cannot do that.");
    const editor = await this.#loadEditor();
    if (request.kind === "prepare") return {};
    return { result: await editor.apply(this.#tableOf(name), this.#trackerOf(name), request) };
  }

  #tableOf(name: string): Table {
    const table = this.valueNamed(name);
    if (!(table instanceof Table)) throw new Error("The script no longer shows this table.");
    return table;
  }
}
