import type { EpochUnit } from "../json/cells.ts";
import type { JsonPath } from "../json/path.ts";

/** What both kinds of feed take, apart from their columns. */
export interface FeedOptions {
  /** How long rows stay: for ever, which is the default, for one cycle, or until `capacity` newer ones have come. */
  kind?: "appendOnly" | "blink" | "ring";
  /** The number of rows in a ring. It implies that kind. */
  capacity?: number;
  /** Where in a message its row or array of rows is, as in `"data.trades"`. */
  path?: JsonPath;
  /** Where in a row some columns are, as in `{ Price: "p", User: "user.name" }`. The others go by their names. */
  keys?: Readonly<Record<string, JsonPath>>;
  /** Turns each parsed message into a row, an array of rows, or null to skip it. `path` and `keys` apply after it. */
  map?(message: unknown): unknown;
  /** The unit of the numbers in Instant columns. They count from 1970. */
  epochUnit?: EpochUnit;
  /** The most rows that wait for a cycle. Further ones are dropped and counted. The default is 1,000,000. */
  maxBufferedRows?: number;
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
