// Runs the examples of the manual's reference pages. A `ts` block is a script, and the `text` block right after it
// is what that script prints.

import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { createRuntime } from "./index.ts";
import { createScriptRig } from "./testing/script-rig.ts";

const FOLDER = new URL("../../docs/reference/", import.meta.url);
const EXAMPLE = /^```ts\n(.*?)^```\n(?:\n```text\n(.*?)\n```$)?/gms;
const MOST_SECONDS = 120;

const examples = readdirSync(FOLDER).flatMap((page) => {
  const text = readFileSync(new URL(page, FOLDER), "utf8");
  return Array.from(text.matchAll(EXAMPLE), ({ 1: script, 2: output, index }) => ({
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    script,
    output,
  }));
});

test.each(examples)("$place", async ({ script, output }) => {
  const { lines, ...runtime } = await createScriptRig();
  let isDone = false;
  const run = runtime.run(script).finally(() => {
    isDone = true;
  });
  run.catch(() => {});
  for (let step = 0; step < MOST_SECONDS * 10 && !isDone; step++) await runtime.advance("PT0.1S");
  await run;
  expect(lines.join("\n")).toBe(output ?? "");
});

const runnables = readdirSync(new URL("..", FOLDER))
  .filter((page) => page.endsWith(".md"))
  .flatMap((page) => {
    const text = readFileSync(new URL(`../${page}`, FOLDER), "utf8");
    return Array.from(text.matchAll(/^```ts run\n(.*?)^```/gms), ([, script]) => [page, script]);
  });

test.each(runnables)("a block of %s that has a Run button is a whole script", async (_page, script) => {
  const rig = await createScriptRig();
  // In Node it would write a file.
  await rig.run("download = async () => {}");
  await expect(rig.runFor("PT1S", script)).resolves.toBeDefined();
});

test("each step of the tutorial runs, and its live totals end as those of the whole file", async () => {
  const text = readFileSync(new URL("../tutorial.md", FOLDER), "utf8");
  const [maker, ...steps] = Array.from(text.matchAll(/^```ts.*?\n(.*?)^```$/gms), ([, script]) => script);
  const first = await createScriptRig();
  await first.run(`download = async (table, name) => { files = { [name]: await table.toCsv() } };\n${maker}`);

  const lines = [];
  const runtime = await createRuntime({
    clock: "manual",
    files: first.get("files"),
    onLog: (line) => lines.push(line),
  });
  onTestFinished(() => runtime.close());
  for (const step of steps) await runtime.run(step);
  const totals = runtime.get("wholeMorning").toRows();
  expect(totals.map(({ Drink }) => Drink)).toEqual(["Espresso", "Latte", "Tea"]);
  expect(runtime.get("soFar").toRows()).not.toEqual(totals);
  await runtime.advance("PT9M");
  expect(runtime.get("soFar").toRows()).toEqual(totals);
  expect(lines).toEqual([]);
});
