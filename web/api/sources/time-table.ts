import type { Engine } from "../../engine/engine.ts";
import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import { isRecord } from "../../sources/script-data.ts";
import { timeTable } from "../../sources/time-table.ts";
import { type DurationLike, toDurationNanos } from "../../time/duration.ts";
import { type InstantLike, toInstantNanos } from "../../time/instant.ts";
import { Temporal } from "../../time/temporal.ts";
import { optionsOf } from "../arguments/arguments.ts";
import { Table } from "../table/table.ts";

export interface TimeTableOptions {
  /** The first row's time. A time in the past fills the table at once. By default it starts with the next cycle. */
  readonly startTime?: InstantLike | null;
  /** Whether each row stays for one cycle only. */
  readonly blinkTable?: boolean;
}

export type TimeTableArguments =
  readonly [period: DurationLike, options?: TimeTableOptions] | readonly [startTime: InstantLike, period: DurationLike];

export function createTimeTable(engine: Engine, [first, second]: TimeTableArguments): Table {
  if (second !== undefined && !isRecord(second)) {
    if (first instanceof Temporal.Duration || (typeof first === "string" && /^PT/i.test(first))) {
      throw new TypeError("A start time goes before the period, or after it as { startTime }.");
    }
    return createTimeTable(engine, [second as DurationLike, { startTime: first as InstantLike }]);
  }
  const { startTime = null, blinkTable = false } = optionsOf(second as TimeTableOptions | undefined, [
    "startTime",
    "blinkTable",
  ]);
  const start = startTime === null ? undefined : toInstantNanos(startTime, zoneNumbersOf(engine.wasm.pool).aliases);
  const period = toDurationNanos(first as DurationLike);
  return new Table(timeTable(engine, { period, start, isBlink: Boolean(blinkTable) }));
}
