import { expect, test } from "vitest";
import { createScriptRig } from "../testing/script-rig.ts";

const PRELUDE = `
  const inner = ExecutionContext.create({ name: "inner" });
  const note = (label) => println(label + ":" + getExecCtx().name);
  const refuse = async () => { await sleep(100); throw new Error("no"); };
  async function* count() { await sleep(100); yield 1; await sleep(100); yield 2; }
  const watcher = setInterval(() => getExecCtx().name === "systemic" || println("leaked into a timer"), 30);
  const spin = async () => { for (let turn = 0; turn < 50; turn++) await Promise.resolve().then(() => getExecCtx().name === "systemic" || println("leaked")); };
`;

test.each([
  ["an await", `async () => { using _ = inner.open(); await sleep(100); note("a"); }`],
  ["an expression body", `() => inner.run(async () => (await sleep(100), note("a")))`],
  ["a bound function", `inner.bind(async () => { await null; await sleep(100); note("a"); })`],
  ["a catch", `async () => { using _ = inner.open(); try { await refuse(); } catch { note("a"); } }`],
  ["a finally", `() => inner.run(async () => { try { await refuse(); } finally { note("a"); } }).catch(() => {})`],
  [
    "the body of a for await",
    `async () => { using _ = inner.open(); for await (const n of count()) if (n === 2) note("a"); }`,
  ],
  [
    "the end of a labelled for await",
    `async () => { using _ = inner.open(); top: for await (const n of count()) continue top; note("a"); }`,
  ],
  [
    "a break out of a for await",
    `async () => { using _ = inner.open(); for await (const n of [sleep(100)]) break; note("a"); }`,
  ],
  [
    "an await using",
    `async () => { using _ = inner.open(); { await using a = { [Symbol.asyncDispose]: () => sleep(100) }; } note("a"); }`,
  ],
  [
    "a yield",
    `async () => { const g = (function* () { using _ = inner.open(); yield; note("a"); })(); g.next(); await sleep(100); g.next(); }`,
  ],
  [
    "a yield*",
    `async () => { for await (const n of (async function* () { using _ = inner.open(); yield* count(); note("a"); })()); }`,
  ],
  [
    "an async generator's return",
    `() => inner.run(() => (async function* () { note("a"); return sleep(100); })().next())`,
  ],
])("a context is kept, and does not leak, across %s", async (_, start) => {
  const { runFor, lines } = await createScriptRig();
  await runFor(
    "PT1S",
    `${PRELUDE} spin(); const done = (${start})(); note("caller"); await done; note("after"); await spin();`,
  );
  expect(lines.toSorted()).toEqual(["a:inner", "after:systemic", "caller:systemic"]);
});

test("a block that a rejection leaves closes what it opened", async () => {
  const { runFor, lines } = await createScriptRig();
  await runFor("PT1S", `${PRELUDE} try { using _ = inner.open(); await refuse(); } catch { note("a"); }`);
  expect(lines).toEqual(["a:systemic"]);
});

test("what a script leaves open ends with it", async () => {
  const { run, lines } = await createScriptRig();
  await run(`ExecutionContext.create().open(); livenessScope();`);
  await run(`println(getExecCtx().name);`);
  expect(lines).toEqual(["systemic"]);
});

test("two functions that take turns each keep their own scope", async () => {
  const { runFor, get, stats } = await createScriptRig();
  await runFor(
    "PT0.35S",
    `const make = async (delay, stay) => { using _ = livenessScope(); await sleep(delay); const t = timeTable("PT1S"); made.push(t); await sleep(stay); };
     made = [];
     make(100, 10_000); make(200, 100);
     await sleep(150);
     outside = timeTable("PT1S");`,
  );
  expect([get("made")[0].size, get("outside").size, stats().nodes]).toEqual([1, 1, 2]);
  expect(() => get("made")[1].size).toThrow(/released/);
});

test("leaving a for await over an array leaks nothing into the code that runs meanwhile", async () => {
  const { run, lines } = await createScriptRig();
  await run(`${PRELUDE}
    using _ = inner.open();
    for await (const n of [1]) { Promise.resolve().then(() => note("other")); break; }
    note("a");`);
  expect(lines).toEqual(["other:systemic", "a:inner"]);
});

test("what a timer leaves open ends with it", async () => {
  const { runFor, lines } = await createScriptRig();
  await runFor("PT1S", `${PRELUDE} setTimeout(() => inner.open(), 100); setTimeout(() => note("next"), 100);`);
  expect(lines).toEqual(["next:systemic"]);
});

test("each step of a generator that has nothing open runs in its caller's scope and context", async () => {
  const { run, lines, stats } = await createScriptRig();
  await run(`${PRELUDE}
    const steps = (function* () { for (;;) yield note(timeTable("PT1S").size); })();
    livenessScope(() => inner.run(() => steps.next()));
    livenessScope(() => steps.next());`);
  expect([lines, stats().nodes]).toEqual([["0:inner", "0:systemic"], 0]);
});

test("an arrow in a comment or a default is not taken for an async function's own", async () => {
  const { run, lines } = await createScriptRig();
  await run(`
    const a = async (x) => // from => to
      x;
    const b = async (/* => */) /* => */ => /* => */ (2);
    const c = async (url = "http://", f = () => 3 /* => */) => f();
    println(await a(1), await b(), await c());`);
  expect(lines).toEqual(["1 2 3"]);
});

test.each([
  ["(await emptyTable(1)).last_by()", "Line 1: (await ...).last_by is not a function. Did you mean lastBy?"],
  ["for (const x of await 5);", "Line 1: The value is not iterable"],
  ["for await (const x of 5);", "Line 1: The value is not async iterable"],
])("the error of %s does not show the frame", async (script, message) => {
  const { run } = await createScriptRig();
  await expect(run(script)).rejects.toThrow(message);
});

test("an async function or a generator may declare a function's name twice", async () => {
  const { run, lines } = await createScriptRig();
  await run(`
    async function a() { const first = g(); var g = 2; function g() { return 1; } return [first, g]; }
    function* b() { function g() { return 1; } using _ = livenessScope(); yield g(); function g() { return 3; } }
    println(...(await a()), ...b());`);
  expect(lines).toEqual(["1 2 3"]);
});
