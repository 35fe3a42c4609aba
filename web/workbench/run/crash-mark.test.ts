import { afterEach, expect, test, vi } from "vitest";
import { diedWithTab } from "./crash-mark.ts";

/** A browser that has the mark of script 7, and whose locks are those that `held` gives. */
function stubBrowser(held, mark = "tickpad.session=1") {
  const marks = new Map([["tickpad.running.7", mark]]);
  vi.stubGlobal("document", { cookie: "other=2; tickpad.session=1" });
  vi.stubGlobal("localStorage", { getItem: (key) => marks.get(key) ?? null, removeItem: (key) => marks.delete(key) });
  vi.stubGlobal("navigator", { locks: { query: async () => ({ held: held(marks) }) } });
}

afterEach(() => void vi.unstubAllGlobals());

test("a mark without its lock is a crash, once", async () => {
  stubBrowser(() => []);
  expect([await diedWithTab("7"), await diedWithTab("7")]).toEqual([true, false]);
});

test("a run that ends in another tab while this one asks for the locks is no crash", async () => {
  stubBrowser((marks) => {
    marks.clear();
    return [];
  });
  expect(await diedWithTab("7")).toBe(false);
});

test.each([
  ["tickpad.session=0", false],
  ["", false],
  ["busy", true],
])("whether the mark %j from before the browser was opened is a crash: %s", async (mark, isCrash) => {
  stubBrowser(() => [], mark);
  expect(await diedWithTab("7")).toBe(isCrash);
});
