import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("inputs take the next record's defaults, and state stays", async ({ page, workbench }) => {
  await workbench.runLink(`
    const record = ui.component(() => {
      const id = Number(ui.useParams().id);
      const [presses, setPresses] = ui.useState(0);
      const navigate = ui.useNavigate();
      const pick = ["a", "b", "c"][id - 1];
      return ui.form(
        ui.button("Pressed " + presses, { onPress: () => setPresses(presses + 1) }),
        ui.link("Next", { to: "/" + (id + 1) }),
        ui.textField({ label: "Jump", defaultValue: "", onChange: (text) => navigate("/" + text.length) }),
        ui.textField({ label: "Name", name: "name", defaultValue: "Record " + id, onChange() {} }),
        ui.textField({ label: "City", name: "city", defaultValue: "Bern" }),
        ui.timeField({ label: "Time", name: "time", defaultValue: "09:30" }),
        ui.flex(
          ui.checkbox({ label: "Even", name: "even", defaultSelected: id % 2 === 0 }),
          ui.slider({ label: "Size", name: "size", defaultValue: id }),
          ui.picker("a", "b", "c", { label: "Pick", name: "pick", defaultSelectedKey: pick }),
          ui.comboBox("a", "b", "c", { label: "Combo", name: "combo", defaultSelectedKey: pick }),
          ui.radioGroup(ui.radio("a"), ui.radio("b"), { label: "Radio", name: "radio", defaultValue: pick }),
          ui.dateField({ label: "Day", name: "day", defaultValue: "2024-01-0" + id }),
          ui.dateRangePicker({ label: "Span", name: "span", defaultValue: { start: "2024-01-01", end: "2024-02-0" + id } }),
          { wrap: true },
        ),
        ui.tabs(["a", "b", "c"].map((key) => ui.tab("Page " + key, { key, title: key })), { defaultSelectedKey: pick }),
        { onSubmit: (values) => println(Object.values(values).join()) },
      );
    });
    app = ui.router(ui.route({ index: true, element: ui.link("First", { to: "/1" }) }), ui.route({ path: "{id}", element: record }));`);
  const box = (name: string) => page.getByRole("textbox", { name, exact: true });
  await page.getByRole("link", { name: "First" }).click();
  await box("Name").fill("Mine");
  await box("City").fill("Lyon");
  await box("Time").fill("soon");
  await page.getByRole("button", { name: "Pressed 0" }).click();
  await expect(page.getByRole("button", { name: "Pressed 1" })).toBeVisible();
  await expect(box("Name")).toHaveValue("Mine");

  await page.getByRole("link", { name: "Next" }).click();
  await expect(box("Name")).toHaveValue("Record 2");
  await expect(page.getByRole("tabpanel", { name: "b", exact: true })).toHaveText("Page b");
  await box("Name").press("Enter");
  await expect(workbench.console).toContainText("Record 2,Bern,09:30:00,on,2,b,b,b,2024-01-02,2024-01-01/2024-02-02");

  await box("Name").fill("Mine");
  await box("Name").press("Enter");
  await page.goBack();
  await expect(box("Name")).toHaveValue("Record 1");

  // The field that changes the route keeps its text.
  await box("Jump").fill("abc");
  await expect(box("Name")).toHaveValue("Record 3");
  await expect(box("Jump")).toHaveValue("abc");
  await expect(page.getByRole("button", { name: "Pressed 1" })).toBeVisible();
});

test("a form submits what its fields show, spelled as their types", async ({ page, workbench }) => {
  await workbench.runLink(`
    const say = (word) => (values) => println(word, Object.values(values).join("|") + ".");
    app = ui.flex(
      ui.form(
        ui.dateField({ label: "Day", name: "day" }),
        ui.dateField({ label: "Zoned", name: "zoned", defaultValue: "2024-01-02T09:30:00 America/New_York" }),
        ui.dateField({ label: "Instant", name: "instant", defaultValue: "2024-01-02T14:30:45Z", granularity: "minute" }),
        ui.picker("a", { label: "Pick", name: "pick", defaultSelectedKey: "gone" }),
        ui.timeField({ label: "Loose", name: "time", defaultValue: "09:30" }),
        { onSubmit: say("loose") },
      ),
      ui.form(
        ui.timeField({ label: "Strict", name: "time", defaultValue: "09:30" }),
        ui.dateField({ label: "Half", name: "day" }),
        { validationBehavior: "native", onSubmit: say("sent"), onInvalid: say("refused") },
      ),
      ui.form(
        ui.timeField({ label: "Slow", defaultValue: "09:30", onChange: (time) => println("slow", String(time)) }),
        ui.radioGroup("Buy", "Sell", { label: "Side", name: "side" }),
        ui.comboBox(newTable({ Sym: ["a", null] }), { label: "Sym", name: "sym", isRequired: true }),
        ui.button("Go", { type: "submit" }),
        { validationBehavior: "native", onInvalid: say("lacking") },
      ),
      { direction: "column" },
    );`);
  const box = (name: string) => page.getByRole("textbox", { name, exact: true });
  await box("Day").fill("2024-03-04");
  await box("Zoned").fill("2024-07-04");
  await box("Loose").fill("25:99");
  await box("Loose").press("Enter");
  await expect(workbench.console).toContainText(
    "loose 2024-03-04|2024-07-04T09:30:00-04:00[America/New_York]|2024-01-02T14:30:00Z||25:99.",
  );
  await expect(page.getByText("This is not a time. Write it like 14:30:00.")).toBeVisible();

  await box("Strict").fill("9:7");
  await box("Strict").press("Enter");
  await expect(workbench.console).toContainText("refused 9:7|.");
  await box("Strict").fill("9:07");
  await box("Half").pressSequentially("03");
  await box("Half").press("Enter");
  await expect(workbench.console).toContainText("refused 09:07:00|.");
  await expect(page.getByText("This is not complete.")).toBeVisible();

  // Leaving the field sends whatever is waiting, as a pause does.
  await box("Slow").selectText();
  await page.keyboard.type("25:99");
  await page.keyboard.press("Tab");
  await box("Slow").fill("12:30");
  await expect(workbench.console).toContainText("slow 12:30:00");
  await expect(workbench.console).not.toContainText("slow 02:00:00");
  await page.keyboard.type("9");
  await page.keyboard.press("Tab");
  await expect(workbench.console).toContainText("slow 09:30:00");
  await expect(box("Slow")).toHaveValue("12:309");
  await box("Slow").fill("7");
  await page.keyboard.press("Tab");
  await expect(workbench.console).toContainText("slow 07:00:00");

  await page.getByRole("radio", { name: "Sell" }).click();
  await page.getByRole("combobox", { name: "Sym" }).fill("null");
  await page.keyboard.press("Tab");
  await page.getByRole("button", { name: "Go", exact: true }).click();
  await expect(workbench.console).toContainText("lacking Sell|.");
});
