import { expect, test } from "vitest";
import { layoutOf } from "../../api/figure/figure-registry.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { forEachHistory } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { flatWork } from "../../operators/testing/work.ts";
import { FigureViewer } from "./figure-viewer.ts";
import { viewerOf } from "./testing/viewer.ts";

const pairsOf = ({ points }) => Array.from(points.x, (x, index) => [x, points.y[index]]);

const pointsIn = (rows, x, y) =>
  rows
    .map((row, place) => ({ x: row[x], y: row[y], place }))
    .filter((p) => Number.isFinite(p.x) && Number.isFinite(p.y));

const best = (points, isBetter) => points.reduce((kept, point) => (isBetter(point, kept) ? point : kept));
const leftOf = (points) => best(points, (a, b) => a.x < b.x);
const rightOf = (points) => best(points, (a, b) => a.x >= b.x);

/** The first, lowest, highest and last point of each pixel, and the nearest one outside on each side. */
function naiveReduction(points, min, max, width) {
  const pixels = Array.from({ length: width }, () => []);
  const density = max > min ? width / (max - min) : 0;
  for (const point of points.filter(({ x }) => x >= min && x <= max)) {
    pixels[Math.min(Math.floor((point.x - min) * density), width - 1)].push(point);
  }
  const [before, after] = [points.filter(({ x }) => x < min), points.filter(({ x }) => x > max)];
  const kept = pixels
    .filter((pixel) => pixel.length > 0)
    .flatMap((pixel) => [
      leftOf(pixel),
      best(pixel, (a, b) => a.y < b.y),
      best(pixel, (a, b) => a.y > b.y),
      rightOf(pixel),
    ]);
  if (before.length > 0) kept.push(rightOf(before));
  if (after.length > 0) kept.push(leftOf(after));
  return [...new Set(kept)].sort((a, b) => a.x - b.x || a.place - b.place).map(({ x, y }) => [x, y + 0]);
}

test.each(["Id", "Key", "N"])("a line over %s keeps the ends and peaks of every pixel", (x) =>
  forEachHistory(`line ${x}`, { largest: 1500, isTame: x === "N" }, ({ rig, feeds: [feed], random }) => {
    const picture = viewerOf(rig, rig.plot("X", feed.table, x, "X"));
    return (_, place) => {
      const points = pointsIn(feed.rows, x, "X");
      const [min, max] = points.length === 0 ? [0, 0] : [leftOf(points).x, rightOf(points).x];
      const width = random.pick([1, 3, 17, 200]);
      const start = min + random.below(max - min + 1) - 0.5;
      const zoom = { min: start, max: start + 1 + random.below(max - min + 1) };
      const reduced = (range) => pairsOf(picture(width, range).series[0]).map(([x, y]) => [x, y + 0]);
      expect(reduced(), place).toEqual(naiveReduction(points, min, max, width));
      expect(reduced(zoom), place).toEqual(naiveReduction(points, zoom.min, zoom.max, width));
      expect(picture().axes[0].extent, place).toEqual(points.length === 0 ? null : { min, max });
    };
  }),
);

/** The points in each of some columns of pixels from `min` to `max`. */
function columnsOf(points, min, max, count) {
  const columns = Array.from({ length: count }, () => []);
  const density = max > min ? count / (max - min) : 0;
  for (const point of points) columns[Math.min(Math.floor((point.x - min) * density), count - 1)].push(point);
  return columns.filter((column) => column.length > 0);
}

