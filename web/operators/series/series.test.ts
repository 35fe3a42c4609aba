import { expect, test } from "vitest";
import { blinkProperty } from "../testing/blink-history.ts";
import { compareValues, groupRows, keyOf, keyValues, sortRows } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

function withinKeys(rows, keys, outputsOf) {
  const groups = groupRows(rows, keys);
  return rows.map((row) => {
    const own = groups.get(keyOf(row, keys));
    return { ...row, ...outputsOf(own, own.indexOf(row), row) };
  });
}

const shifts = (own, at) => ({
  Back: own[at - 1]?.X ?? null,
  On: own[at + 3]?.Sym ?? null,
  Same: own[at].N,
  Nth: at + 1,
});
const shifting = ({ Lag, Lead, RowNumber }) => [
  Lag("Back = X"),
  Lead(3, "On = Sym"),
  Lag(0, "Same = N"),
  RowNumber("Nth"),
];

function ranks(own, _, row) {
  const rankBy = (name, sign) =>
    row[name] === null
      ? null
      : 1 + own.filter((other) => other[name] !== null && sign * compareValues(other[name], row[name]) < 0).length;
  return { Low: rankBy("X", 1), High: rankBy("Sym", -1) };
}

for (const keys of [[], ["Key"]]) {
  property(`Lag, Lead and RowNumber by [${keys}]`, {
    query: (t, rig) => t.updateBy(shifting(rig), keys),
    model: (rows) => withinKeys(rows, keys, shifts),
    largest: 150,
  });
  property(`ranks by [${keys}]`, {
    query: (t, { Rank, RankDescending }) => t.updateBy([Rank("Low = X"), RankDescending("High = Sym")], keys),
    model: (rows) => withinKeys(rows, keys, ranks),
    largest: 100,
  });
}

blinkProperty("with keys, updateBy sees each cycle's rows of a blink table", {
  query: (t, rig) => t.updateBy(shifting(rig), "Sym"),
  model: (rows) => withinKeys(rows, ["Sym"], shifts),
  largest: 50,
});

property("resample has every bin of each key", {
  query: (t, { AggLast, AggCount, AggMax }) =>
    t.resample("N", 7, [AggLast("X"), AggCount("Rows"), AggMax("Id")], { by: "Sym", fill: { X: "previous", Rows: 0 } }),
  model: (rows) =>
    [
      ...groupRows(
        sortRows(
          rows.filter(({ N }) => N !== null),
          ["Sym"],
        ),
        ["Sym"],
      ).values(),
    ].flatMap((own) => {
      const starts = own.map(({ N }) => Math.floor(N / 7) * 7);
      const bins = [];
      for (let N = Math.min(...starts); N <= Math.max(...starts); N += 7) {
        const inside = own.filter((_, at) => starts[at] === N);
        const Id = inside.length === 0 ? null : Math.max(...inside.map((row) => row.Id));
        bins.push({
          ...keyValues(own[0], ["Sym"]),
          N: N + 0,
          X: (inside.at(-1) ?? bins.at(-1)).X,
          Rows: inside.length,
          Id,
        });
      }
      return bins;
    }),
  isTame: true,
});

test("calendar bins follow their zone across a change of the clocks", async () => {
  const { newTable, AggCount, warnings } = await createRig();
  const t = newTable({ Ts: ["2024-03-09T04:00:00Z", "2024-03-11T12:00:00Z", null] }, { types: { Ts: "Instant" } });
  const days = t.resample("Ts", "P1D", AggCount("N"), { timeZone: "America/New_York", fill: 0 }).toRows();
  expect(days.map(({ Ts, N }) => `${Ts} ${N}`)).toEqual([
    "2024-03-08T05:00:00Z 1",
    "2024-03-09T05:00:00Z 0",
    "2024-03-10T05:00:00Z 0",
    "2024-03-11T04:00:00Z 1",
  ]);
  expect(warnings).toEqual(['resample leaves out the rows whose "Ts" is null.']);
  const dates = newTable({ Day: ["2023-11-30", "2024-01-31"] }, { types: { Day: "LocalDate" } });
  expect(dates.resample("Day", "P1M", AggCount("N")).toColumns().Day.join()).toBe("2023-11-01,2023-12-01,2024-01-01");
  expect(() => t.resample("Ts", "PT0.001S", AggCount("N"))).toThrow(
    "no row lies between 2024-03-09T04:00:00Z and 2024-03-11T12:00:00Z",
  );
  expect(() => t.resample("Ts", "PT1H", AggCount("Rows"), { fill: { Rowz: 0 } })).toThrow("Did you mean");
  expect(() => t.resample("Ts", "PT1H", AggCount("N"), { fill: "linear" })).toThrow('The fill of "N"');
  expect(() => t.resample("Ts", "PT0S", AggCount("N"))).toThrow("above 0");
  expect(() => dates.resample("Day", "PT1H", AggCount("N"))).toThrow("must be Instant or long");
});

blinkProperty("keepLatest", {
  query: (t) => t.update("T = Id + N").keepLatest("T", 30).dropColumns("T"),
  model(_, seen) {
    const timed = seen.filter(({ N }) => N !== null);
    const latest = Math.max(...timed.map(({ Id, N }) => Id + N));
    return timed.filter(({ Id, N }) => Id + N > latest - 30);
  },
  isTame: true,
});

for (const range of ["From <= N < To", "<- From <= N <= To ->"]) {
  property(`rangeJoin of ticking tables, by ${range}`, {
    inputs: 2,
    query: (left, right, { AggGroup }) =>
      left
        .update("From = N", "To = N + Key * Key")
        .rangeJoin(right.sort("N"), ["Sym", range], AggGroup("Ids = Id", "Xs = X"))
        .view("Id", "Ids", "Xs"),
    model: (lefts, rights) =>
      lefts.map(({ Id, Sym, N: from, Key }) => {
        const to = from === null || Key === null ? null : from + Key * Key;
        const own = sortRows(
          rights.filter((row) => row.Sym === Sym && row.N !== null),
          ["N"],
        );
        const reaches = range.startsWith("<-");
        if (!reaches && to !== null && from === to) return { Id, Ids: null, Xs: null };
        const lacks = (end) => Number(reaches && !own.some(({ N }) => N === end));
        const start = from === null ? 0 : own.filter(({ N }) => N < from).length - lacks(from);
        const end = to === null ? own.length : own.filter(({ N }) => N < to + Number(reaches)).length + lacks(to);
        const inside = own.slice(Math.max(start, 0), end);
        return { Id, Ids: inside.map((row) => row.Id), Xs: inside.map(({ X }) => X) };
      }),
    largest: 100,
    isTame: true,
  });
}

test("a right row that comes out of order fails a range join", async () => {
  const { inputTable, newTable, AggGroup, tick } = await createRig();
  const right = inputTable(newTable({ T: ["b", "d"] }));
  const joined = newTable({ From: ["a"], To: ["f"] }).rangeJoin(right, "From < T < To", AggGroup("T"));
  right.add({ T: ["e"] });
  await tick();
  expect(joined.toColumns().T).toEqual([["b", "d", "e"]]);
  right.add({ T: ["c"] });
  await tick();
  expect(joined.error.message).toContain('must ascend by "T"');
});
