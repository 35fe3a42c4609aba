// The property tests use a few types. Here each other type must give the answers that long gives for the same order.

import { expect, test } from "vitest";
import { createRig } from "./testing/rig.ts";

/** Ascending values, which stand for 0, 1 and 2. */
const VALUES = {
  byte: [-127, 0, 127],
  short: [-32767, 0, 32767],
  int: [-(2 ** 31) + 1, 0, 2 ** 31 - 1],
  float: [Number.NEGATIVE_INFINITY, 0, 1.5],
  char: ["\0", "a", "\uFFFE"],
  boolean: [false, true],
  String: ["", "Z", "a"],
  Instant: ["1960-01-01T00:00Z", "1970-01-01T00:00Z", "2024-01-01T00:00Z"],
  LocalDate: ["1960-01-01", "1970-01-01", "2024-01-01"],
  LocalTime: ["00:00", "09:30", "23:59"],
  ZonedDateTime: ["1970-01-01T12:00 JP", "1970-01-01T09:00 UTC", "1970-01-01T08:00 ET"],
  Duration: ["-PT1H", "PT0S", "PT1S"],
};
const GROUPS = [1, 1, 2, 1, 3, 2, 1, 4, 4, 1];
const RANKS = [2, null, null, 0, 1, null, 2, 0, null, 1];

/** A column whose name starts with V has the type under test. */
function queries(t, api) {
  const each = (makers) => makers.map((make, index) => make(`V${index} = V`));
  const aggregations = each([
    ...[api.AggMin, api.AggMax, api.AggFirst, api.AggLast, api.AggUnique, api.AggDistinct, api.AggGroup],
    (pair) => api.AggUnique(true, pair),
    (pair) => api.AggDistinct(true, pair),
    (pair) => api.AggMed(false, pair),
    (pair) => api.AggPct(1, pair),
    (pair) => api.AggSortedLast("V", pair),
  ]);
  const windows = each([
    ...[api.Fill, api.CumMin, api.CumMax],
    ...[api.RollingMin, api.RollingMax, api.RollingGroup].map((make) => (pair) => make(2, pair)),
  ]);
  const right = t.where("Id % 3 == 0").view("V", "VRight = V", "Other = Id");
  return [
    t.aggBy([...aggregations, api.AggCountDistinct("N = V")], "G"),
    t.head(0).aggBy(aggregations, true),
    t.updateBy([...windows, api.RollingCount(2, "N = V")], "G"),
    t.sortDescending("V"),
    t.lastBy("V"),
    t.whereNotIn(right, "V"),
    t.naturalJoin(right, "V", api.NaturalJoinType.LAST_MATCH),
    t.aj(right, "V > V"),
    t.raj(right, "V"),
    api.fullOuterJoin(t.head(3), right, "V"),
    t.groupBy("G").update("Extra = new int[]{1, 2}").ungroup(true),
    t
      .snapshot()
      .update("VEnd = V_[i + 1]")
      .rangeJoin(right.snapshot().sort("V"), "V <= V < VEnd", api.AggGroup("VRight")),
  ];
}

test.each(Object.entries(VALUES))("%s is ordered, matched and left null as long is", async (type, values) => {
  const rig = await createRig();
  const ranks = RANKS.map((rank) => (rank === null ? null : Math.min(rank, values.length - 1)));
  const sourceOf = (name, V) => {
    const rows = rig.newTable({ Id: [...GROUPS.keys()], G: GROUPS, V }, { types: { Id: "int", V: name } });
    return rig.inputTable(rows, { keyCols: "Id" });
  };
  const cells = ranks.map((rank) => values[rank] ?? null);
  const sources = [sourceOf("long", ranks), sourceOf(type, cells)];
  const shown = sources[1].toColumns().V;
  const textOf = (value) => (Array.isArray(value) ? value.map(textOf) : value === null ? null : String(value));
  const valueAt = (rank) => (Array.isArray(rank) ? rank.map(valueAt) : shown[ranks.indexOf(rank)]);
  const contents = (table, convert) =>
    Object.entries(table.toColumns()).map(([name, column]) => [
      name,
      textOf(name[0] === "V" ? convert(column) : column),
    ]);

  const live = sources.map((source) => queries(source, rig));
  for (const gone of [[], [0, 4, 7]]) {
    for (const source of sources) source.delete({ Id: gone });
    await rig.tick();
    const still = sources.map((source) => queries(source.snapshot(), rig));
    for (const [expected, actual] of [live, still]) {
      expect(actual.map((table) => contents(table, (column) => column))).toEqual(
        expected.map((table) => contents(table, valueAt)),
      );
    }
  }
});

test.each(["byte", "short", "int", "long", "float", "double"])(
  "%s has no statistics where it has no values",
  async (type) => {
    const api = await createRig();
    const t = api.newTable({ V: [null], W: [1] }, { types: { V: type } });
    const makers = [
      ...[api.AggSum, api.AggAbsSum, api.AggAvg, api.AggStd, api.AggMed, api.AggTDigest],
      ...[api.AggPct, api.AggApproxPct].map((make) => (pair) => make(0.5, pair)),
      ...[api.AggWSum, api.AggWAvg].map((make) => (pair) => make("W", pair)),
    ];
    const [row] = t.aggBy(makers.map((make, index) => make(`V${index} = V`))).toRows();
    expect(Object.values(row)).toEqual(makers.map(() => null));
  },
);
