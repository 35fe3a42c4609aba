// A table whose rows come as JSON messages over a connection.

import type { Columns } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Stall } from "../../engine/graph/stalls.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { blinkToAppendOnly } from "../../operators/blink.ts";
import { ringTable } from "../../operators/ring.ts";
import { PublisherNode } from "../../sources/table-publisher.ts";
import { MILLI, SECOND } from "../../time/duration.ts";
import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { parseJson, stringifyJson } from "../json/json-value.ts";
import { describeUrl } from "../source/file-source.ts";
import { type Connect, type Ending, LONGEST_MESSAGE } from "./connection.ts";
import { createJitter } from "./jitter.ts";
import { type FeedState, Link, type LinkOptions } from "./link.ts";
import { MessageReader } from "./message-reader.ts";
import type { FeedOptions } from "./options.ts";

export interface FeedStatus {
  /** `waiting` is the delay before another attempt to connect. */
  readonly state: FeedState;
  /** How many connections have opened. */
  readonly connections: number;
  /** All that have arrived, be they good, bad or skipped. */
  readonly messages: number;
  /** The rows that were taken. */
  readonly rows: number;
  /** Messages with a value for no column, such as heartbeats. */
  readonly skippedMessages: number;
  /** Messages that are not JSON, or have a value that does not fit its column. */
  readonly badMessages: number;
  /** Rows that arrived while the buffer was full. */
  readonly droppedRows: number;
  /** The latest problem of any kind, even if the console did not show it. */
  readonly lastProblem: string | null;
}

type Topic = "server" | "bad" | "dropped" | "skipped";

/** The console hears of each topic once in this time at most. */
const QUIET_NANOS = 60n * SECOND;
/** In that time it hears of this many lost connections, so that each attempt shows unless they are frantic. */
const MOST_LOSS_LINES = 10;
/** Fewer messages without a row may all be greetings. */
const SUSPICIOUS_SKIPS = 10;

const openFeeds = new WeakMap<Engine, Set<Feed>>();

export function hasOpenFeeds(engine: Engine): boolean {
  return Boolean(openFeeds.get(engine)?.size);
}

/** A connection would keep Node alive after its runtime. */
export function closeFeeds(engine: Engine): void {
  for (const feed of openFeeds.get(engine) ?? []) feed.close();
}

function mapMessage(text: string, map: (message: unknown) => unknown): string {
  let message: unknown;
  try {
    message = parseJson(text);
  } catch {
    throw new Error("It is not JSON.");
  }
  let rows: unknown;
  try {
    rows = map(message);
  } catch (cause) {
    throw new Error(`The function map threw ${String(cause)}`, { cause });
  }
  if (rows instanceof Promise) throw new Error("The function map cannot be async.");
  return stringifyJson(rows);
}

export class Feed {
  /** The table. Its maker holds one count, and the feed closes when it goes. */
  readonly node: TableNode;
  private readonly name: string;
  private readonly source: PublisherNode;
  private readonly memory: MemoryOwner;
  private readonly reader: MessageReader;
  private readonly link: Link;
  private readonly counts = { messages: 0, rows: 0, skippedMessages: 0, badMessages: 0, droppedRows: 0 };
  private readonly warnedAt = new Map<Topic, bigint>();
  private lastProblem: string | null = null;
  private bufferedRows = 0;
  private lastRowAt: bigint | null = null;
  /** When the latest losses were reported, the oldest first. */
  private lossLines: bigint[] = [];
  private isLossReported = false;

  constructor(
    private readonly engine: Engine,
    url: URL,
    connect: Connect,
    schema: Columns,
    private readonly options: FeedOptions & LinkOptions,
  ) {
    this.name = describeUrl(url);
    this.link = new Link(engine.clock, createJitter(engine), connect, options, {
      onMessage: (text) => this.receive(text),
      onWarning: (text) => this.warn("server", text),
      onOpen: () => this.recover(),
      onLoss: (reason, millis) => this.lose(reason, millis),
      onEnd: (ending) => this.end(ending),
    });
    this.memory = new MemoryOwner(engine.wasm);
    try {
      this.reader = new MessageReader(this.memory, schema, options);
      this.source = new PublisherNode(engine, this.name, schema, {
        onFlush: () => this.flush(),
        isFed: true,
        onShutdown: () => this.close(),
      });
      this.node = options.kind === "blink" ? this.source : this.keepRows();
    } catch (error) {
      this.memory.dispose();
      throw error;
    }
    openFeeds.set(engine, (openFeeds.get(engine) ?? new Set<Feed>()).add(this));
    this.stall("connecting", null);
    this.link.open();
  }

