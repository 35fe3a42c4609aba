import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { LOG } from "./heard.ts";
import { test } from "./workbench.ts";

test("numbers, notes, searches and switches report, while a table ticks", async ({ workbench, page }) => {
  const logged: string[] = [];
  page.on("console", (message) => logged.push(message.text()));
  await workbench.runLink(`
    const _clock = timeTable("PT0.1S").countBy("N");
    const app = ui.component(() => {
      ${LOG}
      const [size, setSize] = ui.useState(20);
      return ui.form(
        heard,
        ui.text("Ticks: ", ui.useCellData(_clock, 0)),
        ui.numberField({ label: "Size", name: "n", maxValue: 500, step: 10, value: size, onChange: (n) => [setSize(n), say("size")(n)] }),
        ui.numberField({ label: "Rate", name: "r", step: 1e-8, minValue: -1, maxValue: 0.001 }),
        ui.numberField({ label: "Over", defaultValue: 50n, maxValue: 10 }),
        ui.numberField({ label: "Share", defaultValue: 0.125, formatOptions: { style: "percent" } }),
        ui.numberField({ label: "Short", defaultValue: 1200, formatOptions: { notation: "compact", maximumFractionDigits: 1 } }),
        ui.textArea({ label: "Note", name: "t", minLength: 3, maxLength: 4 }),
        ui.searchField({ label: "Find", onSubmit: say("find"), onClear: say("clear") }),
        ui.switch("Live", { name: "s", onChange: say("live") }),
        ui.toggleButton("Bold", { isEmphasized: true, onChange: say("bold") }),
        { onSubmit: (values) => println(JSON.stringify(values)) },
      );
    })();`);
  const widget = page.locator("tp-widget");
  const [heard, ticks] = [widget.getByRole("heading"), widget.locator(".ui-text")];
  const box = (name) => widget.getByRole("textbox", { name });
  await box("Size").fill("");
  await page.keyboard.type("3");
  await expect(ticks).not.toHaveText((await ticks.textContent()) ?? "");
  await page.keyboard.type("42");
  await page.keyboard.press("Enter");
  await expect(box("Size")).toHaveValue("340");
  await page.keyboard.press("ArrowUp");
  await expect(heard).toHaveText("size:340 size:350.");
  await box("Size").fill("9999");
  await box("Rate").fill("-0.00125");
  await expect(box("Size")).toHaveValue("500");
  await box("Size").fill("");
  await box("Note").pressSequentially("a");
  await expect(box("Rate")).toHaveValue("-0.00125");
  await box("Note").blur();
  await expect(widget.getByText("This needs at least 3 characters.")).toBeVisible();
  await box("Note").press("End");
  await page.keyboard.type("\nbcde");
  await widget.getByRole("switch", { name: "Live" }).press("Space");
  await widget.getByRole("button", { name: "Bold" }).click();
  await expect(widget.getByRole("button", { name: "Bold" })).toHaveAttribute("aria-pressed", "true");
  await widget.getByRole("searchbox", { name: "Find" }).fill("acme");
  await page.keyboard.press("Enter");
  await expect(workbench.console).toContainText('{"n":"","r":"-0.00125","t":"a\\nbc","s":"on"}');
  await page.keyboard.press("Escape");
  await page.keyboard.type("x");
  await widget.locator("sp-clear-button").click();
  await expect(widget.getByRole("searchbox", { name: "Find" })).toHaveValue("");
  await expect(widget.getByText("This must be at most 10.")).toBeVisible();
  await expect(heard).toHaveText("size:340 size:350 size:500 size:null live:true bold:true find:acme clear clear.");

  // An Enter that changes the number submits nothing, and neither does one on text that is no number.
  for (const text of ["12,50", "1.234,50", "abc", "10k"]) {
    await box("Size").fill("");
    await page.keyboard.type(text);
    await page.keyboard.press("Enter");
    await expect(widget.getByText("This is not a number. Write it like 12,345.6.")).toBeVisible();
    await box("Size").blur();
    await expect(ticks).not.toHaveText((await ticks.textContent()) ?? "");
    await expect(box("Size")).toHaveValue(text);
  }
  await box("Size").fill("1,234");
  await page.keyboard.press("Enter");
  await expect(box("Size")).toHaveValue("500");
  await widget.locator(".step-down").first().click();
  await expect(heard).toHaveText(/clear clear size:500 size:490\.$/);
  await box("Size").press("Enter");
  await expect(workbench.console).toContainText('{"n":"490"');
  await expect(workbench.console).not.toContainText(/"n":"(?!"|490)/);
  await expect(box("Share")).toHaveValue("12.5%");
  await expect(box("Short")).toHaveValue("1.2K");
  expect(logged).not.toContainEqual(expect.stringContaining("NumberParser"));
  await expectAccessible(page, "entries");
});

test("the focus, keys and the phases of a press reach the script", async ({ workbench, page }) => {
  await workbench.runLink(`
    const app = ui.component(() => {
      ${LOG}
      const phase = (event) => say(event.type)(event.pointerType);
      return [
        ui.textField({ label: "Name", name: "who", onChange: say("text"), onKeyDown: (event) => event.key !== "Shift" && event.key !== "Tab" && say("key")(event.code, event.shiftKey), onBlur: (event) => say(event.type)(event.target, event.relatedTarget, event.value) }),
        ui.button("Hold", { name: "hold", onPressStart: phase, onPressUp: phase, onPressEnd: phase }),
        ui.link("Help", { onFocusChange: say("link") }),
        heard,
      ];
    })();`);
  const heard = page.locator("tp-widget").getByRole("heading");
  await page.getByRole("textbox", { name: "Name" }).press("Shift+KeyB");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Space");
  await page.keyboard.press("Tab");
  await expect(heard).toHaveText(
    "key:KeyB:true text:B key:Enter:false blur:who:hold:B pressstart:keyboard pressup:keyboard pressend:keyboard link:true.",
  );
  await page.getByRole("button", { name: "Hold" }).hover();
  await page.mouse.down();
  await expect(heard).toHaveText(/pressstart:mouse link:false\.$/);
  await page.mouse.move(5, 300);
  await page.mouse.up();
  await expect(heard).toHaveText(/link:false pressend:mouse\.$/);
});
