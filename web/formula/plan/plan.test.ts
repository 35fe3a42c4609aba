import { expect, test, vi } from "vitest";
import { nodeOf } from "../../api/table/table-handle.ts";
import { OperatorContext } from "../../engine/graph/operator.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { compileAssignment } from "../formula.ts";
import { parseAssignment } from "../syntax/query-string.ts";
import { planText } from "./plan-text.ts";

async function treeOf(formula) {
  const rig = await createRig({ rate: 0.5, list: [1, 2], f: (x) => x });
  const { columns } = nodeOf(rig.emptyTable(1).update("A = 1", "B = 2.0", "S = `x`"));
  const assignment = compileAssignment(
    new OperatorContext(rig.engine, false),
    { columns },
    parseAssignment(`R = ${formula}`),
  );
  return `\n${planText(assignment.formula.plan, rig.engine.wasm.pool)}`;
}

test("constants are folded, and what the script may change is evaluated once in a cycle", async () => {
  expect(await treeOf("A * (rate + 60 * 60) + sum(list) + abs(-2)")).toBe(`
+: double
  +: double
    *: double
      A: int
      3600.5: double
    oncePerCycle: long
      call sum: long
        variable list: int[]
  2: int`);
});

test("a repeated part is shared, also inside another", async () => {
  expect(await treeOf("sqrt(A - B) > 1 ? sqrt(A - B) : A - B")).toBe(`
sharing: double
  -: double
    A: int
    B: double
  call sqrt: double
    shared 0: double
  conditional: double
    >: boolean
      shared 1: double
      1: int
    shared 1: double
    shared 0: double`);
});

test.each([
  ["may differ each time", "random() * A + random() * A"],
  ["calls the script", "(double) f(A) + (double) f(A)"],
  ["may throw", "7 % A + 7 % A"],
  ["only some rows reach", "A < 9 ? A * A + A * A : 0"],
  ["only looks the same", "B * 0.0 + B * -0.0 + (A + 1) + (A + 1L) + (int) B + (long) B + B / NaN + B / Infinity"],
])("a part that %s is not shared", async (_, formula) => {
  expect(await treeOf(formula)).not.toContain("shared");
});

test("a formula with repeats gives what its parts give as columns, while rows come and change", async () => {
  const { pick, below } = createRandom(1);
  const rig = await createRig();
  const source = rig.inputTable({ K: "int", A: "int", B: "double", S: "String" }, { keyCols: "K" });
  const PARTS = ["A * 3", "B - A", "abs(B - A)", "S.length()", "(S + A).indexOf(`1`)", "(A > 2 ? B : -B)"];
  const SHAPES = [
    "P * P + Q",
    "P > Q ? P : Q - P",
    "P > 1 && 7 % (K + 1) > Q ? Q : P",
    "max(P, Q, P) + Q",
    "P > 0 ? P % 2 : (int) Q % (A + 9)",
  ];
  const pairs = Array.from({ length: 40 }, () => {
    const [shape, P, Q] = [pick(SHAPES), pick(PARTS), pick(PARTS)];
    const whole = shape.replace(/[PQ]/g, (name) => `(${{ P, Q }[name]})`);
    const rest = (table) => table.view("K", "R").where("K % 2 == 0 || isNull(R) || R > 1").sort("R", "K");
    return [
      whole,
      rest(source.updateView(`R = ${whole}`)),
      rest(source.update(`P = ${P}`, `Q = ${Q}`, `R = ${shape}`)),
    ];
  });
  for (let cycle = 0; cycle < 10; cycle++) {
    source.add(
      Array.from({ length: 8 }, () => ({ K: below(20), A: below(6), B: pick([null, 0.5, -3]), S: pick(["", "a1"]) })),
    );
    await rig.tick();
    for (const [whole, shared, apart] of pairs) expect(shared.toColumns(), whole).toEqual(apart.toColumns());
  }
});

test("a function of one text is evaluated once for each text, and a method of a constant once in a cycle", async () => {
  expect(await treeOf("S.trim().indexOf(`x`.repeat(2)) > A")).toBe(`
>: boolean
  oncePerText: int
    method indexOf: int
      method trim: String
        S: String
      oncePerCycle: String
        method repeat: String
          "x": String
          2: int
    S: String
  A: int`);
});

test.each([
  ["reads another column", "S.repeat(A)"],
  ["may differ each time", "S.repeat(randomInt(0, 9))"],
  ["calls the script", "((String) f(S)).trim()"],
  ["is quicker than a look-up", "S.length()"],
])("a function of a text that %s is evaluated for each row", async (_, formula) => {
  expect(await treeOf(formula)).not.toContain("oncePerText");
});

test("repeated texts reach the kernel once, and distinct ones are right after the memory is given up", async () => {
  const { emptyTable, engine } = await createRig();
  const { wasm } = engine;
  const textTrim = vi.fn(wasm.kernels.textTrim);
  wasm.kernels = { ...wasm.kernels, textTrim };
  const wrongRows = (count) =>
    emptyTable(50_000).update(`N = i % ${count}`, "S = ` ` + N").where("S.trim().concat(`!`) != N + `!`").size;
  expect(wrongRows(5000)).toBe(0);
  expect(textTrim.mock.calls.reduce((rows, call) => rows + call[4], 0)).toBe(5000);
  expect(wrongRows(50_000)).toBe(0);
});

test("what is remembered for a text does not outlast a cycle, in which arrays change and codes are given out again", async () => {
  const { below } = createRandom(1);
  const suffixes = ["?"];
  const rig = await createRig({ suffixes });
  const source = rig.inputTable({ K: "int", S: "String" }, { keyCols: "K" });
  const made = source.update("R = S == null ? null : S.toUpperCase().concat(suffixes[0])");
  const matched = source.where("S icase includes `A1`");
  for (let cycle = 0; cycle < 10; cycle++) {
    const rows = Array.from({ length: 30 }, (_, K) => ({ K, S: below(9) ? `a${below(4)}-${cycle}` : null }));
    suffixes[0] = `/${cycle}`;
    source.add(rows);
    await rig.tick();
    rig.engine.stats();
    expect(made.toRows()).toEqual(rows.map((row) => ({ ...row, R: row.S && `${row.S.toUpperCase()}/${cycle}` })));
    expect(matched.toRows()).toEqual(rows.filter(({ S }) => S?.startsWith("a1")));
  }
});
