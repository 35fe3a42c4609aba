// The patterns that a column of dates or times is tried with, besides those of the option `formats`.

import type { DateType } from "../../formula/date-patterns/reading.ts";

/** Stands for a spreadsheet's count of days. */
export const SERIAL = "serial";

const MONTHS: readonly string[] = [
  ...["yyyy-MM", "yyyy/MM", "MM/yyyy", "MM-yyyy", "MM.yyyy", "yyyy'M'MM"],
  ...["MMM-yy", "MMM yy", "MMM-yyyy", "MMM yyyy", "yyyy-MMM", "yyyy MMM"],
  ...["yyyy'Q'Q", "yyyy-'Q'Q", "yyyy 'Q'Q", "'Q'Q yyyy"],
];
const COMPACT_TIMES: readonly string[] = [
  "HHmmss",
  "HHmm",
  "'T'HHmmss",
  "'T'HHmmssX",
  " HHmmss",
  " HH:mm:ss",
  " HH:mm",
];

/** Forms that might be numbers or codes, and so count only once the type is named. A period is its first day. */
export const NAMED_TYPE_PATTERNS: Readonly<Record<string, readonly string[]>> = {
  LocalDate: ["yyyyMMdd", ...MONTHS, "yyyy"],
  Instant: ["yyyyMMdd", ...COMPACT_TIMES.map((time) => `yyyyMMdd${time}`), ...MONTHS],
  LocalTime: ["HHmm", "HHmmss"],
} satisfies Record<DateType, readonly string[]>;
