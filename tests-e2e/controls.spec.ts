import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("inputs keep their focus, text and caret under ticks, also when the value is late", async ({
  workbench,
  page,
}) => {
  await workbench.runLink(`
    const _clock = timeTable("PT0.1S").countBy("N");
    const app = ui.component(() => {
      const ticks = ui.useCellData(_clock, 0);
      const [late, setLate] = ui.useState("");
      const [upper, setUpper] = ui.useState("AD");
      const waiting = ui.useRef([]);
      // Each edit is answered only when the next one comes, so the value is always behind.
      const answerLate = (text) => waiting.current.push(text) > 1 && setLate(waiting.current.shift());
      return [
        ticks % 2 === 0 && ui.text("even"),
        ui.text("Ticks: ", ticks),
        Array.from({ length: ticks % 3 }, (_, line) => ui.text("Line ", line)),
        ui.view(Array.from({ length: 20 }, (_, n) => ui.text(".", { key: ticks + " " + n }))),
        ui.textField({ label: "Free", defaultValue: String(ticks) }),
        ui.textField({ label: "Late", value: late, onChange: answerLate }),
        ui.text("Late is ", late, "."),
        ui.textField({ label: "Upper", value: upper, onChange: (text) => setUpper(text.toUpperCase()) }),
      ];
    })();`);
  const tick = async () => {
    const ticks = page.locator(".ui-text", { hasText: "Ticks" });
    await expect(ticks).not.toHaveText((await ticks.textContent()) ?? "");
  };
  for (const [name, expected] of [
    ["Free", "abcd"],
    ["Upper", "ABCD"],
  ]) {
    const box = page.getByRole("textbox", { name });
    await box.fill("ad");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.type("b");
    await expect(box).toHaveValue(expected.replace(/c/i, ""));
    await tick();
    await page.keyboard.type("c");
    await expect(box).toHaveValue(expected);
    await expect(box).toBeFocused();
  }
  const late = page.getByRole("textbox", { name: "Late" });
  await late.focus();
  for (const key of ["a", "Enter", "c", "Enter", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(page.getByText("Late is a.")).toBeVisible();
  await page.keyboard.type("b");
  await expect(page.getByText("Late is ac.")).toBeVisible();
  await tick();
  await expect(late).toHaveValue("abc");
  await expect(late).toBeFocused();
  // Twenty items went at each tick, and left nothing behind.
  expect(await page.locator(".ui-view").evaluate((view) => view.childNodes.length)).toBeLessThan(100);
});

test("every control shows and reports", async ({ workbench, page }) => {
  await workbench.runLink(`
    const _clock = timeTable("PT0.1S").countBy("N");
    const say = (name) => (value) => println(name, value?.[Symbol.toStringTag] ?? typeof value, JSON.stringify(value));
    const app = ui.component(() => [
      ui.heading("Controls ", ui.useCellData(_clock, 0), { level: 2 }),
      ui.view(ui.labeledValue({ label: "Price", value: 1234.5 }), ui.text("Unseen", { isHidden: true }), { padding: 4 }),
      ui.flex(
        ui.button("Buy", { name: "buy", onPress: (event) => println("press", event.target, event.shiftKey) }),
        ui.actionButton(ui.icon("refresh"), { "aria-label": "Reload", onPress: (event) => println(event.pointerType) }),
        ui.dialogTrigger(
          ui.actionButton("About"),
          ui.dialog(ui.heading("The app"), ui.content("Simulated"), ui.buttonGroup(ui.button("Fine"))),
          { isDismissable: true, onOpenChange: say("dialog") },
        ),
        ui.checkbox("Stubborn", { isSelected: false, onChange: say("stubborn") }),
      ),
      ui.form(
        ui.flex(
          ui.textField({ label: "Note", name: "note", isRequired: true }),
          ui.picker(ui.section(ui.item("One", { key: 1 }), ui.item("Two", { key: 2 }), { title: "Small" }),
            { label: "Count", name: "count", defaultSelectedKey: 1, onChange: say("picker") }),
          ui.comboBox(ui.item("Apple", { key: "a" }), ui.item("Banana", { key: "b" }), ui.item("Cherry", { key: "c" }),
            { label: "Fruit", name: "fruit", onChange: say("combo"), onInputChange: say("typed") }),
          ui.slider({ label: "Size", name: "size", step: 5, onChange: say("slider"), onChangeEnd: say("end") }),
          ui.checkbox("Urgent", { name: "urgent", onChange: say("checkbox") }),
          ui.radioGroup(ui.radio("Bid", { value: 'b"' }), ui.radio("Ask"),
            { label: "Side", name: "side", defaultValue: "Ask", orientation: "horizontal", onChange: say("radio") }),
          ui.buttonGroup(ui.button("Send", { type: "submit" }), ui.button("Undo", { type: "reset" })),
          { wrap: true },
        ),
        { validationBehavior: "native", onSubmit: say("submit"), onInvalid: say("invalid"), onReset: say("reset") },
      ),
      ui.flex(
        ui.dateField({ label: "Since", defaultValue: "2024-01-02T14:30:00Z", onChange: say("date") }),
        ui.timeField({ label: "Opens", defaultValue: "14:30", hourCycle: 12, granularity: "minute", onChange: say("time") }),
        ui.dateRangePicker({ label: "Period", maxValue: "2024-06-30", onChange: say("range") }),
        { wrap: true },
      ),
      ui.tabs(
        ui.tab(ui.fragment("First page"), { title: "First" }),
        ui.tab("Second page", { title: "Second", key: 2 }),
        ui.tab("Third page", { title: "Third" }),
        { disabledKeys: ["Third"], onChange: say("tab") },
      ),
    ])();`);
  const said = (text: string) => expect(workbench.console).toContainText(text);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const textbox = (name: string) => page.getByRole("textbox", { name, exact: true });
  await expect(page.getByRole("heading", { name: "Controls", level: 2 })).toBeVisible();
  await expect(page.getByRole("tabpanel").getByText("1,234.5")).toBeVisible();
  await expect(page.getByRole("tabpanel").getByText("Unseen")).toBeHidden();

  await button("Buy").click({ modifiers: ["Shift"] });
  await said("press buy true");
  await expect(button("Reload").locator("svg")).toBeVisible();
  await button("Reload").press("Enter");
  await said("keyboard");
  await button("About").click();
  await expect(page.getByRole("dialog", { name: "The app" })).toContainText("Simulated");
  await button("Close").click();
  await said("dialog boolean false");
  await expect(page.getByRole("dialog")).toBeHidden();
  await page.getByRole("checkbox", { name: "Stubborn" }).click();
  await said("stubborn boolean true");

  await button("Send").click();
  await said('invalid object {"note":"","count":"1","fruit":"","size":"0","side":"Ask"}');
  await expect(textbox("Note")).toBeFocused();
  await page.getByRole("button", { name: "Count" }).click();
  await page.getByRole("option", { name: "Two" }).click();
  await said("picker number 2");
  const fruit = page.getByRole("combobox", { name: "Fruit" });
  await fruit.pressSequentially("nan");
  await said('typed string "nan"');
  await expect(page.getByRole("option")).toHaveText(["Banana"]);
  await page.getByRole("option").hover();
  await expect(fruit).toBeFocused();
  await page.getByRole("option").click();
  await said('combo string "b"');
  await fruit.fill("err");
  await fruit.press("ArrowDown");
  await fruit.press("Enter");
  await said('combo string "c"');
  await fruit.fill("no such fruit");
  await fruit.press("ArrowDown");
  await page.getByRole("slider", { name: "Size" }).press("ArrowRight");
  await expect(fruit).toHaveValue("Cherry");
  await said("slider number 5");
  await said("end number 5");
  await page.getByRole("checkbox", { name: "Urgent" }).click();
  await said("checkbox boolean true");
  await page.getByRole("radio", { name: "Bid" }).click();
  await said('radio string "b\\""');
  await textbox("Note").fill("Hello");
  await textbox("Note").press("Enter");
  await said('submit object {"note":"Hello","count":"2","fruit":"c","size":"5","urgent":"on","side":"b\\""}');
  await button("Undo").click();
  await said('reset object {"note":"Hello"');
  await expect(textbox("Note")).toHaveValue("");
  await expect(page.getByRole("radio", { name: "Ask" })).toBeChecked();
  await expect(page.getByRole("button", { name: "Count" })).toContainText("One");

  await textbox("Since").fill("2024-03-04");
  await said('date Temporal.Instant "2024-03-04T14:30:00Z"');
  await expect(textbox("Opens")).toHaveValue("2:30 PM");
  await textbox("Opens").fill("21:05");
  await textbox("Period start").fill("2024-01-01");
  await said('time Temporal.PlainTime "21:05:00"');
  await expect(textbox("Opens")).toHaveValue("9:05 PM");
  await textbox("Period end").fill("2024-07-01");
  await said('range object {"start":"2024-01-01","end":"2024-07-01"}');
  await expect(page.getByText("The latest allowed is 2024-06-30.")).toBeVisible();

  await expect(page.getByRole("tab", { name: "Third" })).toBeDisabled();
  await expect(page.getByRole("tabpanel", { name: "First" })).toHaveText("First page");
  await page.getByRole("tab", { name: "Second" }).click();
  await expect(page.getByRole("tabpanel", { name: "Second" })).toHaveText("Second page");
  await said("tab number 2");
  await expect(page.getByRole("checkbox", { name: "Stubborn" })).not.toBeChecked();
});
