import { expect, type Locator, type Page } from "@playwright/test";
import { test } from "./workbench.ts";

type Place = readonly [x: number, y: number];

/** A chart's plot area, by what its name starts with. */
function chart(page: Page, subject: string): Locator {
  return page.getByRole("img", { name: `Chart of ${subject}` });
}

/** Moves the mouse to shares of an area's width and height, with the height counted upwards. */
async function moveTo(area: Locator, [x, y]: Place): Promise<void> {
  const box = (await area.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await area.page().mouse.move(box.x + x * box.width, box.y + (1 - y) * box.height);
}

/** Whether the canvas under an area is red within two pixels of each place. */
function redAt(area: Locator, places: readonly Place[]): Promise<boolean[]> {
  return area.evaluate((element, shares) => {
    const canvas = element.parentElement?.querySelector("canvas") as HTMLCanvasElement;
    const [inner, outer] = [element.getBoundingClientRect(), canvas.getBoundingClientRect()];
    return shares.map(([x, y]) => {
      const [left, top] = [inner.left - outer.left + x * inner.width, inner.top - outer.top + (1 - y) * inner.height];
      const pixels = canvas.getContext("2d")?.getImageData(left - 2, top - 2, 5, 5).data ?? [];
      return [...pixels].some((red, index) => index % 4 === 0 && red - (pixels[index + 2] as number) > 100);
    });
  }, places);
}

test("each kind of chart draws its marks where they belong", async ({ workbench, page }) => {
  await workbench.runLink(`
    const t = newTable({ X: [2, 8], Y: [2, 4], Low: [1, 3], High: [3, 9], C: ["a", "b"] })
      .update("T = epochSecondsToInstant((long) X)");
    let _f = Figure(3, 4);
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
  await expect(entries).toHaveText([`${markup}: <i>0`, `${markup}: <i>1`]);
  await expect(page.getByRole("heading", { name: "<b>All</b>" })).toBeVisible();
  await entries.first().click();
  await chart(page, markup).hover();
  await expect(page.getByRole("tooltip")).toHaveText(`1 ${markup}: <i>1 1`);
  await expect(page.locator("tp-figure img")).toHaveCount(0);
});
