// The numbers that the kernels for Arrow and Parquet and their callers agree on. This file is valid in both languages.

/** What a conversion returns if every value fits. Otherwise it stores null for each misfit, and returns the first. */
export const ALL_FIT = -1;

export enum IntervalLayout {
  /** An int of months. */
  Months = 0,
  /** Ints of days and milliseconds. */
  DaysMillis = 1,
  /** Ints of months and days, and a long of nanoseconds. */
  MonthsDaysNanos = 2,
  /** Ints of months, days and milliseconds. */
  MonthsDaysMillis = 3,
}

export enum TextForm {
  Utf8 = 0,
  Hexadecimal = 1,
  /** Hexadecimal in groups of 8, 4, 4, 4 and 12 digits. */
  Uuid = 2,
}

export enum CalendarUnit {
  Day = 0,
  /** A day from Monday to Friday. */
  Weekday = 1,
  Month = 2,
}
