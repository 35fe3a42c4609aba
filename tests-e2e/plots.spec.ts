import { expect } from "@playwright/test";
import { chart, moveTo, type Place, redAt } from "./chart-area.ts";
import { test } from "./workbench.ts";

test("each kind of chart draws its marks where they belong", async ({ workbench, page }) => {
  await workbench.runLink(`
    const t = newTable({ X: [2, 8], Y: [2, 4], Low: [1, 3], High: [3, 9], C: ["a", "b"] })
      .update("T = epochSecondsToInstant((long) X)");
    let _f = Figure(Math.ceil(Object.keys(PlotStyle).length / 4) + 1, 4);
    const start = (title) => _f.newChart().chartTitle(title).yAxis({ min: 0, max: 10 });
    const red = (figure) => figure.line({ color: "red" });
    for (const style of Object.keys(PlotStyle)) {
      const bounds = style === "ERROR_BAR" ? { yLow: "Low", yHigh: "High" } : {};
      _f = red(start(style).xAxis({ min: 0, max: 10 }).axes(style).plotXy({ seriesName: "A", t, x: "X", y: "Y", ...bounds }));
      if (style.startsWith("STACKED")) _f = red(_f.plot("B", t, "X", "Y"));
    }
    _f = red(start("Bins").plotXyHist({ seriesName: "N", x: [1, 9, 9, 9, 9, 9], xmin: 0, xmax: 10, nbins: 2 }));
    _f = red(start("Categories").plotCat({ seriesName: "Y", t, category: "C", y: "High" }));
    _f = red(start("Candles").xAxis({ min: 0, max: 10_000 })
      .plotOhlc({ seriesName: "P", t, x: "T", open: "Y", high: "High", low: "Low", close: "Low" }));
    const kinds = _f.newChart().chartTitle("Pie").plotPie({ seriesName: "Y", t, category: "C", y: "High" }).show();`);
  const cases: readonly (readonly [title: string, marked: Place, blank: Place])[] = [
    ["LINE", [0.5, 0.3], [0.5, 0.1]],
    ["STEP", [0.6, 0.2], [0.5, 0.3]],
    ["SCATTER", [0.8, 0.4], [0.5, 0.3]],
    ["ERROR_BAR", [0.8, 0.8], [0.5, 0.3]],
    ["AREA", [0.5, 0.1], [0.5, 0.5]],
    ["STACKED_AREA", [0.5, 0.5], [0.5, 0.7]],
    ["BAR", [0.8, 0.3], [0.8, 0.5]],
    ["STACKED_BAR", [0.8, 0.7], [0.2, 0.5]],
    ["Bins", [0.55, 0.4], [0.45, 0.4]],
    ["Categories", [0.75, 0.8], [0.25, 0.5]],
    ["Candles", [0.8, 0.8], [0.2, 0.5]],
  ];
  for (const [title, ...places] of cases) {
    await expect(chart(page, title)).toBeVisible();
    await expect.poll(() => redAt(chart(page, title), places), title).toEqual([true, false]);
  }
  const tooltips: readonly (readonly [title: string, text: string])[] = [
    ["ERROR_BAR", "8 A 4 (3 to 9)"],
    ["Bins", "5 to 10 N 5"],
    ["Categories", "b Y 9"],
    ["Candles", "1970-01-01 00:00:08 P Open 4 High 9 Low 3 Close 3"],
    ["Pie", "b Y 9 (75.0%)"],
  ];
  for (const [title, text] of tooltips) {
    await chart(page, title).scrollIntoViewIfNeeded();
    await moveTo(chart(page, title), [0.7, 0.45]);
    await expect(page.getByRole("tooltip")).toHaveText(text);
  }
  await page.setViewportSize({ width: 390, height: 844 });
  await page.getByRole("tab", { name: "kinds" }).click();
  await expect.poll(async () => (await chart(page, "Pie").boundingBox())?.width).toBeGreaterThan(300);
});

