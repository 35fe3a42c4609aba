import { expect, test } from "vitest";
import { Temporal } from "../time/temporal.ts";
import { createConsole } from "./console.ts";

function entriesOf(write) {
  const entries = [];
  write(createConsole({ log: (level, text) => entries.push(`${level} ${text}`) }));
  return entries;
}

const circular = { a: 1 };
circular.self = circular;

test.each([
  [["text", 1, 9007199254740993n, null, undefined], "text 1 9007199254740993 null undefined"],
  [[{ a: ["b", {}], "c d": new Map([[1, new Set([2])]]) }], '{ a: ["b", {}], "c d": Map { 1 => Set { 2 } } }'],
  [[circular], "{ a: 1, self: [Circular] }"],
  [[new Temporal.Instant(0n), new Date(0)], "1970-01-01T00:00:00Z 1970-01-01T00:00:00.000Z"],
  [[new RangeError("far"), Object.create(null), Math.max], "RangeError: far {} [Function max]"],
  [[new Int8Array(1e6)], `Int8Array [${"0, ".repeat(100)}... 999900 more]`],
  [["%s has %d%%", "A", 5, "left"], "A has 5% left"],
  [["rows:", { toString: () => "X\n1" }], "rows:\nX\n1"],
])("values are formatted, case %#", (values, text) => {
  expect(entriesOf((console) => console.log(...values))).toEqual([`info ${text}`]);
});

test("levels, groups, counts and assertions", () => {
  const entries = entriesOf((console) => {
    console.group("outer");
    console.warn("a\nb");
    console.groupEnd();
    console.count();
    console.count();
    console.assert(true, "quiet");
    console.assert(false, "loud");
  });
  expect(entries).toEqual([
    "info outer",
    "warn   a\n  b",
    "info default: 1",
    "info default: 2",
    "error Assertion failed: loud",
  ]);
});
