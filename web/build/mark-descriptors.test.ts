// With --update, this rewrites what is generated from the marks' declarations.

import { expect, test } from "vitest";
import { expectTables } from "../formula/testing/reference-table.ts";
import { describeMarks } from "./mark-descriptors.ts";
import { code, generatedModule, literal, markdownTable, membersText } from "./testing/generated.ts";

const { marks, methods } = describeMarks();
const styles = marks.filter(({ hasMethod }) => !hasMethod);
const namesOf = (list) => literal(list.map(({ name }) => name));
const unionOf = (list) => list.map(({ name }) => `"${name}"`).join(" | ");

test("the names are those of the declarations", () =>
  expect(
    generatedModule("mark-descriptors", [
      `export type PlotStyle = ${unionOf(styles)};`,
      `export type Mark = ${unionOf(marks)};`,
      `export const PLOT_STYLES: readonly PlotStyle[] = ${namesOf(styles)};`,
      `export const MARK_NAMES: readonly Mark[] = ${namesOf(marks)};`,
      `export const STACKED_MARKS: readonly Mark[] = ${namesOf(marks.filter(({ stack }) => stack))};`,
    ]),
  ).toMatchFileSnapshot("../api/figure/mark-names.ts"));

test("the manual lists the methods and the styles as they are", () => {
  const methodRows = methods.map(({ name, doc, options }) => {
    const own = options.filter((option) => !["seriesName", "t"].includes(option.name));
    // The page says once what `by` does.
    const brief = own.map((option) => (option.name === "by" ? { ...option, doc: "" } : option));
    return [code([name]), doc, membersText(brief, (option) => code([option.name]))];
  });
  const styleRows = styles.map(({ name, doc }) => [code([name]), doc]);
  return expectTables("plots.md", {
    Series: markdownTable(["Method", "Effect", "Options"], methodRows),
    Styles: markdownTable(["Style", "Draws"], styleRows),
  });
});

test("every style has a doc comment, and every method a name for Python", () => {
  expect(styles.filter(({ doc }) => doc === "").map(({ name }) => name)).toEqual([]);
  expect(methods.map(({ pythonName }) => pythonName)).toContain("plot_xy_hist");
});
