// Where a server reads a zone's rules differently from the engine, found from this platform's copy of them.

import { offsetIntervals } from "../../time/zone-offsets.ts";

export const DAY_SECONDS = 86_400;
/** The years for which a server has rules, but for one at each end. */
export const YEARS = { current: [1901, 2262], legacy: [1971, 2104] } as const;
/** From then on, a zone only repeats itself. */
const LAST_NOVEL_YEAR = 2040;

export interface ZoneHabits {
  /** Before it, the zone had an offset that is no multiple of a quarter of an hour, which a server rounds. */
  readonly firstYear: number;
  /** Whether its clocks move by whole hours, and never to or across midnight. A legacy server gets no other zone right. */
  readonly isPlain: boolean;
  /** The first second of each day whose midnight comes twice. A server may take the later one. */
  readonly repeatedMidnights: ReadonlyMap<number, number>;
}

interface Change {
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

export function startOfYear(year: number): number {
  return Date.UTC(year, 0) / 1000;
}

function changesOf(id: string, firstYear: number, lastYear: number): Change[] {
  const intervals = offsetIntervals(id, startOfYear(firstYear), startOfYear(lastYear));
  return intervals.slice(1).map(({ offset }, index) => {
    const { end, offset: before } = intervals[index] as (typeof intervals)[number];
    return { at: end, before, after: offset };
  });
}

function repeatedMidnightsIn(changes: readonly Change[]): [number, number][] {
  return changes.flatMap(({ at, before, after }): [number, number][] => {
    const day = Math.ceil((at + after) / DAY_SECONDS);
    return day * DAY_SECONDS < at + before ? [[day, day * DAY_SECONDS - before]] : [];
  });
}

function isPlainChange({ at, before, after }: Change): boolean {
  const [from, to] = [before, after].map((offset) => (at + offset) % DAY_SECONDS) as [number, number];
  return at < startOfYear(YEARS.legacy[0]) || (Math.abs(to - from) === 3600 && Math.min(from, to) > 0);
}

function study(id: string): ZoneHabits {
  const [first, last] = YEARS.current;
  const changes = changesOf(id, first, LAST_NOVEL_YEAR);
  const lastOdd = changes.findLast(({ before }) => before % 900 !== 0);
  const goesOn = repeatedMidnightsIn(changes.filter(({ at }) => at >= startOfYear(LAST_NOVEL_YEAR - 1))).length > 0;
  return {
    firstYear: lastOdd === undefined ? first : new Date(lastOdd.at * 1000).getUTCFullYear() + 1,
    isPlain: changes.every(isPlainChange),
    repeatedMidnights: new Map(
      repeatedMidnightsIn([...changes, ...(goesOn ? changesOf(id, LAST_NOVEL_YEAR, last) : [])]),
    ),
  };
}

const known = new Map<string, ZoneHabits>();

export function habitsOf(id: string): ZoneHabits {
  const habits = known.get(id) ?? study(id);
  known.set(id, habits);
  return habits;
}
