// Instants on a zone's clocks, by the server's copy of the zone's rules. No argument here is null.

import { SECOND } from "../../time/duration.ts";
import { offsetIntervals } from "../../time/zone-offsets.ts";
import { long, text } from "../sql/literals.ts";
import { call, choose, Sql, sql } from "../sql/sql.ts";
import type { Value } from "../values/value.ts";
import { quotient, rest } from "./civil.ts";
import { floorDivided } from "./numbers.ts";
import type { Scope } from "./scope.ts";
import { DAY_SECONDS, habitsOf, startOfYear, YEARS } from "./zone-habits.ts";

/** More days than an Instant can be before 1970. */
const SHIFT_DAYS = 200_000;

export interface Wall {
  readonly days: Sql;
  /** Since the clock showed midnight. */
  readonly seconds: Sql;
}

export function secondsOf({ sql: nanos, stored }: Value): Sql {
  return stored?.unit === SECOND ? stored.count(stored.sql) : floorDivided(nanos, SECOND);
}

function wallOfSeconds(seconds: Sql): Wall {
  const shifted = sql`(${seconds} + ${long(SHIFT_DAYS * DAY_SECONDS)})`;
  return { days: sql`(${quotient(shifted, DAY_SECONDS)} - ${SHIFT_DAYS})`, seconds: rest(shifted, DAY_SECONDS) };
}

export class Zone {
  readonly id: string;
  /** Its one offset in seconds, if it has no other. */
  private readonly fixed: number | undefined;

  constructor(
    zone: Value | undefined,
    private readonly scope: Scope,
  ) {
    const id = zone === undefined ? "UTC" : zone.constant;
    this.id = typeof id === "string" ? id : scope.refuse("A zone that is no constant");
    this.fixed = /^(UTC$|[+-])/.test(this.id) ? offsetIntervals(this.id, 0, 1)[0]?.offset : undefined;
    if (scope.dialect.isLegacy && !habitsOf(this.id).isPlain) scope.refuseLegacy(`The zone ${this.id}`);
  }

  wallOf(instant: Value): Wall {
    return this.wallAt(this.checked(secondsOf(instant)));
  }

  /** The second at which the clocks first show a time. One that they skip moves on by the length of the gap. */
  secondOfWall({ days, seconds }: Wall): Sql {
    const wall = this.checked(sql`(toInt64(${days}) * ${DAY_SECONDS} + ${seconds})`);
    if (this.fixed !== undefined) return sql`(${wall} - ${long(this.fixed)})`;
    const [before, after] = [-1, 1].map((side) => this.offsetAt(sql`(${wall} + ${side * DAY_SECONDS})`)) as [Sql, Sql];
    const holds = (offset: Sql): Sql => sql`(${this.offsetAt(sql`(${wall} - ${offset})`)} = ${offset})`;
    return sql`(${wall} - ${choose(sql`(${holds(after)} AND NOT ${holds(before)})`, after, before)})`;
  }

  /** The second at which a day starts. It is for a day near an instant that has been through `wallOf`. */
  startOfDay(days: Sql): Sql {
    if (this.fixed !== undefined) return sql`(toInt64(${days}) * ${DAY_SECONDS} - ${long(this.fixed)})`;
    const zone = text(this.id);
    if (this.scope.dialect.isLegacy) return sql`toInt64(toDateTime(toDate(toUInt16(${days})), ${zone}))`;
    const own = sql`toInt64(toDateTime64(toDate32('1970-01-01') + toInt32(${days}), 0, ${zone}))`;
    const { repeatedMidnights } = habitsOf(this.id);
    if (repeatedMidnights.size === 0) return own;
    const [listed, starts] = [repeatedMidnights.keys(), repeatedMidnights.values()].map(
      (list) => new Sql([`CAST([${[...list].join(", ")}] AS Array(Int64))`]),
    ) as [Sql, Sql];
    return sql`transform(toInt64(${days}), ${listed}, ${starts}, ${own})`;
  }

  /** Fails for a second that the server has no rules for. */
  checked(seconds: Sql): Sql {
    if (this.fixed !== undefined) return seconds;
    const [earliest, last] = YEARS[this.scope.dialect.isLegacy ? "legacy" : "current"];
    const first = Math.max(earliest, habitsOf(this.id).firstYear);
    const [start, end] = [startOfYear(first), startOfYear(last + 1)];
    const isOutside = sql`(${seconds} < ${start} OR ${seconds} >= ${end})`;
    this.scope.refuseWhere(isOutside, `A time in ${this.id} outside the years ${first} to ${last}`);
    return seconds;
  }

  private wallAt(seconds: Sql): Wall {
    if (this.fixed !== undefined)
      return wallOfSeconds(this.fixed === 0 ? seconds : sql`(${seconds} + ${long(this.fixed)})`);
    const { isLegacy } = this.scope.dialect;
    const zone = text(this.id);
    const time = isLegacy ? sql`toDateTime(toUInt32(${seconds}), ${zone})` : sql`toDateTime64(${seconds}, 0, ${zone})`;
    return {
      days: call("toInt64", call(isLegacy ? "toDate" : "toDate32", time)),
      seconds: sql`toInt64(toHour(${time}) * 3600 + toMinute(${time}) * 60 + toSecond(${time}))`,
    };
  }

  /** The server's own `timeZoneOffset` is a day out in some years. */
  private offsetAt(second: Sql): Sql {
    const { days, seconds } = this.wallAt(second);
    return sql`(${days} * ${DAY_SECONDS} + ${seconds} - ${second})`;
  }
}
