import { expect, test } from "vitest";
import { layoutOf } from "../../api/figure/figure-registry.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { forEachHistory } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { flatWork } from "../../operators/testing/work.ts";
import { chartEventOf } from "./chart-events.ts";
import { viewerOf } from "./testing/viewer.ts";

const SMALL = { largest: 300, isTame: true };
const sum = (values) => values.reduce((total, value) => total + value, 0);
const finite = (rows, name) => rows.map((row) => row[name]).filter(Number.isFinite);
const idsOf = (rows) => rows.map(({ Id }) => Id).sort((a, b) => a - b);

const labelOf = (text) => (text === "" ? '""' : String(text));

function groups(rows, keyOf) {
  const all = new Map();
  for (const row of rows) all.set(keyOf(row), [...(all.get(keyOf(row)) ?? []), row]);
  return all;
}

/** The rows that the filter of a selection's event keeps. */
function selected(figure, table, selection) {
  const { filter } = chartEventOf(layoutOf(figure.show()).charts[0], { series: null, y: null, ...selection }, null);
  return idsOf(table.where(filter).toRows());
}

test("a heat map has a cell for each bin and category, and pressing one finds its rows", () =>
  forEachHistory("heat map", SMALL, ({ rig, feeds: [feed], random }) => {
    const figure = rig.Figure().plotHeatmap({ seriesName: "S", t: feed.table, x: "N", xBin: 7, y: "Sym", value: "X" });
    const picture = viewerOf(rig, figure);
    return (_, place) => {
      const cells = groups(
        feed.rows.filter(({ N }) => N !== null),
        ({ N, Sym }) => `${Math.floor(N / 7) * 7} ${labelOf(Sym)}`,
      );
      const { series, yCategories, error } = picture();
      expect(error, place).toBeNull();
      const { x, xLow, xHigh, y, shade } = series[0].points;
      const keyAt = (cell) => `${xLow[cell]} ${yCategories[y[cell]]}`;
      const totalOf = (rows) => (finite(rows, "X").length === 0 ? Number.NaN : sum(finite(rows, "X")));
      expect(new Map(Array.from(x, (_, cell) => [keyAt(cell), shade[cell] + 0])), place).toEqual(
        new Map([...cells].map(([key, rows]) => [key, totalOf(rows)])),
      );
      expect([...x], place).toEqual([...x.toSorted()]);
      if (x.length === 0) return;
      const cell = random.below(x.length);
      const selection = {
        type: "press",
        series: "S",
        x: { min: xLow[cell], max: xHigh[cell] },
        y: [yCategories[y[cell]]],
      };
      expect(selected(figure, feed.table, selection), place).toEqual(idsOf(cells.get(keyAt(cell))));
    };
  }));

test("a tree map has the paths whose sum is above 0, and pressing a group finds its rows", () =>
  forEachHistory("tree map", SMALL, ({ rig, feeds: [feed], random }) => {
    const figure = rig.Figure().plotTreemap({ seriesName: "S", t: feed.table, path: ["Sym", "Key"], value: "N" });
    const picture = viewerOf(rig, figure);
    return (_, place) => {
      const totals = [...groups(feed.rows, ({ Sym, Key }) => `${labelOf(Sym)},${Key}`)].map(([key, rows]) => [
        key,
        sum(finite(rows, "N")),
      ]);
      const { paths, series } = picture();
      const shown = paths.map((path, tile) => [path.join(), series[0].points.y[tile]]);
      expect(new Map(shown), place).toEqual(new Map(totals.filter(([, total]) => total > 0)));
      if (paths.length === 0) return;
      const [group] = random.pick(paths);
      expect(selected(figure, feed.table, { type: "press", series: "S", x: [group] }), place).toEqual(
        idsOf(feed.rows.filter(({ Sym }) => labelOf(Sym) === group)),
      );
    };
  }));

test.each([0, 0.1])("a box with whiskers at %d has its category's percentiles", (whiskers) =>
  forEachHistory(`boxes ${whiskers}`, SMALL, ({ rig, feeds: [feed] }) => {
    const picture = viewerOf(
      rig,
      rig.Figure().plotBox({ seriesName: "S", t: feed.table, category: "Sym", y: "X", whiskers }),
    );
    return (_, place) => {
      const { categories, series } = picture();
      const all = groups(feed.rows, ({ Sym }) => labelOf(Sym));
      expect(categories.toSorted(), place).toEqual([...all.keys()].sort());
      const { x, y, yLow, boxLow, boxHigh, yHigh } = series[0].points;
      for (const [box, category] of x.entries()) {
        const values = finite(all.get(categories[category]), "X").sort((a, b) => a - b);
        const at = (share) => {
          const rank = (values.length - 1) * share;
          const [low, high] = [values[Math.floor(rank)], values[Math.ceil(rank)]];
          return values.length === 0 ? Number.NaN : expect.closeTo(low + (high - low) * (rank % 1), 9);
        };
        expect(
          [yLow, boxLow, y, boxHigh, yHigh].map((ends) => ends[box]),
          place,
        ).toEqual([whiskers, 0.25, 0.5, 0.75, 1 - whiskers].map(at));
      }
    };
  }),
);

