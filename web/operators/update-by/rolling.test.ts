import { expect, test } from "vitest";
import * as exact from "../testing/exact.ts";
import { expectRows, isClose, property, ROUNDS } from "../testing/property.ts";
import { createRandom } from "../testing/random.ts";
import { createRig } from "../testing/rig.ts";
import { byRows, byTime, greater, lesser, over, TIMELINES, updateByModel } from "../testing/update-by-model.ts";
import { validate } from "../testing/validator.ts";

function weightedMean(rows) {
  const usable = rows.filter(({ X, N }) => X !== null && N !== null);
  return usable.length === 0
    ? null
    : exact.weighted(
        usable.map(({ X }) => X),
        usable.map(({ N }) => N),
        true,
      );
}

/** Each operation's name, its arguments after the window for an output name, and its model. */
const OPERATIONS = [
  ["RollingSum", (out) => [`${out} = X`], over("X", exact.sum)],
  ["RollingSum", (out) => [`${out} = N`], over("N", exact.longSum)],
  ["RollingAvg", (out) => [`${out} = X`], over("X", exact.mean)],
  ["RollingMin", (out) => [`${out} = X`], over("X", (values) => Math.min(...values))],
  ["RollingMin", (out) => [`${out} = Sym`], over("Sym", (values) => values.reduce(lesser))],
  ["RollingMax", (out) => [`${out} = N`], over("N", (values) => values.reduce(greater))],
  ["RollingStd", (out) => [`${out} = X`], over("X", exact.deviation)],
  ["RollingWAvg", (out) => ["N", `${out} = X`], weightedMean],
  ["RollingCount", (out) => [`${out} = X`], (rows) => rows.filter(({ X }) => X !== null).length],
  ["RollingCountWhere", (out) => [out, "N > 5"], (rows) => rows.filter(({ N }) => N > 5).length],
  ["RollingProduct", (out) => [`${out} = N`], over("N", (values) => exact.product(values.map(Number)))],
  ["RollingProduct", (out) => [`${out} = X`], over("X", exact.product)],
  ["RollingAvg", (out) => [`${out} = N`], over("N", exact.mean)],
  ["RollingStd", (out) => [`${out} = N`], over("N", exact.deviation)],
  ["RollingGroup", (out) => [`${out} = Sym`], (rows) => rows.map(({ Sym }) => Sym)],
  ["RollingFormula", (out) => [`${out} = len(Id) > 1 ? N[1] : NULL_LONG`], (rows) => rows[1]?.N ?? null],
];

/** Every operation, with the windows taken in turn. */
function casesOf(operations, windows, isTimed, shift) {
  return operations.map(([title, argumentsFor, summarise], index) => {
    const window = windows[(index + shift) % windows.length];
    const name = `${isTimed ? "Timed" : "Rows"}${index}`;
    return {
      name,
      create: (rig) => rig[title](...(isTimed ? ["T"] : []), ...window, ...argumentsFor(name)),
      model: (isTimed ? byTime : byRows)(window[0], window[1] ?? 0, summarise),
    };
  });
}

const createAll = (cases, rig) => cases.map(({ create }) => create(rig));
const modelsOf = (cases) => Object.fromEntries(cases.map(({ name, model }) => [name, model]));
const WINDOWS = [[3], [1, 1], [0, 2], [3, -1], [9, 4], [-2, 5], [6, -6], [12, -7], [1]];

for (const [shift, keys] of [[], ["Sym"], ["Key", "Sym"]].entries()) {
  const cases = casesOf(OPERATIONS, WINDOWS, false, shift * 3);
  property(`windows of rows by [${keys}]`, {
    query: (t, rig) => t.updateBy(createAll(cases, rig), keys),
    model: (rows) => updateByModel(rows, keys, modelsOf(cases)),
    same: exact.isNearly,
    largest: keys.length === 1 ? 2000 : 60,
  });
}

for (const { title, shapes, formula, timeOf } of TIMELINES) {
  for (const keys of [[], ["Sym"]]) {
    const cases = casesOf(OPERATIONS, WINDOWS, true, keys.length * 4 + shapes.length);
    property(`windows of time by [${keys}], with times from ${title}`, {
      query: (t, rig) => t.update(formula).updateBy(createAll(cases, rig), keys),
      model: (rows) =>
        updateByModel(
          rows.map((row) => ({ ...row, T: timeOf(row) })),
          keys,
          modelsOf(cases),
        ),
      same: exact.isNearly,
      shapes,
      largest: 40,
    });
  }
}

