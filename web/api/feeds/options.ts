import type { ConnectionOptions, RowOptions } from "../../io/feeds/options.ts";
import type { OneOrMany } from "../arguments/arguments.ts";
import type { ColumnTypes } from "../table/table-definition.ts";

export interface SocketTableOptions extends RowOptions {
  /** The table's columns, as in `{ Sym: "String", Price: "double" }`. */
  columns: ColumnTypes;
}

export interface FeedTableOptions extends SocketTableOptions, ConnectionOptions {}

interface HttpOptions {
  /** Headers for each request, such as `Authorization`. */
  headers?: Readonly<Record<string, string>>;
}

export interface EventSourceTableOptions extends FeedTableOptions, HttpOptions {
  /** The names of the events to take. By default all are. One without a name is a `message`. */
  events?: OneOrMany<string>;
  /** The id of the event after which to start. */
  lastEventId?: string;
}

/** A URL, or a function that gives the messages of one connection. */
export type StreamSource = string | URL | (() => AsyncIterable<unknown> | Promise<AsyncIterable<unknown>>);

export interface StreamTableOptions extends FeedTableOptions, HttpOptions {
  /** By default it is CSV if the content type or the address says so, and else JSON Lines. */
  format?: "jsonl" | "csv";
  /** What stands between the fields of CSV. The default is a comma, or a tab for TSV. */
  delimiter?: string;
}

export interface MqttTableOptions extends FeedTableOptions {
  /** The topics to subscribe to. `+` stands for one level, and a last `#` for all below. */
  topic: OneOrMany<string>;
  /** A String column for each message's topic. It is added in front unless `columns` has it. */
  topicColumn?: string;
  /** The name to log in with. */
  username?: string;
  /** Its password, as in `await secret("MQTT")`. */
  password?: string;
  /** By default each connection has a random one. */
  clientId?: string;
  /** Whether to take the messages that the broker has retained, which come at each connect, as is the default. */
  retained?: boolean;
}
