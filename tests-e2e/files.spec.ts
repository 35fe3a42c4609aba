import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const WEATHER_PATH = fileURLToPath(new URL("../node_modules/vega-datasets/data/seattle-weather.csv", import.meta.url));
const WEATHER = readFileSync(WEATHER_PATH, "utf8");

/** Days and rainfall for each kind of weather, over the days warmer than 10 degrees, wettest first. */
function expectedTotals() {
  const totals = new Map();
  for (const line of WEATHER.trim().split("\n").slice(1)) {
    const [, precipitation, tempMax, , , weather] = line.split(",");
    if (Number(tempMax) > 10) {
      const [days, rain] = totals.get(weather) ?? [0, 0];
      totals.set(weather, [days + 1, rain + Number(precipitation)]);
    }
  }
  return Array.from(totals, ([weather, sums]) => [weather, ...sums]).sort((a, b) => b[2] - a[2] || b[1] - a[1]);
}

test("a dropped CSV is filtered, summed by a key and sorted, also after a reload", async ({ page, workbench }) => {
  const expected = expectedTotals().map(([weather, days, rain]) => [weather, days, expect.closeTo(rain, 6)]);
  const shown = async () =>
    (await workbench.rows("totals")).map(([weather, ...sums]) => [weather, ...sums.map(Number)]);
  expect(expected.length).toBeGreaterThan(3);

  await page.goto("./");
  await expect(workbench.editor).toBeVisible();
  await workbench.dropFile("seattle-weather.csv", WEATHER);
  await expect(page.getByText('await readCsv("seattle-weather.csv")')).toBeVisible();
  await workbench.write(`const weather = await readCsv("seattle-weather.csv");
const totals = weather
  .where("temp_max > 10")
  .view("weather", "Days = 1", "precipitation")
  .sumBy("weather")
  .sortDescending("precipitation", "Days");`);
  await workbench.runButton.click();
  await expect(workbench.grid("weather")).toHaveAttribute("aria-rowcount", `${WEATHER.trim().split("\n").length}`);
  await expect.poll(shown).toEqual(expected);

  await page.reload();
  await expect.poll(shown).toEqual(expected);
});

test("a picked file comes with a line that reads it", async ({ page, workbench }) => {
  await workbench.runLink("const t = emptyTable(1);");
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Add file" }).click();
  await (await chooser).setFiles(WEATHER_PATH);
  await page.getByRole("button", { name: "Insert line" }).click();
  await expect(workbench.editor).toContainText("readCsv");
  await expect(workbench.grid("seattleWeatherTable").getByRole("gridcell").first()).toHaveText("2012-01-01");
});

test("a missing file's error lists the files that there are", async ({ page, workbench }) => {
  await page.goto("./#/new");
  await workbench.write(`\nawait readCsv("sale.csv")`);
  await workbench.dropFile("sales.csv", "X\n1\n");
  await workbench.runButton.click();
  await expect(workbench.console).toContainText(/Line 2:.*no file named "sale.csv".*sales\.csv/);
});

test("a script from a link gets a file only once the user agrees", async ({ page, workbench }) => {
  await page.goto("./#/new");
  await workbench.dropFile("private.csv", "Pin\n1234\n");
  await workbench.runLink(`t = await readCsv("private.csv")`);
  await page.getByRole("button", { name: "Deny" }).click();
  await expect(workbench.console).toContainText("that this script may read");
  await expect(page.getByRole("grid")).toHaveCount(0);

  // Saving it does not make it the user's own.
  await page.reload();
  await page.getByRole("button", { name: "Allow" }).click();
  await expect.poll(() => workbench.rows("t")).toEqual([["1234"]]);

  await page.reload();
  await expect.poll(() => workbench.rows("t")).toEqual([["1234"]]);
});

test("a script from a link saves a download once the user agrees", async ({ page, workbench }) => {
  await workbench.runLink(`await download(emptyTable(2).view("X = ii + 9007199254740993L"), "big.csv")`);
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Allow" }).click();
  expect((await download).suggestedFilename()).toBe("big.csv");
  expect(readFileSync(await (await download).path(), "utf8")).toBe("X\n9007199254740993\n9007199254740994\n");
});
