import { expect, type Locator } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { tickingApp } from "./heard.ts";
import { test } from "./workbench.ts";

async function boxOf(locator: Locator) {
  return (await locator.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
}

test("fields take labels, patterns and hints, and their form's props", async ({ workbench, page }) => {
  await workbench.runLink(
    tickingApp(`
      ui.form(
        ui.textField({ label: "Code", name: "code", pattern: /(a+)+\\d/i, icon: "user", inputMode: "numeric", autoComplete: "off",
          autoFocus: true, isRequired: true, validationBehavior: "native", contextualHelp: ui.contextualHelp("Why", "Because") }),
        ui.numberField({ label: "Tiny", name: "tiny", onKeyDown: ({ key }) => key === "e" && say("key")(key) }),
        ui.textField({ label: "Loose", isInvalid: true, labelPosition: "top", necessityIndicator: "icon" }),
        { labelPosition: "side", necessityIndicator: "label", onSubmit: ({ code, tiny }) => say("sent")(code, tiny), onInvalid: () => say("refused")() },
      ),
      ui.form(ui.searchField({ label: "Fixed", defaultValue: "x" }),
        ui.radioGroup(ui.radio("Bid"), ui.radio("Ask"), { label: "Side", defaultValue: "Bid", isInvalid: true, onChange: say("side") }), { isReadOnly: true }),
      ui.searchField({ label: "Ahead", pattern: "(?=a)a" }),
      ui.switch({ "aria-label": "Unseen", isInvalid: true }),
      ui.toggleButton("Wide", { width: 160 }),
      ui.dialogTrigger(ui.button("Open"), ui.dialog(ui.text("Find"), ui.button("First"), ui.searchField({ label: "Inner", autoFocus: true }),
        ui.buttonGroup(ui.button("Off"), { isDisabled: true }))),
      ui.button("Away", { href: "mailto:a@example.com", rel: "nofollow", target: "_blank", onPress: () => say("away")() }),
      ui.button("Bad", { href: "javascript:1" })`),
  );
  const widget = page.locator("tp-widget");
  const heard = widget.getByRole("heading").first();
  const code = widget.getByRole("textbox", { name: "Code" });
  await expect(code).toBeFocused();
  await expect(code).toHaveAttribute("inputmode", "numeric");
  await expect(code).toHaveAttribute("autocomplete", "off");
  await expect(widget.locator("sp-field-label").first()).toHaveText("Code (required)");
  expect((await boxOf(widget.getByText("Code (required)"))).x).toBeLessThan((await boxOf(code)).x - 50);
  await expect(widget.getByRole("alert")).toHaveText([/pattern cannot have a lookahead/]);
  await expect(workbench.console).toContainText("href must be an http");
  await expect(widget.getByRole("button", { name: "Bad" })).not.toHaveAttribute("href");
  // The browser's own matcher would never finish this one.
  await code.fill("a".repeat(60));
  await code.press("Enter");
  await expect(widget.getByText("This is not in the expected format.")).toBeVisible();
  await code.fill("Aa1");
  await widget.getByRole("textbox", { name: "Tiny" }).pressSequentially("1e-7");
  await page.keyboard.press("Enter");
  await expect(widget.getByRole("textbox", { name: "Tiny" })).toHaveValue("0.0000001");

  await expect(widget.locator("sp-clear-button")).toBeHidden();
  await widget.getByRole("radio", { name: "Bid" }).press("ArrowDown");
  await expect(widget.getByRole("radio", { name: "Bid" })).toBeChecked();
  await expect(widget.getByRole("switch", { name: "Unseen" })).toHaveAttribute("aria-invalid", "true");
  await expect(widget.getByText("Unseen")).toHaveCount(0);
  await expect(widget.getByRole("radiogroup")).toHaveAttribute("aria-invalid", "true");
  const danger = await widget.getByRole("alert").evaluate((alert) => getComputedStyle(alert).color);
  await expect(widget.getByRole("radio", { name: "Ask" }).locator("#label")).toHaveCSS("color", danger);
  await expect(widget.getByRole("button", { name: "Wide" })).toHaveCSS("width", "160px");

  await widget.getByRole("button", { name: "Open" }).click();
  await expect(widget.getByRole("searchbox", { name: "Inner" })).toBeFocused();
  await expect(widget.getByRole("button", { name: "Off" })).toBeDisabled();
  await page.keyboard.type("x");
  await page.keyboard.press("Escape");
  await expect(widget.getByRole("searchbox", { name: "Inner" })).toHaveValue("");
  await page.keyboard.press("Escape");
  await expect(widget.getByRole("dialog")).toBeHidden();

  const away = widget.getByRole("link", { name: "Away" });
  await expect(away.locator("a")).toHaveAttribute("rel", "nofollow noopener noreferrer");
  await away.evaluate((link) => link.addEventListener("click", (event) => event.preventDefault()));
  await away.press("Enter");
  await away.click();
  await expect(heard).toHaveText("refused key:e sent:Aa1:1e-7 away away.");
  await expect(workbench.console).not.toContainText("has no prop");
  await expectAccessible(page, "fields");
});

test("sliders, checkbox groups and logic buttons report", async ({ workbench, page }) => {
  await workbench.runLink(
    tickingApp(`ui.form(
      ui.rangeSlider({ label: "Price", step: 10, defaultValue: { start: 20, end: 30 }, startName: "low", endName: "high", onChangeEnd: say("price") }),
      ui.slider({ label: "Level", orientation: "vertical", minValue: -1, maxValue: 1, step: 0.1, fillOffset: 0, onChangeEnd: say("level") }),
      ui.slider({ label: "Fixed", isReadOnly: true, defaultValue: 5, trackGradient: ["red", "accent"], onChange: say("fixed") }),
      ui.checkboxGroup("Buy", ui.flex(ui.checkbox("Sell", { value: 2, onChange: say("sell") })),
        { label: "Sides", name: "sides", defaultValue: ["Buy"], onChange: (values) => say("sides")(JSON.stringify(values)) }),
      ui.logicButton({ variant: "or", type: "submit" }),
      { onSubmit: (values) => println(JSON.stringify(values)) })`),
  );
  const widget = page.locator("tp-widget");
  const slider = (name: string) => widget.getByRole("slider", { name });
  await slider("Price start").press("End");
  await expect(slider("Price start")).toHaveValue("30");
  // The handles are now in one place.
  const [price, level, fixed] = await Promise.all(
    [0, 1, 2].map((index) => boxOf(widget.locator(".ui-track").nth(index))),
  );
  await page.mouse.move(price.x + price.width * 0.29, price.y + 16);
  await page.mouse.down();
  await page.mouse.move(price.x + price.width * 0.8, price.y + 60, { steps: 3 });
  await page.mouse.up();
  await expect(slider("Price end")).toBeFocused();
  await page.mouse.click(level.x + 16, level.y + level.height * 0.35);
  await page.keyboard.press("ArrowUp");
  await page.mouse.click(fixed.x + 100, fixed.y + 16);
  await slider("Fixed").press("End");
  await expect(slider("Fixed")).toHaveValue("5");
  await expect(widget.getByRole("heading")).toHaveText("price:30/30 price:30/80 level:0.3 level:0.4.");

  await widget.getByRole("checkbox", { name: "Sell" }).press("Space");
  await widget.getByRole("button", { name: "Or", exact: true }).press("Enter");
  await expect(workbench.console).toContainText('{"low":"30","high":"80","sides":"Buy,2"}');
  await widget.getByRole("checkbox", { name: "Buy" }).press("Space");
  await expect(widget.getByRole("heading")).toContainText('sell:true sides:["Buy",2] sides:[2].');
  await expectAccessible(page, "criteria");
});

test("the lists of pickers and combo boxes open as their props say", async ({ workbench, page }) => {
  await workbench.runLink(
    tickingApp(`ui.form(
      ui.comboBox(ui.item("Apple", { key: "a" }), { label: "Eager", name: "fruit", formValue: "text", menuTrigger: "focus",
        placeholder: "Fruit", onOpenChange: say("eager") }),
      ui.comboBox("Lime", { label: "Manual", menuTrigger: "manual", direction: "top", menuWidth: 260, onOpenChange: say("manual") }),
      ui.picker("One", "Two", { label: "Count", defaultOpen: true, menuWidth: 300, onOpenChange: say("count"), onChange: say("chose") }),
      ui.picker("Never", { label: "Shut", isOpen: false, onOpenChange: say("shut") }),
      ui.button("Send", { type: "submit" }),
      { onSubmit: ({ fruit }) => say("sent")(fruit) })`),
  );
  const widget = page.locator("tp-widget");
  const heard = widget.getByRole("heading");
  const option = (name: string) => widget.getByRole("option", { name });
  await expect(widget.locator("sp-picker sp-popover")).toHaveCSS("width", "300px");
  await option("Two").click();
  await expect(heard).toHaveText("chose:Two count:false.");
  await widget.getByPlaceholder("Fruit").click();
  await option("Apple").click();
  await expect(option("Apple")).toBeHidden();
  const manual = widget.getByRole("combobox", { name: "Manual" });
  await manual.click();
  await page.keyboard.type("li");
  await expect(manual).toHaveAttribute("aria-expanded", "false");
  await page.keyboard.press("ArrowDown");
  await expect
    .poll(async () => Math.round((await boxOf(widget.locator("sp-popover[open]:visible"))).width / 10))
    .toBe(26);
  await expect.poll(async () => (await boxOf(option("Lime"))).y < (await boxOf(manual)).y).toBe(true);
  await page.keyboard.press("Enter");
  await widget.getByRole("button", { name: "Shut" }).click();
  await expect(heard).toContainText("shut:true");
  await expect(option("Never")).toBeHidden();
  await widget.getByRole("button", { name: "Send" }).click();
  await expect(heard).toHaveText(/false eager:true eager:false manual:true manual:false shut:true sent:Apple\.$/);
});

test("a colour is edited in its picker", async ({ workbench, page }) => {
  await workbench.runLink(
    tickingApp(`
      ui.colorPicker({ label: "Line", defaultValue: "red", onChange: say("line") }),
      ui.colorPicker(ui.text("Own"), ui.colorEditor(), { label: "Fill", value: "rgb(0 0 255 / 50%)", hideAlphaChannel: true }),
      ui.colorEditor()`),
  );
  const widget = page.locator("tp-widget");
  const heard = widget.getByRole("heading");
  await expect(widget.getByRole("alert")).toHaveText("ui.colorEditor belongs inside ui.colorPicker.");
  await widget.getByRole("button", { name: "Line #FF0000" }).press("Enter");
  await expect(widget.getByRole("slider", { name: "saturation" })).toBeFocused();
  const sidewaysScroll = (frame: Element): number => frame.scrollWidth - frame.clientWidth;
  expect(await widget.getByRole("dialog").locator(".ui-confined").evaluate(sidewaysScroll)).toBe(0);
  await page.keyboard.press("PageDown");
  await expect(heard).toHaveText("line:#E60000.");
  await widget.locator("sp-color-slider").click();
  await expect(heard).toContainText(/line:#00E.E.\./);
  await widget.getByRole("slider", { name: "Hue" }).press("End");
  await page.keyboard.press("ArrowLeft");
  await expect(heard).toContainText("line:#E60004.");
  await widget.getByRole("slider", { name: "Hue" }).fill("120");
  await expect(heard).toContainText("line:#00E600.");
  await widget.getByRole("slider", { name: "Opacity" }).press("Home");
  await expect(heard).toContainText("line:#00E60000.");
  await widget.getByRole("textbox", { name: "Hex" }).fill("0b7a69");
  await page.keyboard.press("Enter");
  await expect(heard).toContainText("line:#0B7A69.");
  await expectAccessible(page, "colours");
  await page.keyboard.press("Escape");
  await expect(widget.getByRole("button", { name: "Line #0B7A69" })).toBeFocused();

  await widget.getByRole("button", { name: "Fill #0000FF80" }).click();
  await expect(widget.getByRole("dialog", { name: "Fill" })).toContainText("Own");
  await expect(widget.getByRole("slider", { name: "Opacity" })).toHaveCount(0);
  await heard.click();
  await expect(widget.getByRole("dialog")).toBeHidden();
});