test("wide windows stay right through small appends, late edits and keys that come and go", async () => {
  const reductions = OPERATIONS.slice(0, 10);
  const cases = [
    ...casesOf(reductions, [[70], [66, 3], [80, -5]], false, 0),
    ...casesOf(reductions, [[70], [66, 3], [80, -5]], true, 1),
  ];
  for (let seed = 1; seed <= ROUNDS; seed++) {
    const rig = await createRig();
    const random = createRandom(seed);
    const types = { Id: "int", Key: "int", T: "long", Sym: "String", X: "double", N: "long" };
    const source = rig.inputTable(types, { keyCols: "Id" });
    const result = source.updateBy(createAll(cases, rig), "Key");
    const checkUpdates = validate(result);
    const values = () => ({ Sym: `s${random.below(999)}`, X: random.below(400) / 4, N: random.below(50) });
    let rows = [];
    for (let cycle = 1, Id = 0; cycle <= 240; cycle++) {
      const edited = rows.at(-1 - random.below(random.pick([3, 200])));
      const action = edited === undefined ? "none" : random.pick(["modify", "delete", ...Array(18).fill("none")]);
      if (action === "modify") source.add([Object.assign(edited, values())]);
      const leaves = (row) => (action === "delete" && row === edited) || (cycle === 120 && row.Key === 0);
      source.delete(rows.filter(leaves).map((row) => ({ Id: row.Id })));
      const fresh = Array.from({ length: random.below(6) }, () => {
        const Key = random.chance(0.5) ? 1 : cycle < 120 ? 0 : 2;
        return { Id: Id++, Key, T: Id >> 1, ...values() };
      });
      source.add(fresh);
      rows = [...rows.filter((row) => !leaves(row)), ...fresh];
      await rig.tick();
      if (cycle % 30 > 0) continue;
      rig.engine.stats();
      expectRows(
        result.toRows(),
        updateByModel(rows, ["Key"], modelsOf(cases)),
        `seed ${seed}, cycle ${cycle}`,
        isClose,
      );
      checkUpdates();
    }
  }
});

test("a wide window keeps the strings that a view made for it", async () => {
  const rig = await createRig();
  const source = rig.inputTable(rig.emptyTable(100).update("N = 100 + i"));
  const t = source.view("S = `s` + N").updateBy(rig.RollingMin(70, "Least = S"));
  for (let N = 200; N < 205; N++) {
    rig.engine.stats();
    source.add([{ N }]);
    await rig.tick();
    expect(t.tail(1).toColumns().Least).toEqual([`s${N - 69}`]);
  }
});

test("rows back include the current row, and either end may be negative", async () => {
  const { emptyTable, RollingGroup } = await createRig();
  const windows = (...window) =>
    emptyTable(4)
      .update("N = i")
      .updateBy(RollingGroup(...window, "N"))
      .toColumns()
      .N.map((values) => values.join(""));
  expect(windows(3)).toEqual(["0", "01", "012", "123"]);
  expect(windows(1, 1)).toEqual(["01", "12", "23", "3"]);
  expect(windows(0, 2)).toEqual(["12", "23", "3", ""]);
  expect(windows(3, -1)).toEqual(["", "0", "01", "12"]);
  expect(windows(2n ** 63n - 1n, 2n ** 63n - 1n)).toEqual(["0123", "0123", "0123", "0123"]);
});

test("a window of time includes both ends and later rows of the same time, and no row without one", async () => {
  const { newTable, instantCol, intCol, RollingSum, RollingCountWhere, RollingGroup } = await createRig();
  const times = [0, 1, null, 1, 3].map((second) => (second === null ? null : `2024-01-01T00:00:0${second}Z`));
  const t = newTable(instantCol("T", ...times), intCol("N", 1, 2, 4, 8, 16)).updateBy([
    RollingSum("T", "PT1S", "Back = N"),
    RollingSum("T", 0, "PT00:00:02", "Ahead = N"),
    RollingSum("T", 2n ** 63n - 1n, 2n ** 63n - 1n, "All = N"),
    RollingCountWhere("T", 1e9, "Count", "N > 1"),
    RollingGroup("T", "PT2S", "-PT2S", "Then = N"),
  ]);
  expect(t.view("Back", "Ahead", "All", "Count", "Then").toColumns()).toEqual({
    Back: [1, 11, null, 11, 16],
    Ahead: [11, 26, null, 26, 16],
    All: [27, 27, null, 27, 27],
    Count: [0, 2, null, 2, 1],
    Then: [[], [], null, [], [2, 8]],
  });
});

test("a value that has left the window leaves no trace", async () => {
  const { newTable, doubleCol, RollingStd, RollingSum } = await createRig();
  const last = (operation, ...values) =>
    newTable(doubleCol("X", ...values))
      .updateBy(operation)
      .toColumns()
      .X.at(-1);
  expect(last(RollingStd(3), 1e9, 0.1, 0.1, 0.1)).toBe(0);
  expect(last(RollingStd(3), 1e-20, 2e-20, 3e-20) / 1e-20).toBeCloseTo(1, 14);
  expect(last(RollingStd(3), 1e9 + 1, 1e9 + 2, 1e9 + 3)).toBe(1);
  expect(last(RollingSum(2), 1e300, NaN, Infinity, 1, 2)).toBe(3);
});

test("in a rolling formula keys are values and other columns are vectors", async () => {
  const { newTable, stringCol, intCol, RollingFormula } = await createRig({ scale: 10 });
  const t = newTable(stringCol("K", "a", "b", "a", "a"), intCol("A", 1, 2, 3, 4), intCol("B", 5, 6, 7, 8));
  const operations = [
    RollingFormula(2, "Text = K + sum(A) * scale"),
    RollingFormula(2, "Same = B"),
    RollingFormula(1, 1, "max(x) - min(x)", "x", "RangeA = A", "B"),
  ];
  expect(t.updateBy(operations, "K").view("Text", "Same", "RangeA", "B").toColumns()).toEqual({
    Text: ["a10", "b20", "a40", "a70"],
    Same: [[5], [6], [5, 7], [7, 8]],
    RangeA: [2, 0, 1, 0],
    B: [2, 0, 1, 0],
  });
  for (const name of ["i", "ii", "k"]) {
    expect(() => t.updateBy(RollingFormula(2, `Out = sum(A) + ${name}`))).toThrow(`${name} cannot be used`);
  }
});
