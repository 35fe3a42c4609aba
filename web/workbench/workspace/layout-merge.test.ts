import { expect, test } from "vitest";
import { DEFAULT_LAYOUT, writeLayout } from "../../shell/panels/layout.ts";
import { changedParts, withParts } from "./layout-merge.ts";

const split = (key, share) => ({ key, shares: [share, 100 - share] });
const BASE = { ...DEFAULT_LAYOUT, chosenTabs: ["a", "b"], closed: ["c", "d"], splits: [split("x", 10)] };

/** Saves a change that a tab made to `BASE`. */
function save(stored, change) {
  const layout = { ...BASE, ...change };
  return withParts(stored, writeLayout(layout), changedParts(BASE, layout));
}

test("two tabs that start from one layout both keep their changes, also if a save is repeated", () => {
  const first = { chosenTabs: ["e", "a", "b"], closed: ["f", "c"], splits: [split("x", 20)], showsInspector: true };
  const second = { chosenTabs: ["b", "a"], closed: ["d"], splits: [split("y", 30), split("x", 10)], maximised: "a" };
  const stored = save(save(writeLayout(BASE), first), second);
  expect(stored).toEqual({
    version: 3,
    views: [],
    chosenTabs: ["b", "e", "a"],
    closed: ["f"],
    splits: [split("y", 30), split("x", 20)],
    places: null,
    maximised: "a",
    showsInspector: true,
  });
  expect(save(stored, second)).toEqual(stored);
});
