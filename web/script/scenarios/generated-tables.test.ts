import { expect, test } from "vitest";
import { createScriptRig } from "../testing/script-rig.ts";

test("random rows are replaced twice a second, and a query on them follows", async () => {
  const rig = await createScriptRig();
  await rig.run(`
    const noise = functionGeneratedTable(() => emptyTable(5).update("Level = randomDouble(0.0, 1.0)"), {
      refreshIntervalMs: 500,
    });
    const loudest = noise.maxBy();`);
  const seen = [];
  for (let cycle = 0; cycle < 15; cycle++) {
    const { Level } = rig.get("noise").toColumns();
    expect(Level.filter((level) => level >= 0 && level < 1)).toHaveLength(5);
    expect(rig.get("loudest").toRows()).toEqual([{ Level: Math.max(...Level) }]);
    seen.push(Level.join());
    await rig.advance("PT0.1S");
  }
  expect(seen.map((levels) => seen.indexOf(levels))).toEqual([0, 0, 0, 0, 0, 5, 5, 5, 5, 5, 10, 10, 10, 10, 10]);
});

test("args come first, then kwargs", async () => {
  const rig = await createScriptRig();
  await rig.runFor(
    "PT2S",
    `let calls = 0;
    const ladder = (rungs: number, gap: number, { unit }: { unit: string }) =>
      newTable(Array.from({ length: rungs }, (_, rung) => ({ Height: rung * gap + calls, Unit: unit })));
    setInterval(() => calls++, 1000);
    const rungs = functionGeneratedTable(ladder, { refreshIntervalMs: 1000, args: [2, 30], kwargs: { unit: "cm" } });`,
  );
  expect(rig.get("rungs").toColumns()).toEqual({ Height: [2, 32], Unit: ["cm", "cm"] });
});

// It makes several tables in a context that it opens itself, and leaves the last in a variable.
const dice = (modifier, pause) => `
  const home = ExecutionContext.getContext();
  let round = 0;
  ${modifier} function roll() {
    round++;
    for (let attempt = 1; attempt <= 3; attempt++) {
      using _ = home.open();
      lastRoll = emptyTable(4).update("Round = round", \`Attempt = \${attempt}\`, "Pips = randomInt(1, 7)");
      ${pause}
    }
    return lastRoll;
  }`;

test.each([
  ["an interval", "2000", [1, 1, 2, 2, 3]],
  ["a source table", `timeTable("PT1S")`, [1, 3, 4, 5, 6]],
  ["two source tables that tick together", `timeTable("PT1S"), timeTable("PT2S")`, [1, 3, 4, 5, 6]],
])("the factory refreshes by %s", async (_, trigger, rounds) => {
  const rig = await createScriptRig();
  await rig.run(`${dice("", "")} const rolls = FunctionGeneratedTableFactory.create(roll, ${trigger});`);
  for (const round of rounds) {
    expect(rig.get("rolls").toColumns()).toMatchObject({ Round: Array(4).fill(round), Attempt: [3, 3, 3, 3] });
    expect(rig.get("rolls").toRows()).toEqual(rig.get("lastRoll").toRows());
    await rig.advance("PT1S");
  }
});

test("a function that sleeps has its rows shown in the cycle after it returns", async () => {
  const rig = await createScriptRig();
  await rig.runFor(
    "PT2.1S",
    `${dice("async", "await sleep(10);")} const rolls = await FunctionGeneratedTableFactory.create(roll, 2000);`,
  );
  expect([rig.get("round"), rig.get("rolls").toColumns().Round]).toEqual([2, [1, 1, 1, 1]]);
  await rig.advance("PT0.1S");
  expect(rig.get("rolls").toColumns().Round).toEqual([2, 2, 2, 2]);
});

test("a function may query its source, and what it makes does not pile up", async () => {
  const rig = await createScriptRig();
  await rig.run(`
    const recent = timeTable("PT1S").view("N = i").tail(3);
    const total = functionGeneratedTable(() => recent.where("N >= 0").sumBy(), { sourceTables: recent });`);
  const { nodes } = rig.stats();
  await rig.advance("PT10S");
  expect(rig.get("total").toRows()).toEqual([{ N: 8 + 9 + 10 }]);
  expect(rig.stats().nodes).toBe(nodes);
});
