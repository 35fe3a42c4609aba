import { Temporal } from "./temporal.ts";
import { unreadable } from "./time-value.ts";

/** Short names for IANA zones. They are case-sensitive. */
export const ZONE_ALIASES: ReadonlyMap<string, string> = new Map([
  ["ET", "America/New_York"],
  ["CT", "America/Chicago"],
  ["MT", "America/Denver"],
  ["PT", "America/Los_Angeles"],
  ["HK", "Asia/Hong_Kong"],
  ["JP", "Asia/Tokyo"],
  ["LON", "Europe/London"],
]);

/** The IANA id or `+02:00` offset that an alias, a zone name or an offset stands for. */
export function parseTimeZone(text: string): string {
  const id = typeof text === "string" ? matchTimeZone(text) : null;
  if (id === null) {
    const aliases = [...ZONE_ALIASES.keys()].join(", ");
    throw unreadable(text, "a time zone", `Use a name like "Europe/Paris", "UTC", "+02:00" or one of ${aliases}.`);
  }
  return id;
}

/** As `parseTimeZone`, but null if the text is no zone. */
export function matchTimeZone(text: string): string | null {
  const name = text === "Z" ? "UTC" : (ZONE_ALIASES.get(text) ?? text);
  try {
    return new Temporal.ZonedDateTime(0n, name).timeZoneId;
  } catch {
    return null;
  }
}