test("a zoom survives ticks and new figures, and shows the rows in it", async ({ workbench, page }) => {
  await workbench.runLink(`
    const _t = merge(emptyTable(200_000).view("Y = 1"), timeTable("PT0.1S").view("Y = 1")).update("X = i");
    const _size = _t.countBy("N");
    const app = ui.component(() => {
      const size = ui.useCellData(_size);
      return [ui.text("Rows: " + size), plot("Level", _t, "X", "Y").show()];
    })();`);
  const area = chart(page, "Level");
  const rangeOf = async (): Promise<number[]> =>
    Array.from((await area.getAttribute("aria-label"))?.matchAll(/\d[\d,.]*/g) ?? [], ([text]) =>
      Number(text.replaceAll(",", "")),
    );
  const drag = async (from: number, to: number): Promise<void> => {
    await moveTo(area, [from, 0.5]);
    await page.mouse.down();
    await moveTo(area, [to, 0.5]);
    await page.mouse.up();
  };
  await expect(area).toBeVisible();
  await drag(0.25, 0.5);
  const [start = 0, end = 0] = await rangeOf();
  expect([Math.round(start / 10_000), Math.round(end / 10_000)]).toEqual([5, 10]);
  for (let tick = 0; tick < 3; tick++) {
    await expect(page.getByText("Rows: ").last()).not.toHaveText(await page.getByText("Rows: ").last().innerText());
  }
  expect(await rangeOf()).toEqual([start, end]);

  await page.keyboard.down("Shift");
  await drag(0.7, 0.3);
  await page.keyboard.up("Shift");
  expect((await rangeOf()).map((x) => Math.round(x / 10_000))).toEqual([7, 12]);

  await page.mouse.wheel(0, -4_500);
  await expect.poll(async () => (await rangeOf()).reduce((low, high) => high - low)).toBeLessThan(10);
  const [first = 0, last = 0] = await rangeOf();
  await expect(page.getByRole("tooltip")).toContainText(
    Math.round(first + 0.3 * (last - first))
      .toLocaleString("en-US")
      .slice(0, -1),
  );

  await page.getByRole("button", { name: "Reset zoom" }).click();
  await expect(area).toHaveAttribute("aria-label", "Chart of Level");
});

