// The numbers that the calendar kernels and their callers agree on. This file is valid in both languages.

// A period is one long of three signed parts, from the highest bits down: years, months, days.
export const PERIOD_YEAR_BITS = 17;
export const PERIOD_MONTH_BITS = 20;
export const PERIOD_DAY_BITS = 27;

/** A zone's offsets are loaded a span at a time. One span is 2^25 seconds, a little over a year. */
export const SPAN_BITS = 25;

export enum DateField {
  Year = 0,
  YearOfCentury = 1,
  Month = 2,
  DayOfMonth = 3,
  DayOfYear = 4,
  DayOfWeek = 5,
}

/** How a time of day is written. */
export enum ClockStyle {
  /** Seconds unless they are zero, and 0, 3, 6 or 9 decimals. */
  Shortest = 0,
  /** Seconds, and 0, 3, 6 or 9 decimals. */
  Seconds = 1,
  NineDecimals = 2,
}

/** How a length of time is written. */
export enum LengthStyle {
  /** PT2H5M */
  Duration = 0,
  /** PT2:05:00 */
  Clock = 1,
  /** P1Y6M */
  Period = 2,
}

export enum PeriodPart {
  Years = 0,
  Months = 1,
  Days = 2,
}

export enum Scaling {
  Multiply = 0,
  /** Division that rounds toward zero. */
  Truncate = 1,
  /** Division that rounds down. */
  Floor = 2,
  /** What Floor leaves over. */
  Modulo = 3,
}

/** Which days of a business calendar count. */
export enum DayKind {
  Any = 0,
  Business = 1,
  NonBusiness = 2,
}

/** The stretch of days in which a business day must be the last. */
export enum Stretch {
  Day = 0,
  Week = 1,
  Month = 2,
  Year = 3,
}

export enum DayField {
  Nanos = 0,
  /** The business clock as the day starts. */
  Clock = 1,
  Start = 2,
  End = 3,
}

/** What is made of the days between two dates. */
export enum Listing {
  Count = 0,
  Dates = 1,
  Texts = 2,
}
