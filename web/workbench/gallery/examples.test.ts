import { expect, test } from "vitest";
import { COMPONENTS } from "../../ui/components/components.ts";
import { SHELVES } from "./catalogue.ts";
import { EXAMPLES } from "./examples.ts";

const ENTRIES = Object.fromEntries(SHELVES.flatMap(({ entries }) => Object.entries(entries)));

test("the catalogue lists exactly the scripts in public/examples", () => {
  expect(Object.keys(ENTRIES).sort()).toEqual(EXAMPLES.map(({ name }) => name).sort());
});

test.each(EXAMPLES)("$name has a short title and a whole summary, and uses what its card says", (example) => {
  expect(example.title.length).toBeLessThan(30);
  expect(example.summary).toMatch(/^\S.*\.$/);
  expect(ENTRIES[example.name].uses.filter((name) => !example.source.includes(name))).toEqual([]);
});

test("the page of all components has each one", () => {
  const { source } = EXAMPLES.find(({ name }) => name === "all-components");
  const isUsed = (name) => new RegExp(`ui\\.${name}\\b|field\\("${name}"`).test(source);
  expect([...Object.keys(COMPONENTS), "toast", "html"].filter((name) => !isUsed(name))).toEqual([]);
});
