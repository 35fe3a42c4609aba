import { expect, test } from "vitest";
import { EXAMPLES } from "./examples.ts";

test.each(EXAMPLES)("$name has a short title and a whole summary", ({ title, summary }) => {
  expect(title.length).toBeLessThan(50);
  expect(summary).toMatch(/^\S.*\.$/);
});
