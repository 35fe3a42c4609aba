import { expect, test } from "vitest";
import { ScriptTexts } from "./script-texts.ts";

test("old code is forgotten, also when console lines take the numbers of some runs", () => {
  const texts = new ScriptTexts();
  for (let run = 1; run < 1000; run += 3) texts.add(run, `\n(run ${run})`);
  expect([texts.find("(run 1)"), texts.find("(run 997)")]).toEqual([undefined, { run: 997, line: 2 }]);
});