test.each([[[]], [["Odd"]]])("bars by %j are in the order of their sums", (by) =>
  forEachHistory(`ordered bars ${by}`, SMALL, ({ rig, feeds: [feed] }) => {
    const t = feed.table.updateView("Odd = Id % 2");
    const picture = viewerOf(
      rig,
      rig.Figure().plotCat({ seriesName: "S", t, category: "Sym", y: "Id", aggregate: "SUM", order: "LARGEST", by }),
    );
    return (_, place) => {
      const totals = new Map(
        [...groups(feed.rows, ({ Sym }) => labelOf(Sym))].map(([key, rows]) => [key, sum(finite(rows, "Id"))]),
      );
      const { categories, series } = picture();
      const drawn = categories.map((_, index) =>
        sum(series.map(({ points }) => points.y[points.x.indexOf(index)] ?? 0)),
      );
      expect(drawn, place).toEqual(categories.map((name) => totals.get(name)));
      expect(drawn, place).toEqual([...totals.values()].sort((a, b) => b - a));
    };
  }),
);

test("bubbles have their rows' sizes and shades, on the scales of the whole table, and a brush finds its rows", () =>
  forEachHistory("bubbles", SMALL, ({ rig, feeds: [feed], random }) => {
    const figure = rig
      .Figure()
      .plotBubble({ seriesName: "S", t: feed.table, x: "Id", y: "Key", size: "N", color: "X", label: "Sym" });
    const picture = viewerOf(rig, figure);
    return (_, place) => {
      const { series, sizes, shades } = picture();
      const rangeOf = (values) => (values.length === 0 ? null : [Math.min(...values) + 0, Math.max(...values) + 0]);
      expect(
        [sizes, shades].map((key) => key && [key.min + 0, key.max + 0]),
        place,
      ).toEqual(["N", "X"].map((name) => rangeOf(finite(feed.rows, name))));
      const { x, size, shade } = series[0].points;
      const rows = Array.from(x, (id) => feed.rows.find(({ Id }) => Id === id));
      expect(series[0].labels, place).toEqual(rows.map(({ Sym }) => String(Sym)));
      const plotted = (value) => (Number.isFinite(value) ? value : Number.NaN);
      expect([[...size], [...shade]], place).toEqual([
        rows.map(({ N }) => plotted(N)),
        rows.map(({ X }) => plotted(X)),
      ]);
      const [across, up] = [200, 20].map((most) => ({ min: random.below(most) - 5.5, max: most + random.below(most) }));
      const isIn = (value, { min, max }) => value !== null && value >= min && value <= max;
      expect(selected(figure, feed.table, { type: "brush", x: across, y: up }), place).toEqual(
        idsOf(feed.rows.filter(({ Id, Key }) => isIn(Id, across) && isIn(Key, up))),
      );
    };
  }));

test.each([true, 2])("a line with gaps: %s joins just the neighbours that it should", (gaps) =>
  forEachHistory(`gaps ${gaps}`, SMALL, ({ rig, feeds: [feed] }) => {
    const picture = viewerOf(rig, rig.Figure().plotXy({ seriesName: "S", t: feed.table, x: "Id", y: "X", gaps }));
    return (_, place) => {
      const joinsOf = (points, longest) =>
        points
          .slice(1)
          .flatMap(([x, y], index) =>
            Number.isFinite(y) && Number.isFinite(points[index][1]) && x - points[index][0] <= longest ? x : [],
          );
      const { x, y } = picture(8_000).series[0].points;
      const rows = feed.rows.map(({ Id, X }) => [Id, X]).sort(([a], [b]) => a - b);
      expect(
        joinsOf(
          Array.from(x, (value, index) => [value, y[index]]),
          Infinity,
        ),
        place,
      ).toEqual(joinsOf(rows, gaps === true ? Infinity : gaps));
    };
  }),
);

