// The history of a time zone, from which Python makes the file that `zoneinfo` wants.

import { Temporal } from "../../../time/temporal.ts";
import { matchTimeZone } from "../../../time/zone.ts";

/** From that second on: the offset in seconds, and the short name. */
type Period = readonly [start: number, offset: number, name: string];

type ZonedDateTime = InstanceType<typeof Temporal.ZonedDateTime>;

const FIRST: number = Date.UTC(1850, 0);
const LAST: number = Date.UTC(2100, 0);

/** Each knows the abbreviations of its own part of the world. */
const LOCALES: readonly string[] = ["en-US", "en-GB", "en-AU", "en-IN"];

/** As JSON, or undefined if no zone has the name. */
export function periodsOfZone(name: string): string | undefined {
  const timeZone = /^[+-]|^Z$/.test(name) ? null : matchTimeZone(name, new Map());
  if (timeZone === null) return undefined;
  const formats = LOCALES.map((locale) => new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" }));
  const shortName = (millis: number): string | undefined =>
    formats.map((format) => format.format(millis).replace(/.* /, "")).find((text) => /^[A-Z]+$/.test(text));
  const periods: Period[] = [];
  let moment: ZonedDateTime | null = Temporal.Instant.fromEpochMilliseconds(FIRST).toZonedDateTimeISO(timeZone);
  while (moment !== null && moment.epochMilliseconds < LAST) {
    const { epochMilliseconds: millis, offsetNanoseconds, offset } = moment;
    periods.push([millis / 1000, offsetNanoseconds / 1e9, shortName(millis) ?? offset.replace(/:00$|:/g, "")]);
    moment = moment.getTimeZoneTransition("next");
  }
  return JSON.stringify(periods);
}
