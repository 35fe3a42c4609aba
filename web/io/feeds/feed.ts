// A table whose rows come as JSON messages over a channel.

import type { Columns } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { MILLI } from "../../time/duration.ts";
import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { stringifyJson } from "../json/json-value.ts";
import type { Channel, Subscriber, Trouble } from "./channel.ts";
import { createIntake, type Intake } from "./intake.ts";
import type { FeedState } from "./link.ts";
import { LONGEST_MESSAGE, type Message } from "./message.ts";
import { MessageReader, type ReaderOptions } from "./message-reader.ts";
import type { RowOptions } from "./options.ts";
import { Problems } from "./problems.ts";
import { SequenceCheck } from "./sequence.ts";

export interface FeedStatus {
  /** `waiting` is the delay before another attempt to connect. */
  readonly state: FeedState;
  /** How many connections have opened. */
  readonly connections: number;
  /** All that have arrived, be they good, bad or skipped. */
  readonly messages: number;
  /** The rows that were taken. */
  readonly rows: number;
  /** Messages with a value for no column, such as heartbeats, and those that `when` or `sequence` passes over. */
  readonly skippedMessages: number;
  /** Messages that are not JSON, or have a value that does not fit its column. */
  readonly badMessages: number;
  /** Rows that arrived while the buffer was full. */
  readonly droppedRows: number;
  /** The latest problem of any kind, even if the console did not show it. */
  readonly lastProblem: string | null;
}

export interface FeedSettings extends RowOptions, ReaderOptions {
  /** Makes rows of a message that is a bare value. */
  readonly wrapBare?: ((message: Message) => string) | undefined;
}

/** Fewer messages without a row may all be greetings. */
const SUSPICIOUS_SKIPS = 10;
/** Fewer old numbers in a row may be messages that were sent twice. */
const SUSPICIOUS_REPEATS = 10;

function ask(name: string, callback: (value: unknown, topic?: string) => unknown, { value, origin }: Message): unknown {
  let answer: unknown;
  try {
    answer = origin.topic === undefined ? callback(value) : callback(value, origin.topic);
  } catch (cause) {
    throw new Error(`The function ${name} threw ${String(cause)}`, { cause });
  }
  if (answer instanceof Promise) throw new Error(`The function ${name} cannot be async.`);
  return answer;
}

export class Feed implements Subscriber {
  readonly problems: Problems;
  private readonly memory: MemoryOwner;
  private readonly reader: MessageReader;
  private readonly intake: Intake;
  private readonly sequence: SequenceCheck | undefined;
  private readonly counts = { messages: 0, rows: 0, skippedMessages: 0, badMessages: 0, droppedRows: 0 };
  private emptyMessages = 0;
  private fullMessages = 0;
  private staleInARow = 0;
  private bufferedRows = 0;
  private lastRowAt: bigint | null = null;
  private trouble: Trouble | null = null;
  private isClosed = false;

  constructor(
    readonly channel: Channel,
    schema: Columns,
    private readonly options: FeedSettings,
  ) {
    const { engine, name } = channel;
    channel.checkOpen();
    this.problems = new Problems(engine, name);
    this.sequence = options.sequence === undefined ? undefined : new SequenceCheck(options.sequence, options);
    this.memory = new MemoryOwner(engine.wasm);
    try {
      this.reader = new MessageReader(this.memory, schema, options);
      this.intake = createIntake(engine, name, schema, options, {
        onFlush: () => this.flush(),
        onShutdown: () => this.close(),
      });
    } catch (error) {
      this.close();
      throw error;
    }
    channel.subscribe(this);
  }

  /** The table. Its maker holds one count, and the feed closes when it goes. */
  get node(): TableNode {
    return this.intake.node;
  }

  get hasRows(): boolean {
    return this.counts.rows > 0;
  }

  get status(): FeedStatus {
    const { state, connections } = this.channel.link;
    return { state: this.isClosed ? "closed" : state, connections, ...this.counts, lastProblem: this.problems.latest };
  }

  noteTrouble(trouble: Trouble | null): void {
    const { engine, name } = this.channel;
    const lastRowAt = this.lastRowAt === null ? null : Number(this.lastRowAt / MILLI);
    this.trouble = trouble;
    if (trouble === null) this.sequence?.noteConnection();
    engine.stalls.set(this.intake.source, trouble && { feed: name, ...trouble, lastRowAt });
  }

