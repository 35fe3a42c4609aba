import { expect, test } from "@playwright/test";
import { holdCode } from "./held-code.ts";
import { Workbench } from "./workbench.ts";

test(
  "a browser that is closed as a whole raises no alarm, unless its script was stuck",
  { tag: "@slow" },
  async ({ playwright, baseURL }, info) => {
    const inBrowser = async (use) => {
      const context = await playwright.chromium.launchPersistentContext(info.outputPath("profile"), { baseURL });
      try {
        await holdCode(context);
        await use(new Workbench(await context.newPage()));
      } finally {
        await context.close();
      }
    };
    await inBrowser(async (workbench) => {
      await workbench.runLink(
        `t = emptyTable(1).view("X = 42"); hang = ui.button("Hang", { onPress() { for (;;); } })`,
      );
      await expect.poll(() => workbench.rows("t")).toEqual([["42"]]);
    });
    await inBrowser(async (workbench) => {
      const { page } = workbench;
      await page.goto("./");
      await expect.poll(() => workbench.rows("t")).toEqual([["42"]]);
      await expect(page.getByRole("alert")).toHaveCount(0);
      await page.getByRole("button", { name: "Hang" }).click();
      await expect(page.getByRole("alert")).toContainText("not responding");
    });
    await inBrowser(async ({ page, status }) => {
      await page.goto("./");
      await expect(page.getByRole("alert")).toContainText("has not been run again");
      await expect(status).toHaveText("Ready");
    });
  },
);
