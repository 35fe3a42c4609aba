// Asks a server again and again, one request at a time. The next starts only after a cycle has taken the last result, so
// a slow server or a paused runtime makes no queue.

import type { Outside } from "../../engine/engine.ts";
import type { Stall } from "../../engine/graph/stalls.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { ConnectionEvents, Ending } from "../../io/feeds/connection.ts";
import { createJitter } from "../../io/feeds/jitter.ts";
import { type FeedState, Link } from "../../io/feeds/link.ts";
import { MILLI } from "../../time/duration.ts";
import type { Connection } from "../server/connection.ts";
import type { Download } from "../server/download.ts";
import { ServerError } from "../server/errors.ts";

export interface RefreshOptions {
  /** The time from the start of one request to that of the next. The default is 1,000. */
  readonly refreshIntervalMs?: number;
  /** The first delay after a lost connection. It doubles until a request works. The default is 500. */
  readonly retryMs?: number;
  /** The longest such delay. The default is 30,000. */
  readonly maxRetryMs?: number;
  /** Ends the first request, and all later ones. */
  readonly signal?: AbortSignal;
}

export interface RefreshStatus {
  /** While the server is out of reach, it is "waiting" or "connecting". */
  readonly state: FeedState;
  /** How many results have come, with the first. */
  readonly refreshes: number;
  readonly lastProblem: string | null;
}

export class Poller implements Outside {
  readonly isConnection = true;
  private readonly link: Link;
  private readonly closed = new AbortController();
  private readonly intervalNanos: bigint;
  private node: TableNode | undefined;
  private waiting: Download | undefined;
  private failure: unknown;
  private wake: (() => void) | undefined;
  private dueAt: bigint;
  private lastResultAt: bigint;
  private refreshes = 1;
  private lastProblem: string | null = null;
  private isLost = false;

  constructor(
    private readonly connection: Connection,
    first: Download,
    private readonly ask: (signal: AbortSignal) => Promise<Download>,
    { refreshIntervalMs = 1000, ...delays }: RefreshOptions,
  ) {
    const { engine } = connection;
    this.waiting = first;
    this.intervalNanos = BigInt(refreshIntervalMs) * MILLI;
    this.lastResultAt = engine.clock.now();
    this.dueAt = this.lastResultAt + this.intervalNanos;
    const ignore = (): void => {};
    this.link = new Link(engine.clock, createJitter(engine), (events, signal) => this.poll(events, signal), delays, {
      onOpen: () => this.recover(),
      onLoss: (reason, delayMillis) => this.lose(reason, delayMillis),
      onMessage: ignore,
      onWarning: ignore,
      onEnd: ignore,
    });
  }

  get status(): RefreshStatus {
    return { state: this.link.state, refreshes: this.refreshes, lastProblem: this.lastProblem };
  }

  start(node: TableNode, signal: AbortSignal | undefined): void {
    this.node = node;
    this.connection.engine.outside.add(this);
    this.link.open();
    signal?.addEventListener("abort", () => this.close(), { signal: this.closed.signal });
    if (signal?.aborted) this.close();
  }

  /** For each cycle: gives `apply` the result that has come, if one has. It throws if the requests have ended in an error. */
  take<Result>(apply: (download: Download) => Result): Result | undefined {
    const { waiting, failure } = this;
    if (failure !== undefined) throw failure;
    const now = this.connection.engine.clock.now();
    if (this.wake !== undefined && now >= this.dueAt) {
      this.dueAt += ((now - this.dueAt) / this.intervalNanos + 1n) * this.intervalNanos;
      this.wake();
      this.wake = undefined;
    }
    this.waiting = undefined;
    try {
      return waiting && apply(waiting);
    } finally {
      waiting?.draft.dispose();
    }
  }

  /** The table keeps its rows. */
  close(): void {
    if (this.link.state !== "closed") this.setStall("closed", null);
    this.link.close();
    this.closed.abort();
    this.connection.engine.outside.delete(this);
  }

  dispose(): void {
    this.close();
    this.waiting?.draft.dispose();
    this.waiting = undefined;
  }

  private async poll(events: ConnectionEvents, signal: AbortSignal): Promise<Ending> {
    if (!this.isLost) events.onOpen();
    try {
      for (;;) {
        if (!this.isLost) await new Promise<void>((resolve) => (this.wake = resolve));
        const result = await this.ask(signal);
        if (signal.aborted) result.draft.dispose();
        signal.throwIfAborted();
        this.waiting = result;
        this.refreshes++;
        this.lastResultAt = this.connection.engine.clock.now();
        this.link.noteSuccess();
        if (this.isLost) events.onOpen();
      }
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      if (error instanceof ServerError && error.mayPass) return { kind: "lost", reason };
      if (!signal.aborted) [this.failure, this.lastProblem] = [error, reason];
      return { kind: "finished", reason };
    }
  }

  private setStall(state: Stall["state"] | null, reason: string | null): void {
    const { engine, endpoint } = this.connection;
    const lastRowAt = Number(this.lastResultAt / MILLI);
    if (this.node !== undefined)
      engine.stalls.set(this.node, state && { feed: endpoint.name, state, reason, lastRowAt });
  }

  private lose(reason: string, delayMillis: number): void {
    if (!this.isLost || reason !== this.lastProblem)
      this.connection.engine.host.log("warn", `${reason} Trying again in ${delayMillis / 1000} s, and until it works.`);
    this.isLost = true;
    this.lastProblem = reason;
    this.setStall("reconnecting", reason);
  }

  private recover(): void {
    const { engine, endpoint } = this.connection;
    if (this.isLost) engine.host.log("info", `ClickHouse at ${endpoint.name}: Connected again.`);
    this.isLost = false;
    this.setStall(null, null);
  }
}
