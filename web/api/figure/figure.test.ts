import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { axisFormatOf } from "./axis-format.ts";
import { isFigure, layoutOf } from "./figure-registry.ts";

async function setUp() {
  const rig = await createRig();
  const t = rig.emptyTable(3).update("X = i", "Y = i * 2", "S = `a`", "T = epochMillisToInstant(ii)");
  const xy = { seriesName: "A", t, x: "X", y: "Y" };
  const cat = { seriesName: "C", t, category: "S", y: "Y" };
  const hist = { seriesName: "H", t, x: "X" };
  const ohlc = { seriesName: "O", t, x: "T", open: "Y", high: "Y", low: "Y", close: "Y" };
  return { rig, t, xy, cat, hist, ohlc, f: rig.Figure(), line: rig.Figure().plotXy(xy) };
}

test.each([
  [({ line, xy }) => line.plotXy(xy), 'already have a series named "A"'],
  [({ line, cat }) => line.plotCat(cat), "cannot mix XY and category"],
  [({ f, cat }) => f.plotPie(cat).twin().plotCat(cat), "cannot mix pie and category"],
  [({ f, cat, hist }) => f.plotCat(cat).plotXyHist(hist), "cannot mix category and XY"],
  [({ line, ohlc }) => line.plotOhlc(ohlc), 'The x axis shows number values, but "O" has time values'],
  [({ f, xy }) => f.plotXy({ ...xy, yLow: "Y" }), "Give both yLow and yHigh"],
  [({ f, xy }) => f.plotXy({ ...xy, xHigh: "X" }), "Give both xLow and xHigh"],
  [({ f, xy }) => f.plotXy({ ...xy, y: "Why" }), 'Unknown column "Why"'],
  [({ f, xy }) => f.plotXy({ ...xy, by: "Nope" }), 'Unknown column "Nope"'],
  [({ f, xy }) => f.plotXy({ ...xy, y: undefined }), "plotXy needs y"],
  [({ f, xy }) => f.plotXy({ ...xy, x: "S" }), '"S" has the type String. For categories, use plotCat'],
  [({ f, xy }) => f.plotXy({ ...xy, x: [1] }), "With t, it is the name of a column"],
  [({ f, xy }) => f.plotXy({ ...xy, t: undefined }), "Without t, it is an array"],
  [({ f, xy }) => f.plotXy({ ...xy, t: 3 }), "Expected a table"],
  [({ f, xy }) => f.plotXy({ ...xy, series_name: "A" }), /Unknown option "series_name".*seriesName/],
  [({ f, xy }) => f.plotXy({ ...xy, function: Math.sin }), "cannot take t too"],
  [({ f, t }) => f.plotXy("A", t, "X", "Y"), "Expected an object of options"],
  [({ f }) => f.plotXy({ seriesName: "A", x: [1], y: [1], by: "S" }), "needs a table"],
  [({ f }) => f.plotXy({ x: [1], y: [1] }), "seriesName must be a string"],
  [({ f }) => f.plot("A", [1, 2], [1]), /"y"/],
  [({ f, hist }) => f.plotXyHist({ ...hist, xmin: 0 }), "Give both xmin and xmax"],
  [({ f, hist }) => f.plotXyHist({ ...hist, xmin: 1, xmax: 1 }), "xmin must be less"],
  [({ f, hist }) => f.plotXyHist({ ...hist, nbins: 0 }), "nbins must be from 1"],
  [
    ({ f, hist, rig }) => f.plotXyHist({ ...hist, t: rig.tablePublisher("P", { X: "int" }).table }),
    "needs xmin and xmax",
  ],
  [({ f, ohlc }) => f.plotOhlc({ ...ohlc, x: "X" }), "needs Instants or LocalDates as x"],
  [({ f, cat }) => f.plotPie({ ...cat, by: "S" }), 'Unknown option "by"'],
  [({ f }) => f.axes({ plotStyle: "SCATER" }), /Unknown plotStyle.*SCATTER/],
  [({ f }) => f.axes({ name: "right" }), 'no axes named "right"'],
  [({ f }) => f.line({ color: "red" }), "has none yet"],
  [({ line }) => line.line({ color: "url(x)" }), "is not a colour"],
  [({ line }) => line.point({ size: -1 }), "from 0 to 100"],
  [({ f }) => f.chartTitle({ title: "T", font: { family: "x; y" } }), "Unknown font family"],
  [({ f }) => f.yAxis({ min: 2, max: 1 }), "min must be less"],
  [({ f }) => f.yAxis({ min: 0, log: true }), "above 0"],
  [({ f }) => f.yAxis({ formatPattern: "QQ" }), "no pattern for an axis"],
  [({ f, ohlc }) => f.xAxis({ log: true }).plotOhlc(ohlc), "cannot have log"],
  [({ line }) => line.xAxis({ formatPattern: "HH:mm" }), "cannot have a date pattern"],
  [({ line }) => line.horizontal(), "horizontal turns charts of categories"],
  [({ f, xy }) => f.horizontal().plotXy(xy), "horizontal turns charts of categories"],
  [({ line }) => line.xAxis({ window: "PT1S" }), "along number values, so it must be a number"],
  [({ line }) => line.xAxis({ window: 5, min: 0 }), "cannot have min, max or log"],
  [({ line }) => line.yAxis({ window: 5 }), 'Unknown option "window"'],
  [({ line }) => line.xAxis({ calendar: "UTC" }), "cannot have a calendar"],
  [({ f }) => f.xAxis({ calendar: "NYSE" }), 'There is no calendar "NYSE"'],
  [({ f, cat }) => f.plotCat(cat).xAxis({ link: "a" }), "cannot have a window or a link"],
  [({ f, xy }) => f.plotXy({ ...xy, x: "T", gaps: 5 }), "must be a duration"],
  [({ f, xy }) => f.plotBubble(xy), "needs size, color or both"],
  [({ f, xy }) => f.plotBubble({ ...xy, color: "S" }), "needs numbers as color"],
  [({ f, xy }) => f.plotHeatmap({ ...xy, y: "X" }), "two different columns"],
  [({ f, xy }) => f.plotHeatmap({ ...xy, aggregate: "AVG" }), "aggregate needs a column"],
  [({ f, xy }) => f.plotHeatmap({ ...xy, colorScale: { gradient: "viridi" } }), /Unknown gradient.*viridis/],
  [({ f, xy }) => f.plotHeatmap(xy).plotHeatmap({ ...xy, seriesName: "B" }), "room for one heat map"],
  [({ f, t }) => f.plotTreemap({ seriesName: "A", t, path: [] }), "different columns as path"],
  [({ f, cat }) => f.plotBox({ ...cat, whiskers: 1.5 }), "from 0 to 0.25"],
  [({ f, cat }) => f.plotCat({ ...cat, order: "DESC" }), "Unknown order"],
  [({ line }) => line.referenceLine({ x: 1, y: 1 }), "either x or y"],
  [({ line }) => line.referenceLine({ x: "2024-01-01" }), "shows number values, but a reference on it is a time"],
  [({ line }) => line.referenceBand({ y: 1 }), "needs two ends"],
  [({ f, cat }) => f.plotPie(cat).onBrush(() => {}), "has no axes"],
  [({ line }) => line.highlight({ x: 1 }), "highlight takes what onPress"],
  [({ f }) => f.twin("a", 2), "dim is 0"],
  [({ f }) => f.newChart(1), "no room for a chart at index 1"],
  [({ rig }) => rig.Figure(2, 3).newChart(2, 0), "has no row 2"],
  [({ f }) => f.newChart({ row: 0 }), "an index, or a row and a col"],
  [({ rig }) => rig.Figure(0), "room for 1 to 36"],
])("a wrong call throws: %#", async (attempt, message) => {
  const given = await setUp();
  expect(() => attempt(given)).toThrow(message);
});

