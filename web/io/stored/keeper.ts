// Keeps a table and its log in step. Its own edits show at once, and are written as soon as the last write is over, so
// a busy table makes fewer and larger writes. Those of others are put before any of its own that are not yet written,
// which is where the log has them.

import type { Engine, Outside } from "../../engine/engine.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { RowSink } from "../../sources/input-table.ts";
import { startIdleTimer } from "../../store/table-store.ts";
import { ChainReader, LogFault, type News } from "./chain.ts";
import { countExpired, type Span, spanOf } from "./compaction.ts";
import type { Edit } from "./edit.ts";
import { Log } from "./log.ts";
import { pass } from "./replay.ts";
import type { Shape } from "./shape.ts";
import { settleWatchers, type Watcher, watchStore } from "./watch.ts";

const RETRY_MS = { first: 1_000, longest: 16_000 } as const;
/** A write takes no further edit once it has so many rows. */
const MOST_ROWS_A_WRITE: number = 1_000_000;
/** A compaction that fails, as on a full disk, is tried again after so many writes. */
const WRITES_BETWEEN_FAILURES: number = 32;
const LONGEST_REASON: number = 900;

/** Stands for the tables that closed with edits which could not be saved. */
const LOST_EDITS: Outside = { hasUnsaved: true, close: () => {} };

interface Unsaved extends Span {
  readonly serial: number;
  readonly edit: Edit;
}

interface Waiter {
  readonly serial: number;
  settle(error: Error | undefined): void;
}

export class Keeper implements Outside, Watcher {
  /** Why the table can no longer show what is stored. */
  failure: Error | undefined;
  #shown: { readonly node: TableNode; readonly sink: RowSink } | undefined;
  #unsaved: Unsaved[] = [];
  #waiters: Waiter[] = [];
  #serial: number = 0;
  #heard: string | undefined;
  #working: Promise<void> | undefined;
  /** Why the last attempt to save failed. */
  #trouble: Error | undefined;
  #retryMillis: number = RETRY_MS.first;
  #cancelRetry: (() => void) | undefined;
  #writesUntilCompaction: number = 0;
  #stopWatching: (() => void) | undefined;
  #isClosed: boolean = false;

  private constructor(
    readonly engine: Engine,
    readonly name: string,
    readonly shape: Shape,
    private readonly log: Log,
  ) {}

  /** `show` makes the table from its edits so far, and must give it to `start`. */
  static async open<Result>(
    engine: Engine,
    name: string,
    shape: Shape,
    show: (keeper: Keeper, edits: readonly Edit[]) => Result,
  ): Promise<Result> {
    await settleWatchers(engine, name);
    const log = new Log(engine, name, shape, await ChainReader.create(engine, name));
    for (;;) {
      const { edits } = await log.catchUp(true).catch((cause: Error) => {
        throw cause instanceof LogFault
          ? cause
          : new Error(`Cannot open the stored table ${JSON.stringify(name)}. ${cause.message}`, { cause });
      });
      // If even the columns cannot be written, the first edit says why.
      if (log.exists || (await log.append([]).catch(() => true)))
        return show(new Keeper(engine, name, shape, log), edits);
    }
  }

  start(node: TableNode, sink: RowSink): void {
    this.#shown = { node, sink };
    this.engine.outside.add(this);
    this.#stopWatching = watchStore(this.engine, this.name, this.log.stamp, this);
  }

  /** Takes an edit that the table has. */
  append(edit: Edit): void {
    if (edit.count === 0) return;
    const { engine, shape } = this;
    this.#unsaved.push({ serial: ++this.#serial, edit, ...spanOf(engine, shape, [edit]) });
    if (this.#trouble === undefined) this.#work();
    else this.#unsaved.splice(0, countExpired(engine, shape, this.#unsaved.slice(0, -1), edit.count));
  }

  saved(): Promise<void> {
    if (this.#unsaved.length === 0) return Promise.resolve();
    return new Promise((resolve, reject) => {
      this.#waiters.push({
        serial: this.#serial,
        settle: (error) => (error ? reject(new Error(error.message)) : resolve()),
      });
      this.#work();
    });
  }

