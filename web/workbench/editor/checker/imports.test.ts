import { expect, onTestFinished, test } from "vitest";
import { checker } from "./testing/checker-rig.ts";

test("an import of a saved script has its types and completions, for as long as that is saved", () => {
  onTestFinished(() => checker.provideScripts([]));
  checker.provideScripts([
    { name: "My helpers", source: "export const rate = 2; export const top = (t: Table) => t.head(3);" },
  ]);
  const start = 'import { top, rate } from "./My helpers"; import * as all from "My helpers.ts";\n';
  const problems = (rest) => checker.analyse(start + rest).problems.map(({ message }) => message);
  const names = (source, offset = source.length) =>
    checker.complete({ source, offset }, [], undefined).map(({ name }) => name);
  expect(problems('top(emptyTable(all.rate)).update("X = rate");')).toEqual([]);
  expect(problems("top(emptyTable(1)).last_by();")).toEqual([expect.stringContaining("last_by")]);
  expect(names(`${start}all.`)).toEqual(["rate", "top"]);
  expect(names('import {} from "./"', 18)).toEqual(["My helpers"]);
  checker.provideScripts([]);
  expect(problems("")).toHaveLength(2);
});

test("a formula may use a name or a calendar that an imported script adds", () => {
  onTestFinished(() => checker.provideScripts([]));
  checker.provideScripts([
    { name: "setup", source: 'import "./limits";' },
    { name: "limits.ts", source: 'QueryScope.addParam("most", 1);' },
    { name: "days", source: 'await addCalendarFromFile("mine.calendar");' },
    { name: "plain", source: "export const rate = 2;" },
  ]);
  const count = (name, formula) =>
    checker.analyse(`import "./${name}"; emptyTable(1).update("X = ${formula}");`).problems.length;
  const calendar = "calendar(`MINE`).isBusinessDay()";
  expect([count("setup", "most"), count("days", calendar)]).toEqual([0, 0]);
  expect(count("plain", "most")).toBe(1);
});
