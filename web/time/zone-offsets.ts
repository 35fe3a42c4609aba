import { SECOND } from "./duration.ts";
import { Temporal } from "./temporal.ts";

/** A stretch of time with one offset from UTC. Both are in seconds. */
export interface OffsetInterval {
  readonly end: number;
  readonly offset: number;
}

/** A zone's offsets from one second since the epoch up to another, at which the last interval ends. */
export function offsetIntervals(zone: string, start: number, end: number): OffsetInterval[] {
  const intervals: OffsetInterval[] = [];
  let moment: Temporal.ZonedDateTime | null = new Temporal.ZonedDateTime(BigInt(start) * SECOND, zone);
  while (moment !== null && moment.epochMilliseconds / 1000 < end) {
    const offset = moment.offsetNanoseconds / Number(SECOND);
    moment = moment.getTimeZoneTransition("next");
    intervals.push({ end: moment === null ? end : Math.min(moment.epochMilliseconds / 1000, end), offset });
  }
  return intervals;
}
