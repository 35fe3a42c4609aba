import fc from "fast-check";
import { expect, test } from "vitest";
import { isWorkerMessage } from "./message-check.ts";
import { LIMITS } from "./protocol.ts";

const content = { size: 2, firstRow: 0, firstColumn: 0, cells: [["1", null]], error: null };
const viewport = (change) => ({ type: "viewport", panel: "t", content: { ...content, ...change } });

test("a well-formed message passes", () => {
  expect(isWorkerMessage(viewport({}))).toBe(true);
});

test.each([
  ["an unknown type", { type: "navigate" }],
  ["an inherited type", { type: "constructor" }],
  ["a missing field", { type: "ran" }],
  ["an unknown level", { type: "log", entries: [{ level: "html", text: "" }], skipped: 0 }],
  ["an object for a cell", viewport({ cells: [[{ strings: ["<b>"] }]] })],
  ["a hole in an array", viewport({ cells: Array(3) })],
  ["a negative size", viewport({ size: -1 })],
  ["an endless size", viewport({ size: Infinity })],
  ["a cell that is too long", viewport({ cells: [["x".repeat(LIMITS.cellText + 1)]] })],
  ["too many rows", viewport({ cells: [Array(LIMITS.viewportRows + 1).fill("x")] })],
])("%s is refused", (_what, message) => {
  expect(isWorkerMessage(message)).toBe(false);
});

test("arbitrary values are refused without a throw", () => {
  fc.assert(
    fc.property(fc.anything(), (junk) => {
      expect(isWorkerMessage(junk)).toBe(false);
      expect(isWorkerMessage({ type: "viewport", panel: "t", content: junk })).toBe(false);
    }),
    { seed: 1 },
  );
});
