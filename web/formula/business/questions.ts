// The plan of each question that web/formula/library/business/signatures.ts declares.

import {
  arrayOf,
  BOOLEAN,
  DAY_OF_WEEK,
  type DataType,
  DOUBLE,
  DURATION,
  INSTANT,
  INT,
  LOCAL_DATE,
  LONG,
  STRING,
  ZONE_ID,
  ZONED_DATE_TIME,
} from "../../engine/types/data-type.ts";
import type { Schedule } from "../../time/business/schedule.ts";
import { toEpochDays } from "../../time/local.ts";
import {
  type BusinessTable,
  DayField,
  DayKind,
  Listing,
  type Moments,
  Stretch,
} from "../../wasm/calendar/business-table.ts";
import { DateField, dateField, datesFromDays } from "../../wasm/calendar/calendar.ts";
import { addCounts, longsLike, type Sign } from "../../wasm/calendar/time-counts.ts";
import { wallTexts } from "../../wasm/calendar/time-texts.ts";
import { packZoned, splitWall, unpackZoned } from "../../wasm/calendar/wall-time.ts";
import { parseTimes } from "../../wasm/text/text.ts";
import { blend, differences } from "../../wasm/vector/mask.ts";
import { Arithmetic, type PoolCode, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { arithmetic } from "../../wasm/vector/vector-math.ts";
import { perDistinctCells } from "../evaluation/per-distinct.ts";
import { constantOf, derived, type Expression, type VectorsOf } from "../expression.ts";
import { fractionsOf } from "../library/time/arithmetic.ts";
import { nowOf } from "../library/time/clock.ts";
import type { Site } from "../site.ts";
import { offsetsOf, wallOf, zonedOf } from "../time/zones.ts";
import { tableOf } from "./tables.ts";

/** One call of a calendar, as it is planned. */
export class Asking {
  readonly zone: Expression;

  constructor(
    readonly schedule: Schedule,
    readonly site: Site,
  ) {
    this.zone = site.constant(ZONE_ID, schedule.zone);
  }

  get standardNanos(): bigint {
    return this.schedule.standard.reduce((total, { start, end }) => total + end - start, 0n);
  }

  /** With no argument, now. */
  instants(time: Expression = nowOf(this.site)): Expression {
    return time.type === ZONED_DATE_TIME ? derived(INSTANT, [time], ([values]) => unpackZoned(values).instants) : time;
  }

  /** With no argument, today. */
  dates(date?: Expression): Expression {
    if (date?.type === LOCAL_DATE) return date;
    if (date?.type !== STRING)
      return derived(LOCAL_DATE, [this.instants(date)], ([instants]) => this.moments(instants).dates);
    const { pool } = this.site.context.wasm;
    return perDistinctCells(LOCAL_DATE, [date], (code: number) => toEpochDays(pool.text(code as PoolCode)), this.site, {
      attempt: ([texts]) => parseTimes(texts as Vector, false),
    });
  }

  moments(instants: Vector): Moments {
    const zones = Vector.filled(instants.wasm, Storage.Int32, instants.count, this.zone.constant as number);
    return { instants, dates: wallOf({ instants, zones }).dates };
  }

  /** A plan that looks into the calendar, and so throws beyond its valid dates. */
  looking<const Operands extends readonly Expression[]>(
    type: DataType,
    operands: Operands,
    combine: (table: BusinessTable, ...vectors: VectorsOf<Operands>) => Vector,
  ): Expression {
    const table = tableOf(this.schedule, this.site.context.wasm);
    return this.site.mayThrow(derived(type, operands, (vectors) => combine(table, ...vectors)));
  }
}

export type Question = (asking: Asking, args: readonly Expression[]) => Expression;
type Pair = readonly [Expression, Expression];

function lastOf(stretch: Stretch): Question {
  return (asking, [date]) =>
    asking.looking(BOOLEAN, [asking.dates(date)], (table, dates) => table.lastDays(stretch, dates));
}

function dayField(type: DataType, field: DayField): Question {
  return (asking, [date]) => asking.looking(type, [asking.dates(date)], (table, dates) => table.dayField(field, dates));
}

function shifting(kind: DayKind, sign: Sign): Question {
  return (asking, args) => {
    const [date, steps] = args as Pair;
    const { schedule, site, zone } = asking;
    const { type } = date;
    const table = kind === DayKind.Any ? undefined : tableOf(schedule, site.context.wasm);
    const move = (dates: Vector, counts: Vector): Vector =>
      table?.shift(kind, dates, addCounts(longsLike(counts, 0n), counts, sign)) ??
      datesFromDays(addCounts(dates.cast(Storage.Int64), counts, sign));
    const ofDates = ([dates, counts]: readonly [Vector, Vector]): Vector =>
      type === STRING ? wallTexts({ dates: move(dates, counts) }) : move(dates, counts);
    const ofInstants = ([instants, counts, zones]: readonly [Vector, Vector, Vector]): Vector => {
      const preferred = offsetsOf({ instants, zones });
      const { dates, times } = splitWall(instants, preferred);
      const moved = zonedOf({ dates: move(dates, counts), times }, zones, { preferred });
      return type === INSTANT ? moved.instants : packZoned(moved);
    };
    const plan =
      type === LOCAL_DATE || type === STRING
        ? derived(type, [asking.dates(date), steps], ofDates)
        : derived(type, [asking.instants(date), steps, zone], ofInstants);
    return table === undefined ? plan : site.mayThrow(plan);
  };
}

function fromToday(kind: DayKind, sign: Sign): Question {
  return (asking, args) => shifting(kind, sign)(asking, [asking.dates(), ...args]);
}

function listing(kind: DayKind, isCount: boolean): Question {
  return (asking, args) => {
    const always = asking.site.constant(BOOLEAN, true);
    const [start, end, countsStart = always, countsEnd = always] = args as readonly [...Pair, Expression?, Expression?];
    const isText = start.type === STRING;
    const form = isCount ? Listing.Count : isText ? Listing.Texts : Listing.Dates;
    return asking.looking(
      isCount ? INT : arrayOf(isText ? STRING : LOCAL_DATE),
      [asking.dates(start), asking.dates(end), countsStart, countsEnd],
      (table, ...vectors) => table.list(kind, form, ...vectors),
    );
  };
}

type Measure = (table: BusinessTable, start: Moments, end: Moments) => Vector;

function between(type: DataType, measure: Measure): Question {
  return (asking, [first, second]) =>
    asking.looking(type, [asking.instants(first), asking.instants(second)], (table, starts, ends) =>
      measure(table, asking.moments(starts), asking.moments(ends)),
    );
}

const openNanos: Measure = (table, start, end) => addCounts(table.clock(end), table.clock(start), -1);

const closedNanos: Measure = (table, start, end) =>
  addCounts(addCounts(end.instants, start.instants, -1), openNanos(table, start, end), -1);

function inStandardDays(nanos: Question): Question {
  return (asking, args) => {
    const { standardNanos } = asking;
    return derived(DOUBLE, [nanos(asking, args)], ([counts]) => fractionsOf(counts, standardNanos));
  };
}

function shareOfDay(isRemaining: boolean): Question {
  return (asking, [time]) =>
    asking.looking(DOUBLE, [asking.instants(time)], (table, instants) => {
      const moments = asking.moments(instants);
      const whole = table.dayField(DayField.Nanos, moments.dates);
      const passed = addCounts(table.clock(moments), table.dayField(DayField.Clock, moments.dates), -1);
      const part = isRemaining ? addCounts(whole, passed, -1) : passed;
      const shares = arithmetic(Arithmetic.Divide, part.cast(Storage.Float64), whole.cast(Storage.Float64));
      const ofClosedDay = Vector.filled(whole.wasm, Storage.Float64, whole.count, isRemaining ? 0 : 1);
      return blend(differences(whole, longsLike(whole, 0n)), shares, ofClosedDay);
    });
}

/** The calendar is open for a nanosecond if its clock moves in it. */
const isBusinessTime: Question = (asking, [time]) =>
  asking.looking(BOOLEAN, [asking.instants(time)], (table, instants) => {
    const moments = asking.moments(instants);
    return differences(table.clock(moments), table.clock({ ...moments, instants: addCounts(instants, 1n) }));
  });

function weekday(type: DataType): Question {
  return (asking, [date]) => derived(type, [asking.dates(date)], ([dates]) => dateField(dates, DateField.DayOfWeek));
}

/** What a calendar's day answers, given its date. */
export const DAY_QUESTIONS: ReadonlyMap<string, Question> = new Map([
  ["isBusinessDay", lastOf(Stretch.Day)],
  ["businessNanos", dayField(LONG, DayField.Nanos)],
  ["businessStart", dayField(INSTANT, DayField.Start)],
  ["businessEnd", dayField(INSTANT, DayField.End)],
]);

/** All but `calendarDay`, which makes objects. */
export const QUESTIONS: Readonly<Record<string, Question>> = {
  isBusinessDay: lastOf(Stretch.Day),
  isBusinessTime,
  isLastBusinessDayOfWeek: lastOf(Stretch.Week),
  isLastBusinessDayOfMonth: lastOf(Stretch.Month),
  isLastBusinessDayOfYear: lastOf(Stretch.Year),
  plusDays: shifting(DayKind.Any, 1),
  minusDays: shifting(DayKind.Any, -1),
  plusBusinessDays: shifting(DayKind.Business, 1),
  minusBusinessDays: shifting(DayKind.Business, -1),
  plusNonBusinessDays: shifting(DayKind.NonBusiness, 1),
  minusNonBusinessDays: shifting(DayKind.NonBusiness, -1),
  calendarDate: (asking) => asking.dates(),
  futureDate: fromToday(DayKind.Any, 1),
  pastDate: fromToday(DayKind.Any, -1),
  futureBusinessDate: fromToday(DayKind.Business, 1),
  pastBusinessDate: fromToday(DayKind.Business, -1),
  futureNonBusinessDate: fromToday(DayKind.NonBusiness, 1),
  pastNonBusinessDate: fromToday(DayKind.NonBusiness, -1),
  calendarDates: listing(DayKind.Any, false),
  businessDates: listing(DayKind.Business, false),
  nonBusinessDates: listing(DayKind.NonBusiness, false),
  numberCalendarDates: listing(DayKind.Any, true),
  numberBusinessDates: listing(DayKind.Business, true),
  numberNonBusinessDates: listing(DayKind.NonBusiness, true),
  diffBusinessNanos: between(LONG, openNanos),
  diffNonBusinessNanos: between(LONG, closedNanos),
  diffBusinessDuration: between(DURATION, openNanos),
  diffNonBusinessDuration: between(DURATION, closedNanos),
  diffBusinessDays: inStandardDays(between(LONG, openNanos)),
  diffBusinessYears: between(DOUBLE, (table, start, end) => table.years(start, end)),
  fractionBusinessDayComplete: shareOfDay(false),
  fractionBusinessDayRemaining: shareOfDay(true),
  fractionStandardBusinessDay: inStandardDays(dayField(LONG, DayField.Nanos)),
  standardBusinessNanos: ({ standardNanos }) => constantOf(LONG, standardNanos),
  calendarDayOfWeek: weekday(DAY_OF_WEEK),
  calendarDayOfWeekValue: weekday(INT),
  calendarName: ({ schedule, site }) => site.constant(STRING, schedule.name),
  description: ({ schedule, site }) => site.constant(STRING, schedule.description),
  calendarTimeZone: ({ zone }) => zone,
  firstValidDate: ({ schedule }) => constantOf(LOCAL_DATE, schedule.first),
  lastValidDate: ({ schedule }) => constantOf(LOCAL_DATE, schedule.last),
};
