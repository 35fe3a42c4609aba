import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { tickingApp } from "./heard.ts";
import { test } from "./workbench.ts";

test("calendars are used by the keyboard and the pointer", async ({ workbench, page }) => {
  await workbench.runLink(
    tickingApp(`
      ui.calendar({ "aria-label": "Day", defaultValue: "2024-01-31T09:30:00 Asia/Tokyo", maxValue: "2025-03-10", autoFocus: true,
        onChange: say("day"), onFocusChange: (day) => println(String(day.toPlainDate()) + ";") }),
      ui.rangeCalendar({ "aria-label": "Span", defaultFocusedValue: "2024-07-15", visibleMonths: 2, onChange: say("span") })`),
  );
  const widget = page.locator("tp-widget");
  const heard = widget.getByRole("heading");
  const day = (name: string) => widget.getByRole("gridcell", { name });
  await expect(day("January 31, 2024")).toBeFocused();
  for (const [key, name] of [
    ["PageDown", "February 29, 2024"],
    ["ArrowRight", "March 1, 2024"],
    ["Home", "February 25, 2024"],
    ["ArrowUp", "February 18, 2024"],
    ["End", "February 24, 2024"],
    ["Shift+PageDown", "February 24, 2025"],
    ["PageDown", "March 10, 2025"],
    ["ArrowLeft", "March 9, 2025"],
  ]) {
    await page.keyboard.press(key);
    await expect(day(name)).toBeFocused();
  }
  await page.keyboard.press("Enter");
  await expect(day("March 11, 2025")).toBeDisabled();
  await expect(workbench.console).toContainText("2025-03-10;");

  await day("July 20, 2024").click();
  await page.keyboard.press("Escape");
  await day("August 2, 2024").click();
  await day("July 30, 2024").hover();
  const span = widget.getByRole("group", { name: "Span" });
  await expect(span.getByRole("gridcell", { selected: true })).toHaveCount(4);
  await span.getByRole("button", { name: "Previous month" }).click();
  await day("June 28, 2024").click();
  await expect(heard).toHaveText(
    "day:2025-03-09T09:30:00+09:00[Asia/Tokyo] span:2024-06-28T00:00:00Z/2024-08-02T00:00:00Z.",
  );
  await expectAccessible(page, "calendars");
  await workbench.stopButton.click();
  await expect(day("June 27, 2024")).toBeDisabled();
});

test("date and time fields open a calendar or a list", async ({ workbench, page }) => {
  await workbench.runLink(
    tickingApp(`ui.form(
      ui.datePicker({ label: "When", placeholderValue: "2024-07-04T16:00:00Z", granularity: "MINUTE", hideTimeZone: true,
        onChange: say("when"), onOpenChange: say("open") }),
      ui.dateRangePicker({ label: "Period", defaultValue: { start: "2024-01-02", end: "2024-01-03" }, startName: "from", endName: "to" }),
      ui.timeField({ label: "Opens", defaultValue: "09:40", onChange: say("opens") }),
      { onSubmit: ({ from, to }) => say("sent")(from, to) })`),
  );
  const widget = page.locator("tp-widget");
  const day = (name: string) => widget.getByRole("gridcell", { name });
  const box = (name: string) => widget.getByRole("textbox", { name, exact: true });
  const opener = widget.getByRole("button", { name: "Calendar" }).first();
  await opener.press("Enter");
  await expect(day("July 4, 2024")).toBeFocused();
  await expectAccessible(page, "date picker");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(opener).toBeFocused();
  await expect(box("When time")).toHaveValue("16:00");
  await expect(widget.getByText("UTC")).toHaveCount(0);

  await box("Period end").press("Alt+ArrowDown");
  await day("January 20, 2024").click();
  await day("January 10, 2024").click();
  await expect(box("Period start")).toHaveValue("2024-01-10");
  await box("Opens").press("ArrowDown");
  await expect(widget.getByRole("option", { name: "09:30:00" })).toBeFocused();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(box("Opens")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(widget.getByRole("heading")).toHaveText(
    "open:true when:2024-07-11T16:00:00Z open:false opens:10:00:00 sent:2024-01-10:2024-01-20.",
  );
});