test("candles follow any history", () =>
  forEachHistory("candles", { largest: 1500, isTame: true }, ({ rig, feeds: [feed], random }) => {
    const roles = { x: "Key", open: "Id", high: "N", low: "X", close: "Id" };
    const t = feed.table.updateView("Key = epochMillisToInstant(Key)");
    const picture = viewerOf(rig, rig.Figure().plotOhlc({ seriesName: "P", t, ...roles }));
    return (_, place) => {
      const rows = feed.rows.filter(({ N }) => N !== null);
      const points = pointsIn(rows, "Key", "X").map((point) => ({ ...rows[point.place], ...point }));
      const count = random.pick([1, 4, 32]);
      const columns = points.length === 0 ? [] : columnsOf(points, leftOf(points).x, rightOf(points).x, count);
      const { x, open, yLow, yHigh, y } = picture(count * 5).series[0].points;
      expect(
        Array.from(x, (_, index) => [x[index], open[index], yLow[index] + 0, yHigh[index], y[index]]),
        place,
      ).toEqual(
        columns.map((column) => [
          leftOf(column).x,
          leftOf(column).Id,
          Math.min(...column.map(({ X }) => X)) + 0,
          Math.max(...column.map(({ N }) => N)),
          rightOf(column).Id,
        ]),
      );
    };
  }));

test.each([
  ["its own order", (table) => table],
  ["another order", (table) => table.sort("Rank")],
])("lines and dots follow small edits of a large table in %s, as it shrinks and grows", async (_, arrange) => {
  const rig = await createRig({}, undefined, CHECKED_KERNELS);
  const random = createRandom(7);
  const rowOf = (Id) => ({
    Id,
    X: random.below(5000),
    Y: random.below(40) * 2 ** 14 + Id,
    Z: random.below(3),
    Rank: random.below(99),
  });
  const rows = Array.from({ length: 6000 }, (_, Id) => rowOf(Id));
  const source = rig.inputTable(rig.newTable(rows), { keyCols: "Id" });
  const table = arrange(source);
  const line = viewerOf(rig, rig.plot("Z", table, "X", "Z"));
  const scatter = rig
    .plot("Y", table, "X", "Y")
    .axes("SCATTER")
    .xAxis({ min: 0, max: 5000 })
    .yAxis({ min: 0, max: 2 ** 20 });
  const dots = viewerOf(rig, scatter);
  for (let cycle = 0, nextId = rows.length; cycle < 90; cycle++) {
    const isBulk = cycle % 3 === 0;
    const leaving = isBulk && cycle < 60 ? Math.ceil(rows.length / 5) : 3;
    const gone = Array.from({ length: leaving }, () => rows.splice(random.below(rows.length), 1)[0]);
    source.delete(gone.map(({ Id }) => ({ Id })));
    source.add(Array.from({ length: 3 }, () => rowOf(random.pick(rows).Id)));
    const fresh = Array.from({ length: isBulk && cycle >= 60 ? rows.length >> 1 : 3 }, () => rowOf(nextId++));
    source.add(fresh);
    rows.push(...fresh);
    await rig.tick();
    const points = pointsIn(table.toRows(), "X", "Z");
    expect(pairsOf(line(17).series[0])).toEqual(naiveReduction(points, leftOf(points).x, rightOf(points).x, 17));
    const newViewer = new FigureViewer(rig.engine, (error) => error.message);
    const [anew] = newViewer.picture(layoutOf(scatter.show()), { width: 45, height: 90, zooms: [] }).charts;
    newViewer.clear();
    expect(pairsOf(dots(45).series[0])).toEqual(pairsOf(anew.series[0]));
  }
});

test("a scatter has a point in every pixel that a row falls in, after any history", () =>
  forEachHistory("dots", { largest: 400, isTame: true }, ({ rig, feeds: [feed] }) => {
    const figure = rig.plot("X", feed.table, "N", "X").axes("SCATTER");
    const picture = viewerOf(rig, figure.xAxis({ min: -64, max: 64 }).yAxis({ min: -180, max: 180 }));
    const pixelsOf = (pairs) => new Set(pairs.map(([x, y]) => `${Math.floor(x / 8)} ${Math.floor(y / 4)}`));
    return (_, place) => {
      const all = pointsIn(feed.rows, "N", "X").map(({ x, y }) => [x, y]);
      // A larger table gets wider cells.
      if (feed.rows.length <= 2000) expect(pixelsOf(pairsOf(picture(16).series[0])), place).toEqual(pixelsOf(all));
    };
  }));

