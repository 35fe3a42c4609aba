import { expect } from "@playwright/test";
import { test } from "./workbench.ts";

test("nothing is sent for what is behind a tab, and it is up to date when it is shown", async ({ page, workbench }) => {
  await page.addInitScript(() => {
    globalThis.received = [];
    globalThis.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        this.addEventListener("message", ({ data }) => globalThis.received.push(data));
      }
    };
  });
  await workbench.runLink(`
    const _t = timeTable("PT0.02S").update("X = i");
    const Count = ui.component((name) => ui.text(name + " " + ui.useCellData(ui.useMemo(() => _t.countBy("N"), []))));
    const live = (name) => [Count(name), ui.tile(_t, { value: "X" }), plot(name, _t, "X", "X").show(), _t.tail(3)];
    const board = ui.dashboard(ui.stack(ui.panel("Still", { title: "Front" }), ui.panel(live("Inner"), { title: "Back" })));
    const other = ui.flex(live("Outer"), { direction: "column" });
    const clock = _t.tail(1);`);
  /** The kinds of message that come, beside the clock's own, while the clock's grid is updated five times. */
  const heard = async () => {
    await page.evaluate(() => globalThis.received.splice(0));
    await page.waitForFunction(
      () => globalThis.received.filter(({ type, panel }) => type === "viewport" && panel === "clock").length >= 5,
    );
    return page.evaluate(() => {
      const others = globalThis.received.filter(
        ({ type, panel }) => ["viewport", "widget", "figure"].includes(type) && panel !== "clock",
      );
      return [...new Set(others.map(({ type }) => type))].sort();
    });
  };
  const countOf = async (name) =>
    Number(
      (
        await page
          .locator("tp-widget")
          .getByText(new RegExp(`^${name} \\d+$`))
          .innerText()
      ).split(" ")[1],
    );
  const tab = (name) => page.getByRole("tab", { name, exact: true });
  await tab("board").click();
  await expect(page.getByText("Still", { exact: true })).toBeVisible();
  for (const [shown, name, back] of [
    ["Back", "Inner", "Front"],
    ["other", "Outer", "board"],
  ]) {
    await expect.poll(heard).toEqual([]);
    const rows = Number((await workbench.rows("clock"))[0][1].replaceAll(",", ""));
    await tab(shown).click();
    await expect.poll(() => countOf(name)).toBeGreaterThan(rows);
    await expect.poll(heard).toEqual(["figure", "viewport", "widget"]);
    await tab(back).click();
  }
  await expect.poll(heard).toEqual([]);

  await workbench.stopButton.click();
  await tab("Back").click();
  await expect(page.getByRole("tabpanel", { name: "Back" }).locator("> .frozen")).toContainText(
    "Frozen as last shown, at",
  );
});
