import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { test } from "./workbench.ts";

test("bars, badges and alerts follow the script", async ({ workbench, page }) => {
  await workbench.runLink(`
    const app = ui.component(() => {
      const [done, setDone] = ui.useState(1n);
      const isFull = done === 3n;
      return [
        ui.button("More", { onPress: () => setDone(3n) }),
        ui.progressBar({ label: "Files", value: done, maxValue: 4 }),
        ui.progressBar({ "aria-label": "Waiting", isIndeterminate: true, size: "S" }),
        ui.progressCircle({ "aria-label": "Ring", value: done, maxValue: 4 }),
        ui.meter({ label: "Disk", value: done, maxValue: 3, formatOptions: { style: "unit", unit: "gigabyte" }, labelPosition: "side", variant: isFull ? "critical" : "positive" }),
        ui.flex(["neutral", "info", "positive", "negative", "indigo", "yellow", "magenta", "fuchsia", "purple", "seafoam"].map((variant) => ui.badge(variant, { variant })), { wrap: true }),
        ui.flex("Left", ui.divider({ orientation: "vertical", size: "S" }), "Right"),
        ui.inlineAlert("<b>Disk</b>", isFull ? "It is full." : "It has room.", { variant: isFull ? "negative" : "info" }),
        ui.meter({ value: "half" }),
      ];
    })();`);
  const widget = page.locator("tp-widget");
  const [bar, meter] = [
    widget.getByRole("progressbar", { name: "Files" }),
    widget.getByRole("meter", { name: "Disk" }),
  ];
  const colour = () => meter.locator(".fill").evaluate((fill) => getComputedStyle(fill).backgroundColor);
  await expect(bar).toHaveAttribute("aria-valuenow", "25");
  await expect(widget.getByRole("progressbar", { name: "Waiting" })).not.toHaveAttribute("aria-valuenow");
  await expect(widget.getByRole("status")).toHaveText(/<b>Disk<\/b>\s+It has room/);
  await expect(widget.locator(".problem")).toHaveText('ui.meter cannot be shown: value must be a number, not "half".');
  await expect(widget.locator("sp-badge", { hasText: "info" })).toHaveAttribute("variant", "informative");
  expect((await widget.getByRole("separator").boundingBox())?.height).toBeGreaterThan(10);
  const [firstColour, element] = [await colour(), await bar.elementHandle()];

  await page.getByRole("button", { name: "More", exact: true }).press("Enter");
  await expect(bar).toHaveAttribute("aria-valuetext", "75%");
  await expect(widget.getByRole("progressbar", { name: "Ring" })).toHaveAttribute("aria-valuenow", "75");
  await expect(widget.getByText("3 GB")).toBeVisible();
  await expect(widget.getByRole("alert").first()).toContainText("It is full.");
  expect(await colour()).not.toBe(firstColour);
  expect(await element?.evaluate(({ isConnected }) => isConnected)).toBe(true);
  await expectAccessible(page, "status components");
});

test("a grid places its children, and takes no other CSS", async ({ workbench, page }) => {
  await workbench.runLink(`
    const app = ui.fragment(
      ui.grid(
        ui.text("Side", { gridArea: "side" }),
        ui.text("Head", { gridArea: "head" }),
        ui.text("Foot", { gridColumnStart: 2, gridColumnEnd: "span 2", gridRow: 3 }),
        { areas: ["head head head", "side . ."], columns: ["size-1000", "repeat(2, minmax(50px, 1fr))"], autoRows: 30, gap: 10, width: 300 },
      ),
      ui.grid({ columns: "1fr; position: fixed" }),
      ui.grid({ columns: "repeat(100000, 1px)" }),
      ui.grid({ areas: ["a b", "b a"] }),
      ui.badge("Far", { gridRow: 100000 }),
    );`);
  const grid = page.locator(".ui-grid");
  await expect(grid).toBeVisible();
  const boxes = await grid.evaluate((box) => {
    const { x, y } = box.getBoundingClientRect();
    return [...box.children]
      .map((child) => child.getBoundingClientRect())
      .map((each) => [each.x - x, each.y - y, each.width]);
  });
  expect(boxes).toEqual([
    [0, 40, 80],
    [0, 0, 300],
    [90, 80, 210],
  ]);
  await expect(page.locator("tp-widget .problem")).toHaveText([
    /columns must/,
    /columns must/,
    /areas must/,
    /gridRow must/,
  ]);
});
