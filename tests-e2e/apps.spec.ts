import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("a stopped app takes no presses or keys, and its grid can still be copied", async ({ page, workbench }) => {
  await workbench.runLink(`
    app = ui.dashboard(ui.row(
      ui.panel(
        ui.button("Buy"), ui.link("Away", { to: "/away" }),
        ui.dialogTrigger(ui.actionButton("About"), ui.dialog(ui.heading("The app"))),
        ui.textField({ label: "Note", defaultValue: "kept" }), ui.checkbox("Urgent"), ui.slider({ label: "Size" }),
        ui.picker("a", { label: "Pick" }), ui.comboBox("a", { label: "Combo" }), ui.dateField({ label: "Day" }),
        ui.radioGroup(ui.radio("Bid"), { label: "Side" }),
        ui.tabs(ui.tab("First page", { title: "First" }), ui.tab("Second page", { title: "Second" })),
      ),
      ui.table(newTable({ Sym: ["ACME", "BOLT"] }), { onRowPress() {} }),
    ));`);
  await page.getByRole("link", { name: "Open as app" }).click();
  await expect(page.getByRole("link", { name: "Edit" })).toBeVisible();
  const cell = page.getByRole("gridcell", { name: "BOLT" });
  await expect(cell).toBeVisible();
  await workbench.stopButton.click();
  for (const [role, name] of [
    ["button", "Buy"],
    ["button", "About"],
    ["button", "Pick"],
    ["link", "Away"],
    ["textbox", "Note"],
    ["textbox", "Day"],
    ["checkbox", "Urgent"],
    ["slider", "Size"],
    ["combobox", "Combo"],
    ["radio", "Bid"],
    ["tab", "Second"],
  ] as const) {
    await expect(page.getByRole(role, { name })).toBeDisabled();
  }
  await page.getByRole("radio", { name: "Bid" }).press("Space");
  await expect(page.getByRole("radio", { name: "Bid" })).not.toBeChecked();
  const address = page.url();
  await page.getByRole("link", { name: "Away" }).click({ force: true });
  expect(page.url()).toBe(address);
  await expect(page.getByRole("textbox", { name: "Note" })).toHaveValue("kept");
  await expect(page.locator("tp-widget > .frozen")).toBeVisible();

  await cell.click();
  await page.keyboard.press("ControlOrMeta+C");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("BOLT");
  await workbench.runButton.click();
  await expect(page.getByRole("button", { name: "Buy" })).toBeEnabled();
});

test("the app page names its tab, repeats an error and withdraws one that has cleared", async ({ page, workbench }) => {
  await workbench.runLink(`
    let isBroken = true;
    app = ui.component(() => {
      if (ui.usePath() === "/bad") throw new Error("no such page");
      return [
        ui.button("Save", { onPress() { if (isBroken) throw new Error("not saved"); } }),
        ui.button("Mend", { onPress() { isBroken = false; } }),
        ui.link("Bad", { to: "/bad" }),
      ];
    })();`);
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
  const notice = page.locator("tp-notices").getByRole("alert");
  await page.getByRole("link", { name: "Open as app" }).click();
  await expect(page.getByRole("link", { name: "Edit" })).toBeVisible();
  await expect(page).toHaveTitle("let isBroken = true;");

  await press("Save");
  await press("Dismiss");
  await expect(notice).toHaveCount(0);
  await press("Save");
  await expect(notice).toContainText("not saved");
  await press("Mend");
  await press("Save");
  await expect(notice).toHaveCount(0);

  await page.getByRole("link", { name: "Bad" }).click();
  await expect(notice).toContainText("no such page");
  await page.goBack();
  await expect(notice).toHaveCount(0);
  await page.getByRole("link", { name: "Edit" }).click();
  await expect(page).toHaveTitle("Tickpad");
});
