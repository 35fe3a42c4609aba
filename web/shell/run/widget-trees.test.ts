import { expect, test } from "vitest";
import { WidgetTrees } from "./widget-trees.ts";

const widgets = (...names) => names.map((name) => ({ name, kind: "widget" }));

test("a tree may come before its panel is listed, and goes when the panel does", () => {
  const trees = new WidgetTrees();
  trees.set("app", ["early"]);
  trees.list([]);
  trees.list(widgets("app"));
  expect(trees.get("app")).toEqual(["early"]);
  trees.list([{ name: "app", kind: "table" }]);
  expect(trees.get("app")).toEqual([]);
});

test("trees that no list ever names are bounded, and crowd out neither an old panel nor a new one", () => {
  const trees = new WidgetTrees();
  trees.list(widgets("old"));
  trees.set("old", ["old"]);
  const strays = Array.from({ length: 1_000 }, (_, n) => `stray${n}`);
  for (const name of strays) trees.set(name, [name]);
  trees.set("new", ["new"]);
  trees.list(widgets("old", "new"));
  expect([trees.get("old"), trees.get("new")]).toEqual([["old"], ["new"]]);
  expect(strays.flatMap((name) => trees.get(name))).toEqual(strays.slice(-398));
});
