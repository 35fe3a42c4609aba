import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { chart, drag, moveTo, redAt } from "./chart-area.ts";
import { test } from "./workbench.ts";

test("heat maps, tree maps, boxes, bubbles, turned bars, references and gaps draw where they belong", async ({
  workbench,
  page,
}) => {
  await workbench.runLink(`
    const _t = newTable({ X: [1, 3, 5, 7, 9], Y: [2, 4, null, 6, 8], C: ["a", "a", "a", "b", "b"], D: ["p", "q", "p", "q", "q"] });
    const [t, seriesName, colorScale] = [_t, "S", { gradient: ["blue", "red"] }];
    const start = (figure, title) => figure.newChart().chartTitle(title);
    const ten = { min: 0, max: 10 };
    let _f = start(Figure(3, 3), "Heat").plotHeatmap({ seriesName, t, x: "C", y: "D", value: "X", colorScale });
    _f = start(_f, "Tree").plotTreemap({ seriesName, t, path: ["C", "D"], value: "X" });
    _f = start(_f, "Box").plotBox({ seriesName, t, category: "C", y: "X" }).yAxis(ten).line({ color: "red" });
    _f = start(_f, "Bubble").plotBubble({ seriesName, t, x: "X", y: "Y", size: "X", color: "Y", colorScale }).xAxis(ten).yAxis(ten);
    _f = start(_f, "Turned").plotCat({ seriesName, t, category: "C", y: "X", order: "LARGEST" }).horizontal().yAxis(ten).line({ color: "red" });
    _f = start(_f, "Grouped").plotCatHist({ seriesName, t, category: "C", by: "D" }).yAxis({ min: 0, max: 2.5 }).line({ color: "red" });
    _f = start(_f, "Gaps").plotXy({ seriesName, t, x: "X", y: "Y", gaps: true }).xAxis(ten).yAxis(ten).line({ color: "red" });
    _f = start(_f, "Marked").plot("S", t, "X", "Y").line({ color: "blue" }).yAxis(ten).referenceLine({ y: 9, color: "red", style: "SOLID", label: "Limit" });
    const kinds = start(_f, "Open").plot("S", emptyTable(240).view("T = '2024-07-05T00:00Z' + ii * HOUR", "Y = ii < 48 ? 1 : 9").head(96), "T", "Y")
      .xAxis({ calendar: "USNYSE_EXAMPLE" }).yAxis(ten).line({ color: "red" }).show();`);
  const cases = [
    ["Heat", [0.75, 0.25], [0.75, 0.75]],
    ["Box", [0.25, 0.3], [0.25, 0.8]],
    ["Bubble", [0.9, 0.84], [0.1, 0.2]],
    ["Turned", [0.8, 0.75], [0.8, 0.25]],
    ["Grouped", [0.2, 0.7], [0.32, 0.7]],
    ["Gaps", [0.2, 0.3], [0.5, 0.5]],
    ["Marked", [0.3, 0.9], [0.3, 0.7]],
    ["Open", [0.6, 0.9], [0.4, 0.9]],
  ] as const;
  for (const [title, ...places] of cases) {
    await expect.poll(() => redAt(chart(page, title), places), title).toEqual([true, false]);
  }
  await expect(page.locator("tp-chart").getByText("Limit", { exact: true })).toBeVisible();
  const tooltips = [
    ["Heat", "a, p S 6"],
    ["Tree", "b S 16 (64.0%)"],
    ["Box", "a S Upper whisker 5 Third quartile 4 Median 3 First quartile 2 Lower whisker 1"],
    ["Bubble", "1 S 2 X 1 Y 2"],
    ["Turned", "b S 9"],
    ["Open", "2024-07-05 14:00:00 S 1"],
  ] as const;
  for (const [title, text] of tooltips) {
    await chart(page, title).press("PageDown");
    await expect(page.getByRole("tooltip")).toHaveText(text);
  }
  await expectAccessible(page, "tp-figure");
});

