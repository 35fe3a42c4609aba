// A calendar and its days as a script holds them. Each method is planned as in a formula, and run on one row.

import type { Engine } from "../../engine/engine.ts";
import { LOCAL_DATE, OBJECT } from "../../engine/types/data-type.ts";
import type { Schedule } from "../../time/business/schedule.ts";
import { dateFromEpochDays } from "../../time/local.ts";
import { closestOverload, describeMismatch } from "../calls/overload-resolution.ts";
import { METHOD_PLANNERS, type MethodPlanner } from "../calls/planned-methods.ts";
import { callFromScript } from "../calls/script-call.ts";
import { perDistinctCells } from "../evaluation/per-distinct.ts";
import { constantOf, type Expression } from "../expression.ts";
import { CALENDAR_QUESTIONS, type CalendarQuestion } from "../library/business/signatures.ts";
import { type LibraryFunction, overload } from "../library/definition.ts";
import type { Site } from "../site.ts";
import { Asking, DAY_QUESTIONS, QUESTIONS, type Question } from "./questions.ts";

type Methods = ReadonlyMap<string, LibraryFunction>;

/** A function has the prefix where the method's name is taken. */
const METHOD_NAMES: Readonly<Record<string, string>> = {
  calendarName: "name",
  calendarTimeZone: "timeZone",
  calendarDayOfWeek: "dayOfWeek",
  calendarDayOfWeekValue: "dayOfWeekValue",
};

/** It is a method alone. */
const DESCRIPTION: CalendarQuestion = { name: "description", doc: "", signatures: [[]] };

const schedules = new WeakMap<object, Schedule>();

/** The schedule of a calendar, or undefined for any other value. */
export function scheduleBehind(value: unknown): Schedule | undefined {
  return schedules.get(value as object);
}

function plannerOf(methods: Methods): MethodPlanner {
  return (name, args, site) => {
    const overloads = methods.get(name)?.overloads;
    if (overloads === undefined) return undefined;
    return closestOverload(overloads, args)?.(site) ?? site.fail(describeMismatch(name, overloads, args));
  };
}

function objectOf(engine: Engine, kind: string, text: string, methods: Methods): object {
  const members = Array.from(methods, ([name, method]) => [
    name,
    { value: (...values: unknown[]): unknown => callFromScript(engine, method, values) },
  ]);
  const object = Object.create(Object.prototype, {
    ...Object.fromEntries(members),
    [Symbol.toStringTag]: { value: kind },
    toString: { value: (): string => text },
    toJSON: { value: (): string => text },
  });
  METHOD_PLANNERS.set(object, plannerOf(methods));
  return Object.freeze(object);
}

function dayMethods(schedule: Schedule, dates: Expression): Methods {
  return new Map(
    Array.from(DAY_QUESTIONS, ([name, question]) => [
      name,
      { name, overloads: [overload([], (_, site) => question(new Asking(schedule, site), [dates]))] },
    ]),
  );
}

/** The days that have been asked for, so that a date always gives the same object. */
const daysBySchedule = new WeakMap<Schedule, Map<number, object>>();

/** A method that is called straight on the result goes to the dates, and no object is made. */
const calendarDay: Question = (asking, [date]) => {
  const { schedule, site } = asking;
  const { engine, wasm } = site.context;
  const days = daysBySchedule.get(schedule) ?? new Map<number, object>();
  daysBySchedule.set(schedule, days);
  const dayAt = (day: number): number => {
    const known = days.get(day);
    const object =
      known ??
      objectOf(
        engine,
        "CalendarDay",
        String(dateFromEpochDays(day)),
        dayMethods(schedule, constantOf(LOCAL_DATE, day)),
      );
    days.set(day, object);
    return wasm.pool.internHandle(object);
  };
  const dates = asking.dates(date);
  const valid = asking.looking(LOCAL_DATE, [dates], (table, values) => {
    table.check(values);
    return values;
  });
  const objects = perDistinctCells(OBJECT, [valid], dayAt, site);
  METHOD_PLANNERS.set(objects, plannerOf(dayMethods(schedule, dates)));
  return objects;
};

export function ask(schedule: Schedule, name: string, args: readonly Expression[], site: Site): Expression {
  return (name === "calendarDay" ? calendarDay : (QUESTIONS[name] as Question))(new Asking(schedule, site), args);
}

/** Its type is `BusinessCalendar`, in web/api/values/calendar-functions.ts. */
export function createCalendar(engine: Engine, schedule: Schedule): object {
  const methods = [...CALENDAR_QUESTIONS, DESCRIPTION].map(({ name, signatures }) => ({
    name: METHOD_NAMES[name] ?? name,
    overloads: signatures.map((params) => overload(params, (args, site) => ask(schedule, name, args, site))),
  }));
  const calendar = objectOf(
    engine,
    "BusinessCalendar",
    schedule.name,
    new Map(methods.map((method) => [method.name, method])),
  );
  schedules.set(calendar, schedule);
  return calendar;
}
