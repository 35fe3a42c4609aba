import { once } from "node:events";
import { expect } from "@playwright/test";
import { WebSocketServer } from "ws";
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

test("a tile says when its feed is down, the engine is paused, or its table has failed", async ({
  workbench,
  page,
}) => {
  // Later attempts get no answer, since the browser would log a refusal as an error.
  let isUp = true;
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, verifyClient: (_, accept) => isUp && accept(true) });
  server.on("connection", (socket) => socket.send('{ "Price": 7 }'));
  page.on("close", () => server.close());
  await once(server, "listening");
  await workbench.runLink(`
    const _feed = webSocketTable("ws://127.0.0.1:${server.address().port}", { columns: { Price: "double" } });
    const _rows = inputTable(newTable({ N: [1] }));
    const check = (n) => { if (n > 1) throw new Error("Too large"); return n; };
    const app = ui.dashboard(ui.panel(ui.flex(
      ui.tile(_feed, { label: "Fed", description: "today" }),
      ui.tile(_rows.update("N = (int) check(N)"), { label: "Checked" }),
      ui.button("Break", { onPress: () => _rows.add([{ N: 2 }]) }),
    ), { title: "Tiles" }));`);
  const tile = (name: string) => page.getByRole("group", { name, exact: true });
  await expect(tile("Fed")).toHaveText(/7\s+today/);
  isUp = false;
  for (const socket of server.clients) socket.terminate();
  await expect(tile("Fed")).toHaveText(/7\s+Reconnecting, last row [1-9]\d* s ago/);
  await page.getByRole("button", { name: "Break" }).click();
  await expect(tile("Checked").getByRole("alert")).toContainText("Too large");
  await expectAccessible(page, "halted tiles");
  await page.getByRole("button", { name: "Inspector" }).click();
  await page.getByRole("button", { name: "Pause" }).click();
  await page.getByRole("tab", { name: "app" }).click();
  await expect(tile("Fed")).toHaveText(/7\s+Paused/);
});
