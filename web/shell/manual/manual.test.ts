import { existsSync } from "node:fs";
import { marked } from "marked";
import { expect, test } from "vitest";
import { manualHash, PAGES, resolveLink, sectionsOf } from "./manual.ts";
import { ManualSearch } from "./search.ts";

const pageNamed = (name) => PAGES.find((page) => page.name === name);

test("no two pages have one name", () => {
  expect(new Set(PAGES.map(({ name }) => name)).size).toBe(PAGES.length);
});

test("every link of the manual leads to a page, a heading or a file that exists", () => {
  const places = new Set(
    PAGES.flatMap((page) => [manualHash(page), ...page.sections.map(({ anchor }) => manualHash(page, anchor))]),
  );
  const broken = [];
  let links = 0;
  for (const page of PAGES) {
    const tokens = page.sections.flatMap((section) => section.tokens);
    marked.walkTokens(tokens, ({ type, href }) => {
      if (type !== "link" || /^https?:/.test(href)) return;
      links += 1;
      const target = resolveLink(page, href);
      const file = new URL(href, new URL(`../../../${page.path}`, import.meta.url));
      if (target?.startsWith("#/docs/") ? !places.has(target) : !existsSync(file)) broken.push(`${page.path}: ${href}`);
    });
  }
  expect(links).toBeGreaterThan(PAGES.length);
  expect(broken).toEqual([]);
});

test.each([
  ["#costs", "#/docs/joins#costs"],
  ["../files.md", "#/docs/files"],
  ["../../public/examples/joins.tickpad", "#/examples/joins"],
  ["https://example.com/a", "https://example.com/a"],
  ["../../LICENSE", null],
  ["javascript:void(0)", null],
])("a link to %s", (href, target) => {
  expect(resolveLink(pageNamed("joins"), href)).toBe(target);
});

test("anchors are GitHub's", () => {
  const sections = sectionsOf("# `ui.table`, and *more*\n## Costs\n```\n# no heading\n```\n### Costs");
  expect(sections.map(({ anchor }) => anchor)).toEqual(["uitable-and-more", "costs", "costs-1"]);
});

test("a search finds a name whole, by its start, by its words and with a typo", () => {
  const search = new ManualSearch();
  for (const query of ["rangeJoin", "rangej", "range join", "rangeJion"]) {
    expect(search.find(query)[0].section.anchor, query).toBe("rangejoin");
  }
  expect(search.find("initialGroups")[0].excerpt[1]).toBe("initialGroups");
  expect(search.find("qqqqzzzz")).toEqual([]);
  expect(search.find("(*[")).toEqual([]);
});
