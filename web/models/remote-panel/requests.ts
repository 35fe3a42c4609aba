// The queries of one panel. The panel never starts or stops one: it goes through all that it wants to show, and whatever
// it did not ask for in that pass is cancelled on the server, or released.

import { type RemoteLink, remoteLinkOf } from "../../api/remote/remote-handle.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import { fetchRows } from "../../api/remote/results.ts";
import { CallbackScope } from "../../api/scopes/referents.ts";
import { Table } from "../../api/table/table.ts";
import type { Engine } from "../../engine/engine.ts";
import type { DownloadOptions } from "../../remote/server/download.ts";
import type { RemoteState } from "../grid/grid-data.ts";
import { messageOf } from "../query/apply-query.ts";

/** How many results of a family are kept besides those in use. */
const SPARE_RESULTS: number = 12;

export interface Wish extends Partial<Pick<DownloadOptions, "maxRows" | "tooMany" | "settings">> {
  /** It is called only if the query has to be sent. */
  readonly table: () => RemoteTable;
  /** Starts the sentence that says why it failed. */
  readonly subject: string;
  /** Results are kept for a while if others of their family are still wanted. */
  readonly family?: string;
  /** A query that is unwanted again within this time is never sent. */
  readonly delayMs?: number;
}

interface Request {
  readonly subject: string;
  readonly family: string | undefined;
  readonly canceller: AbortController;
  readonly scope: CallbackScope;
  phase: RemoteState["phase"];
  result?: Table;
  fetchedAt?: number;
  problem?: string;
}

export function linkOf(table: RemoteTable): RemoteLink {
  return remoteLinkOf(table) as RemoteLink;
}

/** For a panel's own tables, which are none of the script's. */
export function ownScope(engine: Engine): CallbackScope {
  return new CallbackScope(engine, engine.root.context);
}

/** The rows as a static table of the scope. */
export function fetchInto(scope: CallbackScope, link: RemoteLink, options: DownloadOptions): Promise<Table> {
  return fetchRows(link, options, (node) => scope.run(() => new Table(node)));
}

export class Requests {
  /** The least recently wanted first. */
  readonly #all: Map<string, Request> = new Map();
  #wanted: Set<Request> = new Set();

  constructor(
    private readonly engine: Engine,
    private readonly onSettled: () => void,
  ) {}

  get phase(): RemoteState["phase"] {
    const phases = new Set(Array.from(this.#wanted, ({ phase }) => phase));
    return (["working", "failed", "cancelled"] as const).find((phase) => phases.has(phase)) ?? "done";
  }

  /** That of the oldest result in use. */
  get fetchedAt(): number | null {
    const times = [...this.#wanted].flatMap(({ fetchedAt }) => fetchedAt ?? []);
    return times.length === 0 ? null : Math.min(...times);
  }

  /** One for each subject, since its queries mostly fail alike. */
  get problems(): string[] {
    const failed = [...this.#wanted].flatMap(({ subject, problem }) => (problem ? [[subject, problem] as const] : []));
    return [...new Map(failed).values()];
  }

  /** `body` calls `want` for all that is to be shown. */
  pass<Result>(body: () => Result): Result {
    this.#wanted = new Set();
    try {
      return body();
    } finally {
      const families = new Set(Array.from(this.#wanted, ({ family }) => family));
      const isSpare = (request: Request): boolean =>
        !this.#wanted.has(request) &&
        request.phase === "done" &&
        request.family !== undefined &&
        families.has(request.family);
      const kept = new Set([...this.#wanted, ...[...this.#all.values()].filter(isSpare).slice(-SPARE_RESULTS)]);
      this.#drop((request) => !kept.has(request));
    }
  }

  /** The result, if it has come. `key` is the same for wishes that ask the same. */
  want(key: string, wish: Wish): Table | undefined {
    const request = this.#all.get(key) ?? this.#start(wish);
    this.#all.delete(key);
    this.#all.set(key, request);
    this.#wanted.add(request);
    return request.result;
  }

  hasResult(key: string): boolean {
    return this.#all.get(key)?.phase === "done";
  }

  isWorkingOn(key: string): boolean {
    return this.#all.get(key)?.phase === "working";
  }

  /** What is cancelled is not sent again for as long as it stays wanted. */
  cancel(): void {
    for (const request of this.#all.values()) {
      if (request.phase !== "working") continue;
      request.phase = "cancelled";
      request.canceller.abort();
    }
  }

  /** Has the next pass send again what failed or was cancelled. */
  retry(): void {
    this.#drop(({ phase }) => phase === "failed" || phase === "cancelled");
  }

  /** Ends what is running, for the next pass to send again. */
  suspend(): void {
    this.#drop(({ phase }) => phase === "working");
  }

  clear(): void {
    this.#drop(() => true);
  }

  #drop(isDropped: (request: Request) => boolean): void {
    for (const [key, request] of this.#all) {
      if (!isDropped(request)) continue;
      this.#all.delete(key);
      request.canceller.abort();
      if (request.result !== undefined && !this.engine.isClosed) request.scope.release();
    }
  }

  #start(wish: Wish): Request {
    const [canceller, scope] = [new AbortController(), ownScope(this.engine)];
    const request: Request = { subject: wish.subject, family: wish.family, canceller, scope, phase: "working" };
    void this.#fetch(wish, request)
      .then(
        (result): Partial<Request> => ({ phase: "done", result, fetchedAt: Date.now() }),
        (error: unknown): Partial<Request> => ({
          phase: "failed",
          problem: messageOf(`${wish.subject} could not be fetched. ${messageOf(error)}`),
        }),
      )
      .then((outcome) => {
        if (this.engine.isClosed) return;
        if (canceller.signal.aborted) return scope.release();
        Object.assign(request, outcome);
        this.onSettled();
      });
    return request;
  }

  async #fetch(wish: Wish, { canceller: { signal }, scope }: Request): Promise<Table> {
    const { table, delayMs, settings, maxRows = 1, tooMany = "The server sent more rows than were asked for." } = wish;
    if (delayMs) await new Promise((resolve) => setTimeout(resolve, delayMs));
    signal.throwIfAborted();
    const link = linkOf(ownScope(this.engine).once(table));
    return fetchInto(scope, link, { maxRows, tooMany, settings, signal, isShown: false });
  }
}