  notice(stamp: string): void {
    this.#heard = stamp;
    if (this.#trouble === undefined) this.#work();
  }

  /** What is unsaved gets one more try. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#shown = undefined;
    if (this.#unsaved.length > 0) this.#work();
    await this.#working;
    this.#cancelRetry?.();
    this.#stopWatching?.();
    this.engine.outside.delete(this);
    if (this.hasUnsaved) this.engine.outside.add(LOST_EDITS);
  }

  #work(): void {
    // The wait lets the edits of one task share a write, and keeps the work out of a cycle.
    this.#working ??= Promise.resolve().then(() => this.#drain());
  }

  async #drain(): Promise<void> {
    this.#cancelRetry?.();
    try {
      if (this.#trouble instanceof LogFault) throw this.#trouble;
      while (this.#unsaved.length > 0 || this.#heard !== undefined) await this.#step();
      this.#setTrouble(undefined);
    } catch (error) {
      this.#setTrouble(error as Error);
      const refusal = new Error(this.#sentenceOf(error as Error));
      for (const { settle } of this.#waiters.splice(0)) settle(refusal);
    }
    this.#working = undefined;
  }

  async #step(): Promise<void> {
    const { log } = this;
    const heard = this.#heard;
    this.#heard = undefined;
    if (heard !== undefined && heard !== log.stamp) this.#follow(await log.catchUp(false));
    if (this.#unsaved.length === 0) return;
    let rows = 0;
    const taken = this.#unsaved.filter((unsaved) => {
      rows += unsaved.rows;
      return rows - unsaved.rows < MOST_ROWS_A_WRITE;
    });
    while (!(await log.append(taken.map(({ edit }) => edit)))) this.#follow(await log.catchUp(false));
    const { serial } = taken.at(-1) as Unsaved;
    this.#unsaved = this.#unsaved.filter((unsaved) => unsaved.serial > serial);
    this.#setTrouble(undefined);
    for (const waiter of this.#waiters) if (waiter.serial <= serial) waiter.settle(undefined);
    this.#waiters = this.#waiters.filter((waiter) => waiter.serial > serial);
    if (--this.#writesUntilCompaction > 0) return;
    await log.compact().catch((error: unknown) => {
      if (error instanceof LogFault) throw error;
      this.#writesUntilCompaction = WRITES_BETWEEN_FAILURES;
    });
  }

  #follow({ isAfresh, edits }: News): void {
    if (this.#shown === undefined || (!isAfresh && edits.length === 0)) return;
    const { sink } = this.#shown;
    const again = isAfresh || this.shape.keys.length > 0 ? this.#unsaved.map(({ edit }) => edit) : [];
    try {
      if (isAfresh && sink.clear === undefined) {
        throw new Error(
          `The stored table ${JSON.stringify(this.name)} was cleared, deleted or replaced. Run the script again.`,
        );
      }
      if (isAfresh) sink.clear?.();
      pass(sink, this.engine.wasm, this.shape, [...edits, ...again]);
    } catch (error) {
      this.failure = error as Error;
      this.#shown = undefined;
    }
  }

  #sentenceOf({ message }: Error): string {
    return `The latest changes to the stored table ${JSON.stringify(this.name)} are not saved. ${message}`;
  }

  #setTrouble(trouble: Error | undefined): void {
    const { engine, name } = this;
    const earlier = this.#trouble;
    this.#trouble = trouble;
    this.#retryMillis = earlier && trouble ? Math.min(this.#retryMillis * 2, RETRY_MS.longest) : RETRY_MS.first;
    if (trouble !== undefined && !(trouble instanceof LogFault) && !this.#isClosed) {
      this.#heard ??= `after ${this.log.stamp}`;
      this.#cancelRetry = startIdleTimer(this.#retryMillis, () => this.#work());
    }
    if (trouble?.message === earlier?.message) return;
    if (trouble === undefined) engine.host.log("info", `The stored table ${JSON.stringify(name)} is saved again.`);
    else engine.host.log("error", this.#sentenceOf(trouble));
    const reason = trouble?.message.slice(0, LONGEST_REASON);
    const stall = reason === undefined ? null : ({ feed: name, state: "unsaved", reason, lastRowAt: null } as const);
    if (this.#shown !== undefined) engine.stalls.set(this.#shown.node, stall);
  }

  get hasUnsaved(): boolean {
    return this.#unsaved.length > 0;
  }
}
