import { expect, test, vi } from "vitest";
import { expectRows } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { randomText } from "../testing/random-texts.ts";

/** Each wraps a formula for a text that is not null, and has a model of that text and the row. */
const STEPS = [
  ["@.trim()", (text) => text.trim()],
  ["@.toUpperCase()", (text) => text.toUpperCase()],
  ["@.repeat(2)", (text) => text + text],
  ["(@ + T)", (text, { T }) => text + T],
  ["(K + @)", (text, { K }) => K + text],
  ["(@ + `xy`).substring(2)", (text) => `${text}xy`.slice(2)],
  ["@.replace(`a`, `b` + T)", (text, { T }) => text.replaceAll("a", `b${T}`)],
  ["@.replaceAll(`(b+),`, `$1`)", (text) => text.replace(/(b+),/g, "$1")],
  ["@.replaceAll(`(?<=a),`, `;`)", (text) => text.replaceAll("a,", "a;")],
  ["@.split(`,`, -1)[0]", (text) => text.split(",")[0]],
  ["String.join(`+`, @.split(`,`, -1))", (text) => text.replaceAll(",", "+")],
  ["String.format(`%4s`, @)", (text) => text.padStart(4)],
  ["(isNull(T) ? @ : T.toLowerCase())", (text, { T }) => T?.toLowerCase() ?? text],
  ["(@.trim() == `a` ? `same` : `other`)", (text) => (text.trim() === "a" ? "same" : "other")],
  ["replaceIfNull(K % 2 == 0 ? null : @, `none`)", (text, { K }) => (K % 2 === 0 ? "none" : text)],
  ["((String) reversed(@))", (text) => [...text].reverse().join("")],
];

function randomFormula({ below, pick }) {
  const steps = Array.from({ length: 2 + below(4) }, () => pick(STEPS));
  return {
    formula: `S == null ? null : ${steps.reduce((inner, [outer]) => outer.replace("@", () => inner), "S")}`,
    model: (row) => (row.S === null ? null : steps.reduce((text, [, step]) => step(text, row), row.S)),
  };
}

test.each([1, 2, 3])(
  "nested text calls are right while rows change and the pool is swept, with seed %i",
  async (seed) => {
    const random = createRandom(seed);
    const reversed = (text) => [...text].reverse().join("");
    const rig = await createRig({ reversed }, seed, seed === 3 ? CHECKED_KERNELS : undefined);
    const source = rig.inputTable({ K: "int", S: "String", T: "String" }, { keyCols: "K" });
    const queries = Array.from({ length: 30 }, () => {
      const { formula, model } = randomFormula(random);
      const table = source[random.pick(["update", "updateView", "lazyUpdate"])](`R = ${formula}`);
      return { formula, model, table, keys: table.selectDistinct("R") };
    });
    const text = () => randomText(random, [..."aabß, "], 4) + (random.chance(0.05) ? "ab,".repeat(169) : "");
    const cell = () => (random.chance(0.15) ? null : text());
    for (let cycle = 0; cycle < 5; cycle++) {
      source.add(
        Array.from({ length: 30 }, () => ({ K: random.below(60), S: cell(), T: cell()?.slice(0, 9) ?? null })),
      );
      await rig.tick();
      rig.engine.stats();
      for (const { formula, model, table, keys } of queries) {
        const expected = source.toRows().map((row) => ({ ...row, R: model(row) }));
        expectRows(table.toRows(), expected, formula);
        expect(keys.size, formula).toBe(new Set(expected.map(({ R }) => R)).size);
      }
    }
  },
);

test("a made text or array equals the same one from elsewhere", async () => {
  const { newTable } = await createRig();
  const table = newTable({ S: ["a,b", " A,B", "a, b"] });
  const made = table.update("L = S.trim().toLowerCase()", "P = S.trim().toLowerCase().split(`,`)");
  expect(made.where("L in `a,b`").size).toBe(2);
  expect(made.where("P.equals(new String[]{`a`, `b`})").size).toBe(2);
  expect(table.where("S.trim().toLowerCase().split(`,`).contains(`b`)").size).toBe(2);
  expect(made.countBy("N", "P").toRows()).toEqual([
    { P: ["a", "b"], N: 2 },
    { P: ["a", " b"], N: 1 },
  ]);
});

const PARTS = "(` row,` + i).toUpperCase().trim().replace(`O`, `0`).replaceAll(`W`, `$0$0`).split(`,`)";

test("texts that only feed other text functions never enter the pool", async () => {
  const { emptyTable, engine } = await createRig();
  const { pool } = engine.wasm;
  vi.spyOn(pool, "collect").mockImplementation(() => {});
  const table = emptyTable(20_000).view(`N = parseInt(${PARTS}[1])`, `L = ${PARTS}[0].length()`);
  expect(table.tail(1).toRows()).toEqual([{ N: 19_999, L: 4 }]);
  // A new value takes the lowest code that is free.
  expect(pool.internText("new")).toBeLessThan(100);
});

test("a row that fails frees the drafts of its batch", async () => {
  const { emptyTable, engine } = await createRig();
  const table = emptyTable(4000);
  const fail = () => expect(() => table.view(`R = ${PARTS}[1].substring(2)`)).toThrow("is not within a text");
  fail();
  const { usedBytes } = engine.stats();
  fail();
  expect(engine.stats().usedBytes).toBe(usedBytes);
  expect(engine.wasm.kernels.draftsMark()).toBe(0);
});
