import { type Columns, columnNamed } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import { BOOLEAN_RULE, checkOptions, type Rule } from "../../io/check-options.ts";
import type { Connect } from "../../io/feeds/connection.ts";
import { eventSourceConnector } from "../../io/feeds/event-source.ts";
import { Feed, type FeedStatus } from "../../io/feeds/feed.ts";
import type { LinkOptions } from "../../io/feeds/link.ts";
import type { FeedOptions } from "../../io/feeds/options.ts";
import { webSocketConnector } from "../../io/feeds/web-socket.ts";
import { EPOCH_UNIT_RULE } from "../../io/json/cells.ts";
import { stringifyJson } from "../../io/json/json-value.ts";
import { isPath, PATH_RULE } from "../../io/json/path.ts";
import { isRecord } from "../../sources/script-data.ts";
import type { OneOrMany } from "../arguments/arguments.ts";
import { boundFunction } from "../scopes/bound-callback.ts";
import { Table } from "../table/table.ts";
import { type ColumnTypes, emptyDataOf } from "../table/table-definition.ts";

export interface FeedTableOptions extends FeedOptions {
  /** The table's columns, as in `{ Sym: "String", Price: "double" }`. */
  columns: ColumnTypes;
}

export interface WebSocketTableOptions extends FeedTableOptions {
  /** What to send on each connect: a message, a list of them, or a function that gives either. Objects go as JSON. */
  send?: OneOrMany<string | object> | (() => OneOrMany<string | object>);
  /** The subprotocols to ask for. */
  protocols?: OneOrMany<string>;
}

export interface EventSourceTableOptions extends FeedTableOptions {
  /** Headers for each request, such as `Authorization`. */
  headers?: Readonly<Record<string, string>>;
  /** The names of the events to take. By default all are. One without a name is a `message`. */
  events?: OneOrMany<string>;
  /** The id of the event after which to start. */
  lastEventId?: string;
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
   * Closes the connection for good. The table keeps its rows.
   * @example trades.disconnect();
   */
  disconnect(): void {
    this.#feed.close();
  }
}

/** The functions that follow live feeds. */
export interface FeedFunctions {
  /**
   * A ticking table of the JSON messages from a WebSocket. It reconnects when the connection drops.
   * @example const trades = webSocketTable("wss://example.com/trades", { columns: { Sym: "String", Price: "double" } });
   */
  webSocketTable(url: string | URL, options: WebSocketTableOptions): FeedTable;

  /**
   * A ticking table of the JSON in server-sent events. After a drop it resumes from the last event's id.
   * @example const edits = eventSourceTable("https://example.com/edits", { columns: { title: "String" }, capacity: 1000 });
   */
  eventSourceTable(url: string | URL, options: EventSourceTableOptions): FeedTable;
}

const COUNT: Rule = ["a whole number above 0", (value) => Number.isInteger(value) && Number(value) > 0];
const TEXTS: Rule = ["a string or an array of strings", isPath];

const FEED_RULES: Readonly<Record<keyof FeedTableOptions, Rule>> = {
  columns: ['an object such as { Sym: "String" }', (value) => typeof value === "object"],
  kind: ['"appendOnly", "blink" or "ring"', (value) => ["appendOnly", "blink", "ring"].includes(value as string)],
  capacity: COUNT,
  path: PATH_RULE,
  keys: ['an object such as { Price: "p" }', (value) => isRecord(value) && Object.values(value).every(isPath)],
  map: ["a function", (value) => typeof value === "function"],
  epochUnit: EPOCH_UNIT_RULE,
  maxBufferedRows: COUNT,
  reconnect: BOOLEAN_RULE,
  retryMs: COUNT,
  maxRetryMs: COUNT,
  idleTimeoutMs: COUNT,
};

const WEB_SOCKET_RULES: Readonly<Record<keyof WebSocketTableOptions, Rule>> = {
  ...FEED_RULES,
  send: [
    "a string, an object, an array of them or a function",
    (value) => typeof value === "string" || Object(value) === value,
  ],
  protocols: TEXTS,
};

const EVENT_SOURCE_RULES: Readonly<Record<keyof EventSourceTableOptions, Rule>> = {
  ...FEED_RULES,
  headers: [
    "an object of strings (a secret needs an await)",
    (value) => isRecord(value) && Object.values(value).every((text) => typeof text === "string"),
  ],
  events: TEXTS,
  lastEventId: ["a string", (value) => typeof value === "string"],
};

/** No message quotes the URL, whose query may hold a secret. */
function urlOf(taker: string, address: string | URL, scheme: "ws" | "http"): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url === undefined || ![`${scheme}:`, `${scheme}s:`].includes(url.protocol)) {
    throw new TypeError(`${taker} needs a URL that starts with ${scheme}s:// or ${scheme}://.`);
  }
  if (scheme === "http" && url.username + url.password !== "") {
    throw new TypeError(`${taker} takes no password in its URL. Pass an Authorization header in the option headers.`);
  }
  url.hash = "";
  return url;
}

function schemaOf(engine: Engine, { columns, keys = {}, kind, capacity }: FeedTableOptions): Columns {
  const schema = emptyDataOf(engine, columns ?? {}).columns;
  if (schema.size === 0) throw new TypeError('A feed needs columns, as in { columns: { Sym: "String" } }.');
  for (const name of Object.keys(keys)) columnNamed(schema, name);
  if (kind !== undefined && (kind === "ring") !== (capacity !== undefined)) {
    throw new TypeError("A ring needs the option capacity, and no other kind of table takes it.");
  }
  return schema;
}

function textsOf(messages: unknown): string[] {
  if (messages instanceof Promise) throw new TypeError("The option send cannot be async.");
  return [messages ?? []].flat().map((message) => (typeof message === "string" ? message : stringifyJson(message)));
}

export function createFeedFunctions(engine: Engine): FeedFunctions {
  function open(url: URL, connect: Connect, options: FeedTableOptions & LinkOptions): FeedTable {
    const map = options.map && boundFunction(engine, options.map);
    return new FeedTable(new Feed(engine, url, connect, schemaOf(engine, options), { ...options, map }));
  }

  return {
    webSocketTable: (address, options) =>
      engine.call(() => {
        const url = urlOf("webSocketTable", address, "ws");
        checkOptions("webSocketTable", options, WEB_SOCKET_RULES);
        const { send, protocols = [] } = options;
        const fixed = typeof send === "function" ? [] : textsOf(send);
        const messages =
          typeof send === "function" ? boundFunction(engine, send as () => unknown) : (): string[] => fixed;
        const settings = { protocols: [protocols].flat(), greetings: (): string[] => textsOf(messages()) };
        return open(url, webSocketConnector(url, settings), { ...options, greetsAfresh: typeof send === "function" });
      }),
    eventSourceTable: (address, options) =>
      engine.call(() => {
        const url = urlOf("eventSourceTable", address, "http");
        checkOptions("eventSourceTable", options, EVENT_SOURCE_RULES);
        const { headers = {}, events, lastEventId = "" } = options;
        const settings = { headers, events: events === undefined ? undefined : [events].flat(), lastEventId };
        return open(url, eventSourceConnector(url, settings), options);
      }),
  };
}