test("a dense line breaks only where its data does, and not between the points that thinning keeps", async () => {
  const rig = await createRig();
  const t = rig.emptyTable(100_000).view("X = i < 60_000 ? i * 0.1 : i * 0.1 + 500", "Y = sin(i)");
  const { x, y } = viewerOf(rig, rig.Figure().plotXy({ seriesName: "S", t, x: "X", y: "Y", gaps: 0.1 }))(50).series[0]
    .points;
  expect([...x.filter((_, index) => Number.isNaN(y[index]))].map(Math.round)).toEqual([6250]);
});

test("a window asks for the latest rows only, and at the chart's full width", async () => {
  const rig = await createRig();
  const t = rig.timeTable("PT0.1S").update("Y = ii");
  const picture = viewerOf(rig, rig.plot("Y", t, "Timestamp", "Y").xAxis({ window: "PT2S" }));
  await rig.advance("PT5M");
  const { y } = picture().series[0].points;
  expect([...y]).toEqual(Array.from({ length: 22 }, (_, index) => t.size - 22 + index));
});

test("a calendar's axis has the rows of open hours only, as finely as if they were all the time there is", async () => {
  const rig = await createRig();
  // From the day before Independence Day, which closes early, to the Monday after.
  const t = rig.emptyTable(6 * 1440).view("T = '2024-07-03T00:00Z' + ii * MINUTE", "Y = ii");
  const pictureOf = (table, more) =>
    viewerOf(rig, rig.plot("Y", table, "T", "Y").xAxis({ calendar: "USNYSE_EXAMPLE", ...more }))(1000);
  const minutes = (day, from, to) =>
    Array.from({ length: (to - from) * 60 + 1 }, (_, minute) => day * 1440 + from * 60 + minute);
  expect([...pictureOf(t).series[0].points.y]).toEqual([
    ...minutes(0, 13.5, 17),
    ...minutes(2, 13.5, 20),
    ...minutes(5, 13.5, 20),
  ]);
  expect(pictureOf(t, { window: "PT7H" }).series[0].points.y[1]).toBe(2 * 1440 + 19.5 * 60);

  const daily = t.where("Y % 1440 == 240");
  expect(pictureOf(daily).note).toContain('skip: "DAYS"');
  expect(pictureOf(daily, { skip: "DAYS" }).series[0].points.y.length).toBe(3);
  expect(pictureOf(t.where("Y % 1440 == 0"), { skip: "DAYS" }).series[0].points.y.length).toBe(3);
  expect(pictureOf(daily.update("T = toLocalDate(T, 'UTC')")).series[0].points.y.length).toBe(3);
});

test("references follow their table", async () => {
  const rig = await createRig();
  const t = rig.timeTable("PT1S").update("Y = ii", "Top = ii == 1 ? NULL_LONG : ii + 5", "Name = `n` + ii");
  const figure = rig
    .plot("Y", t, "Timestamp", "Y")
    .referenceLine({ y: 3 })
    .referenceBand({ t: t.tail(2), y: ["Top", "Y"], labelColumn: "Name" });
  const picture = viewerOf(rig, figure);
  const references = () => picture().references.map(({ min, max, label }) => [min, max, label]);
  await rig.advance("PT2S");
  const last = t.size - 1;
  await rig.advance("PT2S");
  expect(references()).toEqual([
    [last + 1, last + 6, `n${last + 1}`],
    [last + 2, last + 7, `n${last + 2}`],
    [3, 3, null],
  ]);
});

test.each([
  ["i", 101, { nbins: 20 }],
  ["i", 101, { nbins: 100 }],
  ["(i + 2) / 10.0", 8, { nbins: 2 }],
  ["(i + 2) / 10.0", 8, { nbins: 7, xmin: 0.2, xmax: 0.9 }],
  ["i / 3.0", 100, { xBin: 1 / 3, y: "One" }],
])("each bin of %s over %d rows with %j selects as many as it counts", async (formula, count, options) => {
  const rig = await createRig();
  const t = rig.emptyTable(count).view("Id = i", `X = ${formula}`, "One = 1");
  const figure = rig.Figure()[options.xBin ? "plotHeatmap" : "plotXyHist"]({ seriesName: "S", t, x: "X", ...options });
  const { xLow, xHigh, y, shade = y } = viewerOf(rig, figure)(2000).series[0].points;
  const counts = Array.from(
    xLow,
    (min, bin) => selected(figure, t, { type: "press", series: "S", x: { min, max: xHigh[bin] } }).length,
  );
  expect(counts).toEqual([...shade]);
});

