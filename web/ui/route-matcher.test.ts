import { expect, test } from "vitest";
import { matchRoute } from "./route-matcher.ts";

function match(patterns, path) {
  const found = matchRoute(
    patterns.map((pattern) => ({ pattern })),
    path,
  );
  return found && [found.route.pattern, found.params];
}

test.each([
  [["*"], "/", ["*", { "*": "" }]],
  [["*"], "/x/y/", ["*", { "*": "x/y" }]],
  [["users/{id}"], "//users/7//", ["users/{id}", { id: "7" }]],
  [["users/{id}"], "/users", null],
  [["users/{id}"], "/Users/7", null],
  [["users/{id}"], "/users//7", null],
  [["users/:id", "users/v{id}"], "/users/v7", null],
  [["a/{x?}/b"], "/a/b", ["a/{x?}/b", {}]],
  [["a/{x?}/b"], "/a/1/b", ["a/{x?}/b", { x: "1" }]],
  [["a/{x?}/{y?}"], "/a/1", ["a/{x?}/{y?}", { x: "1" }]],
  [["files/*"], "/files/p//q", ["files/*", { "*": "p//q" }]],
  [["files/*"], "/files", null],
  [["*/edit"], "/p/edit/q/edit", ["*/edit", { "*": "p/edit/q" }]],
])("segments: %j at %s", (patterns, path, expected) => {
  expect(match(patterns, path)).toEqual(expected);
});

test.each([
  ["no wildcard", ["f/*", "{a}/{b}"], "/f/p", "{a}/{b}"],
  ["more static segments", ["x/{a}/{b}", "{c}/y/z"], "/x/y/z", "{c}/y/z"],
  ["more segments", ["a", "a/{b?}"], "/a", "a/{b?}"],
  ["declared earlier", ["{a}/x", "x/{b}"], "/x/x", "{a}/x"],
])("ranking: %s wins", (_rule, patterns, path, winner) => {
  expect(match(patterns, path)[0]).toBe(winner);
});

test("an index beats an equal route, but not a longer pattern", () => {
  const index = { pattern: "a", index: true };
  expect(matchRoute([{ pattern: "a" }, index], "/a").route).toBe(index);
  expect(matchRoute([index, { pattern: "a/{b?}" }], "/a").route).not.toBe(index);
});

test("segments are percent-decoded after the path is split", () => {
  expect(match(["{id}"], "/a%20b")[1]).toEqual({ id: "a b" });
  expect(match(["{id}"], "/a%2Fb")[1]).toEqual({ id: "a/b" });
  expect(match(["{id}"], "/100%")[1]).toEqual({ id: "100%" });
  expect(match(["café"], "/caf%C3%A9")).toEqual(["café", {}]);
});

test("a repeated name throws, whatever the path", () => {
  expect(() => match(["ok", "{a}/{a?}"], "/ok")).toThrow('"a" more than once');
  expect(() => match(["*/x/*"], "/")).toThrow('"*" more than once');
});

test("many optional segments do not backtrack exponentially", () => {
  const pattern = `${Array.from({ length: 60 }, (_, n) => `{p${n}?}`).join("/")}/end`;
  expect(match([pattern], "/x".repeat(40))).toBeNull();
});

test("a pattern has a limit, and works up to it", () => {
  expect(match(["/a".repeat(4000)], "/a".repeat(4000))).not.toBeNull();
  expect(() => match(["/a".repeat(100_000)], "/a".repeat(100_000))).toThrow("8000 characters at most");
});
