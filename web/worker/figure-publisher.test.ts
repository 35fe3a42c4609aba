import { expect, test } from "vitest";
import { isWorkerMessage } from "./protocol.ts";
import { createPageRig } from "./testing/page-rig.ts";

const VIEW = { width: 300, height: 200, zooms: [] };

/** Runs a script, and subscribes to the figure in its variable `app`. */
async function show(script) {
  const page = await createPageRig();
  await page.run(script);
  const { source } = page.nodes("figure")[0].props.figure;
  const figures = () => page.messages.filter((message) => message.type === "figure");
  await page.send({ type: "plot", source, view: VIEW });
  return { page, source, figures, chart: () => figures().at(-1).picture.charts[0] };
}

test("a chart gets at most one message in a cycle, and none while hidden or unchanged", async () => {
  const { page, source, figures, chart } = await show(`
    _t = inputTable({ K: "int", Y: "int", Other: "int" }, { keyCols: "K" });
    app = plot("Y", _t, "K", "Y").show();`);
  await page.advance("PT1S");
  expect(figures().length).toBe(1);
  await page.run("_t.add({ K: [1, 2, 3, 4], Y: [5, 6, 7, 8], Other: [0, 0, 0, 0] })");
  expect([...chart().series[0].points.y]).toEqual([5, 6, 7, 8]);
  for (const max of [1.5, 3.5, 2.5]) {
    await page.server.receive({
      type: "plot",
      source,
      view: { ...VIEW, zooms: [{ cell: 0, axis: 0, min: 0, max, width: 9 }] },
    });
  }
  expect(figures().length).toBe(2);
  await page.advance(0n);
  expect([figures().length, ...chart().series[0].points.y]).toEqual([3, 5, 6, 7]);
  await page.run("_t.add([{ K: 1, Y: 5, Other: 1 }])");
  await page.send({ type: "unplot", source });
  await page.run("_t.add([{ K: 1, Y: 9, Other: 1 }])");
  expect(figures().length).toBe(3);
});

test("what a subscription made goes with it", async () => {
  const { page, source } = await show(`
    _t = inputTable(emptyTable(5000).update("X = i", "G = i % 3"));
    app = Figure().plotXy({ seriesName: "X", t: _t, x: "X", y: "X", by: "G" }).show();`);
  const shown = page.stats();
  await page.send({ type: "unplot", source });
  const hidden = page.stats();
  expect(hidden.nodes).toBe(shown.nodes - 6);
  expect(shown.usedBytes - hidden.usedBytes).toBeGreaterThan(5000 * 16);
  await page.send({ type: "plot", source, view: VIEW });
  await page.send({ type: "unplot", source });
  expect(page.stats()).toMatchObject({ nodes: hidden.nodes, usedBytes: hidden.usedBytes });
});

test.each([
  'plotXy({ seriesName: "A", t: _t, x: "X", y: "X" })',
  'plotXy({ seriesName: "A", t: _t, x: "X", y: "X", by: "S" })',
  'plotXyHist({ seriesName: "A", t: _t, x: "X" })',
  'plotPie({ seriesName: "A", t: _t, category: "S", y: "X" })',
])("%s keeps no scoped table live, and shows a failure", async (call) => {
  const make = (formula) => `_t = _scope.open(() => timeTable("PT0.1S").update("X = ${formula}", "S = \`s\` + i % 2"));
    app = Figure().${call}.show();`;
  const { page, chart } = await show(`_scope = new LivenessScope(); ${make("i")}`);
  await page.advance("PT1S");
  expect(chart().series[0].points.x.length).toBeGreaterThan(1);
  await page.run("_scope.release()");
  await page.advance("PT1S");
  expect(chart()).toMatchObject({ error: expect.stringContaining("released"), series: [] });
  await expect(page.run("_t.size")).rejects.toThrow("released");

  await page.run(`_scope = new LivenessScope(); ${make("7 % (5 - i)")}`);
  expect(chart().error).toBe(null);
  await page.advance("PT1S");
  expect(chart().error).toContain("Division by zero");
});

