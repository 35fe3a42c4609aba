import { expect, onTestFinished, test } from "vitest";
import { layoutOf } from "../../api/figure/figure-registry.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { forEachHistory } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { flatWork } from "../../operators/testing/work.ts";
import { FigureViewer } from "./figure-viewer.ts";

/** Gives a function that takes a picture of a figure in a stacked style. */
function viewerOf(rig, figure, mark = "STACKED_AREA") {
  const viewer = new FigureViewer(rig.engine, (error) => error.message);
  const layout = layoutOf(figure.axes(mark).show());
  const picture = ({ width = 200, zoom = undefined, hidden = [] } = {}) => {
    const [chart] = viewer.picture(layout, {
      width,
      height: 90,
      zooms: zoom ? [{ cell: 0, axis: 0, width, ...zoom }] : [],
      hidden: hidden.map((name) => ({ cell: 0, mark, xAxis: 0, yAxis: 1, name })),
    }).charts;
    expect(chart.error).toBe(null);
    return chart;
  };
  return Object.assign(picture, { clear: () => viewer.clear() });
}

const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

/** Each x with the height of the stack there. */
const topOf = ({ series }) =>
  Array.from(series[0].points.x, (x, index) => [x, sumOf(series.map(({ shares }) => shares[index] || 0))]);

/** A series as a map from x to the y of its last row. */
const modelOf = (rows, x, y) =>
  new Map(rows.filter((row) => Number.isFinite(row[x]) && Number.isFinite(row[y])).map((row) => [row[x] + 0, row[y]]));

/** The straight line between a series' points, or NaN beyond them. `own` are its xs in order. */
function joined(model, own, x) {
  const [left, right] = [own.findLast((other) => other <= x), own.find((other) => other >= x)];
  if (left === right) return model.get(x) ?? Number.NaN;
  return model.get(left) + ((model.get(right) - model.get(left)) * (x - left)) / (right - left);
}

function checkStack(chart, models, { mark, width, zoom, hidden, isStatic }, place) {
  const fail = (what) => expect.fail(`${place}, ${mark}: ${what}`);
  expect(chart.series.map(({ name }) => name).sort(), place).toEqual([...models.keys()].sort());
  const xs = [...(chart.series[0]?.points.x ?? [])];
  expect(xs, place).toEqual([...new Set(xs)].sort((a, b) => a - b));
  expect(xs.length, place).toBeLessThanOrEqual(12 * width + 4 * models.size + 4);
  for (const { name, points, shares } of chart.series) {
    const model = models.get(name);
    const own = [...model.keys()].sort((a, b) => a - b);
    expect([...points.x], place).toEqual(xs);
    for (const [index, x] of xs.entries()) {
      const exact = model.get(x) ?? Number.NaN;
      if (!Object.is(points.y[index] + 0, exact + 0)) fail(`${name} is ${points.y[index]} at ${x}, not ${exact}`);
      const share = mark === "STACKED_BAR" ? exact : joined(model, own, x);
      const mayBeHeld = mark === "STACKED_AREA" && !isStatic && Number.isNaN(share);
      const allowed = mayBeHeld ? [share, model.get(x < own[0] ? own[0] : own.at(-1))] : [share];
      if (!allowed.some((y) => Object.is(y, shares[index]) || Math.abs(y - shares[index]) < 1e-9))
        fail(`${name} adds ${shares[index]} at ${x}, not ${allowed}`);
    }
  }

  const shown = [...models].filter(([name]) => !hidden.includes(name)).map(([, model]) => model);
  const all = [...new Set(shown.flatMap((model) => [...model.keys()]))].sort((a, b) => a - b);
  const { extent } = chart.axes[0];
  const drawn = all.filter((x) => x >= extent.min && x <= extent.max);
  // A live edge may leave out three xs at each end.
  expect(drawn.length, place).toBeGreaterThanOrEqual(
    isStatic ? all.length : Math.max(all.length - 6, +(all.length > 0)),
  );
  if (drawn.length === 0) return;
  const { min, max } = zoom ?? extent;
  const pixels = Array.from({ length: width }, () => []);
  const density = max > min ? width / (max - min) : 0;
  for (const x of drawn.filter((each) => each >= min && each <= max)) {
    pixels[Math.min(Math.floor((x - min) * density), width - 1)].push(x);
  }
  const kept = new Set(xs);
  const parts = mark === "STACKED_BAR" ? [(y) => Math.max(y, 0), (y) => Math.min(y, 0)] : [(y) => y];
  for (const pixel of pixels.filter((each) => each.length > 0)) {
    if (!kept.has(pixel[0]) || !kept.has(pixel.at(-1))) fail(`an end of the pixel at ${pixel[0]} is lost`);
    for (const [index, part] of parts.entries()) {
      const totals = (some) => some.map((x) => sumOf(shown.map((model) => part(model.get(x) ?? 0))));
      const [real, thinned] = [totals(pixel), totals(pixel.filter((x) => kept.has(x)))];
      if (Math.min(...real) !== Math.min(...thinned)) fail(`the low of the pixel at ${pixel[0]} is lost`);
      if (index === 0 && Math.max(...real) !== Math.max(...thinned)) fail(`the high at ${pixel[0]} is lost`);
    }
  }
  for (const x of [drawn.findLast((each) => each < min), drawn.find((each) => each > max)]) {
    if (x !== undefined && !kept.has(x)) fail(`the neighbour ${x} is lost`);
  }
}

