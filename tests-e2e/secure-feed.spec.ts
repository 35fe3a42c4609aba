import { createHash, createPublicKey } from "node:crypto";
import { once } from "node:events";
import { get } from "node:http";
import { createServer } from "node:https";
import { expect, test } from "@playwright/test";
import { generate } from "selfsigned";
import { WebSocketServer } from "ws";
import { holdCode } from "./held-code.ts";
import { Workbench } from "./workbench.ts";

async function listen(server, port = 0) {
  await once(server.listen(port, "127.0.0.1"), "listening");
  return server.address().port;
}

// The browser logs each failed attempt as an error, which the usual fixture would count as a failure.
test("on HTTPS, a wss feed and all that depends on it show a lost server, and its return", { tag: "@slow" }, async ({
  playwright,
  baseURL,
}) => {
  const names = [{ name: "subjectAltName", altNames: [{ type: 7, ip: "127.0.0.1" }] }];
  const { private: key, cert } = await generate(null, { keyType: "ec", algorithm: "sha256", extensions: names });
  const site = createServer({ key, cert }, (request, response) =>
    get(new URL(request.url, baseURL), (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers))),
  );
  const feed = createServer({ key, cert });
  const sockets = new WebSocketServer({ server: feed }).on("connection", (socket) =>
    socket.send('{"Sym":"A","Size":1}'),
  );
  let connections = 0;
  sockets.on("connection", () => connections++);
  const stopFeed = () => {
    feed.close();
    for (const socket of sockets.clients) socket.terminate();
  };
  const [sitePort, feedPort] = [await listen(site), await listen(feed)];
  // The browser trusts this one key, and checks certificates otherwise as ever.
  const pin = createHash("sha256")
    .update(createPublicKey(cert).export({ type: "spki", format: "der" }))
    .digest("base64");
  const browser = await playwright.chromium.launch({ args: [`--ignore-certificate-errors-spki-list=${pin}`] });
  try {
    const context = await browser.newContext({ baseURL: `https://127.0.0.1:${sitePort}${new URL(baseURL).pathname}` });
    await holdCode(context);
    const page = await context.newPage();
    const workbench = new Workbench(page);
    const panel = (name) => page.getByRole("tabpanel", { name, exact: true });
    await workbench.runLink(`const follow = () =>
        webSocketTable("wss://127.0.0.1:${feedPort}", { columns: { Sym: "String", Size: "int" }, maxRetryMs: 500 });
      sums = follow().sumBy("Sym");
      bars = Figure().plotCat({ seriesName: "Size", t: sums, category: "Sym", y: "Size" }).show();
      remote = await runInWorker(follow);`);
    await expect.poll(() => workbench.rows("sums")).toEqual([["A", "1"]]);
    await expect(panel("remote")).toContainText(/1 row\s+Live/);

    stopFeed();
    for (const name of ["sums", "bars", "remote"])
      await expect(panel(name)).toContainText(/Reconnecting, last row (?:[2-9]|\d\d) s ago/);
    await expect(workbench.console).toContainText(/(Trying again.*){3}/s);
    await listen(feed, feedPort);
    await expect.poll(() => workbench.rows("sums")).toEqual([["A", "2"]]);
    for (const name of ["sums", "remote"]) await expect(panel(name)).toContainText("Live");
    await expect(panel("bars")).not.toContainText("Reconnecting");
    await expect(workbench.console).toContainText("Connected again.");

    await page.getByRole("link", { name: "Open as app" }).click();
    await expect.poll(() => connections).toBe(6);
    stopFeed();
    await expect(page.getByRole("alert")).toContainText("is not connected, and keeps trying.");
    await listen(feed, feedPort);
    await expect(page.getByRole("alert")).toHaveCount(0);
  } finally {
    await browser.close();
    stopFeed();
    site.close().closeAllConnections();
  }
});
