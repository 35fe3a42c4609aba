// pandas keeps a period as its ordinal: the count of such periods from one near the epoch.

import { CalendarUnit } from "../../wasm/columnar/conversions.ts";
import type { LeafType } from "./contract.ts";

const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];
const WEEKDAYS = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];

/** The day on which week 0 starts, if weeks end on Sunday. */
const FIRST_WEEK_START = -10;

/** The capitals are the names before pandas 2.2, as is A for a year. */
const CLOCK_NANOS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    h: 36e11,
    H: 36e11,
    min: 6e10,
    T: 6e10,
    s: 1e9,
    S: 1e9,
    ms: 1e6,
    L: 1e6,
    us: 1e3,
    U: 1e3,
    ns: 1,
    N: 1,
  }),
);

/** A multiple, as in "15min", makes a period longer, and changes neither its ordinal nor its start. */
const FREQUENCY = /^\d*([A-Za-z]+)(?:-([A-Z]{3}))?$/;

function period(unit: CalendarUnit, length: number, offset: number): LeafType {
  return { kind: "period", unit, length, offset };
}

/** The type that gives the start of each period. An anchor, as in "Q-MAR", is where a year or a week ends. */
export function periodType(frequency: string): LeafType {
  const [, name = "", anchor] = FREQUENCY.exec(frequency) ?? [];
  const lastMonth = MONTHS.indexOf(anchor ?? "DEC");
  const lastDay = WEEKDAYS.indexOf(anchor ?? "SUN");
  if (lastMonth >= 0 && ["Y", "A", "Q"].includes(name)) {
    // A fiscal year is named after the calendar year in which it ends.
    return period(CalendarUnit.Month, name === "Q" ? 3 : 12, lastMonth - 11);
  }
  if (lastDay >= 0 && name === "W") return period(CalendarUnit.Day, 7, FIRST_WEEK_START + lastDay);
  if (anchor === undefined) {
    const nanos = CLOCK_NANOS.get(name);
    if (nanos !== undefined) return { kind: "timestamp", nanos };
    if (name === "M") return period(CalendarUnit.Month, 1, 0);
    if (name === "B") return period(CalendarUnit.Weekday, 1, 0);
    if (name === "D") return period(CalendarUnit.Day, 1, 0);
  }
  return { kind: "unsupported", name: `pandas periods of the frequency "${frequency}"` };
}