test.each([
  ["STACKED_AREA", "Id", null],
  ["STACKED_BAR", "Key", null],
  ["STACKED_AREA", "Key", "Part"],
  ["STACKED_BAR", "X", "Part"],
])("a %s over %s by %s has true values at common xs, and every peak of its total", (mark, x, by) =>
  forEachHistory(`stack ${mark} ${x}`, { largest: 1200, isTame: true }, ({ rig, feeds: [feed], random }) => {
    const t = feed.table.updateView("Part = Id % 3");
    const figure = by
      ? rig.Figure().plotXy({ seriesName: "S", t, x, y: "N", by })
      : rig.plot("X", t, x, "X").plot("N", t, x, "N").plot("Again", t, x, "X");
    const picture = viewerOf(rig, figure, mark);
    let hidden = [];
    return (_, place) => {
      const { rows } = feed;
      const partOf = (Id) => rows.filter((row) => row.Id % 3 === Id % 3);
      const models = by
        ? new Map(
            [...new Set(rows.map(({ Id }) => Id % 3))].map((part) => [`S: ${part}`, modelOf(partOf(part), x, "N")]),
          )
        : new Map(Object.entries({ X: "X", N: "N", Again: "X" }).map(([name, y]) => [name, modelOf(rows, x, y)]));
      if (random.chance(0.3)) hidden = [...models.keys()].filter(() => random.chance(0.4));
      const width = random.pick([1, 3, 17, 200]);
      const start = random.pick(rows)?.[x];
      const min = (Number.isFinite(start) ? start : 0) - 0.125;
      for (const zoom of [undefined, { min, max: min + 1 + random.below(rows.length + 1) }]) {
        const view = { mark, width, zoom, hidden, isStatic: feed.shape === "static" };
        checkStack(picture(view), models, view, place);
      }
    };
  }),
);

test("a curve stays right while a deep tree is filled in any order and emptied", async () => {
  const rig = await createRig();
  const rows = rig.emptyTable(60_000).update("X = (int) (ii * 7919 % 60000)", "Y = X % 1000");
  const t = rig.inputTable(rows, { keyCols: "X" });
  const picture = viewerOf(rig, rig.plot("A", t, "X", "Y").plot("B", t, "X", "Y"));
  expect(topOf(picture({ width: 1 })).flat()).toEqual([0, 0, 999, 1998, 59_999, 1998]);
  t.delete(rows.where("X % 20000 != 5").view("X"));
  await rig.tick();
  expect(topOf(picture()).flat()).toEqual([5, 10, 20_005, 10, 40_005, 10]);
});

async function liveStack(mark = "STACKED_AREA", keep = (_, t) => t) {
  const rig = await createRig();
  const t = rig.inputTable({ K: "String", X: "double", Y: "double" });
  const figure = rig.Figure().plotXy({ seriesName: "S", t: keep(rig, t), x: "X", y: "Y", by: "K" });
  const picture = viewerOf(rig, figure, mark);
  return async (K, X, Y) => {
    t.add([{ K, X, Y }]);
    await rig.tick();
    return topOf(picture());
  };
}

test.each(["STACKED_AREA", "STACKED_BAR"])("a %s of a ring shows only the xs that are complete", async (mark) => {
  const add = await liveStack(mark, (rig, t) => rig.ringTable(t, 20));
  for (let x = 0; x < 12; x++) {
    for (const [key, y] of Object.entries({ a: 5 * x, b: 70 - 5 * x, c: 30 })) {
      const top = await add(key, x, y);
      if (x === 0) continue;
      expect(new Set(top.map(([, height]) => height)), `${key} at ${x}`).toEqual(new Set([100]));
      expect(top.at(-1)[0]).toBe(key === "c" ? x : x - 1);
    }
  }
});