test("pressing and brushing filter a dashboard, by pointer and by keyboard", async ({ workbench, page }) => {
  await workbench.runLink(`
    const _t = emptyTable(100).update("X = i", "Y = i % 10", "C = i < 30 ? \`a\` : \`b\`", "D = i % 2");
    const [t, seriesName] = [_t, "S"];
    const _charts = {
      Bars: Figure().plotCatHist({ seriesName, t, category: "C" }).line({ color: "red" }),
      Dots: Figure().plotXy({ seriesName, t, x: "X", y: "Y" }).axes("SCATTER").xAxis({ min: -0.5, max: 99.5 }).yAxis({ min: -0.5, max: 9.5 }),
      Tiles: Figure().plotTreemap({ seriesName, t, path: ["C", "D"] }),
      Pie: Figure().plotPie({ seriesName, t, category: "C" }),
    };
    const app = ui.component(() => {
      const [[from, event], select] = ui.useState([null, null]);
      const count = ui.useCellData(ui.useMemo(() => (event ? _t.where(event.filter) : _t).countBy("N"), [event]));
      const charts = Object.entries(_charts).map(([name, base]) => {
        const choose = (event) => select([name, event]);
        return (name === "Dots" ? base.onBrush(choose) : base.onPress(choose)).highlight(from === name ? event : null).chartTitle(name).show();
      });
      return [ui.text("Rows: " + count), ui.grid(charts, { columns: ["1fr", "1fr"], autoRows: 240 })];
    })();`);
  const rows = page.locator("tp-widget").getByText(/^Rows: /);
  const bars = chart(page, "Bars");
  const alphas = () =>
    bars.evaluate((area) => {
      const canvas = area.parentElement?.querySelector("canvas") as HTMLCanvasElement;
      const { offsetLeft, offsetWidth, offsetHeight } = area as HTMLElement;
      return [0.25, 0.75].map(
        (x) =>
          (canvas.getContext("2d")?.getImageData(offsetLeft + x * offsetWidth, offsetHeight - 5, 1, 1).data[3] ?? 0) >
          128,
      );
    });
  await expect.poll(alphas).toEqual([true, true]);
  const press = async (area, place) => drag(area, place, place);
  await press(bars, [0.25, 0.9]);
  await expect(rows).toHaveText("Rows: 30");
  await expect.poll(alphas).toEqual([true, false]);
  await press(bars, [0.25, 0.2]);
  await expect(rows).toHaveText("Rows: 100");
  await expect.poll(alphas).toEqual([true, true]);

  await drag(chart(page, "Dots"), [0.2, 0.5], [0.5, 0.5]);
  await expect(rows).toHaveText("Rows: 30");
  await expect(page.locator("tp-chart .selection")).toHaveCount(1);
  await drag(chart(page, "Dots"), [0.2, 0.01], [0.7, 0.4]);
  await expect(rows).toHaveText("Rows: 20");
  await chart(page, "Dots").press("Escape");
  await expect(rows).toHaveText("Rows: 100");
  await expect(page.locator("tp-chart .selection")).toHaveCount(0);
  for (const key of ["PageDown", ...Array(4).fill("Shift+PageDown"), "Enter"]) await page.keyboard.press(key);
  await expect(rows).toHaveText("Rows: 5");

  for (const [name, steps, count] of [
    ["Tiles", 1, 70],
    ["Tiles", 2, 35],
    ["Pie", 1, 30],
  ] as const) {
    await chart(page, name).focus();
    for (const key of [...Array(steps).fill("PageDown"), "Enter"]) await page.keyboard.press(key);
    await expect(rows).toHaveText(`Rows: ${count}`);
  }
});

test("linked charts share a crosshair and a zoom, a window follows, and a chart can be saved", async ({
  workbench,
  page,
}) => {
  await workbench.runLink(`
    const _t = emptyTable(100_001).update("X = i", "Y = i % 1000");
    const _live = merge(emptyTable(1000).view("Y = 0"), timeTable("PT0.05S").view("Y = 1")).update("X = i");
    const app = ui.grid(
      plot("Whole", _t, "X", "Y").xAxis({ link: "x" }).yAxis({ min: 0, max: 1000 }).line({ color: "red" }).show(),
      plot("Half", _t.tail(50_001), "X", "Y").xAxis({ link: "x" }).show(),
      plot("Live", _live, "X", "X").point().xAxis({ window: 20 }).show(),
      { autoRows: 200 });`);
  const [whole, half, live] = ["Whole", "Half", "Live"].map((name) => chart(page, name));
  const rangeOf = async (area, unit) =>
    Array.from((await area.getAttribute("aria-label")).matchAll(/\d[\d,.]*/g), ([text]) =>
      Math.round(Number(text.replaceAll(",", "")) / unit),
    );
  await expect(half).toBeVisible();
  await expect(async () => {
    await moveTo(whole, [0.755, 0.5]);
    await expect(page.getByRole("tooltip")).toHaveText([/75,\d+\s+Whole/, /75,\d+\s+Half/], { timeout: 1000 });
  }).toPass();
  await drag(whole, [0.6, 0.2], [0.8, 0.7]);
  expect((await rangeOf(whole, 10_000)).slice(0, 2)).toEqual([6, 8]);
  expect((await rangeOf(whole, 100)).slice(2)).toEqual([2, 7]);
  expect(await rangeOf(half, 10_000)).toEqual([6, 8]);

  const save = async (item) => {
    await page.getByRole("button", { name: "Save chart" }).first().click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: item }).click(),
    ]);
    return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
  };
  const csv = await save("Download data as CSV");
  const lines = String(csv.content).trim().split(/\r?\n/);
  expect([csv.name, lines[0], Math.round(lines.length / 1000)]).toEqual(["Whole.csv", "X,Y", 10]);
  const png = await save("Save as PNG");
  const redPixels = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return data.filter((red, index) => index % 4 === 0 && red - data[index + 2] > 100).length;
    },
    [...png.content],
  );
  expect([png.name, redPixels > 1000]).toEqual(["Whole.png", true]);
  await page.getByRole("button", { name: "Reset zoom" }).first().click();
  await expect(page.getByRole("button", { name: "Reset zoom" })).toHaveCount(0);

  const leftmost = async () => {
    await moveTo(live, [0.01, 0.5]);
    return Number.parseInt(await page.getByRole("tooltip").innerText(), 10);
  };
  await expect.poll(leftmost).toBeGreaterThan(990);
  await live.press("ArrowLeft");
  const [start, end] = await rangeOf(live, 1);
  expect(end - start).toBe(20);
  await page.getByRole("button", { name: "Follow latest" }).click();
  await expect.poll(leftmost).toBeGreaterThan(end);
});
