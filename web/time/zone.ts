import { Temporal } from "./temporal.ts";
import { LONGEST_TIME_TEXT, unreadable } from "./time-value.ts";

/** Short names for zones' ids. They are case-sensitive, and a zone has one at most. */
export type ZoneAliases = ReadonlyMap<string, string>;

/** Those that a runtime starts with. */
export const BUILT_IN_ALIASES: ZoneAliases = new Map([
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
export function parseTimeZone(text: string, aliases: ZoneAliases = BUILT_IN_ALIASES): string {
  const id = typeof text === "string" ? matchTimeZone(text, aliases) : null;
  if (id === null) {
    const names = aliases.size > 0 ? `one of ${[...aliases.keys()].join(", ")}` : "an alias";
    throw unreadable(text, "a time zone", `Use a name like "Europe/Paris", "UTC", "+02:00" or ${names}.`);
  }
  return id;
}

/** As `parseTimeZone`, but null if the text is no zone. */
export function matchTimeZone(text: string, aliases: ZoneAliases = BUILT_IN_ALIASES): string | null {
  const name = text === "Z" ? "UTC" : (aliases.get(text) ?? text);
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
export function shortZoneName(id: string, aliases: ZoneAliases = BUILT_IN_ALIASES): string {
  return [...aliases].find(([, aliased]) => aliased === id)?.[0] ?? id;
}
