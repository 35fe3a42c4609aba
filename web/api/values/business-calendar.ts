// The types of the objects that web/formula/business/calendar-objects.ts makes.

import type { InstantLike } from "../../time/instant.ts";
import type { Temporal } from "../../time/temporal.ts";
import type { ZoneId } from "../../time/zone.ts";

/** A date, its text, or a time, which is read in the calendar's zone. */
type CalendarDate = Temporal.PlainDate | string | Temporal.Instant | Temporal.ZonedDateTime | Date;
type Moved<Day> = Day extends string ? string : Day extends Date ? Temporal.Instant : Day;
type Listed<Day> = Day extends string ? string : Temporal.PlainDate;

/** One day of a business calendar. */
export interface CalendarDay {
  /**
   * Whether it has any business time.
   * @example calendar("USNYSE_EXAMPLE").calendarDay("2024-07-03").isBusinessDay();
   */
  isBusinessDay(): boolean;

  /**
   * Its business time.
   * @example calendar("USNYSE_EXAMPLE").calendarDay("2024-07-03").businessNanos();
   */
  businessNanos(): number;

  /**
   * When it first opens, or null if it is closed.
   * @example calendar("USNYSE_EXAMPLE").calendarDay("2024-07-03").businessStart();
   */
  businessStart(): Temporal.Instant | null;

  /**
   * When it last closes, or null if it is closed.
   * @example calendar("USNYSE_EXAMPLE").calendarDay("2024-07-03").businessEnd();
   */
  businessEnd(): Temporal.Instant | null;
}

/** When a business is open. Formulas can call the same methods. Asking about business on a date that is not valid throws. */
export interface BusinessCalendar {
  /**
   * The name under which it was added.
   * @example calendar("USNYSE_EXAMPLE").name();
   */
  name(): string;

  /**
   * What its definition says of it.
   * @example calendar("USNYSE_EXAMPLE").description();
   */
  description(): string | null;

  /**
   * The zone in which it reads times.
   * @example calendar("USNYSE_EXAMPLE").timeZone();
   */
  timeZone(): ZoneId;

  /**
   * The first date that it knows.
   * @example calendar("USNYSE_EXAMPLE").firstValidDate();
   */
  firstValidDate(): Temporal.PlainDate;

  /**
   * The last date that it knows.
   * @example calendar("USNYSE_EXAMPLE").lastValidDate();
   */
  lastValidDate(): Temporal.PlainDate;

  /**
   * The business time of a standard day.
   * @example calendar("USNYSE_EXAMPLE").standardBusinessNanos();
   */
  standardBusinessNanos(): number;

  /**
   * Today, in its zone.
   * @example calendar("USNYSE_EXAMPLE").calendarDate();
   */
  calendarDate(): Temporal.PlainDate;

  /**
   * The hours of a day, by default today.
   * @example calendar("USNYSE_EXAMPLE").calendarDay("2024-07-03");
   */
  calendarDay(date?: CalendarDate): CalendarDay;

  /**
   * The name of a day, such as "MONDAY".
   * @example calendar("USNYSE_EXAMPLE").dayOfWeek("2024-07-03");
   */
  dayOfWeek(date?: CalendarDate): string;

  /**
   * From 1 for Monday to 7 for Sunday.
   * @example calendar("USNYSE_EXAMPLE").dayOfWeekValue("2024-07-03");
   */
  dayOfWeekValue(date?: CalendarDate): number;

  /**
   * Whether a day, by default today, has any business time.
   * @example calendar("USNYSE_EXAMPLE").isBusinessDay("2024-07-03");
   */
  isBusinessDay(date?: CalendarDate | null): boolean;

  /**
   * Whether it is open at a time, by default now.
   * @example calendar("USNYSE_EXAMPLE").isBusinessTime("2024-07-03T10:00 ET");
   */
  isBusinessTime(time?: InstantLike | null): boolean;

  /**
   * Whether a day, by default today, is the last business day of its week.
   * @example calendar("USNYSE_EXAMPLE").isLastBusinessDayOfWeek("2024-07-03");
   */
  isLastBusinessDayOfWeek(date?: CalendarDate | null): boolean;

