import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

const BIKE_SHARE = readFileSync(new URL("../public/examples/python-bike-share.py", import.meta.url), "utf8");

const FORM = `
import time

@ui.component
def greeter():
    name, set_name = ui.use_state("")
    status, set_status = ui.use_state("idle")

    def greet():
        set_status("working")
        time.sleep(0.2)
        set_status(f"Hello, {name}")

    return ui.flex(
        ui.text_field(label="Name", value=name, on_change=set_name),
        ui.button("Greet", on_press=greet, is_disabled=not name),
        ui.button("Fail", on_press=lambda: 1 / 0),
        ui.text(status),
    )

_pages = app
app = ui.flex(greeter(), _pages, direction="column")
`;

test("an app in Python routes, draws, and answers to its inputs", { tag: "@slow" }, async ({ page, workbench }) => {
  test.slow();
  await workbench.runLink(BIKE_SHARE + FORM, "python");
  const main = page.getByRole("main");
  await expect(main.getByRole("heading", { name: "All stations" })).toBeVisible({ timeout: 60_000 });

  await main.getByRole("textbox", { name: "Name" }).fill("Ada");
  await main.getByRole("button", { name: "Greet" }).click();
  await expect(main.getByText("Hello, Ada")).toBeVisible();

  await main.getByRole("gridcell", { name: "Ferry" }).click();
  await expect(page).toHaveURL(/\/station\/Ferry/);
  await expect(main.locator("canvas").first()).toBeVisible();
  await main.getByRole("button", { name: "Send a van" }).click();
  await expect(page.getByText("A van is on its way to Ferry.", { exact: true })).toBeVisible();
  await page.goBack();
  await expect(main.getByRole("heading", { name: "All stations" })).toBeVisible();
  await expect(workbench.console.locator(".error")).toHaveCount(0);

  await main.getByRole("button", { name: "Fail" }).click();
  await expect(workbench.console.locator(".error")).toContainText("ZeroDivisionError");
});
