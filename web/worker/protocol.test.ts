import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../models/limits.ts";
import { isWorkerMessage } from "./protocol.ts";

const content = {
  size: 2,
  firstRow: 0,
  columns: ["A"],
  rowKeys: [0, 1],
  rowTags: [1, 2],
  drift: 0,
  places: [],
  exact: [null],
  cells: [["1", null]],
  styles: [null],
  error: null,
};
const viewport = (change) => ({ type: "viewport", panel: "t", content: { ...content, ...change } });
const styled = (background, text = null) => viewport({ styles: [[{ background, text, isPair: false }]] });

test("a well-formed message passes", () => {
  expect(isWorkerMessage(viewport({}))).toBe(true);
  expect(isWorkerMessage(styled(0xffffff, 0))).toBe(true);
});

test.each([
  ["an unknown type", { type: "navigate" }],
  ["an inherited type", { type: "constructor" }],
  ["a missing field", { type: "ran" }],
  ["an unknown level", { type: "log", entries: [{ level: "html", text: "" }], skipped: 0 }],
  ["an object for a cell", viewport({ cells: [[{ strings: ["<b>"] }]] })],
  ["a hole in an array", viewport({ cells: Array(3) })],
  ["an object for an exact text", viewport({ exact: [[{}]] })],
  ["an object in a copied range", { type: "gridAnswer", requestId: 1, answer: { cells: [[{}]] } }],
  ["too large a range", { type: "gridAnswer", requestId: 1, answer: { cells: Array(2).fill(Array(60_000).fill("")) } }],
  ["a negative size", viewport({ size: -1 })],
  ["an endless size", viewport({ size: Infinity })],
  ["a cell that is too long", viewport({ cells: [["x".repeat(LIMITS.cellText + 1)]] })],
  ["CSS for a background", styled("red")],
  ["CSS for a text colour", styled(null, "#ff0000")],
  ["a colour out of range", styled(0x1000000)],
  ["a fraction for a colour", styled(0.5)],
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
