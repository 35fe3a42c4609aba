// A calendar's answers against a model that walks through the days with Temporal.

import { expect, test } from "vitest";
import { createRandom } from "../../operators/testing/random.ts";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { Temporal } from "../../time/temporal.ts";

const DAYS = [];
for (let day = Temporal.PlainDate.from("2016-01-01"); day.year < 2020; day = day.add({ days: 1 })) DAYS.push(day);

/** The clocks change within these, and at no edge of one. */
const HOURS = [
  [{ open: "01:30", close: "05:00" }],
  [
    { open: "13:00", close: "17:00", includeClose: true },
    { open: "09:00", close: "12:00" },
  ],
  [{ open: "09:30", close: "22:00" }],
];

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0n);
const clamp = (value, low, high) => [low, high, value].sort((a, b) => Number(a - b))[1];

function modelOf({ timeZone, businessTime, holidays }) {
  const special = new Map(holidays.map((holiday) => [holiday.date, holiday.businessTime]));
  const days = DAYS.map((date) => {
    const at = (plainTime) => date.toZonedDateTime({ timeZone, plainTime }).epochNanoseconds;
    const hours = special.get(String(date)) ?? ([5, 6].includes(date.dayOfWeek) ? [] : businessTime);
    const ranges = hours
      .toSorted((a, b) => a.open.localeCompare(b.open))
      .map(({ open, close, includeClose }) => ({
        start: at(open),
        close: at(close),
        end: at(close) + BigInt(!!includeClose),
      }));
    const { year, month, dayOfWeek } = date;
    return {
      date,
      year,
      month,
      dayOfWeek,
      ranges,
      isOpen: ranges.length > 0,
      nanos: sum(ranges.map(({ start, end }) => end - start)),
    };
  });
  const openTime = (from, to, among = days) =>
    sum(among.flatMap(({ ranges }) => ranges.map(({ start, end }) => clamp(to, start, end) - clamp(from, start, end))));
  const step = (index, count, isOpen) => {
    if (count === 0) return days[index].isOpen === isOpen ? days[index].date : null;
    const ahead = count > 0 ? days.slice(index + 1) : days.slice(0, index).reverse();
    return ahead.filter((day) => day.isOpen === isOpen)[Math.abs(count) - 1].date;
  };
  const isLast = (index, startsAnew) => {
    const later = days.slice(index + 1);
    return days[index].isOpen && !later.slice(0, later.findIndex(startsAnew)).some((day) => day.isOpen);
  };
  return { days, openTime, step, isLast };
}

