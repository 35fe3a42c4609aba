import { expect, test } from "vitest";
import { fitsSlice, shortened, tickSpace } from "./label-fit.ts";

test("long names that differ at the end stay distinct", () => {
  expect(["ACME", "category number 12", "category number 13"].map((name) => shortened(name))).toEqual([
    "ACME",
    "category …ber 12",
    "category …ber 13",
  ]);
});

test("a short axis has closer ticks, which still do not touch", () => {
  expect([20, 60, 600].map((length) => tickSpace({ dimension: "y" }, length))).toEqual([13, 15, 34]);
});

test("a narrow slice has room for its label at the side of a small pie, and at the bottom only of a large one", () => {
  expect([fitsSlice(0.06, 0.25, 60), fitsSlice(0.06, 0.5, 60), fitsSlice(0.06, 0.5, 200)]).toEqual([true, false, true]);
});