test("the index of a table whose rows keep moving to the end stays small", async () => {
  const rig = await createRig();
  const size = 20_000;
  const source = rig.inputTable(rig.emptyTable(size).update("Id = i", "T = ii"), { keyCols: "Id" });
  const viewer = new FigureViewer(rig.engine, (error) => error.message);
  viewer.picture(layoutOf(rig.plot("T", source, "T", "Id").show()), { width: 10, height: 10, zooms: [] });
  for (let cycle = 0; cycle < 60; cycle++) {
    source.add(rig.emptyTable(2000).update(`Id = randomInt(0, ${size})`, `T = ii + ${size + cycle * 2000}`));
    await rig.tick();
  }
  const shown = rig.engine.stats().usedBytes;
  viewer.clear();
  const bytes = (shown - rig.engine.stats().usedBytes) / size;
  expect(bytes).toBeGreaterThan(16);
  expect(bytes).toBeLessThan(40);
});

test.each([
  ["decimal fractions", "i / 100", 0, 1],
  ["doubles near the top of their range", "(i - 49.5) * 1e306", -5e307, 5e307],
])("a histogram of %s has each value in its own bin", async (_, formula, xmin, xmax) => {
  const rig = await createRig();
  const t = rig.emptyTable(100).update(`X = ${formula}`);
  const bins = viewerOf(rig, rig.Figure().plotXyHist({ seriesName: "H", t, x: "X", nbins: 100, xmin, xmax }));
  expect([...bins(1000).series[0].points.y]).toEqual(Array(100).fill(1));
});

test("histograms, categories and by-series follow any history", () =>
  forEachHistory("aggregated", { largest: 60, isTame: true }, ({ rig, feeds: [feed] }) => {
    const t = feed.table;
    const bins = viewerOf(rig, rig.Figure().plotXyHist({ seriesName: "H", t, x: "X", nbins: 5 }));
    const bars = viewerOf(rig, rig.Figure().plotCat({ seriesName: "C", t, category: "Key", y: "N" }));
    const split = viewerOf(rig, rig.Figure().plotXy({ seriesName: "S", t, x: "Id", y: "N", by: "Key" }));
    return (_, place) => {
      const { rows } = feed;
      const values = rows.map((row) => row.X).filter(Number.isFinite);
      const [min, max] = [Math.min(...values), Math.max(...values)];
      const counts = [0, 0, 0, 0, 0];
      for (const value of values) counts[Math.min(Math.floor(((value - min) * 5) / (max - min)) || 0, 4)]++;
      expect([...bins().series[0].points.y], place).toEqual(counts.filter((count) => count > 0));

      const { categories, series } = bars();
      const shown = new Map(pairsOf(series[0]).map(([x, y]) => [categories[x], y]));
      expect(shown, place).toEqual(new Map(rows.map((row) => [String(row.Key), row.N ?? Number.NaN])));

      const pairsWith = (key) =>
        pointsIn(
          rows.filter((row) => row.Key === key),
          "Id",
          "N",
        )
          .map(({ x, y }) => [x, y])
          .sort((a, b) => a[0] - b[0]);
      const lines = new Map(split(2000).series.map((line) => [line.name, pairsOf(line)]));
      expect(lines, place).toEqual(new Map(rows.map(({ Key }) => [`S: ${Key}`, pairsWith(Key)])));
    };
  }));

const MARKED = {
  OHLC: (rig, t, x) => rig.Figure().plotOhlc({ seriesName: "P", t, x, open: "X", high: "N", low: "X", close: "X" }),
  ERROR_BAR: (rig, t, x) =>
    rig.Figure().plotXy({ seriesName: "E", t, x, y: "X", yLow: "X", yHigh: "N" }).axes("ERROR_BAR"),
};

function watched(source, rig, mark = "LINE", x = "Time") {
  const table = source.view("Time", "X", "N", "Shuffled = epochMillisToInstant(N)");
  const figure = MARKED[mark]?.(rig, table, x) ?? rig.plot("X", table, x, "X").axes(mark);
  return watchedBy(rig, table, viewerOf(rig, figure), mark === "OHLC" ? 30 : 400);
}

