import { expect, test } from "vitest";
import { newScript } from "../schema.ts";
import { planScripts } from "./script-plan.ts";

const closing = (name) => ({ version: 2, closed: [name] });
const looking = (name) => ({ version: 2, chosenTabs: [name] });
const scriptWith = (layout) => newScript({ name: "Plan", source: 'readCsv("a.csv")', layout }, "user");

test.each([
  ["none", null, closing("a"), { arranged: [{ layout: closing("a"), origin: "user" }], added: [] }],
  ["only a chosen tab", looking("b"), closing("a"), { arranged: [{ layout: closing("a") }], added: [] }],
  ["the same", { ...closing("a"), ...looking("b") }, closing("a"), { arranged: [], added: [] }],
  ["one that the import lacks", closing("b"), null, { arranged: [], added: [] }],
  ["another", closing("b"), closing("a"), { arranged: [], added: [{ layout: closing("a") }], copied: ["Plan (copy)"] }],
  ["one of a newer version", { version: 9 }, closing("a"), { arranged: [], copied: ["Plan (copy)"] }],
])("a script is here, and its layout is %s", (_, own, imported, expected) => {
  const saved = scriptWith(own);
  const plan = planScripts([scriptWith(imported)], [saved], new Map());
  expect(plan).toMatchObject(expected);
  const after = [plan.arranged[0] ?? saved, ...plan.added];
  expect(planScripts([scriptWith(imported)], after, new Map())).toMatchObject({ arranged: [], added: [] });
});

test("a script whose file was renamed comes once, beside its twin, and may read nothing", () => {
  const [script, names] = [scriptWith(null), new Map([["a.csv", "a (imported).csv"]])];
  const { added, rewritten } = planScripts([script], [script], names);
  expect(added).toMatchObject([{ source: 'readCsv("a (imported).csv")', origin: "import", allowedFiles: [] }]);
  expect(rewritten).toEqual(["Plan"]);
  expect(planScripts([script], [script, ...added], names).added).toEqual([]);
});
