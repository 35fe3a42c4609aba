// A table whose rows come as JSON messages over a connection.

import type { Columns } from "../../engine/column.ts";
import type { Engine } from "../../engine/engine.ts";
import type { TableNode } from "../../engine/table-node.ts";
import { blinkToAppendOnly } from "../../operators/blink.ts";
import { ringTable } from "../../operators/ring.ts";
import { PublisherNode } from "../../sources/table-publisher.ts";
import { SECOND } from "../../time/duration.ts";
import { MemoryOwner } from "../../wasm/memory-owner.ts";
import { describeUrl } from "../file-source.ts";
import { parseJson, stringifyJson } from "../json/json-value.ts";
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

type Topic = "connection" | "server" | "bad" | "dropped" | "skipped";

/** The console hears of each topic once in this time at most. */
const QUIET_NANOS = 60n * SECOND;
/** Fewer messages without a row may all be greetings. */
const SUSPICIOUS_SKIPS = 10;

const openFeeds = new WeakMap<Engine, Set<Feed>>();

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
      onLoss: (reason, millis) => this.warn("connection", `${reason} Trying again in ${millis / 1000} s.`),
      onEnd: (ending) => this.end(ending),
    });
    this.memory = new MemoryOwner(engine.wasm);
    try {
      this.reader = new MessageReader(this.memory, schema, options);
      this.source = new PublisherNode(engine, this.name, schema, {
        onFlush: () => this.flush(),
        onShutdown: () => this.close(),
      });
      this.node = options.kind === "blink" ? this.source : this.keepRows();
    } catch (error) {
      this.memory.dispose();
      throw error;
    }
    openFeeds.set(engine, (openFeeds.get(engine) ?? new Set<Feed>()).add(this));
    this.link.open();
  }

  get status(): FeedStatus {
    const { state, connections } = this.link;
    return { state, connections, ...this.counts, lastProblem: this.lastProblem };
  }

  /** The table keeps its rows, and gets those that are waiting. */
  close(): void {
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
    this.bufferedRows += count;
    counts.rows += count;
    if (count === data.rows.size) return;
    counts.droppedRows += data.rows.size - count;
    this.warn("dropped", `Rows were dropped (${counts.droppedRows} so far): maxBufferedRows were waiting for a cycle.`);
  }

  /** Rows that have come are never lost to a failure. */
  private end({ kind, reason }: Ending): void {
    this.close();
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
