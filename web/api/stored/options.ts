import type { DurationLike } from "../../time/duration.ts";

export interface RecordOptions {
  /** The most rows to keep. The oldest go first. */
  readonly maxRows?: number;
  /** How long to keep a row, from its time in `timeCol` to the clock's, such as `"PT10M"`. */
  readonly maxAge?: Exclude<DurationLike, number | bigint>;
  /** The column of Instants that `maxAge` goes by. */
  readonly timeCol?: string;
}

export interface ReadStoredOptions {
  /** Reads the segments that are whole, and warns of each that is not. */
  readonly skipDamaged?: boolean;
}
