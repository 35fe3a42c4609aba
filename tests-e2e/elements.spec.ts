import { cpSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./folder.ts";

/** A page with no bundler, whose own styles would spoil views that let them in. */
async function open(page, folder, body, script = "") {
  cpSync(new URL("../dist/lib", import.meta.url), folder.at("lib"), { recursive: true });
  folder.write({
    "index.html": `<!doctype html><link rel="icon" href="data:,">
      <style>body { letter-spacing: 9px; --text: pink } button { height: 77px }</style>
      <button id="own">Own</button>${body}
      <script type="module">
        import "./lib/elements.js";
        window.heard = [];
        window.expectErrors = () => void (console.error = () => {});
        for (const type of ["press", "selection", "error"]) addEventListener("tickpad-" + type, (event) => heard.push([event.target.id, type, event.detail]));
        ${script}
      </script>`,
  });
  await page.goto(await folder.url(""));
}

test("two apps on a page keep their own routes, styles and events, and end when removed", async ({ page, folder }) => {
  folder.write({
    "apps/sales.ts": `import { title } from "./title.js";
      const _t = await readCsv("a.csv");
      const Home = ui.component(() => [ui.link(title, { to: "/next" }), ui.button("Go", { name: "go" }), ui.table(_t, { name: "sales" })]);
      app = ui.router(ui.route({ index: true, element: Home }), ui.route({ path: "next", element: ui.component(() => ui.text("Arrived")) }));`,
    "apps/title.js": 'export const title = "Next";',
    "apps/fails.ts": 'throw new Error("No");',
    "apps/a.csv": "Name,N\na,1\nb,2\n",
  });
  await open(
    page,
    folder,
    '<tickpad-app id="one" src="apps/sales.ts"></tickpad-app><tickpad-app id="two" src="apps/sales.ts"></tickpad-app>',
  );
  const [one, two] = [page.locator("#one"), page.locator("#two")];
  await one.getByRole("link", { name: "Next" }).click({ modifiers: ["ControlOrMeta"] });
  await expect(one.getByText("Arrived")).toBeVisible();
  await two.getByRole("button", { name: "Go" }).click();
  await two.getByRole("gridcell", { name: "b" }).click();
  await expect
    .poll(() => page.evaluate(() => heard))
    .toEqual([
      ["one", "press", { kind: "button", name: null, label: "Next" }],
      ["two", "press", { kind: "button", name: "go", label: "Go" }],
      ["two", "selection", { name: "sales", columns: ["Name"], rowCount: 1, rows: [{ Name: "b", N: 2 }] }],
      ["two", "press", { kind: "cell", name: "sales", column: "Name", row: { Name: "b", N: 2 }, isDouble: false }],
    ]);
  expect(new URL(page.url()).hash).toBe("");
  await expect(two.getByRole("gridcell", { name: "b" })).toHaveCSS("letter-spacing", "normal");
  await expect(page.locator("#own")).toHaveCSS("border-radius", "0px");
  await two.getByRole("button", { name: "More for sales" }).click();
  await expect(two.getByRole("menuitem").first()).toHaveCSS("height", "28px");
  await page.keyboard.press("Escape");
  await expect(two.getByRole("button", { name: "More for sales" })).toBeFocused();
  expect(page.workers().length).toBeGreaterThan(1);
  await page.evaluate(() => expectErrors());
  await two.evaluate((app) => app.setAttribute("src", "apps/fails.ts"));
  await expect(two.getByText("The script failed.")).toBeVisible();
  await page.evaluate(() => document.body.replaceChildren());
  await expect.poll(() => page.workers()).toEqual([]);
});

test("views show a runtime's values with no Temporal and no bundler, follow the theme, and free what they made", async ({
  page,
  folder,
}) => {
  await page.addInitScript(() => delete globalThis.Temporal);
  const views = ["t", "sums", "chart", "counter"].map(
    (id) => `<tickpad-view id="${id}" style="height: 200px"></tickpad-view>`,
  );
  await open(
    page,
    folder,
    views.join(""),
    `
    import { createRuntime } from "./lib/index.js";
    window.runtime = await createRuntime();
    await runtime.run(\`t = timeTable("PT0.1S").update("X = i", "Odd = i % 2");
      sums = t.rollup(AggSum("X"), "Odd");
      _chart = plot("Line", t, "X", "X").show();
      _counter = ui.component(() => { const [n, set] = ui.useState(0); ui.useMemo(() => t.tail(1), []); return ui.button("Count " + n, { onPress: () => set(n + 1) }); })();\`);
    window.nodes = runtime.stats().nodes;
    for (const view of document.querySelectorAll("tickpad-view")) view.value = runtime.get(view.id) ?? runtime.get("_" + view.id);`,
  );
  await page.getByRole("grid", { name: "t" }).getByRole("columnheader", { name: "X" }).click();
  await expect(page.getByRole("treegrid", { name: "sums" }).getByRole("gridcell", { name: "Total" })).toBeVisible();
  await page.getByRole("button", { name: "Count 0" }).click();
  await expect(page.getByRole("button", { name: "Count 1" })).toBeVisible();
  const drawing = () => page.locator("tp-figure canvas").evaluate((canvas) => canvas.toDataURL());
  const drawn = await drawing();
  await expect.poll(async () => (await drawing()) !== drawn).toBe(true);
  const row = page.getByRole("grid", { name: "t" }).getByRole("row").nth(1);
  await expect(row).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.addStyleTag({ content: ":root { color-scheme: dark }" });
  await expect(row).toHaveCSS("background-color", "rgb(21, 27, 35)");
  await page.addStyleTag({ content: "#t { --tickpad-surface: navy }" });
  await expect(row).toHaveCSS("background-color", "rgb(0, 0, 128)");
  expect(await page.evaluate(() => runtime.stats().nodes - nodes)).toBeGreaterThan(3);
  await page.evaluate(() => {
    window.all = [...document.querySelectorAll("tickpad-view")];
    for (const view of all) view.remove();
  });
  await expect.poll(() => page.evaluate(() => runtime.stats().nodes - nodes)).toBe(0);
  await page.evaluate(() => document.body.append(all[0]));
  await expect(row).toBeVisible();
  await page.evaluate(() => runtime.close());
  await expect(page.locator("tp-grid")).toContainText("Frozen");
  await page.addStyleTag({ content: "#t { --tickpad-surface: white; --tickpad-warning: black }" });
  await page.evaluate(() => expectErrors());
  await page.evaluate(() => (all[0].value = undefined));
  await expect(page.getByRole("alert")).toContainText("There is nothing to show");
  await expect(page.getByRole("alert")).toHaveCSS("background-color", "color(srgb 0.9 0.9 0.9)");
  expect(page.workers()).toEqual([]);
});