test("a figure leaves its scope when it is preserved, or when it is static and returned", async () => {
  const { page, chart } = await show(`app = livenessScope((scope) => scope.preserve(
    Figure().plotCatHist({ seriesName: "N", t: timeTable("PT0.1S").update("K = i % 2"), category: "K" }).show()));`);
  await page.advance("PT1S");
  expect(chart().categories).toEqual(["0", "1"]);
  await page.run(`app = livenessScope(() => Figure().plotXyHist({ seriesName: "H", x: [1, 2, 2], nbins: 2 }).show());`);
  expect([...chart().series[0].points.y]).toEqual([1, 2]);
});

test("the figures that a component makes leave nothing behind", async () => {
  const { page, chart } = await show(`
    _t = inputTable(emptyTable(100).update("X = i", "G = i % 3"));
    app = ui.component(() => {
      const [least, setLeast] = ui.useState(0);
      _choose = setLeast;
      return ui.useMemo(() => {
        const t = _t.where("X >= " + least);
        return Figure().plotXy({ seriesName: "X", t, x: "X", y: "X", by: "G" }).plotXyHist({ seriesName: "H", t, x: "X" }).show();
      }, [least]);
    })();`);
  const choose = async (least) => {
    await page.run(`_choose(${least})`);
    await page.advance("PT0.2S");
    const { nodes, usedBytes } = page.stats();
    return { nodes, usedBytes };
  };
  const before = await choose(1);
  for (let least = 2; least < 20; least++) await choose(least);
  expect(chart().axes[0].extent.min).toBe(19);
  const after = await choose(1);
  expect(after.nodes).toBe(before.nodes);
  // A block keeps a remainder that is too small to split off, so the total wobbles.
  expect(after.usedBytes).toBeLessThan(before.usedBytes + 512);
});

test("a paused engine answers each new view", async () => {
  const { page, source, chart } = await show(`app = plot("Y", [1, 2, 3, 4], [5, 6, 7, 8]).show();`);
  page.server.session.engine.isPaused = true;
  for (const max of [1.5, 2.5]) {
    await page.send({ type: "plot", source, view: { ...VIEW, zooms: [{ cell: 0, axis: 0, min: 0, max, width: 9 }] } });
    expect(chart().series[0].points.x.at(-1)).toBe(Math.ceil(max));
  }
});

const BLINK = `_t = timeTable("PT0.1S", { blinkTable: true }).update("Y = 1", "K = 2");\n`;
const KEEP_ROWS = /^Line 2: A blink table .*ringTable\(t, 1000\).*blinkToAppendOnly\(t\)/;

test.each([
  `plot("A", _t, "Timestamp", "Y")`,
  `Figure().axes("STACKED_BAR").plotXy({ seriesName: "A", t: _t, x: "Timestamp", y: "Y" })`,
  `Figure().plotOhlc({ seriesName: "A", t: _t, x: "Timestamp", open: "Y", high: "Y", low: "Y", close: "Y" })`,
])("%s of a blink table draws the cycle's rows, and says how to keep more", async (call) => {
  const { page, chart } = await show(`${BLINK}app = ${call}.show();`);
  await page.advance("PT0.3S");
  expect([chart().note, chart().series[0].points.x.length]).toEqual([expect.stringMatching(KEEP_ROWS), 1]);
  expect(await page.lines()).toEqual([expect.stringMatching(KEEP_ROWS)]);
});

test.each([
  [`Figure().plotXy({ seriesName: "A", t: _t, x: "Timestamp", y: "Y", by: "K" })`, KEEP_ROWS],
  [`Figure().plotXy({ seriesName: "A", t: _t.removeBlink(), x: "Y", y: "Y", by: ["K", "K"] })`, /^Line 2: /],
  [`plot("A", _t, "Timestamp", "Nope")`, /^Line 2: Unknown column/],
  [`plot("A", [1], [1, 2])`, /^Line 2: /],
])("%s fails with its line", async (call, message) => {
  await expect(show(BLINK + call)).rejects.toThrow(message);
});

