import { existsSync, readdirSync, readFileSync } from "node:fs";
import { marked } from "marked";
import { expect, test } from "vitest";
import { manualHash, PAGES, resolveLink, sectionsOf } from "./manual.ts";
import { presentPlace } from "./moved.ts";
import { ManualSearch } from "./search.ts";
import { VOCABULARY } from "./vocabulary.ts";

const search = new ManualSearch();
const pageNamed = (name) => PAGES.find((page) => page.name === name);

test("no two pages have one name", () => {
  expect(new Set(PAGES.map(({ name }) => name)).size).toBe(PAGES.length);
});

test("the contents list exactly the pages of the manual", () => {
  const files = readdirSync(new URL("../../../docs/", import.meta.url), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".md") && path !== "README.md")
    .map((path) => `docs/${path.replaceAll("\\", "/")}`);
  expect(PAGES.map(({ path }) => path).sort()).toEqual(files.sort());
});

// Each line is a page that has been published, and then its anchors. Lines and anchors are only ever added.
const OLD_ADDRESSES = readFileSync(new URL("testing/old-addresses.txt", import.meta.url), "utf8");

test("every address that the manual has had leads to a page, and to a heading if it did", () => {
  const lost = OLD_ADDRESSES.trim()
    .split("\n")
    .map((line) => line.split(" "))
    .flatMap(([name, ...anchors]) => ["", ...anchors].map((anchor) => ({ name, anchor })))
    .filter((old) => {
      const { name, anchor } = presentPlace(old);
      return !pageNamed(name)?.sections.some((section) => section.anchor === anchor || old.anchor + anchor === "");
    });
  expect(lost).toEqual([]);
});

test("no address of a present section is sent elsewhere", () => {
  const places = PAGES.flatMap(({ name, sections }) => sections.map(({ anchor }) => ({ name, anchor })));
  expect(places.map(presentPlace)).toEqual(places);
});

test("every link of the manual and the README leads to a page, a heading or a file that exists", () => {
  const places = new Set(
    PAGES.flatMap((page) => [manualHash(page), ...page.sections.map(({ anchor }) => manualHash(page, anchor))]),
  );
  const broken = [];
  let links = 0;
  const readme = sectionsOf(readFileSync(new URL("../../../README.md", import.meta.url), "utf8"));
  for (const page of [...PAGES, { path: "README.md", sections: readme }]) {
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
  for (const query of ["rangeJoin", "rangej", "range join", "rangeJion"]) {
    expect(search.find(query)[0].section.anchor, query).toBe("rangejoin");
  }
  expect(search.find("initialGroups")[0].excerpt[1]).toBe("initialGroups");
  expect(search.find("qqqqzzzz")).toEqual([]);
  expect(search.find("(*[")).toEqual([]);
});

const placeOf = (query) => search.find(query).map(({ page, section }) => `${page.name}#${section.anchor}`)[0];

test.each([
  ["joins#as-of-joins", "asof", "as-of", "AS OF JOIN", "pd.merge_asof"],
  ["aggregations#aggregations", "group by", "groupby", "GROUP_BY", "groupBy", "how to group by", "drop_duplicates"],
  ["joins#exact-matches", "VLOOKUP", "left joins", "sql inner join", "left join two tables", "natural_join"],
  ["joins#rangejoin", "range-join", "range_join", "rangejoin"],
  ["operations#rows", "where", "head", "where_in"],
  ["aggregations#aggregations", "last by", "sum_by"],
  ["operations#sorting", "ORDER BY", "df.sort_values"],
  ["update-by#rolling", "moving average", "rolling_avg", "rolling avg"],
  ["functions#nulls-and-logic", "fillna", "COALESCE", "replace_if_null"],
  ["sources#time-tables", "time table", "timetable", "time_table"],
])("the best match is %s, however it is spelled", (place, ...queries) => {
  expect(queries.map(placeOf)).toEqual(queries.map(() => place));
});

test("each word of another tool leads to its place, and to the word that is used there", () => {
  for (const [place, word, elsewhere] of VOCABULARY) {
    for (const query of elsewhere.split(", ")) {
      expect
        .soft([placeOf(query), search.find(query)[0]?.excerpt[1].toLowerCase()], query)
        .toEqual([place, word.toLowerCase()]);
    }
  }
});