test("a stack waits three xs for a series, which has then ended", async () => {
  const add = await liveStack();
  for (const x of [0, 1]) for (const key of "ab") await add(key, x, 50);
  for (const x of [2, 3, 4]) expect((await add("a", x, 100)).at(-1)).toEqual([1, 100]);
  expect((await add("a", 5, 100)).flat()).toEqual([0, 100, 1, 100, 2, 100, 3, 100, 4, 100, 5, 100]);
});

test("series with xs of their own keep their last values, over a pause too, but not for ever", async () => {
  const add = await liveStack();
  for (let x = 0; x < 30; x++) {
    const top = await add("abc"[x % 3], x < 20 ? x : x + 1000, 10);
    expect(top.at(-1)[1]).toBe(10 * Math.min(x + 1, 3));
  }
  for (let x = 1; x < 10; x++) await add("a", x * 2000, 10);
  expect((await add("a", 20_000, 10)).at(-1)).toEqual([20_000, 10]);
});

test("a huge value that has left does not hide the total's peak", async () => {
  const rig = await createRig();
  const rows = rig
    .emptyTable(1000)
    .update("X = i", "A = i == 5 ? 9.0 : i == 500 ? 1e300 : 1", "B = i == 7 ? 9 : i == 500 ? 8 : 0");
  const t = rig.inputTable(rows, { keyCols: "X" });
  const picture = viewerOf(rig, rig.plot("A", t, "X", "A").plot("B", t, "X", "B"));
  picture();
  t.add([{ X: 500, A: 8, B: 8 }]);
  await rig.tick();
  expect(topOf(picture({ width: 1 }))).toContainEqual([500, 16]);
});

test("a stack has error bounds, functions and log axes", async () => {
  const rig = await createRig();
  const figure = rig
    .Figure()
    .plotXy({ seriesName: "A", x: [-1, 1, 4], y: [9, 2, 8], yLow: [0, 1, 7], yHigh: [9, 3, 9] })
    .plotXy({ seriesName: "F", function: (x) => 10 * x })
    .xAxis({ log: true });
  const chart = viewerOf(rig, figure)({ width: 4 });
  expect(chart.axes[0].extent).toEqual({ min: 1, max: 4 });
  expect(topOf(chart).flat()).toEqual([-1, -1, 1, 12, 2, 24, 4, 48]);
  expect([...chart.series[0].points.yLow]).toEqual([0, 1, Number.NaN, 7]);
});

test("a sliding stack with ever new keys stays the same size, and leaves nothing behind", async () => {
  const rig = await createRig();
  const source = rig.timeTable("PT0.001S").update("K = (int) (ii / 300)", "Y = ii % 7");
  const t = rig.ringTable(rig.addOnlyToBlink(source.view("K", "Y", "Timestamp")), 1000);
  const picture = viewerOf(rig, rig.Figure().plotXy({ seriesName: "S", t, x: "Timestamp", y: "Y", by: "K" }));
  const costAfter = async (cycles) => {
    for (let cycle = 0; cycle < cycles; cycle++) {
      await rig.advance("PT0.1S");
      picture();
    }
    const shown = rig.engine.stats();
    picture.clear();
    const cleared = rig.engine.stats();
    return { nodes: shown.nodes - cleared.nodes, bytes: shown.usedBytes - cleared.usedBytes };
  };
  const before = await costAfter(30);
  const owners = rig.engine.wasm.owners.size;
  const after = await costAfter(150);
  expect([after.nodes, rig.engine.wasm.owners.size]).toEqual([before.nodes, owners]);
  expect(after.bytes).toBeLessThan(before.bytes * 1.2);
});

/** Takes a picture after each cycle, for as long as the tables last. */
function watched(rig, table, figure, mark) {
  const picture = viewerOf(rig, figure, mark);
  picture();
  const stop = rig.engine.onCycleEnd(() => {
    if (nodeOf(table).isLive) expect(picture().series[0].points.x.length).toBeGreaterThan(300);
    else stop();
  });
  onTestFinished(picture.clear);
  return table;
}

flatWork("a picture of stacked columns", {
  query: (source, rig) => {
    const t = source.view("Time", "X", "N");
    return watched(rig, t, rig.plot("X", t, "Time", "X").plot("N", t, "Time", "N"), "STACKED_AREA");
  },
});
flatWork("a picture of stacked keys that come and go", {
  query: (source, rig) => {
    const newest = source.tail(1).view("Key", "X", "Part = Id");
    const t = rig.merge(source.view("Key", "X", "Part = Id % 3"), newest);
    return watched(rig, t, rig.Figure().plotXy({ seriesName: "X", t, x: "Key", y: "X", by: "Part" }), "STACKED_BAR");
  },
});
