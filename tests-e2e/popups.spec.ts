import { expect, type Locator } from "@playwright/test";
import { test } from "./workbench.ts";

test("no popup covers the top bar, wherever its trigger is", async ({ workbench, page }) => {
  await workbench.runLink(`
    const items = Array.from({ length: 40 }, (_, index) => "Item " + index);
    const list = { "aria-label": "List", menuWidth: 5000, direction: "top" };
    const popups = [
      (place) => ui.picker(items, { ...list, ...place, isOpen: true }),
      (place) => ui.comboBox(items, { ...list, ...place, menuTrigger: "focus", autoFocus: true }),
      (place) => ui.actionMenu(items, { ...place, direction: "top", shouldFlip: false, isOpen: true }),
      (place) => ui.colorPicker(ui.view("Item 0", { width: 5000, height: 5000 }), { ...place, isOpen: true }),
      (place) => ui.contextualHelp("Item 0", ui.view({ height: 5000 }), { ...place, placement: "top", offset: 500, isOpen: true }),
      () => ui.flex([ui.picker, ui.comboBox].map((field) => field("One", "Two", list))),
    ];
    const app = ui.component(() => {
      const [step, setStep] = ui.useState(0);
      const place = { key: step, position: "absolute", ...(step % 2 === 0 ? { bottom: 0 } : { top: -150 }) };
      return [ui.button("Next " + step, { onPress: () => setStep(step + 1) }), popups[step >> 1]?.(place)];
    })();`);
  const widget = page.locator("tp-widget");
  const popup = widget.locator(":is(sp-popover, tp-popup):visible");
  const bar = await page.locator("tp-top-bar").evaluate((element) => element.getBoundingClientRect().bottom);
  const hasSettled = (element: Element): boolean => getComputedStyle(element).opacity === "1";
  for (let step = 0; step < 10; step++) {
    const next = widget.getByRole("button", { name: `Next ${step}` });
    await next.waitFor();
    await expect(popup.or(widget.locator("sp-picker")).getByText("Item 0").last()).toBeVisible();
    await expect.poll(() => popup.evaluate(hasSettled)).toBe(true);
    await expect.poll(async () => (await popup.boundingBox())?.y, `step ${step}`).toBeGreaterThanOrEqual(bar - 0.5);
    await workbench.stopButton.hover();
    await next.dispatchEvent("click");
  }

  // With no room between the field and the bar, a list goes below.
  await widget.getByRole("button", { name: "Next 10" }).waitFor();
  for (const field of await widget.locator("sp-picker, sp-combobox").all()) {
    await field.click();
    const top = async (locator: Locator): Promise<number> => (await locator.boundingBox())?.y ?? 0;
    await expect.poll(() => top(popup)).toBeGreaterThan(await top(field));
    await page.keyboard.press("Escape");
    await expect(popup).toHaveCount(0);
  }
});
