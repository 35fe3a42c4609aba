import { expect } from "@playwright/test";
import { expectAccessible } from "./axe.ts";
import { test } from "./workbench.ts";

test("tiles follow their tables, and say when they have no value", async ({ workbench, page }) => {
  await workbench.runLink(`
    const _prices = inputTable({ Price: "double", Open: "double", Sym: "String" });
    const add = (Price) => _prices.add(newTable(doubleCol("Price", Price), doubleCol("Open", 80), stringCol("Sym", "<b>A</b>")));
    const app = ui.fragment(
      ui.flex([100, 90, null].map((price) => ui.button("Add " + price, { onPress: () => add(price) }))),
      ui.flex(
        ui.tile(_prices, { value: "Price", formatOptions: { style: "currency", currency: "USD" } }),
        ui.tile(_prices, { label: "Cost", value: "Price", baseline: "Open", change: "both", better: "lower", description: "today" }),
        ui.tile(_prices, { value: "Sym" }),
        ui.tile({ label: "Plain", value: [1, null, 3n], change: "absolute" }),
        ui.tile({ value: 1, better: "up" }),
        { wrap: true },
      ),
    );`);
  const tile = (name: string) => page.getByRole("group", { name, exact: true });
  const add = (price: unknown) => page.getByRole("button", { name: `Add ${price}` }).press("Enter");
  await expect(tile("Price").getByRole("img", { name: "No value" })).toBeVisible();
  await expect(tile("Plain")).toHaveText(/Plain\s+3\s+2/);
  await expect(page.locator("tp-widget .problem")).toContainText("better must be one of higher, lower, neither");
  await add(100);
  await expect(tile("Price")).toHaveText(/^\s*Price\s+\$100.00\s*$/);
  await add(90);
  await expect(tile("Price")).toHaveText(/\$90.00\s+10.00%/);
  await expect(tile("Price").getByRole("img", { name: "Down" })).toBeVisible();
  await expect(tile("Price").locator(".line")).toHaveAttribute("d", "M0 0L100 100");
  await expect(tile("Cost")).toHaveText(/90\s+10 \(12.50%\)\s+today/);
  await expect(tile("Cost")).toHaveAttribute("data-tone", "bad");
  await expect(tile("Sym")).toContainText("<b>A</b>");
  await expectAccessible(page, "tiles");
  await add(null);
  await expect(tile("Cost").getByRole("img", { name: "No value" })).toBeVisible();
});
