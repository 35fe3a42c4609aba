import type { EpochUnit } from "../json/cells.ts";

/** Keys that lead into a value: `"data.items"`, or a list such as `["data", 0, "bids"]`. A number is a place in an array. */
export type FeedPath = string | number | readonly (string | number)[];

export function stepsOf(path: FeedPath): readonly (string | number)[] {
  return typeof path === "string" ? path.split(".") : [path].flat();
}

/** JSON from a server, whose shape only the script knows. */
export type ParsedMessage = ReturnType<JSON["parse"]>;

/** How messages become a table's rows. */
export interface RowOptions {
  /** How long rows stay: for ever, which is the default, for one cycle, or until `capacity` newer ones have come. */
  kind?: "appendOnly" | "blink" | "ring";
  /** The number of rows in a ring. It implies that kind. */
  capacity?: number;
  /** Where in a message its row or array of rows is, as in `"data.trades"`. */
  path?: FeedPath;
  /** Where in a row some columns are, as in `{ Price: "p", User: "user.name" }` or `{ Price: 0 }`. The others go by their names. */
  keys?: Readonly<Record<string, FeedPath>>;
  /** Columns that come from the message around the rows, as in `{ Sym: "symbol" }`. Each of its rows gets the value. */
  messageKeys?: Readonly<Record<string, FeedPath>>;
  /** Takes only the messages that pass. */
  when?(message: ParsedMessage, topic?: string): unknown;
  /** The columns that identify a row. The table then holds the latest row of each key. */
  keyCols?: string | readonly string[];
  /** A formula such as `"Size == 0"`. A row that passes it removes its key. */
  deleteWhen?: string;
  /** A message that passes replaces all the rows with its own, in one cycle. */
  resetWhen?(message: ParsedMessage, topic?: string): unknown;
  /** Where a message has its number, which goes up by one. A gap makes the feed connect again. */
  sequence?: FeedPath;
  /** For numbers that go up by more: where a message has the number of the one before it. */
  previousSequence?: FeedPath;
  /** Turns each parsed message into a row, an array of rows, or null to skip it. `path` and the keys apply after it. */
  map?(message: ParsedMessage, topic?: string): unknown;
  /** The unit of the numbers in Instant columns. They count from 1970. */
  epochUnit?: EpochUnit;
  /** The most rows that wait for a cycle. Further ones are dropped and counted. The default is 1,000,000. */
  maxBufferedRows?: number;
}

/** How a connection is kept up. */
export interface ConnectionOptions {
  /** Whether to connect again when the connection ends, as is the default. */
  reconnect?: boolean;
  /**
   * The first delay before that, in milliseconds. It doubles until a row arrives, and each wait is a random half to
   * all of it. The default is 500.
   */
  retryMs?: number;
  /** The longest delay, unless the server asks for more with `Retry-After`. The default is 30,000. */
  maxRetryMs?: number;
  /** How long a connection may be silent before it counts as lost. By default there is no limit. */
  idleTimeoutMs?: number;
}
