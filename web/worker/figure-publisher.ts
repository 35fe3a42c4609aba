import { layoutOf } from "../api/figure/figure.ts";
import { type FigureLayout, stateOf, tablesOf } from "../api/figure/figure-layout.ts";
import type { Stall } from "../engine/stalls.ts";
import type { FigureViewer } from "../models/figure/library.ts";
import type { Session } from "../script/session.ts";
import { isObject } from "./checks.ts";
import type { FigurePageMessage, FigureView, Picture } from "./figure-protocol.ts";
import type { PostToPage } from "./protocol.ts";
import { clipStall } from "./stall-protocol.ts";

interface Subscription {
  readonly viewer: FigureViewer;
  view: FigureView;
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

/** Keeps the page's charts up to date. */
export class FigurePublisher {
  readonly #session: Session;
  readonly #post: PostToPage;
  readonly #sourceNamed: (name: string) => unknown;
  readonly #subscriptions: Map<string, Subscription> = new Map();
  #library: Promise<typeof import("../models/figure/library.ts") | undefined> | undefined;

  /** `sourceNamed` gives what a `WidgetSource` stands for now, if anything. */
  constructor(session: Session, post: PostToPage, sourceNamed: (name: string) => unknown) {
    this.#session = session;
    this.#post = post;
    this.#sourceNamed = sourceNamed;
  }

  /** Every message waits for the code that makes pictures, which keeps them in order. It never rejects. */
  async receive(message: FigurePageMessage): Promise<void> {
    this.#library ??= import("../models/figure/library.ts").catch((error: unknown) => {
      this.#library = undefined;
      this.#session.report(error);
      return undefined;
    });
    const library = await this.#library;
    if (library === undefined) {
      return;
    }
    const { source } = message;
    const existing = this.#subscriptions.get(source);
    if (message.type === "unplot") {
      existing?.viewer.clear();
      this.#subscriptions.delete(source);
      return;
    }
    const { engine, describeError } = this.#session;
    const subscription = existing ?? { viewer: new library.FigureViewer(engine, describeError), view: message.view };
    subscription.view = message.view;
    this.#subscriptions.set(source, subscription);
    this.#publish(source, subscription);
  }

  /** Sends whatever has changed. It is called after each cycle and each render. */
  publish(): void {
    for (const [source, subscription] of this.#subscriptions) {
      this.#publish(source, subscription);
    }
  }

  #publish(source: string, subscription: Subscription): void {
    const { viewer, view, seen, sent } = subscription;
    const { graph, isPaused, stalls } = this.#session.engine;
    const { cycle } = graph;
    const layout = layoutOf(this.#sourceNamed(source));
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
      this.#post({ type: "figure", source, picture, stall: stall && clipStall(stall) });
    }
  }
}
