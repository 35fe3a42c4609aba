import { expect, test } from "vitest";
import { FEED_TYPES } from "../operators/testing/feed.ts";
import { expectRows, forEachHistory, property } from "../operators/testing/property.ts";
import { createRig } from "../operators/testing/rig.ts";
import { validate } from "../operators/testing/validator.ts";
import { createScriptRig } from "../script/testing/script-rig.ts";

property("a table generated from two sources, which tick together and apart", {
  inputs: 2,
  query: (a, b, { functionGeneratedTable, merge }) =>
    functionGeneratedTable(() => merge(b.head(3), a.where("N > 0")), { sourceTables: [a, b] }),
  model: (a, b) => [...b.slice(0, 3), ...a.filter((row) => row.N > 0)],
  largest: 2500,
});

test("a table generated when a trigger ticks holds the rows of that moment", () =>
  forEachHistory("generated", { largest: 300 }, ({ rig, feeds: [feed], random }) => {
    const trigger = rig.inputTable({ N: "int" });
    const result = rig.FunctionGeneratedTableFactory.create(
      () => rig.newTable(feed.rows, { types: FEED_TYPES }),
      trigger,
    );
    const checkUpdates = validate(result);
    let expected = [];
    let isDue = true;
    return (_, place) => {
      if (isDue) expected = feed.rows;
      expectRows(result.toRows(), expected, place);
      checkUpdates();
      isDue = random.chance(0.5);
      if (isDue) trigger.add({ N: [1] });
    };
  }));

test("it is called now and at each interval, with its arguments, and its tables are released", async () => {
  const { functionGeneratedTable, emptyTable, timeTable, advance, engine } = await createRig();
  const calls = [];
  const generate = (...args) => {
    timeTable("PT1S");
    return emptyTable(calls.push(args)).update("X = i");
  };
  const sum = functionGeneratedTable(generate, { refreshIntervalMs: 250, args: [1, 2], kwargs: { unit: "m" } }).sumBy();
  await advance("PT1S");
  expect(calls).toEqual(Array(5).fill([1, 2, { unit: "m" }]));
  expect([sum.toRows(), engine.stats().nodes]).toEqual([[{ X: 10 }], 2]);
  expect(() => functionGeneratedTable(generate, {})).toThrow(/either refreshIntervalMs or sourceTables/);
  expect(() => functionGeneratedTable(generate, { refreshIntervalMs: 0 })).toThrow(/positive number/);
});

test.each([
  [({ emptyTable }) => emptyTable(1).update("X = 1.5"), 'the column "X" is double instead of int'],
  [({ emptyTable }) => emptyTable(1).update("X = 1", "Y = 2"), 'an extra column "Y"'],
  [() => [1], "must return a table, but returned an array"],
  [() => JSON.parse("{"), "JSON"],
])("a third call that goes wrong fails only its table, or with onError is tried again: %s", async (wrong, message) => {
  const rig = await createRig();
  const errors = [];
  const generate = (state) => (++state.calls === 3 ? wrong(rig) : rig.emptyTable(1).update(`X = ${state.calls}`));
  const create = (onError) =>
    rig.functionGeneratedTable(generate, { refreshIntervalMs: 100, args: [{ calls: 0 }], onError });
  const [failing, patient] = [create().tail(1), create((error) => errors.push(error.message))];
  await rig.advance("PT0.2S");
  expect([failing.error.message, errors]).toEqual([
    expect.stringContaining(message),
    [expect.stringContaining(message)],
  ]);
  expect(patient.toRows()).toEqual([{ X: 2 }]);
  await rig.advance("PT0.1S");
  expect([patient.toRows(), rig.failures.length]).toEqual([[{ X: 4 }], 1]);
});

test("async refreshes never overlap or hold up the graph, and one that lands after a release is dropped", async () => {
  const { runFor, run, get, advance, stats } = await createScriptRig();
  const { usedBytes } = stats();
  await runFor(
    "PT2.05S",
    `running = 0; most = 0; calls = 0; scope = new LivenessScope();
     using _ = scope.open();
     clock = timeTable("PT0.1S");
     slow = await functionGeneratedTable(async () => {
       most = Math.max(most, ++running);
       const rows = emptyTable(++calls);
       await sleep(450);
       running--;
       return rows.update("X = i");
     }, { refreshIntervalMs: 100 });`,
  );
  expect([get("most"), get("clock").size, get("slow").size, get("running")]).toEqual([1, 20, 4, 1]);
  await run("scope.release()");
  await advance("PT1S");
  expect(stats()).toMatchObject({ nodes: 0, usedBytes });
});

test("a failure has the script's line", async () => {
  const { run, advance, lines } = await createScriptRig();
  await expect(run(`\nawait functionGeneratedTable(async () => 5, { refreshIntervalMs: 100 })`)).rejects.toThrow(
    /^Line 2: The function must return a table/,
  );
  await run(
    `let n = 0;\n\nt = await functionGeneratedTable(async () => emptyTable(1).update("C" + n++ + " = 1"), { refreshIntervalMs: 100 })`,
  );
  await advance("PT1S");
  expect(lines).toEqual(['Line 3: The generated table must keep its columns, but now the column "C0" is missing.']);
});
