import type { Result } from "./checksum.ts";
import type { Data, Trades } from "./data.ts";
import type { Workload } from "./workloads.ts";

/** The rows that a tick reads back. */
export const VISIBLE_ROWS: number = 50;

/** One engine, loaded and ready for one workload. */
export interface Trial {
  /** The timed part: the whole query, or for a ticking workload one batch until its first rows have been read. */
  run(batch: Trades): Promise<unknown>;
  /** Drops a static query's result, so that the next run can reuse nothing. */
  discard?(): Promise<unknown>;
  /** The whole of the latest result. */
  result(): Promise<Result>;
}

/** Gives null if the engine cannot express the query. */
export type Prepare = (workload: Workload, data: Data) => Promise<Trial | null>;

export const ENGINES = ["tickpad", "perspective", "duckdb", "arquero", "dbivm", "parquetwasm"] as const;
export type EngineName = (typeof ENGINES)[number];