  /**
   * Whether a day, by default today, is the last business day of its month.
   * @example calendar("USNYSE_EXAMPLE").isLastBusinessDayOfMonth("2024-07-03");
   */
  isLastBusinessDayOfMonth(date?: CalendarDate | null): boolean;

  /**
   * Whether a day, by default today, is the last business day of its year.
   * @example calendar("USNYSE_EXAMPLE").isLastBusinessDayOfYear("2024-07-03");
   */
  isLastBusinessDayOfYear(date?: CalendarDate | null): boolean;

  /**
   * That many days later, at the same wall time.
   * @example calendar("USNYSE_EXAMPLE").plusDays("2024-07-03", 2);
   */
  plusDays<Day extends CalendarDate>(date: Day, days: number | bigint): Moved<Day>;

  /**
   * That many days earlier, at the same wall time.
   * @example calendar("USNYSE_EXAMPLE").minusDays("2024-07-03", 2);
   */
  minusDays<Day extends CalendarDate>(date: Day, days: number | bigint): Moved<Day>;

  /**
   * The date that many days after today.
   * @example calendar("USNYSE_EXAMPLE").futureDate(2);
   */
  futureDate(days: number | bigint): Temporal.PlainDate;

  /**
   * The date that many days before today.
   * @example calendar("USNYSE_EXAMPLE").pastDate(2);
   */
  pastDate(days: number | bigint): Temporal.PlainDate;

  /**
   * The days from one date to another, as text if the first is. Both ends count by default.
   * @example calendar("USNYSE_EXAMPLE").calendarDates("2024-07-03", "2024-07-08");
   */
  calendarDates<Day extends CalendarDate>(
    start: Day,
    end: CalendarDate,
    includeStart?: boolean,
    includeEnd?: boolean,
  ): Listed<Day>[];

  /**
   * How many days there are from one date to another. Both ends count by default.
   * @example calendar("USNYSE_EXAMPLE").numberCalendarDates("2024-07-03", "2024-07-08");
   */
  numberCalendarDates(start: CalendarDate, end: CalendarDate, includeStart?: boolean, includeEnd?: boolean): number;

  /**
   * That many business days later, at the same wall time. 0 from a closed day gives null.
   * @example calendar("USNYSE_EXAMPLE").plusBusinessDays("2024-07-03", 2);
   */
  plusBusinessDays<Day extends CalendarDate>(date: Day, days: number | bigint): Moved<Day>;

  /**
   * That many business days earlier, at the same wall time. 0 from a closed day gives null.
   * @example calendar("USNYSE_EXAMPLE").minusBusinessDays("2024-07-03", 2);
   */
  minusBusinessDays<Day extends CalendarDate>(date: Day, days: number | bigint): Moved<Day>;

  /**
   * The date that many business days after today. 0 from a closed day gives null.
   * @example calendar("USNYSE_EXAMPLE").futureBusinessDate(2);
   */
  futureBusinessDate(days: number | bigint): Temporal.PlainDate;

  /**
   * The date that many business days before today. 0 from a closed day gives null.
   * @example calendar("USNYSE_EXAMPLE").pastBusinessDate(2);
   */
  pastBusinessDate(days: number | bigint): Temporal.PlainDate;

  /**
   * The business days from one date to another, as text if the first is. Both ends count by default.
   * @example calendar("USNYSE_EXAMPLE").businessDates("2024-07-03", "2024-07-08");
   */
  businessDates<Day extends CalendarDate>(
    start: Day,
    end: CalendarDate,
    includeStart?: boolean,
    includeEnd?: boolean,
  ): Listed<Day>[];

  /**
   * How many business days there are from one date to another. Both ends count by default.
   * @example calendar("USNYSE_EXAMPLE").numberBusinessDates("2024-07-03", "2024-07-08");
   */
  numberBusinessDates(start: CalendarDate, end: CalendarDate, includeStart?: boolean, includeEnd?: boolean): number;

  /**
   * That many closed days later, at the same wall time. 0 from a business day gives null.
   * @example calendar("USNYSE_EXAMPLE").plusNonBusinessDays("2024-07-03", 2);
   */
  plusNonBusinessDays<Day extends CalendarDate>(date: Day, days: number | bigint): Moved<Day>;