test("years of a calendar's axis are thinned to its pixels, and keep the peaks of open hours", async () => {
  const rig = await createRig();
  const t = rig
    .emptyTable(24 * 3000)
    .view("T = '2010-01-04T00:00Z' + ii * HOUR", "Y = i == 24 * 700 + 15 ? 50 : i == 24 * 700 + 3 ? 99 : sin(i)");
  const pointsOf = (figure) => viewerOf(rig, figure.xAxis({ calendar: "USNYSE_EXAMPLE" }))(300).series[0].points;
  const { y } = pointsOf(rig.plot("Y", t, "T", "Y"));
  expect([y.length <= 1210, y.length > 600, Math.max(...y)]).toEqual([true, true, 50]);
  const candles = pointsOf(
    rig.Figure().plotOhlc({ seriesName: "Y", t, x: "T", open: "Y", high: "Y", low: "Y", close: "Y" }),
  );
  expect([candles.x.length <= 62, Math.max(...candles.yHigh), candles.xHigh[1] > candles.xLow[1]]).toEqual([
    true,
    50,
    true,
  ]);
});

test.each([[[]], [["K"]]])("names by %j are in the order of a sort", async (by) => {
  const rig = await createRig();
  const t = rig.newTable({ C: ["z", "9", null, "10", "a"], K: [1, 2, 1, 2, 1] });
  const figure = rig.Figure().plotCatHist({ seriesName: "S", t, category: "C", order: "NAME", by });
  expect(viewerOf(rig, figure)().categories).toEqual(["null", "10", "9", "a", "z"]);
});

test("null and the texts that look like it are categories of their own", async () => {
  const rig = await createRig();
  const t = rig.newTable({ C: [null, "null", '"null"', "", '""'] }).update("Id = i");
  const figure = rig.Figure().plotCatHist({ seriesName: "S", t, category: "C" });
  const rowsOf = (label) => selected(figure, t, { type: "press", series: "S", x: [label] });
  expect(viewerOf(rig, figure)().categories.map(rowsOf)).toEqual([[0], [1], [2], [3], [4]]);
});

test("a chart highlights only along the columns that it shares with the event's", async () => {
  const rig = await createRig();
  const t = rig.emptyTable(3).update("X = i", "Y = i", "Z = i - 1");
  const [x, y] = [
    { min: 0, max: 1 },
    { min: 1, max: 2 },
  ];
  const event = chartEventOf(
    layoutOf(rig.plot("S", t, "X", "Y").show()).charts[0],
    { type: "brush", series: null, x, y },
    null,
  );
  const shown = (...columns) => viewerOf(rig, rig.plot("S", t, ...columns).highlight(event))().highlight;
  expect([shown("X", "Y"), shown("X", "Z"), shown("Z", "X")]).toMatchObject([{ x, y }, { x, y: null }, null]);
  expect(viewerOf(rig, rig.plot("S", t, "X", "Z").yAxis({ log: true }))().note).toContain("at or below 0");
  expect(viewerOf(rig, rig.Figure().plotBubble({ seriesName: "S", t, x: "X", y: "Y", size: "Z" }))().note).toContain(
    "below 0",
  );
});

const KINDS = {
  "heat map whose early categories go": (figure, t) =>
    figure.plotHeatmap({ seriesName: "S", t, x: "Time", xBin: "PT1S", y: "Id" }).xAxis({ window: "PT100S" }),
  "heat map": (figure, t) => figure.plotHeatmap({ seriesName: "S", t, x: "A", y: "B", value: "X" }),
  "tree map": (figure, t) => figure.plotTreemap({ seriesName: "S", t, path: ["A", "B"], value: "X" }),
  "box plot": (figure, t) => figure.plotBox({ seriesName: "S", t, category: "A", y: "X" }),
  "line with gaps": (figure, t) => figure.plotXy({ seriesName: "S", t, x: "Time", y: "Holed", gaps: true }),
};
for (const [name, plot] of Object.entries(KINDS)) {
  flatWork(`the picture of a ${name}`, {
    query: (source, rig) => {
      const table = source.view(
        "Id",
        "Time",
        "X",
        "A = Id % 10",
        "B = Id % 7",
        "Holed = Id % 3 == 0 ? NULL_DOUBLE : X",
      );
      const picture = viewerOf(rig, plot(rig.Figure(), table));
      // So narrow that the smaller table fills its pixels too.
      const width = 20;
      picture(width);
      const stop = rig.engine.onCycleEnd(() =>
        nodeOf(table).isLive ? expect(picture(width).series[0].points.x.length).toBeGreaterThan(9) : stop(),
      );
      return table;
    },
  });
}
