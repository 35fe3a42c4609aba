import { expect, test } from "@playwright/test";
import { startFeedServer } from "../web/io/feeds/testing/servers.ts";
import { Workbench } from "./workbench.ts";

// The browser logs each blocked request as an error, which the usual fixture would count as a failure.
test("feeds outlast drops and bad messages in the sandbox, and a block by CORS is named", async ({ page }) => {
  const server = await startFeedServer((request, response) => {
    if (request.url === "/broken") return response.destroy();
    if (request.url.startsWith("/closed") || !["GET", "POST"].includes(request.method)) return response.end("X\n1\n");
    response.setHeader("Access-Control-Allow-Origin", "*");
    return request.url === "/echo" && request.pipe(response);
  });
  const workbench = new Workbench(page);
  try {
    await workbench.runLink(`const options = { columns: { Sym: "String", Id: "long" }, retryMs: 10 };
const socket = webSocketTable("${server.ws}/live?key=SECRET", { ...options, send: { subscribe: "all" } });
const events = eventSourceTable("${server.http}/live?key=SECRET", options);
const _blocked = eventSourceTable("${server.http}/closed?key=SECRET", options);
const _both = merge(socket, events);
listen(_both, () => _both.size === 4 && println(_both.toColumns().Id.join(" ")));
await readCsv("${server.http}/closed.csv?key=SECRET").catch((error) => println(error.message));
await fetch("${server.http}/closed.json?key=SECRET").catch((error) => println(error.name, error.message));
await fetch("${server.http}/broken").catch((error) => println(error.message));
await fetch("${server.http}/live", { signal: AbortSignal.abort() }).catch((error) => println(error.name));
println(await (await fetch("${server.http}/echo", { method: "POST", body: "It came back." })).text());
await fetch("${server.http}/closed", { method: "PUT", headers: { Accept: "text/csv", Key: "SECRET" } });`);

    for (const index of [0, 1]) {
      await expect.poll(() => server.sockets[index]?.received).toEqual(['{"subscribe":"all"}']);
      await expect.poll(() => server.streams.length).toBe(index + 1);
      server.sockets[index].send("not JSON");
      server.sockets[index].send(Buffer.from(`{"Sym":"A","Id":900719925474099${index + 3}}`));
      server.streams[index].write(`data: {\n\nid: ${index}\ndata: {"Sym":"B","Id":${index}}\n\n`);
      if (index > 0) break;
      server.sockets[index].close();
      server.streams[index].end();
    }
    await expect(workbench.console).toContainText("9007199254740993 9007199254740994 0 1");
    await expect(workbench.console).toContainText(`Feed ${server.ws}/live: Message 1 is bad`);
    await expect(workbench.console).toContainText("does not allow the header Last-Event-ID");
    await expect(workbench.console).toContainText(/Line 4: Cannot connect to \S+\/closed\. [^.]+\(CORS\)/);
    await expect(workbench.console).toContainText(/Cannot fetch \S+\/closed\.csv\. [^.]+\(CORS\)/);
    await expect(workbench.console).toContainText(/TypeError Cannot fetch \S+\/closed\.json\. [^.]+\(CORS\)/);
    await expect(workbench.console).toContainText("/broken. Its server is out of reach.");
    await expect(workbench.console).toContainText("AbortError");
    await expect(workbench.console).toContainText("It came back.");
    await expect(workbench.console).toContainText(/Line 12: Cannot fetch .+allow the method PUT and the header key\./);
    await expect(workbench.console).not.toContainText("SECRET");

    await workbench.stopButton.click();
    await expect.poll(() => [server.sockets[1].readyState, server.streams[1].closed]).toEqual([3, true]);
  } finally {
    server.close();
  }
});

// Playwright answers preflights itself once a test routes any request, so this one must route none.
test("an event stream bypasses the cache without a preflight", async ({ page }) => {
  const preflights = [];
  const server = await startFeedServer((request, response) => {
    response.setHeader("Access-Control-Allow-Origin", "*").setHeader("Access-Control-Allow-Headers", "Key");
    if (request.method !== "OPTIONS") return false;
    preflights.push(request.url);
    return response.end();
  });
  try {
    await new Workbench(page).runLink(`const columns = { Sym: "String" };
const plain = eventSourceTable("${server.http}/plain", { columns });
const keyed = eventSourceTable("${server.http}/keyed", { columns, headers: { Key: "1" } });`);
    await expect.poll(() => server.streams.length).toBe(2);
    expect(server.streams.map(({ req }) => req.headers["cache-control"])).toEqual(["no-cache", "no-cache"]);
    expect(preflights).toEqual(["/keyed"]);
  } finally {
    server.close();
  }
});

test("a WebSocket that its server refuses fails with the server's reason", async ({ page }) => {
  const server = await startFeedServer();
  const workbench = new Workbench(page);
  try {
    await workbench.runLink(`const t = webSocketTable("${server.ws}", { columns: { Sym: "String" } });`);
    await expect.poll(() => server.sockets.length).toBe(1);
    server.sockets[0].close(1008, "Bad key");
    await expect(workbench.console).toContainText("refused the connection with the code 1008 (Bad key).");
  } finally {
    server.close();
  }
});