test("series appear live, and markup in names and titles is text", async ({ workbench, page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await workbench.runLink(`
    const _t = inputTable({ K: "String", X: "int" });
    const f = Figure().figureTitle("<b>All</b>").plotXy({ seriesName: "${markup}", t: _t, x: "X", y: "X", by: "K" }).show();
    setInterval(() => _t.size < 2 && _t.add([{ K: "<i>" + _t.size, X: 1 }]), 400);`);
  const entries = page.getByRole("group", { name: "Legend" }).getByRole("button");
  await expect(entries).toHaveText(["<i>0", "<i>1"]);
  await expect(page.getByRole("heading", { name: "<b>All</b>" })).toBeVisible();
  await entries.first().click();
  await chart(page, markup).hover();
  await expect(page.getByRole("tooltip")).toHaveText(`1 ${markup}: <i>1 1`);
  await expect(page.locator("tp-figure img")).toHaveCount(0);
});

/** The least and the greatest height, as shares of an area's, at which its columns of pixels start to be coloured. */
function topOf(area: Locator): Promise<number[]> {
  return area.evaluate((element) => {
    const canvas = element.parentElement?.querySelector("canvas") as HTMLCanvasElement;
    const [inner, outer] = [element.getBoundingClientRect(), canvas.getBoundingClientRect()];
    const [width, height] = [Math.floor(inner.width) - 2, Math.floor(inner.height)];
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    const { data } = context.getImageData(inner.left - outer.left + 1, inner.top - outer.top, width, height);
    const tops = Array.from({ length: width }, (_, x) => {
      for (let y = 0; y < height; y++) {
        const [red, green, blue, alpha] = data.subarray(4 * (y * width + x));
        if (alpha > 60 && Math.max(red, green, blue) - Math.min(red, green, blue) > 60) return 1 - y / height;
      }
      return 0;
    });
    return [Math.min(...tops), Math.max(...tops)].map((share) => Math.round(share * 20) / 20);
  });
}

test("a stack of shares has a flat top to its live edge, and a tooltip has one x", async ({ workbench, page }) => {
  await workbench.runLink(`
    const _wide = emptyTable(90_000).update("X = i", "A = ii * 7919 % 61", "B = ii * 104729 % 37", "C = 100 - A - B");
    const _long = merge(emptyTable(90_000).view("N = 1"), timeTable("PT0.1S").view("N = 1"))
      .update("X = (int) (i / 3)", "K = i % 3", "A = X * 7919L % 71", "Y = K == 0 ? A : K == 1 ? 70 - A : 30");
    const _own = emptyTable(2000).update("K = i % 2", "X = i", "Y = K * 10");
    const start = (figure, title, style) => figure.newChart().chartTitle(title).axes(style).yAxis({ min: 0, max: 200 });
    const columns = (figure) => ["A", "B", "C"].reduce((more, y) => more.plot(y, _wide, "X", y), figure);
    const keys = (figure, t) => figure.plotXy({ seriesName: "Y", t, x: "X", y: "Y", by: "K" });
    let _f = columns(start(Figure(2, 3), "Areas", "STACKED_AREA"));
    _f = columns(start(_f, "Bars", "STACKED_BAR"));
    _f = keys(start(_f, "Live", "STACKED_AREA"), _long.tail(20));
    _f = keys(start(_f, "Long", "STACKED_AREA"), _long);
    _f = columns(start(_f, "Lines", "LINE"));
    const stacks = keys(start(_f, "Apart", "LINE"), _own).show();`);
  for (const title of ["Areas", "Bars", "Live", "Long"]) {
    await expect(chart(page, title)).toBeVisible();
    await expect.poll(() => topOf(chart(page, title)), title).toEqual([0.5, 0.5]);
  }
  const numbersAt = async (title: string, place: Place): Promise<number[]> => {
    await chart(page, title).scrollIntoViewIfNeeded();
    await moveTo(chart(page, title), place);
    const texts = page.locator("tp-chart", { has: chart(page, title) }).locator(".tooltip b");
    await expect(texts.first()).toBeVisible();
    return (await texts.allTextContents()).map((text) => Number(text.replaceAll(",", "")));
  };
  for (const title of ["Areas", "Bars", "Lines"]) {
    const [x, ...values] = await numbersAt(title, [0.37, 0.9]);
    const [a, b] = [(x * 7919) % 61, (x * 104729) % 37];
    expect(values, title).toEqual([a, b, 100 - a - b]);
  }
  const [x, ...values] = await numbersAt("Apart", [0.5, 0.9]);
  expect([x % 2, ...values]).toEqual([1, 10]);

  // The first two series add up to 70.
  await page
    .locator("tp-chart", { has: chart(page, "Long") })
    .getByRole("button", { name: "2" })
    .click();
  await expect.poll(() => topOf(chart(page, "Long"))).toEqual([0.35, 0.35]);
});

test("series have colours of their own for the whole run, and whole names", async ({ workbench, page }) => {
  const name = "A company with a name that is far too long to fit on one line of a narrow screen";
  await workbench.runLink(`
    const _t = emptyTable(30).update("X = i % 2", "K = i < 2 ? \`${name}\` : \`S\` + (int) (i / 2)");
    const app = ui.component(() => {
      const [step, setStep] = ui.useState(0);
      const t = ui.useMemo(() => (step === 0 ? _t : _t.reverse().head(24)), [step]);
      const figure = ui.useMemo(() => Figure().plotXy({ seriesName: "Price", t, x: "X", y: "X", by: "K" }).show(), [t]);
      return [ui.button("Next", { onPress: () => setStep(step + 1) }), step === 1 ? "Elsewhere" : figure];
    })();`);
  await page.setViewportSize({ width: 390, height: 844 });
  const entries = page.getByRole("group", { name: "Legend" }).getByRole("button");
  const colors = async (): Promise<Record<string, string>> =>
    Object.fromEntries(
      await entries.evaluateAll((all) => all.map((one) => [one.textContent, one.querySelector("i").style.background])),
    );
  await expect(entries).toHaveText([name, ...Array.from({ length: 14 }, (_, index) => `S${index + 1}`)]);
  expect(
    await entries
      .first()
      .locator("span")
      .evaluate((span) => span.scrollWidth - span.clientWidth),
  ).toBe(0);
  const before = await colors();
  expect(new Set(Object.values(before)).size).toBe(15);
  await page.getByRole("button", { name: "Next" }).click();
  await expect(page.getByText("Elsewhere", { exact: true })).toBeVisible();
  await page.getByRole("button", { name: "Next" }).click();
  await expect(entries).toHaveCount(12);
  expect(before).toMatchObject(await colors());
});

test("a figure that would show nothing says what to write", async ({ workbench, page }) => {
  await workbench.runLink(`const _t = timeTable("PT1000S", { blinkTable: true }).update("Y = 1");
    const blinking = plot("Y", _t, "Timestamp", "Y").show();
    const unshown = plot("Y", [1], [2]);
    plot("Y", [1], [2]).show();`);
  await expect(page.locator("tp-chart")).toContainText(/Line 2: A blink table .* ringTable\(t, 1000\)/);
  await expect(page.getByText("No data")).toHaveCount(0);
  await expect(workbench.console).toContainText("Line 3: The figure unshown is never shown. End it with .show().");
  await expect(workbench.console).toContainText("Line 4: This figure goes nowhere.");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("one finger points or scrolls, and two zoom and pan", async ({ workbench, page, context }) => {
    await workbench.runLink(`
      const _t = emptyTable(101).update("X = i", "Y = 2 * i");
      let _f = Figure(6, 1);
      for (const name of "ABCDEF") _f = _f.newChart().plot(name, _t, "X", "Y");
      const lines = _f.show();`);
    const area = chart(page, "B");
    await expect.poll(async () => (await area.boundingBox())?.width).toBeGreaterThan(250);
    const box = await area.boundingBox();
    const session = await context.newCDPSession(page);
    /** Moves each finger between two shares of the width, and all of them up by `rise` pixels. */
    const touch = async (fingers: readonly Place[], rise = 0, steps = 8): Promise<void> => {
      for (let step = 0; step <= steps; step++) {
        const share = step / (steps || 1);
        const touchPoints = fingers.map(([from, to], id) => ({
          id,
          x: box.x + (from + (to - from) * share) * box.width,
          y: box.y + box.height / 2 - rise * share,
        }));
        await session.send("Input.dispatchTouchEvent", { type: step === 0 ? "touchStart" : "touchMove", touchPoints });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const range = async (): Promise<number[]> =>
      ((await area.getAttribute("aria-label")).match(/[\d.]+/g) ?? []).map((text) => Math.round(Number(text)));
    const tooltip = page.getByRole("tooltip");

    await touch([[0.3, 0.3]], 0, 0);
    await expect(tooltip).toHaveText("30 B 60");
    await touch([[0.5, 0.8]]);
    await expect(tooltip).toHaveText("80 B 160");
    await touch([
      [0.4, 0.25],
      [0.6, 0.75],
    ]);
    await expect.poll(range).toEqual([30, 70]);
    await expect(tooltip).toHaveCount(0);
    await page.getByRole("button", { name: "Reset zoom" }).tap();
    await expect.poll(range).toEqual([]);
    await touch([
      [0.4, 0.3],
      [0.6, 0.7],
    ]);
    await expect.poll(range).toEqual([25, 75]);
    await touch([
      [0.5, 0.3],
      [0.8, 0.6],
    ]);
    await expect.poll(range).toEqual([35, 85]);

    await touch([[0.5, 0.5]], 0, 0);
    await expect(tooltip).toHaveText("60 B 120");
    await touch([[0.5, 0.5]], 120);
    await expect.poll(async () => (await area.boundingBox()).y).toBeLessThan(box.y - 60);
    await expect(tooltip).toHaveCount(0);
    expect(await range()).toEqual([35, 85]);
  });
});
