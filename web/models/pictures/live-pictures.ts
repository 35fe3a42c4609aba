import type { Chart } from "../../api/figure/chart.ts";
import { type FigureLayout, stateOf, tablesOf } from "../../api/figure/figure-layout.ts";
import { layoutOf } from "../../api/figure/figure-registry.ts";
import type { ChartGesture, DataRequest, FigureView, Picture } from "../../api/figure/picture.ts";
import type { WrittenFile } from "../../api/files/file-writing.ts";
import { CallbackScope } from "../../api/scopes/referents.ts";
import type { Stall } from "../../engine/graph/stalls.ts";
import { EngineSource } from "../engine-source.ts";
import { isObject } from "../is-object.ts";
import { clipStall } from "../limits.ts";
import type { PictureListener, PictureSource } from "../sources.ts";
import { chartEventOf } from "./chart-events.ts";
import { FigureViewer, obstacleTo } from "./figure-viewer.ts";
import { shownData } from "./shown-data.ts";

interface Subscription {
  readonly viewer: FigureViewer;
  readonly view: FigureView;
  readonly listener: PictureListener;
  /** What the last picture was made from. */
  seen?: { readonly layout: FigureLayout; readonly state: string; readonly view: FigureView };
  sent?: { readonly picture: Picture; readonly stall: Stall | null | undefined; readonly cycle: number };
}

function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Float64Array && b instanceof Float64Array) {
    return a.length === b.length && a.every((value, index) => Object.is(value, b[index]));
  }
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(a[key], b[key]));
}

/** Keeps charts up to date. */
export class LivePictures extends EngineSource implements Omit<PictureSource, "selectInChart"> {
  readonly #subscriptions: Map<string, Subscription> = new Map();

  plot(name: string, view: FigureView, listener: PictureListener): void {
    const { engine, describeError } = this.context;
    const earlier = this.#subscriptions.get(name) ?? { viewer: new FigureViewer(engine, describeError) };
    const subscription = { ...earlier, view, listener };
    this.#subscriptions.set(name, subscription);
    this.#publish(name, subscription);
  }

  unplot(name: string): void {
    this.#subscriptions.get(name)?.viewer.clear();
    this.#subscriptions.delete(name);
  }

  /** Calls the chart's handler, if it has one. */
  select(name: string, { cell, type, selection, value }: ChartGesture): unknown {
    const { engine } = this.context;
    const chart = this.#readable(name, cell);
    const event =
      chart &&
      selection &&
      new CallbackScope(engine, engine.root.context).once(() => chartEventOf(chart, selection, value));
    return event === undefined ? undefined : chart?.handlers[type]?.(event);
  }

  async writeChartData(name: string, request: DataRequest): Promise<WrittenFile> {
    const chart = this.#readable(name, request.cell);
    if (chart === undefined) throw new Error("The chart has no data to save.");
    return shownData(this.context.engine, chart, request);
  }

  publish(): void {
    for (const [name, subscription] of this.#subscriptions) {
      this.#publish(name, subscription);
    }
  }

  protected release(): void {
    for (const name of this.#subscriptions.keys()) this.unplot(name);
  }

  #readable(name: string, cell: number): Chart | undefined {
    const chart = layoutOf(this.context.valueNamed(name))?.charts.find((each) => each.cell === cell);
    return chart && !obstacleTo(chart) ? chart : undefined;
  }

  #publish(name: string, subscription: Subscription): void {
    const { viewer, view, seen, sent } = subscription;
    const { graph, isPaused, stalls } = this.context.engine;
    const { cycle } = graph;
    const layout = layoutOf(this.context.valueNamed(name));
    if (layout === undefined) {
      viewer.clear();
      delete subscription.seen;
      return;
    }
    const state = stateOf(layout);
    const ticking = layout.charts.flatMap(tablesOf).filter(({ isTicking }) => isTicking);
    const stall = ticking.length === 0 ? undefined : (ticking.map((node) => stalls.of(node)).find(Boolean) ?? null);
    // While the engine is paused, no later cycle comes to answer a new view.
    if (
      (sent?.cycle === cycle && !isPaused) ||
      (seen?.layout === layout &&
        seen.state === state &&
        seen.view === view &&
        sent?.stall === stall &&
        !viewer.isWaiting)
    ) {
      return;
    }
    subscription.seen = { layout, state, view };
    const picture = viewer.picture(layout, view);
    if (!isSame(picture, sent?.picture) || sent?.stall !== stall) {
      subscription.sent = { picture, stall, cycle };
      subscription.listener(picture, stall && clipStall(stall));
    }
  }
}
