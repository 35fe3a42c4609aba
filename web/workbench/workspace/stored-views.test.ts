import { expect, test } from "vitest";
import { readView, writeView } from "../../models/query/stored-view.ts";
import { readLayout, writeLayout } from "../../shell/panels/layout.ts";
import SAMPLE from "./testing/version-3/layout.json";

test("the sample of layout version 3 opens with every part of its views", () => {
  const layout = readLayout(SAMPLE);
  const views = layout.views.map((view) => writeView(view.key, readView(view)));
  expect(writeLayout({ ...layout, views })).toEqual(SAMPLE);
});

test("a part of a view that cannot be read costs only itself", () => {
  const [view] = readLayout({
    version: 3,
    views: [{ key: "t", search: "x", grouping: { rows: 1 }, widths: [["A", -1]] }],
  }).views;
  expect(writeView("t", readView(view))).toEqual({ key: "t", search: "x" });
});