test("a method leaves its figure as it was, and only a shown one is displayed", async () => {
  const { line, xy, rig } = await setUp();
  const more = line.plotXy({ ...xy, seriesName: "B" }).show();
  expect([String(line), String(more)]).toEqual(["Figure of A (call show() to see it)", "Figure of A, B"]);
  expect([line, line.show(), null].map(isFigure)).toEqual([false, true, false]);
  expect(rig.isLivenessReferent(line)).toBe(true);
});

test("charts go by index, by row and column, or in the first free place", async () => {
  const { rig } = await setUp();
  const figure = new rig.Figure({ rows: 2, cols: 3 })
    .chartTitle("First")
    .newChart(1, 2)
    .newChart({ index: 1 })
    .newChart();
  expect(layoutOf(figure.show()).charts.map((chart) => chart.cell)).toEqual([0, 5, 1, 2]);
});

test("patterns become descriptions", () => {
  expect(axisFormatOf("yyyy-MM-dd 'at' HH:mm").timeFormat).toBe("{YYYY}-{MM}-{DD} at {HH}:{mm}");
  expect(axisFormatOf("$#,##0.0#").numberFormat).toMatchObject({
    prefix: "$",
    isGrouped: true,
    leastDecimals: 1,
    mostDecimals: 2,
  });
  expect(["0%", "0'%'"].map((pattern) => axisFormatOf(pattern).numberFormat)).toMatchObject([
    { suffix: "%", multiplier: 100 },
    { suffix: "%", multiplier: 1 },
  ]);
});
