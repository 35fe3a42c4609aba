// A time of day as the user reads and types it. On the way to and from the worker it is always "14:30:00".

export type Granularity = "day" | "hour" | "minute" | "second";

export const GRANULARITIES: readonly Granularity[] = ["second", "minute", "hour", "day"];

const twoDigits = (count: number): string => String(count).padStart(2, "0");

export function formatClock(time: string, granularity: Granularity, hourCycle: 12 | 24): string {
  const [, hours, minutes, seconds] = /^(\d\d):(\d\d):(\d\d)/.exec(time) ?? [];
  if (hours === undefined) {
    return "";
  }
  const hour = Number(hours);
  const parts = [hourCycle === 12 ? hour % 12 || 12 : hours, minutes, seconds];
  const shown = parts.slice(0, ["hour", "minute", "second"].indexOf(granularity) + 1).join(":");
  return hourCycle === 12 ? `${shown} ${hour < 12 ? "AM" : "PM"}` : shown;
}

/** Reads either cycle, and drops what is finer than the granularity. Null if it is no time. */
export function parseClock(text: string, granularity: Granularity): string | null {
  const [, hours, minutes = "0", seconds = "0", half] =
    /^(\d\d?)(?::([0-5]\d))?(?::([0-5]\d))?\s*(?:([ap])m?)?$/.exec(text.trim().toLowerCase()) ?? [];
  const hour = Number(hours);
  if (hours === undefined || (half === undefined ? hour > 23 : hour < 1 || hour > 12)) {
    return null;
  }
  return [
    half === undefined ? hour : (hour % 12) + (half === "p" ? 12 : 0),
    granularity === "hour" ? 0 : Number(minutes),
    granularity === "second" ? Number(seconds) : 0,
  ]
    .map(twoDigits)
    .join(":");
}

/** Whether it is an hour alone that more keys may well follow, as "2" is on the way to "23:15". */
export function isBareHour(text: string, granularity: Granularity): boolean {
  return (granularity === "hour" ? /^\d$/ : /^\d\d?$/).test(text.trim());
}