function watchedBy(rig, table, picture, fewestPoints) {
  picture();
  const stop = rig.engine.onCycleEnd(() => {
    if (nodeOf(table).isLive) expect(picture().series[0].points.x.length).toBeGreaterThan(fewestPoints);
    else stop();
  });
  return table;
}

flatWork("a line's picture", { query: watched, appendOnly: true });
flatWork("a line's picture under edits and removals", { query: watched });
flatWork("a sorted line's picture", { query: (table, rig) => watched(table.sort("X"), rig), appendOnly: true });
flatWork("the picture of a line whose x has no order", {
  query: (table, rig) => watched(table, rig, "LINE", "Shuffled"),
  appendOnly: true,
});
flatWork("the picture of a sorted line with many equal points", {
  query: (table, rig) => watched(table.sort("N").updateView("X = floor(X * 4)"), rig),
});
for (const mark of ["STEP", "AREA", "BAR", "SCATTER", "OHLC", "ERROR_BAR"]) {
  for (const x of ["Time", "Shuffled"]) {
    flatWork(`a picture of ${mark} over ${x} under edits and removals`, {
      query: (table, rig) => watched(table, rig, mark, x),
    });
  }
}
flatWork("the picture of a scatter with a gap, between fixed axes,", {
  query: (source, rig) => {
    const table = source.view("N", "Y = Id % 2 == 0 ? X : X + 2");
    const figure = rig.plot("Y", table, "N", "Y").axes("SCATTER");
    return watchedBy(rig, table, viewerOf(rig, figure.xAxis({ min: 0, max: 1e6 }).yAxis({ min: 0, max: 3 })), 400);
  },
});
// A new end of x moves every cell, and a run of points that spans an empty cell cannot be passed over.
flatWork("the picture of a scatter with a gap, whose axis grows,", {
  growsIn: ["median", "worst"],
  query: (table, rig) => watched(table.updateView("X = Id % 2 == 0 ? X : X + 2"), rig, "SCATTER"),
});
flatWork("a sliding window's picture", {
  query: (table, rig) => watched(table.tail(table.size), rig),
  appendOnly: true,
});

test("a sliding window's index stays the same size", async () => {
  const rig = await createRig();
  const source = rig.timeTable("PT0.001S", { blinkTable: true }).update("Y = randomDouble(0, 1)");
  const picture = viewerOf(rig, rig.plot("Y", rig.ringTable(source, 500), "Timestamp", "Y"));
  picture();
  await rig.advance("PT5S");
  const before = rig.engine.stats().usedBytes;
  await rig.advance("PT30S");
  expect(rig.engine.stats().usedBytes).toBeLessThanOrEqual(before + 4096);
  const { min, max } = picture().axes[0].extent;
  expect(max - min).toBeCloseTo(499, 2);
});

test("a scatter keeps a point near every point, outliers too", async () => {
  const rig = await createRig();
  const t = rig.emptyTable(20_000).update("X = i", "Y = i == 777 ? 30 : randomDouble(0, 10)");
  const [series] = viewerOf(rig, rig.plot("Y", t, "X", "Y").axes("SCATTER"))(60).series;
  const kept = pairsOf(series);
  expect(kept.length).toBeLessThan(300);
  expect(kept).toContainEqual([777, 30]);
  // Three pixels are 1,000 across and 1 up.
  const isNear = ({ X, Y }) => kept.some(([x, y]) => Math.abs(x - X) <= 1000 && Math.abs(y - Y) <= 1);
  expect(t.toRows().filter((row) => !isNear(row))).toEqual([]);
});

test("candles that would touch become one", async () => {
  const rig = await createRig();
  const t = rig
    .emptyTable(100)
    .update("T = epochMillisToInstant(ii)", "O = i", "C = i + 0.5", "H = i == 7 ? 500 : 200", "L = i == 60 ? -9 : -1");
  const figure = rig.Figure().plotOhlc({ seriesName: "P", t, x: "T", open: "O", high: "H", low: "L", close: "C" });
  const { x, open, yHigh, yLow, y } = viewerOf(rig, figure)(10).series[0].points;
  expect([x, open, yHigh, yLow, y].map((values) => [...values])).toEqual([
    [0, 50],
    [0, 50],
    [500, 200],
    [-1, -9],
    [49.5, 99.5],
  ]);
});

