// Days as text, "2024-07-04", which sorts as they do. The page may have no Temporal.

import { offsetAt } from "./moment-text.ts";

export const FIRST_DAY: string = "0001-01-01";
export const LAST_DAY: string = "9999-12-31";

const DAY_MS: number = 86_400_000;

function dayAt(time: number): string {
  const within = Math.max(Date.parse(FIRST_DAY), Math.min(time, Date.parse(LAST_DAY)));
  return new Date(within).toISOString().slice(0, FIRST_DAY.length);
}

/** The day of a wall clock, or "" if it has none. */
export function dayOf(moment: string): string {
  const time = Date.parse(/^\d{4}-\d\d-\d\d/.exec(moment)?.[0] ?? "");
  return Number.isNaN(time) ? "" : dayAt(time);
}

/** Without a zone, in the user's own. */
export function today(zone: string): string {
  const now = new Date();
  return dayAt(now.getTime() + (zone === "" ? -60_000 * now.getTimezoneOffset() : offsetAt(now.getTime(), zone)));
}

export function addDays(day: string, count: number): string {
  return dayAt(Date.parse(day) + count * DAY_MS);
}

/** A day that the new month lacks becomes its last. */
export function addMonths(day: string, count: number): string {
  const date = new Date(day);
  const dayOfMonth = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + count + 1, 0);
  return dayAt(date.setUTCDate(Math.min(dayOfMonth, date.getUTCDate())));
}

export function monthOf(day: string): string {
  return `${day.slice(0, -2)}01`;
}

/** 0 on a Sunday. */
function weekdayOf(day: string): number {
  return new Date(day).getUTCDay();
}

/** Rows of seven from Sunday, with "" for the days of other months. */
export function weeksOf(month: string): string[][] {
  const last = new Date(month);
  last.setUTCMonth(last.getUTCMonth() + 1, 0);
  const [blanks, length] = [weekdayOf(month), last.getUTCDate()];
  return Array.from({ length: Math.ceil((blanks + length) / 7) }, (_, week) =>
    Array.from({ length: 7 }, (_, weekday) => {
      const index = week * 7 + weekday - blanks;
      return index < 0 || index >= length ? "" : addDays(month, index);
    }),
  );
}

/** Where a key takes the focus in a calendar, or undefined if it is not for that. */
export function dayAfterKey(day: string, key: string, isShifted: boolean): string | undefined {
  const days = new Map([
    ["ArrowLeft", -1],
    ["ArrowRight", 1],
    ["ArrowUp", -7],
    ["ArrowDown", 7],
    ["Home", -weekdayOf(day)],
    ["End", 6 - weekdayOf(day)],
  ]).get(key);
  if (key === "PageUp" || key === "PageDown") {
    return addMonths(day, (key === "PageUp" ? -1 : 1) * (isShifted ? 12 : 1));
  }
  return days === undefined ? undefined : addDays(day, days);
}

/** A limit that is "" is none. It serves for wall clocks too. */
export function clampText(text: string, min: string, max: string): string {
  if (text < min) {
    return min;
  }
  return max !== "" && text.slice(0, max.length) > max ? max : text;
}
