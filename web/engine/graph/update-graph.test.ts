import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

test("a failure takes down its table and dependents, is reported once, and frees their memory", async () => {
  const { timeTable, advance, failures, engine } = await createRig();
  const source = timeTable("PT1S").update("N = i");
  const failing = source.update("R = 6 % (2 - N)");
  const dependent = failing.tail(1);
  const sibling = source.where("N > 0");
  await advance("PT4S");
  expect(failing.error.message).toMatch(/Division by zero/);
  expect(dependent.error).toBe(failing.error);
  expect(failures).toEqual([failing.error]);
  expect(() => dependent.size).toThrow(/has failed: Division by zero/);
  expect(() => failing.head(1)).toThrow(/has failed/);
  expect(sibling.toColumns().N).toEqual([1, 2, 3, 4]);
  expect(source.error).toBeNull();
  expect(engine.stats().nodes).toBe(3);
});

test("code inside a cycle sees other tables up to date, and a table made there starts from their new state", async () => {
  const { inputTable, scope, tick } = await createRig();
  const source = inputTable({ X: "int" });
  let late = null;
  scope.set("peek", () => {
    late ??= deep.update("Y = X");
    return deep.size;
  });
  const peeking = source.update("Seen = (int) peek()");
  const deep = source.where("X > 0").where("X > 1").sort("X");
  source.add({ X: [3, 1, 2] });
  await tick();
  source.add({ X: [4] });
  await tick();
  expect(peeking.toColumns().Seen).toEqual([2, 2, 2, 3]);
  expect(late.toColumns().Y).toEqual([2, 3, 4]);
});

test("a formula that reads its own dependent fails, and nothing else does", async () => {
  const { inputTable, scope, tick } = await createRig();
  const source = inputTable({ X: "int" });
  scope.set("peek", () => below.size);
  const below = source.update("Seen = (int) peek()").head(1);
  source.add({ X: [1] });
  await tick();
  expect(below.error.message).toMatch(/is being updated/);
  expect(source.size).toBe(1);
});

test("tables of two runtimes do not mix", async () => {
  const [one, other] = [await createRig(), await createRig()];
  expect(() => one.merge(one.emptyTable(1), other.emptyTable(1))).toThrow(/different runtimes/);
});
