import { Temporal } from "./temporal.ts";
import { LONGEST_TIME_TEXT, unreadable } from "./time-value.ts";

/** Short names for IANA zones. They are case-sensitive. */
const ZONE_ALIASES: ReadonlyMap<string, string> = new Map([
  ["ET", "America/New_York"],
  ["CT", "America/Chicago"],
  ["MT", "America/Denver"],
  ["PT", "America/Los_Angeles"],
  ["HK", "Asia/Hong_Kong"],
  ["JP", "Asia/Tokyo"],
  ["LON", "Europe/London"],
]);

// Temporal would also take the zone out of a whole date and time.
const NAME_OR_OFFSET = /^(?:[A-Za-z][\w/+-]*|[-+][\d:]+)$/;

/** A zone that a script holds. In a formula it is a ZoneId, where its name alone would be a String. */
export class ZoneId {
  constructor(readonly id: string) {}

  toString(): string {
    return this.id;
  }

  toJSON(): string {
    return this.id;
  }
}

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
  if (name.length > LONGEST_TIME_TEXT || !NAME_OR_OFFSET.test(name)) {
    return null;
  }
  try {
    return new Temporal.ZonedDateTime(0n, name).timeZoneId;
  } catch {
    return null;
  }
}

/** The zone's alias if it has one, and otherwise its id. */
export function shortZoneName(id: string): string {
  return [...ZONE_ALIASES].find(([, aliased]) => aliased === id)?.[0] ?? id;
}
