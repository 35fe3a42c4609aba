import { expect, test } from "vitest";
import { createRandom } from "../../operators/testing/random.ts";
import { createRig } from "../../operators/testing/rig.ts";

const MAX = Number.MAX_VALUE;
const DOUBLES = [null, 0, -0, 1, -1, 0.1, 2.5, MAX, MAX / 2, Number.NaN, Number.POSITIVE_INFINITY, 1e-310];
const INTS = [null, 0, 1, -7, 2 ** 31 - 1, -(2 ** 31) + 1];
const OPERATORS = { "+": (a, b) => a + b, "-": (a, b) => a - b, "*": (a, b) => a * b, "/": (a, b) => a / b };

/** A formula that is a double, and the same as a function of a row. */
function randomTerm(random, depth) {
  if (depth === 0) {
    const name = random.pick(["A", "B", "V"]);
    return { text: name, value: (row) => row[name] };
  }
  const [name, constant] = [random.pick(["I", "L"]), random.pick([2, 0.5, -1, null])];
  const other = random.pick([
    randomTerm(random, random.below(depth)),
    { text: name, value: (row) => row[name] },
    { text: constant === null ? "NULL_DOUBLE" : `(${constant})`, value: () => constant },
  ]);
  const sides = [randomTerm(random, depth - 1), other];
  const [left, right] = random.chance(0.5) ? sides : sides.reverse();
  const operator = random.pick(Object.keys(OPERATORS));
  return {
    text: `(${left.text} ${operator} ${right.text})`,
    value(row) {
      const [a, b] = [left.value(row), right.value(row)];
      const result = a === null || b === null ? null : OPERATORS[operator](a, b);
      return result === -MAX ? null : result;
    },
  };
}

test("emitted arithmetic gives what one operator at a time does, through views too", async () => {
  const [{ newTable }, random] = [await createRig(), createRandom(5)];
  const rows = Array.from({ length: 333 }, () => ({
    A: random.pick(DOUBLES),
    B: random.pick(DOUBLES),
    I: random.pick(INTS),
    L: random.pick(INTS),
  }));
  const table = newTable(rows, { types: { A: "double", B: "double", I: "int", L: "long" } }).updateView("V = A * 0.5");
  for (const row of rows) row.V = row.A === null ? null : row.A * 0.5;
  for (let round = 0; round < 320; round++) {
    const { text, value } = randomTerm(random, 1 + random.below(7));
    const results = table.select(`R = ${text}`).toRows();
    expect(
      results.map(({ R }) => R),
      text,
    ).toEqual(rows.map(value));
  }
});
