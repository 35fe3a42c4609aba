import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("the README's table lists exactly the pages of the manual", () => {
  const readme = readFileSync(new URL("../../README.md", import.meta.url), "utf8");
  const listed = Array.from(readme.matchAll(/^\| \[.+?\]\(docs\/(.+?)\)/gm), ([, page]) => page);
  const pages = readdirSync(new URL("../../docs/", import.meta.url), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".md"))
    .map((path) => path.replaceAll("\\", "/"));
  expect(listed.sort()).toEqual(pages.sort());
});
