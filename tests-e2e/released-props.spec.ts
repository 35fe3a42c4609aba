import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("a wrong value in a prop that the first release ignored is named once, and its component works", async ({
  workbench,
  page,
}) => {
  await workbench.runLink(`
    const _clock = timeTable("PT0.1S").countBy("N");
    const odd = { position: "float", id: {}, zIndex: 1.5, gridArea: "1 / x y", top: "calc(1px)", UNSAFE_style: { pointerEvents: "none" } };
    const field = (label) => ({ ...odd, label, name: label, labelPosition: "left", validationBehavior: "strict" });
    const app = ui.component(() => ui.dashboard(ui.row(ui.panel(ui.form(
      ui.text("Ticks: ", ui.useCellData(_clock, 0), { ...odd, slot: "title", order: "at " + Math.random(), color: "#010203" }),
      ui.view(ui.icon("search", odd), ui.link("Link", { href: "https://example.test", rel: "opener" }), { borderTopWidth: "wide" }),
      ui.column("Thin", { width: 1e-7 }),
      ui.tabs(ui.tab("Inside", { title: "Tab" }), { density: "spacious", orientation: "up", keyboardActivation: 1 }),
      ui.textField({ ...field("text"), pattern: "(?=a)a", inputMode: "words", autoComplete: true, maxLength: "few" }),
      ui.checkbox({ ...field("box"), defaultSelected: true }),
      ui.radioGroup(ui.radio("r"), { ...field("radio"), defaultValue: "r" }),
      ui.slider({ ...field("slider"), value: "none yet", minValue: 2, maxValue: "1.5", step: "0", trackGradient: "red", orientation: 1 }),
      ui.picker(ui.item(ui.text("A"), ui.text("a", { slot: "description" })), { ...field("picker"), defaultSelectedKey: "Aa", direction: "left", menuWidth: "wide" }),
      ui.comboBox(ui.component(() => ui.item(ui.text("B"), ui.text("b", { slot: "description" })))(), { ...field("combo"), defaultSelectedKey: "Bb", menuTrigger: "hover" }),
      ui.dateRangePicker({ ...field("dates"), placeholderValue: "today", maxVisibleMonths: 0 }),
      ui.dialogTrigger(ui.actionButton("Open", { staticColor: "red" }), ui.dialog("Opened", odd), { type: "popover", placement: "middle", offset: "far" }),
      ui.button("Send", { type: "submit", href: "/users", target: "frame" }),
      ui.button("Away", { href: "https://example.test", rel: "opener" }),
      { labelAlign: "left", onSubmit: (values) => println(JSON.stringify(values)) },
    ), odd), { flex: "1 1 auto" })))();`);
  const widget = page.locator("tp-widget");
  await widget.getByRole("textbox", { name: "text" }).fill("b");
  await widget.getByRole("button", { name: "Open" }).click();
  await expect(widget.getByRole("dialog")).toContainText("Opened");
  await page.keyboard.press("Escape");
  await widget.getByRole("button", { name: "Send" }).click();
  await expect(workbench.console).toContainText(
    '{"text":"b","box":"on","radio":"r","slider":"2","picker":"Aa","combo":"Bb","dates":""}',
  );
  await expect(widget.getByText(/^Ticks/)).toHaveCSS("color", "rgb(1, 2, 3)");
  await expect(widget.getByRole("link", { name: "Away" }).locator("a")).toHaveAttribute("rel", "noopener noreferrer");
  await expect(widget.getByText(/^\d\d+$/).first()).toBeVisible();
  await expect(widget.locator(".problem")).toHaveCount(0);
  for (const warning of [
    "In app, ui.text ignores its order: order must be a whole number",
    "ui.text ignores its UNSAFE_style: the CSS property pointer-events is not allowed",
    "ui.textField ignores its pattern: pattern cannot have a lookahead",
    'ui.slider ignores its value: value must be a number, not "none yet"',
    "ui.button ignores its rel: rel must be among",
    "ui.dateRangePicker ignores its placeholderValue",
  ]) {
    await expect(workbench.console.getByText(warning)).toHaveCount(1);
  }
});
