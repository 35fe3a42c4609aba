import { expect, test } from "vitest";
import { checker, runtimeAfter } from "./testing/checker-rig.ts";

const runtime = await runtimeAfter(
  `const trades = emptyTable(1).update("Price = 1.5", "Size = 2"), limit = 3, point = { lat: 1 };
  const same = (value) => value, untyped = same(trades); let word = 1`,
  "broken(`",
  'const word = "a"',
);

function complete(text, known = runtime) {
  const place = { source: text.replace("|", ""), offset: text.indexOf("|") };
  return checker
    .completePrompt(place, known)
    .map(({ name, span }) => place.source.slice(0, span.start) + name + place.source.slice(span.end));
}

test.each([
  ["tra|", "trades"],
  ["timeT|", "timeTable"],
  ["1 + LIMI| + 2", "1 + limit + 2"],
  ["point.|", "point.lat"],
  ["trades.tail(1).lastB|", "trades.tail(1).lastBy"],
  ["untyped.lastB|", "untyped.lastBy"],
  ["word.toUpp|", "word.toUpperCase"],
  ['trades.where("|', 'trades.where("Price'],
  ['trades.where("Price > lim|")', 'trades.where("Price > limit")'],
  ['untyped.update("X = sqr|', 'untyped.update("X = sqrt'],
  ['trades.sort("si|")', 'trades.sort("Size")'],
])("%s", (text, first) => {
  expect(complete(text)).toContain(first);
});

test("variables come before globals, and columns before functions", () => {
  expect(complete("tr|")[0]).toBe("trades");
  expect(complete('trades.where("|').slice(0, 2)).toEqual(['trades.where("Price', 'trades.where("Size']);
});

test("nothing is offered in plain text, or from a script that has not run", () => {
  expect(complete('println("tra|")')).toEqual([]);
  expect(complete("trad|", { variables: [], texts: [] })).toEqual([]);
});