  /**
   * That many closed days earlier, at the same wall time. 0 from a business day gives null.
   * @example calendar("USNYSE_EXAMPLE").minusNonBusinessDays("2024-07-03", 2);
   */
  minusNonBusinessDays<Day extends CalendarDate>(date: Day, days: number | bigint): Moved<Day>;

  /**
   * The date that many closed days after today. 0 from a business day gives null.
   * @example calendar("USNYSE_EXAMPLE").futureNonBusinessDate(2);
   */
  futureNonBusinessDate(days: number | bigint): Temporal.PlainDate;

  /**
   * The date that many closed days before today. 0 from a business day gives null.
   * @example calendar("USNYSE_EXAMPLE").pastNonBusinessDate(2);
   */
  pastNonBusinessDate(days: number | bigint): Temporal.PlainDate;

  /**
   * The closed days from one date to another, as text if the first is. Both ends count by default.
   * @example calendar("USNYSE_EXAMPLE").nonBusinessDates("2024-07-03", "2024-07-08");
   */
  nonBusinessDates<Day extends CalendarDate>(
    start: Day,
    end: CalendarDate,
    includeStart?: boolean,
    includeEnd?: boolean,
  ): Listed<Day>[];

  /**
   * How many closed days there are from one date to another. Both ends count by default.
   * @example calendar("USNYSE_EXAMPLE").numberNonBusinessDates("2024-07-03", "2024-07-08");
   */
  numberNonBusinessDates(start: CalendarDate, end: CalendarDate, includeStart?: boolean, includeEnd?: boolean): number;

  /**
   * The nanoseconds for which it is open from one time to another, with a sign. Beyond 2^53 they are a bigint.
   * @example calendar("USNYSE_EXAMPLE").diffBusinessNanos("2024-07-03T10:00 ET", "2024-07-08T10:00 ET");
   */
  diffBusinessNanos(start: InstantLike, end: InstantLike): unknown;

  /**
   * How long it is open from one time to another, with a sign.
   * @example calendar("USNYSE_EXAMPLE").diffBusinessDuration("2024-07-03T10:00 ET", "2024-07-08T10:00 ET");
   */
  diffBusinessDuration(start: InstantLike, end: InstantLike): Temporal.Duration;

  /**
   * The nanoseconds for which it is closed from one time to another, with a sign. Beyond 2^53 they are a bigint.
   * @example calendar("USNYSE_EXAMPLE").diffNonBusinessNanos("2024-07-03T10:00 ET", "2024-07-08T10:00 ET");
   */
  diffNonBusinessNanos(start: InstantLike, end: InstantLike): unknown;

  /**
   * How long it is closed from one time to another, with a sign.
   * @example calendar("USNYSE_EXAMPLE").diffNonBusinessDuration("2024-07-03T10:00 ET", "2024-07-08T10:00 ET");
   */
  diffNonBusinessDuration(start: InstantLike, end: InstantLike): Temporal.Duration;

  /**
   * The business time from one time to another, in standard days.
   * @example calendar("USNYSE_EXAMPLE").diffBusinessDays("2024-07-03T10:00 ET", "2024-07-08T10:00 ET");
   */
  diffBusinessDays(start: InstantLike, end: InstantLike): number;

  /**
   * The business time from one time to another, with each year's share over that year's whole.
   * @example calendar("USNYSE_EXAMPLE").diffBusinessYears("2024-07-03T10:00 ET", "2024-07-08T10:00 ET");
   */
  diffBusinessYears(start: InstantLike, end: InstantLike): number;

  /**
   * The share of the day's business time that has passed, by default now. On a closed day it is 1.
   * @example calendar("USNYSE_EXAMPLE").fractionBusinessDayComplete("2024-07-03T10:00 ET");
   */
  fractionBusinessDayComplete(time?: InstantLike): number;

  /**
   * The share of the day's business time that is left, by default now.
   * @example calendar("USNYSE_EXAMPLE").fractionBusinessDayRemaining("2024-07-03T10:00 ET");
   */
  fractionBusinessDayRemaining(time?: InstantLike): number;

  /**
   * The business time of a day, by default today, in standard days.
   * @example calendar("USNYSE_EXAMPLE").fractionStandardBusinessDay("2024-07-03");
   */
  fractionStandardBusinessDay(date?: CalendarDate): number;
}
