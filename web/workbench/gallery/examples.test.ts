import { expect, test } from "vitest";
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
