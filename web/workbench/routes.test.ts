import { expect, test } from "vitest";
import { appUrlOf, pageOf, scriptHash } from "./routes.ts";

test.each([
  ["", { kind: "home" }],
  ["#/", { kind: "home" }],
  ["#/edit/7", { kind: "edit", id: "7" }],
  ["#/edit/7/-", { kind: "edit", id: "7" }],
  ["#/edit/7/-/users/42/-/x?tab=2", { kind: "edit", id: "7" }],
  ["#/app/7/-/users/42", { kind: "app", id: "7" }],
  ["#/new", { kind: "new", language: "typescript", code: null }],
  ["#/new?code=1+1", { kind: "new", language: "typescript", code: "1+1" }],
  ["#/new?code=a/-/b?c", { kind: "new", language: "typescript", code: "a/-/b?c" }],
  ["#/new?code=7%2", { kind: "new", language: "typescript", code: "7%2" }],
  ["#/new?language=python&code=x", { kind: "new", language: "python", code: "x" }],
  [
    "#/new?language=ruby&code=x",
    { kind: "refused", reason: 'Tickpad has no language "ruby". A link\'s language is typescript or python.' },
  ],
  ["#/examples", { kind: "examples", name: null }],
  ["#/examples/welcome/-/users", { kind: "examples", name: "welcome" }],
  ["#/docs", { kind: "docs", name: null, anchor: "" }],
  ["#/docs/joins#as-of-joins", { kind: "docs", name: "joins", anchor: "as-of-joins" }],
  ["#/edit", { kind: "notFound" }],
  ["#/edit/7/users", { kind: "notFound" }],
  ["#/elsewhere", { kind: "notFound" }],
])("%s", (hash, page) => {
  expect(pageOf(hash)).toEqual(page);
});

test("any code survives a link", () => {
  const code = 'a = "é & 100% + #?"\n// 🙂';
  expect(pageOf(`#/new?code=${encodeURIComponent(code)}`)).toEqual({ kind: "new", language: "typescript", code });
});

test("a script's own path follows it to a new id", () => {
  expect(scriptHash("edit", "8", "#/edit/7/-/users/42?tab=2")).toBe("#/edit/8/-/users/42?tab=2");
  expect(scriptHash("edit", "8", "#/new?code=x")).toBe("#/edit/8");
});

test.each([
  ["#/edit/7", "/"],
  ["#/edit/7?x=1", "/"],
  ["#/edit/7/-", "/"],
  ["#/edit/7/-?x=1", "/?x=1"],
  ["#/app/7/-/a%20b/-/c/?tab=2#top", "/a%20b/-/c/?tab=2#top"],
])("the script's own address in %s", (hash, url) => {
  expect(appUrlOf(hash)).toBe(url);
});

test("a link has a limit, and so has its path", () => {
  const refusal = (hash) => pageOf(hash).reason;
  expect(pageOf(`#/edit/7/-/${"a".repeat(7_999)}`)).toEqual({ kind: "edit", id: "7" });
  expect(refusal(`#/edit/7/-/${"a".repeat(8_000)}`)).toBe("The path in a link can have 8,000 characters at most.");
  expect(refusal(`#/docs${"/a".repeat(100_000)}`)).toBe("The path in a link can have 8,000 characters at most.");
  expect(pageOf(`#/new?code=${"a".repeat(1_500_000)}`).kind).toBe("new");
  expect(refusal(`#/new?code=${"a".repeat(2_000_000)}`)).toBe("A link can have 2,000,000 characters at most.");
});
