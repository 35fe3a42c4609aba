// What can be asked of a business calendar, under the names that ask the default one. web/formula/business/ has the plans.

import {
  BOOLEAN,
  type DataType,
  INSTANT,
  LOCAL_DATE,
  LONG,
  STRING,
  ZONED_DATE_TIME,
} from "../../../engine/types/data-type.ts";
import { independent, type SingleParameter, typeVariable } from "../parameters.ts";

export interface CalendarQuestion {
  readonly name: string;
  readonly doc: string;
  readonly signatures: readonly (readonly SingleParameter[])[];
}

const MOMENTS: readonly DataType[] = [INSTANT, ZONED_DATE_TIME];
const TIME = independent(typeVariable("time", INSTANT, (type) => MOMENTS.includes(type)));
const DATE = independent(typeVariable("date", LOCAL_DATE, (type) => [LOCAL_DATE, STRING, ...MOMENTS].includes(type)));
const SPANS = [
  [DATE, DATE],
  [DATE, DATE, BOOLEAN],
  [DATE, DATE, BOOLEAN, BOOLEAN],
];

/** The names are separated by spaces. */
function questions(names: string, doc: string, ...signatures: (readonly SingleParameter[])[]): CalendarQuestion[] {
  return names.split(" ").map((name) => ({ name, doc, signatures }));
}

export const CALENDAR_QUESTIONS: readonly CalendarQuestion[] = [
  questions("isBusinessDay", "boolean: whether the day has any business time.", [DATE], []),
  questions("isBusinessTime", "boolean: whether the calendar is open.", [TIME], []),
  questions(
    "isLastBusinessDayOfWeek isLastBusinessDayOfMonth isLastBusinessDayOfYear",
    "boolean: whether it is a business day, and no other follows in that stretch. A week ends on Sunday.",
    [DATE],
    [],
  ),
  questions(
    "plusBusinessDays minusBusinessDays plusNonBusinessDays minusNonBusinessDays",
    "The date's type: that many such days away, at the same wall time. 0 from a day of the other kind is null.",
    [DATE, LONG],
  ),
  questions("plusDays minusDays", "For a calendar's date, the same type that many days away, at the same wall time.", [
    DATE,
    LONG,
  ]),
  questions("calendarDate", "LocalDate: today.", []),
  questions(
    "futureDate pastDate futureBusinessDate pastBusinessDate futureNonBusinessDate pastNonBusinessDate",
    "LocalDate: that many such days from today.",
    [LONG],
  ),
  questions(
    "calendarDates businessDates nonBusinessDates",
    "LocalDate[], or String[] for text: such days from the first date to the second. The booleans say whether each end counts, as it does by default.",
    ...SPANS,
  ),
  questions("numberCalendarDates numberBusinessDates numberNonBusinessDates", "int: how many those are.", ...SPANS),
  questions(
    "diffBusinessNanos diffNonBusinessNanos",
    "long: the open or closed time from the first to the second, with a sign.",
    [TIME, TIME],
  ),
  questions("diffBusinessDuration diffNonBusinessDuration", "The same as a Duration.", [TIME, TIME]),
  questions("diffBusinessDays", "double: the open time in standard days.", [TIME, TIME]),
  questions("diffBusinessYears", "double: the open time in each year over that year's whole, summed.", [TIME, TIME]),
  questions(
    "fractionBusinessDayComplete fractionBusinessDayRemaining",
    "double: that share of the day's business time. A closed day is complete.",
    [TIME],
    [],
  ),
  questions("fractionStandardBusinessDay", "double: the day's business time in standard days.", [DATE], []),
  questions("standardBusinessNanos", "long: the business time of a standard day.", []),
  questions(
    "calendarDay",
    "The day, with the methods `isBusinessDay`, `businessNanos`, and the Instants `businessStart` and `businessEnd`, which are null if it is closed.",
    [DATE],
    [],
  ),
  questions("calendarDayOfWeek calendarDayOfWeekValue", "The DayOfWeek, or its number from 1 for Monday.", [DATE], []),
  questions("calendarName calendarTimeZone firstValidDate lastValidDate", "The calendar's own.", []),
].flat();
