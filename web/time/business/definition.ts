// A business calendar as a script or a file describes it.

import type { Temporal } from "../temporal.ts";
import type { ZoneId } from "../zone.ts";

/** A stretch of a day on the wall clock. It excludes its close, unless `includeClose` is set. */
export interface BusinessTime {
  readonly open: Temporal.PlainTime | string;
  readonly close: Temporal.PlainTime | string;
  readonly includeClose?: boolean;
}

/** A date with hours of its own, or with none closed. */
export interface Holiday {
  readonly date: Temporal.PlainDate | string;
  readonly businessTime?: BusinessTime | readonly BusinessTime[];
}

/** What `addCalendar` takes. */
export interface CalendarDefinition {
  readonly name: string;
  readonly description?: string;
  readonly timeZone: ZoneId | string;
  /** By default, the earliest holiday. */
  readonly firstValidDate?: Temporal.PlainDate | string;
  /** By default, the latest holiday. */
  readonly lastValidDate?: Temporal.PlainDate | string;
  /** The hours of a standard day. */
  readonly businessTime: BusinessTime | readonly BusinessTime[];
  /** Names of days, such as "Saturday". By default there are none. */
  readonly weekend?: readonly string[];
  /** A date alone is closed all day. */
  readonly holidays?: readonly (Holiday | Temporal.PlainDate | string)[];
}
