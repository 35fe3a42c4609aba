import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

test.each([
  "String.join(``, repeat(S, 900))",
  `S${" + S".repeat(400)}`,
  "String.format(`%1$s`.repeat(900), S)",
  "S.replaceAll(`.+`, `$0`.repeat(900))",
  "`` + wrap(S)",
])("case %# is refused as soon as it passes the limit", async (formula) => {
  const rig = await createRig({ wrap: (text) => new Array(900).fill(text) });
  const row = rig.newTable({ S: ["x".repeat(1_000_000)] });
  expect(() => row.update(`R = ${formula}`)).toThrow(/100,000,000 characters at most, and this text has 10[01],/);
  expect(rig.engine.wasm.kernels.memory.buffer.byteLength).toBeLessThan(600_000_000);
  expect(row.view("R = (S + `y`).length()").toRows()).toEqual([{ R: 1_000_001 }]);
});

test("long texts are replaced in and folded as short ones are", async () => {
  const text = "aab😀É".repeat(3000);
  const row = (await createRig()).newTable({ S: [text], Lower: [text.toLowerCase()] });
  const formulas = ["A = S.replace(`a`, `$&`)", "B = S.replace(``, `-`)", "C = S.replaceAll(`a+`, `[$0]`)"];
  expect(row.view(...formulas, "D = S.equalsIgnoreCase(Lower)").toRows()).toEqual([
    { A: text.split("a").join("$&"), B: text.replaceAll("", "-"), C: text.replace(/a+/g, "[$&]"), D: true },
  ]);
});
