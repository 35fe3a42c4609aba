import { expect, type Locator } from "@playwright/test";
import { test } from "./workbench.ts";

test("the inspector shows each table's figures and rows, steps, and shows a scope's release", async ({
  page,
  workbench,
}) => {
  await workbench.runLink(`const clock = timeTable("PT0.1S");
    const _fast = timeTable("PT0.001S");
    const scope = new LivenessScope();
    const _even = scope.open(() => clock.where("ii % 2 == 0"));
    app = ui.button("Let go", { onPress: () => scope.release() });`);
  await expect(page.getByRole("contentinfo")).toHaveText(
    /Cycle\s*<?[\d.]+ ms\s*Rows\/s\s*[1-9].*Memory\s*[\d.]+ [kM]B/s,
  );
  await page.getByRole("button", { name: "Inspector" }).click();
  const inspector = page.getByRole("tabpanel", { name: "Inspector" });
  const button = (name: string | RegExp): Locator => inspector.getByRole("button", { name });
  await expect(button(/^_even/)).toHaveText(/scope 1\s*where\("ii % 2 == 0"\)\s*\d+ rows?.*B\s*[\d.]+ changed.*ms/s);

  await button("Pause").click();
  await expect(page.getByRole("contentinfo")).toContainText("Paused");
  const cycle = inspector.getByText(/^Cycle \d+$/);
  const paused = Number((await cycle.innerText()).split(" ")[1]);
  await button("Step").click();
  await expect(cycle).toHaveText(`Cycle ${paused + 1}`);

  await button(/^_even/).click();
  const [, rows] = /(\d+) rows?/.exec(await button(/^_even/).innerText()) ?? [];
  await expect(workbench.grid("Rows of _even")).toHaveAttribute("aria-rowcount", String(Number(rows) + 1));
  await expect(button(/^_fast/)).toHaveText(/[1-9][\d,]* changed/);
  await button("Close these rows").click();
  await expect(button(/^_even/)).toBeFocused();

  await page.getByRole("region", { name: "Inspector" }).getByRole("button", { name: "Arrange panel" }).click();
  await page.getByRole("menuitem", { name: "Split right" }).click();
  await page.getByRole("button", { name: "Let go" }).click();
  await expect(button(/^_even/)).toContainText("Released");
  await button("Resume").click();
  await expect(cycle).not.toHaveText(`Cycle ${paused + 1}`);
});

test("an inspector that was closed does not silence the next one", async ({ page, workbench }) => {
  await workbench.runLink(`const first = emptyTable(1)`);
  const inspector = page.getByRole("tabpanel", { name: "Inspector" });
  const card = (name: RegExp): Locator => inspector.getByRole("button", { name });
  await page.getByRole("button", { name: "Inspector" }).click();
  await card(/^first/).click();
  await expect(workbench.grid("Rows of first")).toBeVisible();
  await page.getByRole("tab", { name: "Inspector" }).press("Delete");
  await expect(inspector).toHaveCount(0);

  await page.getByRole("button", { name: "Inspector" }).click();
  await expect(card(/^first/)).toBeVisible();
  await page.getByLabel("Prompt").fill("const _second = emptyTable(2)");
  await page.keyboard.press("Enter");
  await expect(card(/^_second/)).toBeVisible();
});
