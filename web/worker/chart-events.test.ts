import { expect, test } from "vitest";
import { createPageRig } from "./testing/page-rig.ts";

const TABLE = String.raw`const _t = newTable({ Sym: ["a\` || true", 'b"\\', null, "=cmd", "a\` || true"], Side: ["x", "x", "y", "y", "y"], N: [1, 2, 3, 4, 5] })
  .update("T = '2024-07-04T09:30:00.123456789Z' + (long) N * SECOND", "Day = toLocalDate(T + (long) N * DAY, 'UTC')", "F = (float) (N / 10)");
  const say = (event) => println(event === null ? "cleared" : JSON.stringify([event.series, event.keys, event.x, event.y, event.value, _t.where(event.filter).toColumns().N]));`;

async function open(figure) {
  const page = await createPageRig();
  await page.run(`${TABLE} app = Figure().${figure}.show();`);
  const { source } = page.nodes("figure")[0].props.figure;
  await page.send({ type: "plot", source, view: { width: 400, height: 300, zooms: [] } });
  const chart = () => page.messages.findLast(({ type }) => type === "figure").picture.charts[0];
  const select = async (type, selection, value = null) => {
    const gesture = {
      cell: 0,
      type,
      value,
      selection: selection && { type, series: null, x: null, y: null, ...selection },
    };
    await page.send({ type: "selectInChart", source, gesture });
    return (await page.lines()).at(-1);
  };
  const data = async (request = {}) => {
    await page.send({
      type: "writeChartData",
      source,
      ticket: 1,
      request: { cell: 0, ranges: [], hidden: [], hiddenCategories: [], escapesFormulas: true, ...request },
    });
    const answer = page.messages.findLast(({ ticket }) => ticket === 1);
    return answer.reason ?? (await answer.content.text()).trim().split(/\r?\n/);
  };
  return { page, chart, select, data };
}

test("a pressed category stays text in its filter, and null stays null", async () => {
  const { chart, select } = await open(
    `plotCatHist({ seriesName: "S", t: _t, category: "Sym" }).onPress(say).onBrush(say)`,
  );
  const [first, second, third] = chart().categories;
  const press = async (label) => JSON.parse(await select("press", { series: "S", x: [label] }, 2));
  expect(await press(first)).toEqual(["S", {}, "a` || true", null, 2, [1, 5]]);
  expect((await press(second)).at(-1)).toEqual([2]);
  expect(await press(third)).toEqual(["S", {}, null, null, 2, [3]]);
  expect((await press("gone")).at(-1)).toEqual([]);
  expect(JSON.parse(await select("brush", { x: [second, third] }))).toEqual([
    null,
    {},
    ['b"\\', null],
    null,
    null,
    [2, 3],
  ]);
  expect(await select("press", null)).toBe("cleared");
});

test.each([
  ["T", "2024-07-04T09:30:04.123457Z"],
  ["Day", "2024-07-08"],
  ["F", Math.fround(0.4)],
])("a pressed point over %s has its key and its value, and finds its row", async (x, value) => {
  const { chart, select } = await open(
    `plotXy({ seriesName: "S", t: _t, x: "${x}", y: "N", by: "Side" }).onPress(say)`,
  );
  const place = chart().series[1].points.x[1];
  expect(JSON.parse(await select("press", { series: "S: y", x: { min: place, max: place } }, 4))).toEqual([
    "S",
    { Side: "y" },
    value,
    null,
    4,
    [4],
  ]);
});

test("a bin has its lower edge, and the last its upper one too", async () => {
  const { select } = await open(`plotXyHist({ seriesName: "S", t: _t, x: "N", nbins: 2 }).onPress(say)`);
  const rowsIn = async (min, max) => JSON.parse(await select("press", { series: "S", x: { min, max } })).at(-1);
  expect([await rowsIn(1, 3), await rowsIn(3, 5)]).toEqual([
    [1, 2],
    [3, 4, 5],
  ]);
});

test("a handler's error goes to the console, and the chart goes on", async () => {
  const { select } = await open(
    `plot("S", _t, "N", "N").onBrush((event) => { if (event) throw new Error("no"); say(event); })`,
  );
  expect(await select("brush", { x: { min: 1, max: 2 } })).toMatch(/Line \d: no/);
  expect(await select("brush", null)).toBe("cleared");
});

test("a download has the rows in view of the series that are shown", async () => {
  const { data } = await open(`plotXy({ seriesName: "A", t: _t, x: "N", y: "F", by: "Side" }).plot("B", _t, "N", "N")`);
  expect(await data({ ranges: [{ axis: 0, min: 1.5, max: 3 }], hidden: ["A: x"] })).toEqual([
    "Series,Side,N,F",
    "A,y,3.0,0.3",
    "B,,2.0,",
    "B,,3.0,",
  ]);
  expect(await data({ hidden: ["A: x", "A: y", "B"] })).toBe("No series of a table is shown.");
});

test("a download of an aggregate has its figures, and guards text that a spreadsheet would run", async () => {
  const { data } = await open(`plotHeatmap({ seriesName: "S", t: _t.tail(2), x: "Side", y: "Sym", value: "N" })`);
  expect(await data()).toEqual(["Side,Sym,N", "y,'=cmd,4.0", 'y,"a` || true",5.0']);
});

test("series with one name on twin axes are told apart", async () => {
  const { chart, select, data } = await open(`plot("S", _t, "N", "N").yTwin().plot("S", _t, "F", "N").onPress(say)`);
  const { key, points } = chart().series[1];
  expect(JSON.parse(await select("press", { series: key, x: { min: points.x[1], max: points.x[1] } })).at(-1)).toEqual([
    2,
  ]);
  expect((await data({ hidden: [key] })).length).toBe(6);
});

test("a category of a type that formulas write in their own way finds its rows", async () => {
  const { chart, select } = await open(`plotCatHist({ seriesName: "S", t: _z(), category: "Z" }).onPress(
    (event) => println(_z().where(event.filter).size)).show(); function _z() { return _t.update("Z = toZonedDateTime(lowerBin(T, MINUTE), 'ET')"); } app`);
  expect(await select("press", { series: "S", x: chart().categories })).toBe("5");
});

test.each([
  ['plot("S", _t, "N", "N").axes("BAR")', { ranges: [{ axis: 1, min: 0, max: 2 }] }, 5],
  ['plotXyHist({ seriesName: "S", t: _t, x: "N", nbins: 2 })', { ranges: [{ axis: 0, min: 2.5, max: 3.5 }] }, 2],
  ['plotPie({ seriesName: "S", t: _t, category: "Side" })', { hiddenCategories: ["x"] }, 1],
])("a download of %s has every mark that can be seen", async (figure, request, count) => {
  const { data, chart } = await open(`${figure}${figure.includes("Pie") ? "" : ".onBrush(say)"}`);
  expect((await data(request)).length - 1).toBe(count);
  expect(chart().brush).not.toBe("xy");
});
