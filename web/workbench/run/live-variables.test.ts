import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { liveVariables } from "./live-variables.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const table = (name, column) => ({ name, kind: "table", columns: [{ name: column, type: "int" }] });

function runShowing(...panels) {
  const listeners = new Set();
  return {
    status: "live",
    panels,
    send() {},
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    answer(...variables) {
      for (const listener of listeners) listener({ type: "variables", variables });
    },
  };
}

function unanswered(run) {
  const variables = liveVariables(run);
  vi.runAllTimers();
  return variables;
}

test("an answer in time is the whole truth", async () => {
  const run = runShowing(table("gone", "A"));
  const variables = liveVariables(run);
  run.answer(table("_hidden", "B"));
  expect(await variables).toEqual([table("_hidden", "B")]);
});

test("a runtime that always answers late still gives the tables that have no panel", async () => {
  const run = runShowing(table("shown", "New"));
  expect(await unanswered(run)).toEqual([table("shown", "New")]);
  run.answer(table("shown", "Old"), table("_hidden", "B"));
  expect(await unanswered(run)).toEqual([table("shown", "New"), table("_hidden", "B")]);
  run.status = "stopped";
  expect(await liveVariables(run)).toEqual([table("shown", "New"), table("_hidden", "B")]);
});

test("another run starts with nothing", async () => {
  const run = runShowing();
  await unanswered(run);
  run.answer(table("_hidden", "B"));
  expect(await unanswered(runShowing())).toEqual([]);
  expect(await liveVariables(null)).toEqual([]);
});
