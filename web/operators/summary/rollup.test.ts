import { expect, test } from "vitest";
import { groupModel } from "../testing/model.ts";
import { opened } from "../testing/outline.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";
import { groupsOf, MEASURES, OUTPUTS, totalsOf } from "../testing/summary-model.ts";

const KEYS = ["Sym", "Key"];
const byKeys = (rollup) => rollup.withNodeOperations((nodes) => nodes.sort(KEYS));
const rowOf = ({ head, rows }) => ({ ...head, ...totalsOf(rows) });

property("a rollup has right totals at every level", {
  query: (t, rig) => opened(byKeys(t.rollup(MEASURES(rig), KEYS)), [...KEYS, ...OUTPUTS]),
  model: (rows) => groupsOf(rows, KEYS).map(rowOf),
  isTame: true,
});

property("siblings are in the order of their groups", {
  query: (t, { AggCount }) =>
    opened(t.rollup(AggCount("Rows"), "Sym"), ["Sym", "Rows"])
      .where("__DEPTH__ == 2")
      .view("Sym", "Rows"),
  createModel: () => groupModel(["Sym"], (rows) => ({ Rows: rows.length })),
  largest: 150,
});

property("constituents follow their group in the source's order", {
  query: (t, { AggCount }) => opened(byKeys(t.rollup(AggCount("Rows"), true, KEYS)), [...KEYS, "Rows", "Id"]),
  model: (rows) =>
    groupsOf(rows, KEYS).flatMap(({ head, rows: own }) => [
      { ...head, Rows: own.length, Id: null },
      ...(head.__DEPTH__ === 3 ? own.map(({ Id }) => ({ ...head, __DEPTH__: 4, Rows: null, Id })) : []),
    ]),
  largest: 150,
});

property("a group stays open by its keys, also when it leaves and comes back", {
  query: (t, rig) =>
    opened(byKeys(t.rollup(MEASURES(rig), KEYS)), [...KEYS, ...OUTPUTS], {
      depth: 1,
      toggled: [
        [2, "a", null],
        [2, null, null],
      ],
    }),
  model: (rows) =>
    groupsOf(rows, KEYS)
      .map(rowOf)
      .filter(({ __DEPTH__, Sym }) => __DEPTH__ < 3 || Sym === "a" || Sym === null),
  largest: 150,
  isTame: true,
});

property("a filter changes the totals, and a group filter only what shows", {
  query: (t, rig) =>
    opened(byKeys(t.rollup(MEASURES(rig), KEYS).withFilter("Key != 1").withGroupFilter("N > 10")), [
      ...KEYS,
      ...OUTPUTS,
    ]),
  model(rows) {
    const all = groupsOf(
      rows.filter(({ Key }) => Key !== 1),
      KEYS,
    ).map(rowOf);
    const passing = all.filter(({ __DEPTH__, N }) => __DEPTH__ === 3 && N > 10);
    return all.filter(
      (row) =>
        row.__DEPTH__ === 1 || passing.some((each) => each === row || (row.__DEPTH__ === 2 && each.Sym === row.Sym)),
    );
  },
  largest: 150,
  isTame: true,
});

property("siblings sorted by a total move with what is below them", {
  query: (t, { AggCount }) =>
    opened(
      byKeys(t.rollup(AggCount("Rows"), KEYS)).withNodeOperations((nodes) => nodes.sortDescending("Rows")),
      [...KEYS, "Rows"],
    ),
  model(rows) {
    const [total, ...others] = groupsOf(rows, KEYS).map(({ head, rows: own }) => ({ ...head, Rows: own.length }));
    const most = (depth) => others.filter(({ __DEPTH__ }) => __DEPTH__ === depth).sort((a, b) => b.Rows - a.Rows);
    return total === undefined
      ? []
      : [total, ...most(2).flatMap((row) => [row, ...most(3).filter(({ Sym }) => Sym === row.Sym)])];
  },
  largest: 150,
});