test.each([
  [`plot("A", [1], [2]);`, /^Line 2: This figure goes nowhere. To see it, end it with .show\(\) and put it in a var/],
  [`plot("A", [1], [2]).show()`, /^Line 2: This figure goes nowhere. To see it, put it in a variable/],
  [`const f = plot("A", [1], [2]); f.show();`, /^Line 2: This figure goes nowhere/],
  [`function draw() { plot("A", [1], [2]).show(); }\ndraw(); draw();`, /^Line 2: This figure goes nowhere/],
  [`const draw = () => plot("A", [1], [2]).show();\ndraw();`, /^Line 2: This figure goes nowhere/],
  [`const f = plot("A", [1], [2]);`, /^Line 2: The figure f is never shown. End it with .show\(\)/],
  [`const f = plot("A", [1], [2]).show().chartTitle("T");`, /^Line 2: The figure f is never shown/],
  [`const base = plot("A", [1], [2]); const f = base.show(), _later = base.chartTitle("T");`, null],
  [`const all = [plot("A", [1], [2]).show(), plot("B", [1], [2])];`, null],
  [`const draw = () => (f = plot("A", [1], [2]).show()); draw();`, null],
  [`let f = plot("A", [1], [2]); await 0; f = f.show();`, null],
  [`const f = plot("A", [1], [2]); const app = ui.component(() => f.show())();`, null],
])("a figure that cannot be seen is told of once: %s", async (script, message) => {
  const page = await createPageRig();
  await page.run(`\n${script}`);
  expect(await page.lines()).toEqual(message ? [expect.stringMatching(message)] : []);
});

test("the page refuses a picture with anything but checked values", async () => {
  const { figures } = await show(`app = plot("A", [1], [2]).line({ color: "#f80" }).chartTitle("T").show();`);
  const [message] = figures();
  expect(message.picture.charts[0].series[0].look.lineColor).toBe(0xff8800);
  const changes = [
    (chart) => Object.assign(chart.series[0].look, { lineColor: "url(x)" }),
    (chart) => Object.assign(chart.series[0], { xAxis: 5 }),
    (chart) => Object.assign(chart.series[0].points, { x: [1] }),
    (chart) => Object.assign(chart.title, { family: "x; color: red" }),
    (chart) => Object.assign(chart.axes[0], { min: Number.NaN }),
    (chart) => Object.assign(chart, { axes: [], series: [] }),
  ];
  for (const change of changes) {
    const changed = structuredClone(message);
    change(changed.picture.charts[0]);
    expect(isWorkerMessage(changed), String(change)).toBe(false);
  }
});

test.each(["STACKED_BAR", "STACKED_AREA"])(
  "a %s of a quiet table shows the xs that some series lack",
  async (style) => {
    const page = await createPageRig();
    await page.run(`_t = inputTable(newTable({ K: ["A", "B", "A"], X: [1, 1, 2], Y: [1, 1, 1] }));
    f = Figure().axes("${style}").plotXy({ seriesName: "S", t: _t, x: "X", y: "Y", by: "K" }).show()`);
    const { source } = page.nodes("figure", "f")[0].props.figure;
    const xs = () => [...page.messages.findLast(({ type }) => type === "figure").picture.charts[0].series[0].points.x];
    await page.send({ type: "plot", source, view: { width: 200, height: 100, zooms: [] } });
    expect(xs()).toEqual([1, 2]);
    await page.run(`_t.add([{ K: "A", X: 3, Y: 1 }])`);
    await page.advance("PT1S");
    expect(xs()).toEqual([1, 2]);
    await page.advance("PT2S");
    expect(xs()).toEqual([1, 2, 3]);
  },
);
