import { expect } from "@playwright/test";
import { startFeedServer } from "../web/io/feeds/testing/servers.ts";
import { button } from "./testing/workspace-actions.ts";
import { test } from "./workbench.ts";

const MARKUP = "<img src=x onerror=alert(1)>";

test("Add feed shows a socket's or a stream's messages, and its line keeps up in a hidden tab", async ({
  page,
  workbench,
}) => {
  const server = await startFeedServer((_, response) => {
    response.writeHead(200, { "Content-Type": "text/csv", "Access-Control-Allow-Origin": "*" });
    return response.write("Unit price,When\n1.5,2024-01-02\n") || true;
  });
  const dialog = page.getByRole("dialog", { name: "Add feed" });
  const connect = async (url) => {
    await dialog.getByLabel("URL").fill(url);
    await button(dialog, "Connect").click();
  };
  try {
    await page.goto("./#/new");
    await expect(workbench.editor).toBeVisible();
    await button(page, "Add feed").click();
    await connect("example");
    await expect(dialog.getByRole("alert")).toContainText("must start with wss://");
    await connect(`${server.http}/prices`);
    await expect(dialog.locator("code")).toContainText(/streamTable.*UnitPrice: "double", When: "LocalDate"/s);

    await dialog.getByLabel("URL").fill(server.ws);
    await dialog.getByLabel("Send first").fill('{"subscribe":"book"}');
    await button(dialog, "Connect").click();
    await expect.poll(() => server.sockets[0]?.received).toEqual(['{"subscribe":"book"}']);
    const send = (index, size) =>
      server.sockets[index].send(JSON.stringify({ symbol: MARKUP, seq: 1, levels: [["9.5", size]] }));
    send(0, 2);
    await expect(dialog.getByRole("region", { name: "Preview" })).toContainText(MARKUP);
    await dialog.getByRole("checkbox", { name: "Seq" }).uncheck();
    await dialog.getByLabel("Type of Column2").selectOption("int");
    await button(dialog, "Insert line").click();
    await expect
      .poll(() => [server.sockets[0].readyState, server.sockets[1]?.received])
      .toEqual([3, ['{"subscribe":"book"}']]);
    send(1, 3);
    await expect.poll(() => workbench.rows("feed")).toEqual([[MARKUP, expect.stringMatching(/^9.5/), "3"]]);

    // A hidden page gets no frames, and at worst one timer a minute.
    await workbench.typeAtEnd("\nlisten(feed, () => feed.send(String(feed.size)))");
    await workbench.runButton.click();
    await expect.poll(() => server.sockets[2]?.received.length).toBe(1);
    await page.evaluate(() => {
      Object.defineProperties(document, { hidden: { value: true }, visibilityState: { value: "hidden" } });
      window.requestAnimationFrame = window.setTimeout = window.setInterval = () => 0;
      document.dispatchEvent(new Event("visibilitychange"));
    });
    for (const size of [1000, 2000, 3000]) {
      for (let count = 0; count < 1000; count++) send(2, count);
      await expect.poll(() => server.sockets[2].received.at(-1)).toBe(String(size));
    }
  } finally {
    server.close();
  }
});