  /** Unless it fails, the table keeps its rows, and gets those that are waiting. */
  close(failure?: Error): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.memory.dispose();
    // There is none if its making threw.
    if (this.intake === undefined) return;
    if (this.trouble?.state !== "closed") this.noteTrouble({ state: "closed", reason: null });
    if (failure !== undefined) this.intake.fail(failure);
    this.channel.unsubscribe(this);
  }

  receive(message: Message): void {
    const { counts } = this;
    counts.messages++;
    try {
      if (message.origin.fault !== undefined) throw new Error(message.origin.fault);
      if (message.text.length > LONGEST_MESSAGE) throw new Error("It is too long.");
      if (!this.take(message)) counts.skippedMessages++;
    } catch (error) {
      counts.badMessages++;
      this.problems.warn(
        "bad",
        `Message ${counts.messages} is bad (${counts.badMessages} so far). ${(error as Error).message}`,
      );
    }
  }

  private flush(): void {
    this.bufferedRows = 0;
    // A failed table still holds its parent.
    if (this.node.error !== null) this.close();
  }

  /** False if it is skipped. */
  private take(message: Message): boolean {
    const { when, resetWhen } = this.options;
    if (message.text.trim() === "") return false;
    // Such as "ping", which the script has heard.
    if (this.channel.hooks.onMessage !== undefined && message.isBare && !message.isJson) return false;
    if (when !== undefined && !ask("when", when, message)) return false;
    const isReset = resetWhen !== undefined && Boolean(ask("resetWhen", resetWhen, message));
    if (this.sequence === undefined) return this.takeRows(message, isReset);

    const standing = this.sequence.admit(message.value, isReset);
    if (typeof standing === "object") this.channel.link.drop(standing.gap);
    if (standing === "stale") this.noteStale();
    if (standing !== "next") return false;
    const { droppedRows } = this.counts;
    let isWhole = false;
    try {
      const isTaken = this.takeRows(message, isReset);
      isWhole = droppedRows === this.counts.droppedRows;
      if (isTaken) this.staleInARow = 0;
      if (isTaken && !this.sequence.hasSeenNumber)
        this.problems.warn("sequence", "No message so far has had a number where the option sequence says.");
      return isTaken;
    } finally {
      if (!isWhole) this.breakSequence();
    }
  }

  private noteStale(): void {
    if (++this.staleInARow < SUSPICIOUS_REPEATS) return;
    this.problems.warn(
      "stale",
      `${this.staleInARow} messages in a row were skipped for their old numbers. The server may have begun its numbering again, or may number several series apart.`,
    );
  }

  private breakSequence(): void {
    this.sequence?.forget();
    this.channel.link.drop(`The rows of message ${this.counts.messages} could not all be taken.`);
  }

  private takeRows(message: Message, isReset: boolean): boolean {
    const { counts, intake } = this;
    const { maxBufferedRows = 1_000_000, map, wrapBare } = this.options;
    let text = wrapBare !== undefined && message.isBare ? wrapBare(message) : message.text;
    if (map !== undefined) text = stringifyJson(ask("map", map, message));
    // The script's function may have closed the feed.
    if (this.isClosed) return true;
    const data = this.reader.read(text, message.origin.topic);
    if (data === null && !isReset) {
      this.noteEmpty(map !== undefined && text === "null");
      return false;
    }
    const offered = data?.rows.size ?? 0;
    const count = Math.min(offered, maxBufferedRows - (isReset ? 0 : this.bufferedRows));
    const taken = data && { rows: data.rows.slice(0, count), columns: data.columns };
    if (isReset) intake.replace?.(taken);
    else if (taken !== null) intake.add(taken);
    this.channel.link.noteSuccess();
    if (data !== null) this.noteFull();
    if (count > 0) this.lastRowAt = this.channel.engine.clock.now();
    this.bufferedRows = count + (isReset ? 0 : this.bufferedRows);
    counts.rows += count;
    counts.droppedRows += offered - count;
    if (count < offered)
      this.problems.warn(
        "dropped",
        `Rows were dropped (${counts.droppedRows} so far): maxBufferedRows were waiting for a cycle.`,
      );
    return true;
  }

  private noteFull(): void {
    const { unmet } = this.reader;
    if (++this.fullMessages !== SUSPICIOUS_SKIPS || unmet.size === 0) return;
    this.problems.warn(
      "unmet",
      `No message so far has had a value for ${[...unmet].join(", ")}. Check the options keys and messageKeys.`,
    );
  }

  private noteEmpty(isOnPurpose: boolean): void {
    if (++this.emptyMessages !== SUSPICIOUS_SKIPS || this.hasRows || isOnPurpose) return;
    this.problems.warn("skipped", "No message so far has had a value for any column. Check the options path and keys.");
  }
}
