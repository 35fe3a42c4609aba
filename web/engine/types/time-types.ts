// The column types for times. Each cell sorts and compares as its value does, so no kernel needs to know them.

import { DAY, type DurationLike, durationFromNanos, toDurationNanos } from "../../time/duration.ts";
import { type InstantLike, toInstantNanos } from "../../time/instant.ts";
import {
  dateFromEpochDays,
  type LocalDateLike,
  type LocalTimeLike,
  timeFromNanosOfDay,
  toEpochDays,
  toNanosOfDay,
} from "../../time/local.ts";
import { type PeriodLike, periodValue, toPeriod } from "../../time/period.ts";
import { Temporal } from "../../time/temporal.ts";
import { fitsInLong, isTemporal, unreadable } from "../../time/time-value.ts";
import { ZoneId } from "../../time/zone.ts";
import { toZonedMoment, type ZonedDateTimeLike } from "../../time/zoned.ts";
import { packPeriod, unpackPeriod } from "../../wasm/calendar/period-cell.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { type Cell, Storage } from "../../wasm/vector/storage.ts";
import type { DataType } from "./type-contract.ts";
import { zoneNumbersOf } from "./zone-numbers.ts";

export const INSTANT: DataType = {
  name: "Instant",
  storage: Storage.Int64,
  encode: (value: unknown, pool: ValuePool): Cell =>
    toInstantNanos(value as InstantLike, typeof value === "string" ? zoneNumbersOf(pool).aliases : undefined),
  decode: (cell: Cell): unknown => new Temporal.Instant(cell as bigint),
};

export const DURATION: DataType = {
  name: "Duration",
  storage: Storage.Int64,
  encode: (value: unknown): Cell => toDurationNanos(value as DurationLike),
  decode: (cell: Cell): unknown => durationFromNanos(cell as bigint),
};

export const LOCAL_DATE: DataType = {
  name: "LocalDate",
  storage: Storage.Int32,
  encode: (value: unknown): Cell => toEpochDays(value as LocalDateLike),
  decode: (cell: Cell): unknown => dateFromEpochDays(cell as number),
};

export const LOCAL_TIME: DataType = {
  name: "LocalTime",
  storage: Storage.Int64,
  encode: (value: unknown): Cell => toNanosOfDay(value as LocalTimeLike),
  decode: (cell: Cell): unknown => timeFromNanosOfDay(cell as bigint),
};

export const PERIOD: DataType = {
  name: "Period",
  storage: Storage.Int64,
  isUnordered: true,
  encode: (value: unknown): Cell => {
    const { years, months, days } = toPeriod(value as PeriodLike);
    return packPeriod(years, months, days);
  },
  decode: (cell: Cell): unknown => periodValue(unpackPeriod(cell as bigint)),
};

/** A pooled pair of longs: the instant, by which it sorts, and the zone's number. */
export const ZONED_DATE_TIME: DataType = {
  name: "ZonedDateTime",
  storage: Storage.Code,
  encode: (value: unknown, pool: ValuePool): Cell => {
    const { nanos, zone } = toZonedMoment(value as ZonedDateTimeLike, zoneNumbersOf(pool).aliases);
    return pool.internArray(Storage.Int64, [nanos, BigInt(zoneNumbersOf(pool).numberOf(zone))]);
  },
  decode: (cell: Cell, pool: ValuePool): unknown => {
    const [nanos, zone] = pool.cells(cell as PoolCode, Storage.Int64);
    return new Temporal.ZonedDateTime(nanos as bigint, zoneNumbersOf(pool).idOf(Number(zone)));
  },
};

/** The zone's number. Its value is the zone's id, as in `Temporal`. */
export const ZONE_ID: DataType = {
  name: "ZoneId",
  publicName: "Object",
  storage: Storage.Int32,
  isUnordered: true,
  encode: (value: unknown, pool: ValuePool): Cell =>
    zoneNumbersOf(pool).numberOf(value instanceof ZoneId ? value.id : (value as string)),
  decode: (cell: Cell, pool: ValuePool): unknown => zoneNumbersOf(pool).idOf(cell as number),
};

export const DAY_NAMES: readonly string[] = [
  "MONDAY",
  "TUESDAY",
  "WEDNESDAY",
  "THURSDAY",
  "FRIDAY",
  "SATURDAY",
  "SUNDAY",
];

/** From 1 for Monday to 7 for Sunday. Its value is its name. */
export const DAY_OF_WEEK: DataType = {
  name: "DayOfWeek",
  publicName: "Object",
  storage: Storage.Int32,
  encode: (value: unknown): Cell => {
    const index = DAY_NAMES.indexOf(value as string);
    if (index < 0) throw unreadable(value, "a day of the week", 'Write it like "MONDAY".');
    return index + 1;
  },
  decode: (cell: Cell): unknown => DAY_NAMES[(cell as number) - 1],
};

/** The instant at which a clock in UTC shows this date and time. */
export const LOCAL_DATE_TIME: DataType = {
  name: "LocalDateTime",
  publicName: "Object",
  storage: Storage.Int64,
  encode: (value: unknown): Cell => {
    const text = isTemporal(value, "PlainDateTime") ? value.toString({ calendarName: "never" }) : value;
    const [, date, time] = (typeof text === "string" && /^([^T]+)T(.+)$/.exec(text)) || [];
    if (date === undefined || time === undefined) {
      throw unreadable(value, "a date and time", 'Write it like "2024-07-04T09:30".');
    }
    const nanos = BigInt(toEpochDays(date)) * DAY + toNanosOfDay(time);
    if (!fitsInLong(nanos)) throw new RangeError(`${text} is out of range: the limits are 1677-09-21 and 2262-04-11.`);
    return nanos;
  },
  decode: (cell: Cell): unknown => new Temporal.ZonedDateTime(cell as bigint, "UTC").toPlainDateTime(),
};

export const TIME_TYPES: readonly DataType[] = [
  INSTANT,
  ZONED_DATE_TIME,
  LOCAL_DATE,
  LOCAL_TIME,
  LOCAL_DATE_TIME,
  DURATION,
  PERIOD,
  ZONE_ID,
  DAY_OF_WEEK,
];
