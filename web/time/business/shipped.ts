// The calendars that every runtime starts with, worked out from the holidays' rules.

import type { CalendarDefinition, Holiday } from "./definition.ts";
import { weekdayOf } from "./schedule.ts";

const MILLIS_PER_DAY = 86_400_000;
const [MONDAY, WEDNESDAY, THURSDAY, SATURDAY, SUNDAY] = [0, 2, 3, 5, 6];
const FIRST_YEAR = 2000;
const LAST_YEAR = 2050;
const YEARS: readonly number[] = Array.from({ length: LAST_YEAR - FIRST_YEAR + 1 }, (_, index) => FIRST_YEAR + index);

function dateOf(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / MILLIS_PER_DAY;
}

function textOf(date: number): string {
  return new Date(date * MILLIS_PER_DAY).toISOString().slice(0, "yyyy-mm-dd".length);
}

function onOrAfter(weekday: number, date: number): number {
  return date + ((weekday - weekdayOf(date) + 7) % 7);
}

/** The Sunday after the Gregorian calendar's first full moon of spring. */
function easterOf(year: number): number {
  const golden = (year % 19) + 1;
  const century = Math.floor(year / 100) + 1;
  const droppedLeapDays = Math.floor((3 * century) / 4) - 12;
  const moonCorrection = Math.floor((8 * century + 5) / 25) - 5;
  const plainEpact = (11 * golden + 20 + moonCorrection - droppedLeapDays) % 30;
  const epact = plainEpact + Number(plainEpact === 24 || (plainEpact === 25 && golden > 11));
  const fullMoon = 44 - epact < 21 ? 74 - epact : 44 - epact;
  return onOrAfter(SUNDAY, dateOf(year, 3, fullMoon + 1));
}

function thanksgivingOf(year: number): number {
  return onOrAfter(THURSDAY, dateOf(year, 11, 22));
}

/** Martin Luther King Jr. Day, Washington's Birthday, Memorial Day, Labor Day and Thanksgiving. */
function movingHolidays(year: number): number[] {
  const mondays = [dateOf(year, 1, 15), dateOf(year, 2, 15), dateOf(year, 5, 25), dateOf(year, 9, 1)];
  return [...mondays.map((date) => onOrAfter(MONDAY, date)), thanksgivingOf(year)];
}

/** Juneteenth, Independence Day and Christmas. */
function fixedHolidays(year: number): number[] {
  return [...(year >= 2022 ? [dateOf(year, 6, 19)] : []), dateOf(year, 7, 4), dateOf(year, 12, 25)];
}

function offSunday(date: number): number {
  return weekdayOf(date) === SUNDAY ? date + 1 : date;
}

function offWeekend(date: number): number {
  return weekdayOf(date) === SATURDAY ? date - 1 : offSunday(date);
}

/** The Federal Reserve also keeps Columbus Day and Veterans Day, and makes up for no holiday on a Saturday. */
function bankHolidays(year: number): number[] {
  const fixed = [dateOf(year, 1, 1), ...fixedHolidays(year), dateOf(year, 11, 11)];
  return [...movingHolidays(year), onOrAfter(MONDAY, dateOf(year, 10, 8)), ...fixed.map(offSunday)];
}

/** The exchange also keeps Good Friday. It stays open on a year's last day, even before a New Year's Day on a Saturday. */
function exchangeHolidays(year: number): number[] {
  return [
    offSunday(dateOf(year, 1, 1)),
    ...movingHolidays(year),
    easterOf(year) - 2,
    ...fixedHolidays(year).map(offWeekend),
  ];
}

function exchangeHalfDays(year: number): number[] {
  const third = dateOf(year, 7, 3);
  // Until 2013, a Fourth of July on a Thursday shortened the Friday after it instead.
  const isFridayShort = year < 2013 && weekdayOf(third) === WEDNESDAY;
  const eves = [...(isFridayShort ? [] : [third]), dateOf(year, 12, 24)].filter((date) => weekdayOf(date) <= THURSDAY);
  return [...eves, ...(isFridayShort ? [third + 2] : []), thanksgivingOf(year) + 1];
}

const EXCHANGE_CLOSURES: readonly string[] = [
  // The attacks of September 11.
  ...["2001-09-11", "2001-09-12", "2001-09-13", "2001-09-14"],
  // Hurricane Sandy.
  ...["2012-10-29", "2012-10-30"],
  // Days of mourning for Presidents Reagan, Ford, Bush and Carter.
  ...["2004-06-11", "2007-01-02", "2018-12-05", "2025-01-09"],
];
const EXTRA_HALF_DAYS: readonly string[] = ["2003-12-26"];

function halfDay(date: string): Holiday {
  return { date, businessTime: { open: "09:30", close: "13:00" } };
}

const NEW_YORK = {
  timeZone: "America/New_York",
  firstValidDate: `${FIRST_YEAR}-01-01`,
  lastValidDate: `${LAST_YEAR}-12-31`,
  weekend: ["Saturday", "Sunday"],
} as const;

export function shippedCalendars(): CalendarDefinition[] {
  return [
    {
      name: "UTC",
      description: "Always open",
      timeZone: "UTC",
      firstValidDate: "1900-01-01",
      lastValidDate: "2100-12-31",
      businessTime: { open: "00:00", close: "23:59:59.999999999", includeClose: true },
    },
    {
      ...NEW_YORK,
      name: "USNYSE_EXAMPLE",
      description: "The New York Stock Exchange, as an example",
      businessTime: { open: "09:30", close: "16:00" },
      holidays: [
        ...YEARS.flatMap(exchangeHolidays).map(textOf),
        ...EXCHANGE_CLOSURES,
        ...[...YEARS.flatMap(exchangeHalfDays).map(textOf), ...EXTRA_HALF_DAYS].map(halfDay),
      ],
    },
    {
      ...NEW_YORK,
      name: "USBANK_EXAMPLE",
      description: "Banks of the United States, as an example",
      businessTime: { open: "09:00", close: "17:00" },
      holidays: YEARS.flatMap(bankHolidays).map(textOf),
    },
  ];
}
