import { expect, test } from "vitest";
import { expectFlatMemory } from "../../operators/testing/blink-history.ts";
import { property, ROUNDS } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { createRig } from "../../operators/testing/rig.ts";

function randomBytes(count) {
  const random = createRandom(1);
  return Uint8Array.from({ length: count }, () => random.below(256)).buffer;
}

async function textsOf(values) {
  const { newTable } = await createRig();
  return newTable({ X: values }).view("T = `` + X").toColumns().T;
}

const digitsOf = (text) => text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");

test("a double has the same shortest digits as in JavaScript", async () => {
  const powers = Array.from({ length: 2090 }, (_, index) => 2 ** (index - 1066));
  const decimals = Array.from({ length: 3000 }, (_, index) => Number(`${index % 97}1e${(index % 620) - 315}`));
  const values = [...powers, ...decimals, ...new Float64Array(randomBytes(160_000 * ROUNDS))].filter(Number.isFinite);
  const texts = await textsOf(Float64Array.from(values));
  const isRight = (value, text) =>
    Number(text) === value &&
    digitsOf(text) === digitsOf(String(value)) &&
    (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7 ? /^-?\d+\.\d+$/ : /^-?[1-9]\.\d+E-?\d+$/).test(text);
  expect(values.filter((value, index) => !isRight(value, texts[index]))).toEqual([]);
});

test("a float reads back, and would not with a digit fewer", async () => {
  const values = new Float32Array(randomBytes(40_000 * ROUNDS)).filter((value) => Math.abs(value) < 3.4e38);
  const texts = await textsOf(values);
  const isRight = (value, text) => {
    const { length } = digitsOf(text);
    return Math.fround(Number(text)) === value && (length < 3 || Math.fround(value.toPrecision(length - 1)) !== value);
  };
  expect([...values].filter((value, index) => !isRight(value, texts[index]))).toEqual([]);
});

property("concatenation, and work for each distinct value", {
  largest: 1500,
  query: (t) =>
    t.update("T = Sym + `/` + Key + (N > 0)", "U = Sym == null ? Sym : Sym.replace(`a`, `` + Key)").view("T", "U"),
  model: (rows) =>
    rows.map(({ Sym, Key, N }) => ({ T: `${Sym}/${Key}${N > 0}`, U: Sym?.replaceAll("a", String(Key)) ?? null })),
});

test("the two zeros are distinct values", async () => {
  const { newTable } = await createRig();
  const table = newTable({ X: [0, -0, 0] }).view("T = String.format(`%.1f`, X)");
  expect(table.toColumns().T).toEqual(["0.0", "-0.0", "0.0"]);
});

test("texts that no row holds any more are freed", async () => {
  const list = [""];
  const rig = await createRig({ list });
  const source = rig.inputTable({ Id: "int", X: "int" }, { keyCols: "Id" });
  const result = source.update("T = (list[0] + `!`).toUpperCase() + X");
  await expectFlatMemory(rig, (cycle) => {
    list[0] = `${"x".repeat(1000)}${cycle}`;
    source.add([{ Id: 1, X: cycle }]);
  });
  expect(result.toColumns().T).toEqual([`${"X".repeat(1000)}399!399`]);
});