test("a log axis is cut into pixels as it is drawn", async () => {
  const rig = await createRig();
  const t = rig.emptyTable(10_001).update("X = i", "Y = 1");
  const chart = viewerOf(rig, rig.plot("Y", t, "X", "Y").xAxis({ log: true }))(3);
  expect(chart.axes[0].extent).toEqual({ min: 1, max: 10_000 });
  expect([...chart.series[0].points.x]).toEqual([0, 1, 21, 22, 464, 465, 10_000]);
});

test("fixed bins leave out what is beyond them, and count a blink table's past rows", async () => {
  const rig = await createRig();
  const { table: t, publisher } = rig.tablePublisher("T", { X: "double" });
  const picture = viewerOf(rig, rig.Figure().plotXyHist({ seriesName: "H", t, x: "X", xmin: -2, xmax: 2, nbins: 2 }));
  const counts = viewerOf(rig, rig.Figure().plotCatHist({ seriesName: "N", t, category: "X" }));
  for (const X of [
    [-3, -2, null, 0],
    [2, 2.5, 0],
  ]) {
    publisher.add({ X });
    await rig.tick();
  }
  const { xLow, xHigh, y } = picture().series[0].points;
  expect([[...xLow], [...xHigh], [...y]]).toEqual([
    [-2, 0],
    [0, 2],
    [1, 3],
  ]);
  expect(counts().categories).toEqual(["-3", "-2", "null", "0", "2", "2.5"]);
  expect([...counts().series[0].points.y]).toEqual([1, 1, 1, 2, 1, 1]);
});

test("a function is sampled over what is in view, and its error stays in its chart", async () => {
  const rig = await createRig();
  const squares = viewerOf(rig, rig.Figure().plotXy({ seriesName: "F", function: (x) => x * x }));
  expect(pairsOf(squares(4).series[0])).toEqual([
    [0, 0],
    [5, 25],
    [10, 100],
  ]);
  expect(pairsOf(squares(2, { min: 2, max: 3 }).series[0])).toEqual([
    [2, 4],
    [3, 9],
  ]);
  expect(viewerOf(rig, rig.Figure().plotXy({ seriesName: "F", function: (x) => x.y.z }))().error).toMatch(/undefined/);
});

test("dates, several keys, twins and limits", async () => {
  const rig = await createRig();
  const t = rig.newTable({ D: ["1970-01-03"], A: ["north"], B: [2], Y: [1] }, { types: { D: "LocalDate" } });
  const figure = rig.Figure().plotXy({ seriesName: "T", t, x: "D", y: "Y", by: ["A", "B"] });
  const twins = figure
    .xTwin("right")
    .plot("T", t, "D", "B")
    .yTwin()
    .plot("U", [1], [2])
    .axes({ name: "right", plotStyle: "bar" });
  expect(
    viewerOf(rig, twins)().series.map(({ name, mark, xAxis, yAxis, points }) => [
      name,
      mark,
      xAxis,
      yAxis,
      points.x[0],
    ]),
  ).toEqual([
    ["T: [north, 2]", "LINE", 0, 1, 172_800_000],
    ["T", "BAR", 0, 2, 172_800_000],
    ["U", "LINE", 3, 2, 1],
  ]);
  const many = rig.emptyTable(1001).update("K = i");
  const lines = viewerOf(rig, rig.Figure().plotXy({ seriesName: "K", t: many, x: "K", y: "K", by: "K" }))();
  expect([lines.series.length, lines.note]).toEqual([100, "Only the first 100 series are shown."]);
  const bars = viewerOf(rig, rig.Figure().plotCat({ seriesName: "K", t: many, category: "K", y: "K" }))();
  expect([bars.categories.length, bars.note]).toEqual([1000, "Only the first 1,000 categories are shown."]);
});
