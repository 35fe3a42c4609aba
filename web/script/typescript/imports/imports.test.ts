import { expect, onTestFinished, test } from "vitest";
import { createRuntime } from "../../index.ts";

async function open(files) {
  const lines = [];
  const runtime = await createRuntime({ clock: "manual", files, onLog: (line) => lines.push(line) });
  onTestFinished(() => runtime.close());
  return {
    runtime,
    lines,
    failure: (source) =>
      runtime.run(source).then(
        () => expect.unreachable(),
        (error) => error,
      ),
  };
}

test("each form of import and export works, and a script runs once however it is named", async () => {
  const { runtime, lines } = await open({
    "lib/a.ts": `println("a"); export interface Shape {} export let count: number = 0;
      export const { x, y: [z] } = { x: 1, y: [2] };
      export function bump() { count++; } export class Box {} export default () => "default";`,
    "lib/all.js": `export * from "./a.js"; export * as a from "../lib/a"; export { default as made, Shape } from "./a.ts";
      export { emptyTable as empty } from "tickpad"; const hidden = 5; export { hidden as shown };`,
  });
  await runtime.run(`import made, { count, bump, x, z, Box, Shape } from "./lib/a";
    import * as all from "lib/all";
    bump();
    const name = "./lib/" + "a.ts";
    println(made(), count, all.count, all.a.count, x, z, Box.name, all.made(), all.empty(2).size, all.shown, typeof hidden);
    println((await import(name)) === all.a, "default" in all);`);
  expect(lines).toEqual(["a", "default 1 1 1 1 2 Box default 2 5 undefined", "true false"]);
  expect(runtime.get("count")).toBe(1);
});

test("a formula sees the variables of the script that makes the call, and then those of its callers", async () => {
  const { runtime, failure } = await open({
    "scale.ts": `const factor = 10; const secretName = 1;
      export const scaled = (t, formula) => t.update("Y = X * factor", formula);
      export const each = (t, change) => change(t);
      export const ticks = timeTable("PT1S").view("X = i * factor");
      export const parts = ticks.partitionBy("X").proxy().update("Z = factor");`,
  });
  await runtime.run(`import { scaled, each, ticks, parts } from "./scale";
    const factor = 2, offset = 7, one = emptyTable(1).update("X = 1");
    a = scaled(one, "Z = offset"); b = each(one, (t) => t.update("Y = factor")); c = parts.target().merge();`);
  await runtime.advance("PT1S");
  expect(["a", "b", "c"].map((name) => runtime.get(name).toRows())).toEqual([
    [{ X: 1, Y: 10, Z: 7 }],
    [{ X: 1, Y: 2 }],
    [
      { X: 0, Z: 10 },
      { X: 10, Z: 10 },
    ],
  ]);
  expect((await failure(`one.update("Y = secretName")`)).reason).toContain('Unknown column or variable "secretName"');
});

test.each([
  ["\nimport './none'", undefined, 2, 'Cannot import "./none". There is no script named "none".'],
  ["import './deep/asks'", "deep/asks.ts", 2, 'There is no script named "deep/none"'],
  ["import './syntax'", "syntax.ts", 2, "Syntax error"],
  ["import './throws'", "throws.ts", 3, "boom"],
  ["import { f } from './fine';\n\nf()", "fine.ts", 3, 'Unknown column or variable "Nope"'],
  ["import { g } from './fine'; g()", undefined, 1, '"fine.ts" has no export named g.'],
  ["import { loose } from './fine'; loose", undefined, 1, "export const loose"],
  ["\nexport { gone } from './fine'", undefined, 2, '"fine.ts" has no export named gone.'],
  ["import { loose } from './fine'; export { loose }", undefined, 1, "export const loose"],
  ["import _ from 'lodash'", undefined, 1, "Packages cannot be imported"],
  ["import { f } from './fine';\nf = 1", undefined, 2, "Cannot assign"],
  ["import './one'", "two.ts", 1, "in a circle: one.ts → two.ts → one.ts."],
  ["import './late'", "late.ts", 1, "in a circle: late.ts → later.ts → late.ts."],
  ["\nawait import('./none')", undefined, 2, "no script named"],
  ["import data from './a.json'", undefined, 1, "readJson"],
  ["import fs from 'node:fs'", undefined, 1, 'imports only from "tickpad" and from other scripts'],
])("%j fails at the right place", async (source, file, line, reason) => {
  const { failure, lines } = await open({
    "deep/asks.ts": "println(1);\nimport './none';",
    "syntax.ts": "\nlet = = 1",
    "throws.ts": "\n\nthrow 'boom'",
    "fine.ts": "loose = 1; export const f = () => emptyTable(1).update(\n'X = 1',\n'Y = Nope');",
    "one.ts": "import './two'; println(1)",
    "two.ts": "import './one'; println(2)",
    "late.ts": "await import('./later')",
    "later.ts": "import './late'",
  });
  const error = await failure(source);
  expect(error).toMatchObject({ file, line, reason: expect.stringContaining(reason) });
  expect(error.message.startsWith(file ? `${file}, line ${line}: ` : `Line ${line}: `)).toBe(true);
  expect(lines).toEqual([]);
});

test("a thread's function is checked and placed in the script that has it", async () => {
  const { runtime, failure } = await open({
    "lib/far.ts": `const outside = 1;
      export const near = () => runInWorker(async () => (await import("./value")).value);
      export const leaks = () => runInWorker(() => outside);`,
    "lib/value.ts": "export const value = 42",
  });
  await runtime.run(`import { near, leaks } from "./lib/far"; value = await near();`);
  expect(runtime.get("value")).toBe(42);
  expect(await failure("await leaks()")).toMatchObject({
    file: "lib/far.ts",
    line: 3,
    reason: expect.stringContaining("uses outside"),
  });
});