async function sales() {
  const rig = await createRig();
  const table = rig.newTable(
    rig.stringCol("Region", "N", "N", "N", "S"),
    rig.stringCol("City", "a", "a", "b", "c"),
    rig.intCol("Units", 1, 3, 8, 6),
  );
  return { ...rig, table };
}

test("a formula sees its level, and a reaggregating one the level below", async () => {
  const { table, AggFormula } = await sales();
  const formulas = [
    AggFormula("Units = (double) avg(Units)").asReaggregating(),
    AggFormula("Plain = avg(Units)"),
    AggFormula("Level = __FORMULA_DEPTH__"),
    AggFormula("Last = __FORMULA_KEYS__[__FORMULA_DEPTH__ - 1]"),
  ];
  expect(table.rollup(formulas, "Region", "City").snapshot().head(3).toColumns()).toEqual({
    __DEPTH__: [1, 2, 3],
    Region: [null, "N", "N"],
    City: [null, null, "a"],
    Units: [5.5, 5, 2],
    Plain: [4.5, 4, 2],
    Level: [0, 1, 2],
    Last: [null, "Region", "City"],
  });
  expect(() => table.rollup(AggFormula("Of = City"), "City")).toThrow("Each level needs the same types");
});

test("a name with two types takes one that holds both", async () => {
  const { table, AggAvg, AggCount, Aggregation, AggSpec, NodeType } = await sales();
  const rollup = table.rollup(
    [AggAvg("Units"), AggCount("City"), Aggregation.of(AggSpec.max(), "Most = Units")],
    true,
    "Region",
  );
  const newestFirst = rollup.makeNodeOperationsRecorder(NodeType.Constituent).sortDescending("Units");
  expect(
    rollup.withNodeOperations(newestFirst).withUpdateView("Half = Most / 2").snapshot().head(3).toColumns(),
  ).toEqual({
    __DEPTH__: [1, 2, 3],
    Region: [null, "N", "N"],
    Units: [4.5, 4, 8],
    City: [4, 3, "b"],
    Most: [8, 8, null],
    Half: [4, 4, null],
  });
});

test("what a rollup cannot do is refused by name, and leaves nothing behind", async () => {
  const { table, AggSum, AggFreeze, AggFormula, AggWAvg, engine, LivenessScope, inputTable, tablePublisher } =
    await sales();
  const live = inputTable(table);
  const refuseAll = () => {
    expect(() => live.rollup(AggFreeze("Units"), "City")).toThrow("does not take AggFreeze");
    expect(() => live.rollup(AggFormula("max(x)", "x", "Units"), "City")).toThrow("with a token");
    expect(() => live.rollup(AggSum("Units"), "Town")).toThrow('Unknown column "Town"');
    expect(() => live.rollup(AggWAvg("Units", "Units"), "City").withFilter("Units > 1")).toThrow('cannot use "Units"');
    expect(() => live.rollup([], "City").withFilter("Units_[0] > 1")).toThrow("a whole column");
    expect(() => live.rollup([], "City").withNodeOperations((nodes) => nodes.sort("Units"))).toThrow(
      'Unknown column "Units"',
    );
    expect(() => live.rollup([], "City").makeNodeOperationsRecorder().where("true")).toThrow("Only a tree's");
    expect(() => tablePublisher("p", { A: "int" }).table.rollup([], true, "A")).toThrow("blink");
    expect(live.rollup([]).withOpenDepth(0).snapshot().toRows()).toEqual([{ __DEPTH__: 1 }]);
    expect(live.head(0).rollup(AggSum("Units")).snapshot().size).toBe(0);
  };
  // The first round leaves its constants in the pool.
  const [first, second] = [0, 1].map(() => {
    const scope = new LivenessScope();
    {
      using _ = scope.open();
      refuseAll();
    }
    scope.release();
    return engine.stats();
  });
  expect(first.nodes).toBe(1);
  expect(second).toEqual(first);
});
