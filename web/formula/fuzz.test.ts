import { expect, test } from "vitest";
import { ROUNDS } from "../operators/testing/property.ts";
import { createRandom } from "../operators/testing/random.ts";
import { createRig } from "../operators/testing/rig.ts";
import { FormulaError } from "./formula-error.ts";
import { createAwkwardTable, createFormulas, VARIABLES } from "./testing/random-formulas.ts";

const SEEDS = Array.from({ length: 2 * ROUNDS }, (_, index) => index + 1);
const DEPENDS_ON_PLACE = /random|X_|\b(i|ii|k)\b/;

/** Gives undefined for a FormulaError, and notes any other error as a fault. */
function attempt(text, faults, run) {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof FormulaError)) faults.push(`${text}: ${error}`);
    return undefined;
  }
}

function textOf(values) {
  return JSON.stringify(values, (_, value) => (["bigint", "number"].includes(typeof value) ? String(value) : value));
}

test.each(SEEDS)("a formula gives a table or a FormulaError, whatever rows share its batch (seed %i)", async (seed) => {
  const table = createAwkwardTable(await createRig(VARIABLES));
  const rows = Array.from({ length: table.size }, (_, row) => table.slice(row, row + 1));
  const formulas = createFormulas(createRandom(seed));
  const faults = [];
  let worked = 0;
  for (const text of formulas.expressions()) {
    const evaluate = (source) =>
      attempt(text, faults, () => {
        const result = source.view(`R = ${text}`);
        return { type: result.columns[0].type, values: result.toColumns().R };
      });
    const together = evaluate(table);
    // One row's error would hide what the others do.
    const apart = rows.map((row) => evaluate(row)?.values[0]);
    if (together === undefined) continue;
    worked++;
    formulas.remember(text, together.type);
    if (!DEPENDS_ON_PLACE.test(text) && textOf(apart) !== textOf(together.values)) {
      faults.push(`${text}: ${textOf(together.values)} together, but ${textOf(apart)} apart`);
    }
  }
  expect(faults).toEqual([]);
  expect(worked).toBeGreaterThan(500);
});

test.each(SEEDS)("a filter gives a table or a FormulaError (seed %i)", async (seed) => {
  const table = createAwkwardTable(await createRig(VARIABLES));
  const formulas = createFormulas(createRandom(seed));
  const faults = [];
  const sizes = Array.from({ length: 1000 }, formulas.filter).map((text) =>
    attempt(text, faults, () => table.where(text).size),
  );
  expect(faults).toEqual([]);
  expect(sizes.filter((size) => size > 0).length).toBeGreaterThan(50);
});

test("any run of tokens gives a table or a FormulaError", async () => {
  const table = createAwkwardTable(await createRig(VARIABLES));
  const formulas = createFormulas(createRandom(1));
  const faults = [];
  for (const text of Array.from({ length: 3000 * ROUNDS }, formulas.tokenRun)) {
    attempt(text, faults, () => table.view(`R = ${text}`).toRows());
  }
  expect(faults).toEqual([]);
});