test.each([
  ["America/New_York", 0],
  ["America/Sao_Paulo", 1],
])(
  "a random calendar in %s answers as the model does",
  async (timeZone, seed) => {
    const random = createRandom(seed + 1);
    const definition = {
      name: "Random",
      timeZone,
      firstValidDate: DAYS[0],
      lastValidDate: DAYS.at(-1),
      businessTime: HOURS[seed],
      weekend: ["Friday", "SATURDAY"],
      holidays: DAYS.filter(() => random.chance(0.15)).map((date) => ({
        date: String(date),
        businessTime: random.pick([[], [], ...HOURS]),
      })),
    };
    const { days, openTime, step, isLast } = modelOf(definition);
    const momentOn = (index) => {
      const edges = days[index].ranges.flatMap(({ start, end }) => [start - 1n, start, end - 1n, end]);
      const any = DAYS[index].toZonedDateTime(timeZone).add({ seconds: random.below(80_000) }).epochNanoseconds;
      return random.pick([any, any, ...edges]);
    };
    const ends = DAYS.flatMap((date, index) => (date.month === 12 && date.day > 27 && date.year < 2019 ? index : []));
    const rows = [...ends, ...Array.from({ length: 150 }, () => 60 + random.below(1000))].map((at) => {
      const to = at + random.pick([0, -3, random.below(20), random.below(350)]);
      return {
        at,
        to,
        day: days[at],
        t: momentOn(at),
        u: momentOn(to),
        n: random.below(13) - 6,
        from: random.chance(0.5),
        until: random.chance(0.5),
      };
    });

    const rig = await createRig({}, 1, CHECKED_KERNELS);
    rig.scope.set("cal", rig.addCalendar(definition));
    rig.setCalendar("random");
    const instant = (nanos) => (nanos === undefined ? null : new Temporal.Instant(nanos));
    const cells = rows.map(({ at, to, t, u, n, from, until }) => ({
      D: DAYS[at],
      E: DAYS[to],
      T: instant(t),
      U: instant(u),
      N: n,
      From: from,
      Until: until,
    }));
    const table = rig
      .newTable(cells, { types: { N: "int" } })
      .update("S = formatDate(D)", "Z = toZonedDateTime(T, 'JP')");

    const between = ({ at, to, from, until }) => days.slice(at + Number(!from), to + Number(until));
    const atSameTime = (date, t) =>
      date?.toZonedDateTime({ timeZone, plainTime: instant(t).toZonedDateTimeISO(timeZone).toPlainTime() }) ?? null;
    const standard = seed === 0 ? 3.5 * 3600e9 : 7 * 3600e9 + 1;
    const complete = ({ day, t }) => (day.isOpen ? Number(openTime(0n, t, [day])) / Number(day.nanos) : 1);
    const inYear = (year, { t, u }) => {
      const among = days.filter((day) => day.year === year);
      return Number(openTime(t, u, among)) / Number(sum(among.map((day) => day.nanos)));
    };
    const models = {
      "isBusinessDay(D)": ({ day }) => day.isOpen,
      "isBusinessDay(Z)": ({ day }) => day.isOpen,
      "isBusinessTime(T)": ({ day, t }) => day.ranges.some(({ start, end }) => start <= t && t < end),
      "isLastBusinessDayOfWeek(S)": ({ at }) => isLast(at, (day) => day.dayOfWeek === 1),
      "isLastBusinessDayOfMonth(T)": ({ at }) => isLast(at, (day) => day.month !== days[at].month),
      "isLastBusinessDayOfYear(D)": ({ at }) => isLast(at, (day) => day.year !== days[at].year),
      "plusBusinessDays(D, N)": ({ at, n }) => step(at, n, true),
      "minusBusinessDays(S, N)": ({ at, n }) => step(at, -n, true),
      "plusNonBusinessDays(T, N)": ({ at, n, t }) => atSameTime(step(at, n, false), t)?.toInstant() ?? null,
      "minusNonBusinessDays(Z, N)": ({ at, n, t }) => atSameTime(step(at, -n, false), t),
      "minusDays(S, N)": ({ at, n }) => DAYS[at - n],
      "businessDates(D, E, From, Until)": (row) => between(row).flatMap((day) => (day.isOpen ? day.date : [])),
      "nonBusinessDates(S, U, From, Until)": (row) => between(row).flatMap((day) => (day.isOpen ? [] : day.date)),
      "numberCalendarDates(D, E, From, Until)": (row) => between(row).length,
      "numberBusinessDates(T, U)": ({ at, to }) => days.slice(at, to + 1).filter((day) => day.isOpen).length,
      "diffBusinessNanos(T, U)": ({ t, u }) => openTime(t, u),
      "diffNonBusinessDuration(Z, U).toNanos()": ({ t, u }) => u - t - openTime(t, u),
      "diffBusinessDays(T, U)": ({ t, u }) => Number(openTime(t, u)) / standard,
      "diffBusinessYears(T, U)": (row) =>
        [2016, 2017, 2018, 2019].reduce((total, year) => total + inYear(year, row), 0),
      "fractionBusinessDayComplete(T)": complete,
      "fractionBusinessDayRemaining(T)": (row) => 1 - complete(row),
      "fractionStandardBusinessDay(D)": ({ day }) => Number(day.nanos) / standard,
      "calendarDay(D).businessStart()": ({ day }) => instant(day.ranges[0]?.start),
      "calendarDay(T).businessEnd()": ({ day }) => instant(day.ranges.at(-1)?.close),
      "calendarDay(S).businessNanos()": ({ day }) => day.nanos,
    };
    for (const [formula, model] of Object.entries(models)) {
      const result = table.view(`Bare = ${formula}`, `Method = cal.${formula}`);
      const textOf = (value) => (result.columns[0].type === "double" ? value.toFixed(9) : String(value));
      const wanted = rows.map(model).map(textOf);
      const { Bare, Method } = result.toColumns();
      expect([Bare.map(textOf), Method.map(textOf)], formula).toEqual([wanted, wanted]);
    }
  },
  60_000,
);
