import { expect, test } from "vitest";
import { isClose, property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";
import { TIMELINES, updateByModel } from "../testing/update-by-model.ts";

const STEPS = {
  Ema: (s, x, a) => a * s + (1 - a) * x,
  Ems: (s, x, a) => a * s + x,
  EmMin: (s, x, a) => Math.min(a * s, x),
  EmMax: (s, x, a) => Math.max(a * s, x),
  EmStd: (s, x, a) => a * s + (1 - a) * x,
};

function fading({ title, input, isTimed, onNull, onNaN }) {
  const isStd = title === "EmStd";
  return (rows) => {
    let state = null;
    let output = null;
    return rows.map(({ [input]: x, T }) => {
      const behavior = x === null ? onNull : Number.isNaN(x) ? onNaN : "USE";
      if ((isTimed && T === null) || behavior === "SKIP") return output;
      if (behavior === "RESET") [state, output] = [null, isStd ? NaN : null];
      else if (behavior === "POISON") [state, output] = [{ s: NaN, v: NaN, T }, NaN];
      else if (state === null) [state, output] = [{ s: x, v: 0, T }, isStd ? NaN : x];
      else {
        const a = Math.exp(isTimed ? -(T - state.T) / 4 : -1 / 2.5);
        // A value with no weight changes no mean, even if it is infinite.
        if (a === 1 && (isStd || title === "Ema")) {
          output = isStd ? Math.sqrt(state.v) : state.s;
          return output;
        }
        state = { s: STEPS[title](state.s, x, a), v: a * (state.v + (1 - a) * (x - state.s) ** 2), T };
        output = isStd ? Math.sqrt(state.v) : state.s;
      }
      return output;
    });
  };
}

const VARIANTS = [
  { input: "X", isTimed: false, onNull: "SKIP", onNaN: "SKIP" },
  { input: "X", isTimed: false, onNull: "RESET", onNaN: "POISON" },
  { input: "X", isTimed: true, onNull: "SKIP", onNaN: "RESET" },
  { input: "N", isTimed: true, onNull: "RESET", onNaN: "SKIP" },
];
const CASES = Object.keys(STEPS).flatMap((title) =>
  VARIANTS.map((variant, index) => ({ ...variant, title, name: `${title}${index}` })),
);

function controlOf({ OperationControl, BadDataBehavior }, onNull, onNaN) {
  return OperationControl.builder().onNullValue(BadDataBehavior[onNull]).onNanValue(BadDataBehavior[onNaN]).build();
}

for (const { title, shapes, formula, timeOf } of TIMELINES) {
  for (const keys of shapes.length > 1 ? [[], ["Sym"]] : [["Sym"]]) {
    const outputs = Object.fromEntries(CASES.map((each) => [each.name, fading(each)]));
    property(`the exponential operations by [${keys}], with times from ${title}`, {
      query: (t, rig) => {
        const operations = CASES.map(({ title, name, input, isTimed, onNull, onNaN }) =>
          rig[title](controlOf(rig, onNull, onNaN), ...(isTimed ? ["T", 4] : [2.5]), `${name} = ${input}`),
        );
        return t.update(formula).updateBy(operations, keys);
      },
      model: (rows) =>
        updateByModel(
          rows.map((row) => ({ ...row, T: timeOf(row) })),
          keys,
          outputs,
        ),
      same: isClose,
      shapes,
      largest: 60,
      isTame: true,
    });
  }
}

test("by default a null or NaN repeats the output, and causes no decay", async () => {
  const { newTable, doubleCol, Ems, EmStd } = await createRig();
  const t = newTable(doubleCol("X", null, 1, null, NaN, 2)).updateBy([Ems(1, "S = X"), EmStd(1, "D = X")]);
  expect(t.toColumns().S).toEqual([null, 1, 1, 1, expect.closeTo(2 + 1 / Math.E, 12)]);
  expect(t.toColumns().D).toEqual([null, NaN, NaN, NaN, expect.closeTo(Math.sqrt((1 - 1 / Math.E) / Math.E), 12)]);
});

test("at an unchanged time a value of any type steps without decay", async () => {
  const { newTable, instantCol, intCol, floatCol, Ems } = await createRig();
  const times = instantCol("T", "2024-01-01T00:00Z", "2024-01-01T00:00Z", null, "2024-01-01T00:01Z");
  const t = newTable(times, intCol("N", 1, 2, 9, 0), floatCol("X", 1, 2, 9, 0)).updateBy(Ems("T", "PT1M"));
  expect(t.toColumns().N).toEqual([1, 3, 3, expect.closeTo(3 / Math.E, 12)]);
  expect(t.toColumns().X).toEqual([1, 3, 3, expect.closeTo(3 / Math.E, 12)]);
});

test.each([
  ["longs near 2^63", "(long) (X + 9223372036854775000L)", 1],
  ["doubles far from 0", "X * 2 + 1e16", 2],
  ["doubles near the top of the range", "X * 1.7e307", 1.7e307],
  ["doubles near the bottom", "X * 1e-300", 1e-300],
])("EmStd of %s is that of small ones, scaled", async (_, formula, scale) => {
  const { newTable, intCol, EmStd } = await createRig();
  const { D, E } = newTable(intCol("X", 1, 9, -9, 4, 4, -7))
    .update(`Y = ${formula}`)
    .updateBy(EmStd(3, "D = X", "E = Y"))
    .toColumns();
  expect(E.slice(1).map((value) => value / scale)).toEqual(D.slice(1).map((value) => expect.closeTo(value, 12)));
});

test("a step that is tiny beside the decay still has its weight", async () => {
  const { newTable, longCol, doubleCol, Ema } = await createRig();
  const t = newTable(longCol("T", 0, 1), doubleCol("X", 0, 1e17)).updateBy(Ema("T", 1e17, "X"));
  expect(t.toColumns().X).toEqual([0, expect.closeTo(1, 12)]);
});

test("POISON lasts past later values and nulls, and takes no notice of a null", async () => {
  const rig = await createRig();
  const t = rig.newTable(rig.doubleCol("X", 1, null, NaN, 2, null));
  expect(t.updateBy(rig.Ema(controlOf(rig, "POISON", "POISON"), 3)).toColumns().X).toEqual([1, 1, NaN, NaN, NaN]);
});

test("THROW fails at the call, or fails the table when the value comes later", async () => {
  const rig = await createRig();
  const operation = rig.Ema(controlOf(rig, "THROW", "THROW"), 3, "E = X");
  expect(() => rig.newTable(rig.doubleCol("X", 1, null)).updateBy(operation)).toThrow('a null in the column "X"');
  const source = rig.inputTable({ X: "double" });
  const t = source.updateBy(operation);
  source.add({ X: [1, NaN] });
  await rig.tick();
  expect(t.error.message).toContain('Ema found NaN in the column "X"');
  expect(source.size).toBe(2);
});
