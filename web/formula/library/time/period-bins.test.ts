import { expect, test } from "vitest";
import { PERIOD, ZONE_ID } from "../../../engine/types/data-type.ts";
import { createRandom } from "../../../operators/testing/random.ts";
import { createRig } from "../../../operators/testing/rig.ts";
import { Temporal } from "../../../time/temporal.ts";
import { Storage } from "../../../wasm/vector/storage.ts";
import { Vector } from "../../../wasm/vector/vector.ts";
import { oneRow } from "../../testing/one-row.ts";
import { binOrdinals, binStarts } from "../../time/calendar-bins.ts";

const { gives, fails } = oneRow();

/** For each width: whether a bin starts on a date. */
const STARTS = {
  P1D: () => true,
  P3D: (date) => date.since("1970-01-01").days % 3 === 0,
  P1W: (date) => date.dayOfWeek === 1,
  P2W: (date) => date.since("1969-12-29").days % 14 === 0,
  P1M: (date) => date.day === 1,
  P3M: (date) => date.day === 1 && [1, 4, 7, 10].includes(date.month),
  P1Y: (date) => date.dayOfYear === 1,
};

function walk(date, days, isStart) {
  let found = date;
  while (!isStart(found)) found = found.add({ days });
  return found;
}

/** Among them are a gap at midnight, a skipped day, and clocks that go back from 00:01. */
const CHANGES = [
  ["America/New_York", "2024-03-01"],
  ["America/New_York", "1965-10-01"],
  ["America/Sao_Paulo", "2017-10-01"],
  ["America/Sao_Paulo", "2018-02-01"],
  ["America/Asuncion", "2017-09-01"],
  ["America/St_Johns", "2006-10-01"],
  ["America/Havana", "2020-10-01"],
  ["Pacific/Apia", "2011-12-01"],
];

test.each(Object.keys(STARTS))("bins of %s agree with a walk through the days", async (period) => {
  const random = createRandom(1);
  const moments = CHANGES.flatMap(([zone, date]) => {
    const change = Temporal.PlainDate.from(date).toZonedDateTime(zone).getTimeZoneTransition("next");
    const others = [7200, 7200, 200_000, 20_000_000].map((reach) => ({ seconds: random.below(2 * reach) - reach }));
    return [{ seconds: 0 }, { nanoseconds: -1 }, { minutes: 30 }, ...others].map((distance) => change.add(distance));
  });
  const isStart = STARTS[period];
  const wanted = moments.map((moment) => {
    const date = moment.toPlainDate();
    const [lower, next] = [walk(date, -1, isStart), walk(date.add({ days: 1 }), 1, isStart)];
    const later = walk(next.add({ days: 1 }), 1, isStart);
    const edges = [lower, next, later].map((edge) => edge.toZonedDateTime(moment.timeZoneId));
    const low = edges.findLast((edge) => edge.epochNanoseconds <= moment.epochNanoseconds);
    const high = edges.find((edge) => edge.epochNanoseconds >= moment.epochNanoseconds);
    return [low.toInstant(), high.toInstant(), low, high, lower, isStart(date) ? date : next].join();
  });
  const { newTable } = await createRig();
  const table = newTable({ Z: moments }).update("T = toInstant(Z)", "Zone = Z.getZone()", "D = toLocalDate(Z)");
  const calls = [`T, '${period}', Zone`, `Z, '${period}'`, `D, '${period}'`];
  const bins = table.view(calls.flatMap((args, at) => [`L${at} = lowerBin(${args})`, `U${at} = upperBin(${args})`]));
  expect(bins.toRows().map((row) => Object.values(row).join())).toEqual(wanted);
});

gives([
  ["lowerBin('2024-07-31T23:00 ET', 'P1M')", "Instant", "2024-08-01T00:00:00Z"],
  ["lowerBin('2024-07-04', 'P10Y')", "LocalDate", "2020-01-01"],
  ["upperBin('2024-07-01', 'P3M')", "LocalDate", "2024-07-01"],
  ["lowerBin('-000001-07-04', 'P2Y')", "LocalDate", "-000002-01-01"],
  ["lowerBin('2262-04-01T12:00Z', 'P1M')", "Instant", "2262-04-01T00:00:00Z"],
  ["upperBin('2262-04-01T12:00Z', 'P1M')", "Instant", null],
  ["lowerBin('1677-09-25T12:00Z', 'P1M')", "Instant", null],
  ["upperBin('1677-09-25T12:00Z', 'P1M')", "Instant", "1677-10-01T00:00:00Z"],
]);

fails([
  ["lowerBin('2024-07-04', 'P1M1D')", "a positive number of either months or days, but is P1M1D."],
  ["upperBin(now(), 'P0D', 'ET')", "but is P0M0D."],
  ["upperBin(now(), '-P1Y')", "but is P-12M0D."],
]);

test("neighbouring bins have consecutive ordinals", async () => {
  const { wasm } = (await createRig()).engine;
  const [period, zone] = [PERIOD.encode("P1M", wasm.pool), ZONE_ID.encode("ET", wasm.pool)];
  const nanos = (...texts) => texts.map((text) => Temporal.Instant.from(text).epochNanoseconds);
  wasm.scratch.scoped(() => {
    const instants = Vector.of(wasm, Storage.Int64, nanos("2024-01-01T04:59Z", "2024-01-01T05:00Z"));
    const ordinals = binOrdinals(instants, period, zone);
    expect([...ordinals.cells()]).toEqual([2024n * 12n - 1n, 2024n * 12n]);
    expect([...binStarts(ordinals, period, zone).cells()]).toEqual(nanos("2023-12-01T05:00Z", "2024-01-01T05:00Z"));
  });
});

test("in a script, days with no zone are still a Duration", async () => {
  const { lowerBin, parsePeriod, parseZonedDateTime } = await createRig();
  const time = "2024-07-06T09:30 ET";
  const results = [
    [lowerBin(time, parsePeriod("P7D")), "2024-07-04T00:00:00Z"],
    [lowerBin(parseZonedDateTime(time), parsePeriod("P1D")), "2024-07-05T20:00:00-04:00[America/New_York]"],
    [lowerBin(time, "P7D", "UTC"), "2024-07-01T00:00:00Z"],
    [lowerBin(time, "P1M", "PT"), "2024-07-01T07:00:00Z"],
    [lowerBin(time, "P1Y"), "2024-01-01T00:00:00Z"],
    [lowerBin("2024-07-06", "P1W"), "2024-07-01"],
  ];
  expect(results.map(([value]) => String(value))).toEqual(results.map(([, text]) => text));
});

test("a script's own lowerBin keeps the calls with a Period", async () => {
  const { emptyTable } = await createRig({ lowerBin: () => "mine" });
  expect(emptyTable(1).view("R = lowerBin(now(), 'P1M')").toColumns().R).toEqual(["mine"]);
});