  get status(): FeedStatus {
    const { state, connections } = this.link;
    return { state, connections, ...this.counts, lastProblem: this.lastProblem };
  }

  /** The table keeps its rows, and gets those that are waiting. */
  close(): void {
    if (this.link.state !== "closed") this.stall("closed", null);
    this.link.close();
    this.memory.dispose();
    openFeeds.get(this.engine)?.delete(this);
  }

  private keepRows(): TableNode {
    const { source, options } = this;
    try {
      if (options.capacity !== undefined) return ringTable(source, options.capacity, true);
      return blinkToAppendOnly(source, Number.MAX_SAFE_INTEGER);
    } finally {
      source.release();
    }
  }

  private flush(): void {
    this.bufferedRows = 0;
    // A failed table still holds its parent.
    if (this.node.error !== null) this.close();
  }

  private receive(text: string): void {
    const { counts, options } = this;
    counts.messages++;
    try {
      if (text.length > LONGEST_MESSAGE) throw new Error("It is too long.");
      const rowsText = options.map === undefined || text.trim() === "" ? text : mapMessage(text, options.map);
      // The script's function may have closed the feed.
      if (this.link.state !== "closed") this.take(rowsText);
    } catch (error) {
      counts.badMessages++;
      this.warn("bad", `Message ${counts.messages} is bad (${counts.badMessages} so far). ${(error as Error).message}`);
    }
  }

  private take(text: string): void {
    const { counts } = this;
    const { maxBufferedRows = 1_000_000, map } = this.options;
    const data = this.reader.read(text);
    if (data === null) {
      const isOnPurpose = map !== undefined && text === "null";
      if (++counts.skippedMessages !== SUSPICIOUS_SKIPS || counts.rows > 0 || isOnPurpose) return;
      this.warn("skipped", "No message so far has had a value for any column. Check the options path and keys.");
      return;
    }
    const count = Math.min(data.rows.size, maxBufferedRows - this.bufferedRows);
    this.source.add({ rows: data.rows.slice(0, count), columns: data.columns });
    this.link.noteSuccess();
    if (count > 0) this.lastRowAt = this.engine.clock.now();
    this.bufferedRows += count;
    counts.rows += count;
    if (count === data.rows.size) return;
    counts.droppedRows += data.rows.size - count;
    this.warn("dropped", `Rows were dropped (${counts.droppedRows} so far): maxBufferedRows were waiting for a cycle.`);
  }

  private stall(state: Stall["state"], reason: string | null): void {
    const lastRowAt = this.lastRowAt === null ? null : Number(this.lastRowAt / MILLI);
    this.engine.stalls.set(this.source, { feed: this.name, state, reason, lastRowAt });
  }

  private lose(reason: string, delayMillis: number): void {
    const { clock, host } = this.engine;
    this.stall(this.link.connections === 0 ? "connecting" : "reconnecting", reason);
    this.lastProblem = `${reason} Trying again in ${delayMillis / 1000} s.`;
    this.lossLines = this.lossLines.filter((time) => clock.now() - time < QUIET_NANOS);
    if (this.lossLines.length >= MOST_LOSS_LINES) return;
    this.lossLines.push(clock.now());
    this.isLossReported = true;
    host.log("warn", `Feed ${this.name}: ${this.lastProblem}`);
  }

  /** The console's last word on the connection is never that it is lost while it is up. */
  private recover(): void {
    this.engine.stalls.set(this.source, null);
    const again = this.link.connections > 1 ? " again" : "";
    if (this.isLossReported) this.engine.host.log("info", `Feed ${this.name}: Connected${again}.`);
    this.isLossReported = false;
  }

  /** Rows that have come are never lost to a failure. */
  private end({ kind, reason }: Ending): void {
    this.close();
    this.stall("closed", reason);
    this.lastProblem = reason;
    const hasWorked = kind === "rejected" ? this.counts.rows > 0 : this.link.connections > 0;
    if (hasWorked || kind === "finished") {
      this.engine.host.log(kind === "rejected" ? "warn" : "info", `The feed ${this.name} has closed. ${reason}`);
    } else {
      this.source.fail(new Error(`Cannot connect to ${this.name}. ${reason}`));
    }
  }

  private warn(topic: Topic, problem: string): void {
    const { clock, host } = this.engine;
    const warnedAt = this.warnedAt.get(topic);
    this.lastProblem = problem;
    if (warnedAt !== undefined && clock.now() - warnedAt < QUIET_NANOS) return;
    this.warnedAt.set(topic, clock.now());
    host.log("warn", `Feed ${this.name}: ${problem}`);
  }
}
