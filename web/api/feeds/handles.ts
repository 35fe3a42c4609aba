import type { Channel } from "../../io/feeds/channel.ts";
import type { Feed, FeedStatus } from "../../io/feeds/feed.ts";
import type { ConnectionOptions, ParsedMessage } from "../../io/feeds/options.ts";
import { stringifyJson } from "../../io/json/json-value.ts";
import type { OneOrMany } from "../arguments/arguments.ts";
import { Table } from "../table/table.ts";
import type { SocketTableOptions } from "./options.ts";

export interface WebSocketOptions extends ConnectionOptions {
  /** What to send on each connect: a message, a list of them, or a function that gives either. Objects go as JSON. */
  send?: OneOrMany<string | object> | (() => OneOrMany<string | object>);
  /** The subprotocols to ask for. */
  protocols?: OneOrMany<string>;
  /** Runs at each connect, after `send` has gone out. */
  onOpen?(socket: FeedSocket): unknown;
  /** Hears each message before any table does: parsed, or as text if it is not JSON. */
  onMessage?(message: ParsedMessage, socket: FeedSocket): unknown;
}

export interface WebSocketTableOptions extends SocketTableOptions, WebSocketOptions {}

export function textOf(message: unknown): string {
  if (typeof message === "string") return message;
  if (message === undefined || typeof message === "function" || message instanceof Promise) {
    throw new TypeError("A message is a string, or a value to send as JSON. A promise needs an await.");
  }
  return stringifyJson(message);
}

function sendOn(channel: Channel, message: unknown): void {
  channel.engine.call(() => channel.send(textOf(message)));
}

/** A table that a connection feeds. The connection closes when the table is released. */
export class FeedTable extends Table {
  readonly #feed: Feed;

  /** @internal */
  constructor(feed: Feed) {
    super(feed.node);
    this.#feed = feed;
  }

  /**
   * The state of the connection, and counts of what it has brought.
   * @example const { state, badMessages, droppedRows } = trades.status();
   */
  status(): FeedStatus {
    return this.#feed.status;
  }

  /**
   * Ends the feed for good. The table keeps its rows, and a socket that it shares stays open.
   * @example trades.disconnect();
   */
  disconnect(): void {
    this.#feed.close();
  }
}

/** A table that a WebSocket feeds. */
export class SocketTable extends FeedTable {
  readonly #channel: Channel;

  /** @internal */
  constructor(feed: Feed) {
    super(feed);
    this.#channel = feed.channel;
  }

  /**
   * Sends a string as it is, and anything else as JSON. While there is no connection, it waits for the next.
   * @example trades.send({ subscribe: "ACME" });
   */
  send(message: string | object): void {
    sendOn(this.#channel, message);
  }
}

/** A WebSocket that connects again when it drops, and feeds any number of tables. */
export class FeedSocket {
  readonly #channel: Channel;
  readonly #open: (options: SocketTableOptions) => Feed;

  /** @internal */
  constructor(channel: Channel, open: (options: SocketTableOptions) => Feed) {
    this.#channel = channel;
    this.#open = open;
  }

  /**
   * A ticking table of the messages that come from now on.
   * @example const trades = socket.table({ columns: { Price: "double" }, when: (message) => message.channel === "trades" });
   */
  table(options: SocketTableOptions): SocketTable {
    return this.#channel.engine.call(() => new SocketTable(this.#open(options)));
  }

  /**
   * Sends a string as it is, and anything else as JSON. While there is no connection, it waits for the next.
   * @example socket.send({ subscribe: "quotes" });
   */
  send(message: string | object): void {
    sendOn(this.#channel, message);
  }

  /**
   * The state of the connection, and how many messages it has brought.
   * @example const { state, connections } = socket.status();
   */
  status(): Pick<FeedStatus, "state" | "connections" | "messages" | "lastProblem"> {
    const { link, messages, problems } = this.#channel;
    return { state: link.state, connections: link.connections, messages, lastProblem: problems.latest };
  }

  /**
   * Drops the connection as if it were lost, and so connects again.
   * @example socket.reconnect();
   */
  reconnect(): void {
    this.#channel.link.drop("The script dropped the connection.");
  }

  /**
   * Closes the connection for good. Its tables keep their rows.
   * @example socket.disconnect();
   */
  disconnect(): void {
    this.#channel.close();
  }
}
