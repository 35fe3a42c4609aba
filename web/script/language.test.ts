import { expect, onTestFinished, test } from "vitest";
import { KERNELS } from "../operators/testing/rig.ts";
import { ManualClock } from "../time/manual-clock.ts";
import { ScriptError } from "./script-error.ts";
import { createSession } from "./session.ts";

/** Each line is `name number`, `name ticks period`, or `name table method argument`. */
function wordLanguage() {
  const variables = new Map();
  const api = {};
  const compute = ([first, second, ...rest]) => {
    if (first === "ticks") return api.timeTable(second);
    return second === undefined ? Number(first) : variables.get(first)[second](rest.join(" "));
  };
  return {
    variables,
    provide: (_, globals) => Object.assign(api, globals),
    explain: (error) => new ScriptError(`In words: ${error.message}`, undefined),
    run: async (source) => {
      for (const [name, ...words] of source.split("\n").map((line) => line.split(" ")))
        variables.set(name, compute(words));
    },
  };
}

async function start() {
  const [clock, lines] = [new ManualClock(0n), []];
  const host = { log: (_, text) => lines.push(text) };
  const session = await createSession({ language: wordLanguage(), wasm: KERNELS, host, clock });
  onTestFinished(session.close);
  return { session, clock, lines };
}

test("a runtime takes another language, whose variables formulas read and which explains its errors", async () => {
  const { session, clock, lines } = await start();
  await session.run("last 3\nclock ticks PT1S\nt clock view X = 6 % (last - i)");
  await clock.advance("PT2S");
  expect(session.variables.get("t").toColumns().X.slice(0, 2)).toEqual([0, 0]);
  await clock.advance("PT5S");
  expect(lines).toEqual([expect.stringMatching(/^In words: .*zero/i)]);
});

test("a listener that throws at the end of a cycle is reported, and the others still hear", async () => {
  const { session, clock, lines } = await start();
  let heard = 0;
  session.engine.onCycleEnd(() => {
    throw new Error("It broke.");
  });
  session.engine.onCycleEnd(() => heard++);
  await clock.advance("PT0.3S");
  expect([heard, lines]).toEqual([3, Array(3).fill("In words: It broke.")]);
});
