import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

/**
 * Tables of cases for formulas over one row. It has a null int N, a null double D, a null Boolean B, a null String Z,
 * the String S and the int vector V, which is [10, null, 30].
 */
export function oneRow(variables = {}) {
  const evaluate = async (formula) => {
    const { newTable, intCol } = await createRig(variables);
    const row = newTable(intCol("A", 10, null, 30))
      .view("V = A_")
      .head(1)
      .update("N = NULL_INT", "D = NULL_DOUBLE", "B = NULL_BOOLEAN", "Z = (String) null", "S = `Hello, World!`");
    const result = row.view(`R = ${formula}`);
    const [value] = result.toColumns().R;
    const isTime = value?.[Symbol.toStringTag]?.startsWith("Temporal");
    return [result.columns[0].type, isTime ? String(value) : value];
  };
  return {
    /** Each case is a formula, its type and its value. A time is given as its text. */
    gives: (cases) =>
      test.each(cases)("%s is %s %s", async (formula, type, value) => {
        expect(await evaluate(formula)).toEqual([type, value]);
      }),
    /** Each case is a formula and a part of its error's message. */
    fails: (cases) =>
      test.each(cases)("%s fails", async (formula, message) => {
        await expect(evaluate(formula)).rejects.toThrow(message);
      }),
  };
}
