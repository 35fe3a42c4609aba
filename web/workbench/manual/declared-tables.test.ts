// After a change to a public doc comment or signature: `npx vitest run declared-tables --update`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../build/root.ts";
import { PAGES } from "./manual.ts";
import { withDeclaredTables } from "./testing/declared-tables.ts";

const pages = PAGES.map(({ path }) => [path, readFileSync(join(ROOT, path), "utf8")]);

test.each(pages.filter(([, text]) => /^<!-- declared: /m.test(text)))(
  "%s says what is declared",
  async (path, text) => {
    await expect(withDeclaredTables(text)).toMatchFileSnapshot(join(ROOT, path));
  },
);

test("a table is written anew, and the text around it stays", () => {
  const page = withDeclaredTables("A\n\n<!-- declared: Table head -->\n\n| Name | Meaning |\n| stale |\n\n| B |\n");
  expect(page).toMatch(/^A\n\n<!--.*\n\n\| Name .*\n\| --- .*\n\| `head\(count\)` \| \w.*\n\n\| B \|\n$/);
});

test.each([
  ["Table nope", "Table has no member nope."],
  ["Nope", "0 types are named Nope."],
])("a page cannot ask for %s", (request, message) => {
  expect(() => withDeclaredTables(`<!-- declared: ${request} -->\n`)).toThrow(message);
});
