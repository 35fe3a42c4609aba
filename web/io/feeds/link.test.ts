import { describe, expect, onTestFinished, test } from "vitest";
import { createRuntime } from "../../script/index.ts";
import { COLUMNS, start, until } from "./testing/feed-rig.ts";
import { startFeedServer } from "./testing/servers.ts";

const secondsOf = (table) => Number(/again in ([\d.]+) s/.exec(table.status().lastProblem)[1]);

/** The first delays of some feeds that one server drops together, and a random number drawn after that. */
async function drop({ seed = 1, count = 12, text = "", options = "" } = {}) {
  const server = await startFeedServer((_, response) =>
    response.writeHead(200, { "Content-Type": "text/event-stream" }).end(text),
  );
  onTestFinished(server.close);
  const runtime = await createRuntime({ clock: "manual", seed, onLog: () => {} });
  onTestFinished(runtime.close);
  await runtime.run(
    `feeds = Array.from({ length: ${count} }, () => eventSourceTable("${server.http}", { ${COLUMNS}, ${options} }))`,
  );
  const feeds = runtime.get("feeds");
  await until(() => feeds.every((feed) => feed.status().state === "waiting"));
  await runtime.run('drawn = emptyTable(1).update("X = random()").toRows()');
  return { delays: feeds.map(secondsOf), drawn: runtime.get("drawn") };
}

describe("delays", () => {
  test.each([
    ["the default", {}, 0.25, 0.5],
    ["retryMs", { options: "retryMs: 8000", text: "retry: 20000\n" }, 4, 8],
    ["a stream's retry", { text: "retry: 2000\nretry: 1.5\nretry: soon\n" }, 2, 3],
  ])("are spread around %s", async (_, settings, least, most) => {
    const { delays } = await drop(settings);
    expect(Math.min(...delays)).toBeGreaterThanOrEqual(least);
    expect(Math.max(...delays)).toBeLessThanOrEqual(most);
    expect(Math.max(...delays) - Math.min(...delays)).toBeGreaterThan((most - least) / 2);
  });

  test("are spread within maxRetryMs, whatever a stream's retry", async () => {
    const { delays } = await drop({ options: "maxRetryMs: 1000", text: "retry: 20000\n" });
    expect(Math.max(...delays)).toBeLessThanOrEqual(1);
    expect(new Set(delays).size).toBeGreaterThan(6);
  });

  test("follow the seed, and leave the formulas' random numbers alone", async () => {
    const first = await drop();
    expect((await drop()).delays).toEqual(first.delays);
    expect((await drop({ seed: 2 })).delays).not.toEqual(first.delays);
    expect((await drop({ count: 0 })).drawn).toEqual(first.drawn);
  });
});

describe("Retry-After", () => {
  const busy = (status, headers) => ({ answer: (_, response) => response.writeHead(status, headers).end() });
  const dated = { Date: "Sun, 06 Nov 1994 08:49:00 GMT", "Retry-After": "Sun, 06 Nov 1994 08:49:40 GMT" };

  test.each([
    ["a 429", "http", busy(429, { "Retry-After": "40" })],
    ["a 503 with a date", "http", busy(503, dated)],
    ["a WebSocket's handshake", "ws", { path: "/busy" }],
  ])("of %s is waited out, even past maxRetryMs", async (_, kind, server) => {
    const { reach, advance, table } = await start(kind, "maxRetryMs: 1000", server);
    await reach("waiting");
    const seconds = secondsOf(table);
    expect(seconds).toBeGreaterThan(40);
    expect(seconds).toBeLessThanOrEqual(50);
    await advance("PT40S");
    expect(secondsOf(table)).toBe(seconds);
    await advance("PT10S");
    await until(() => secondsOf(table) !== seconds);
  });

  test("of 0 does not make a feed hammer its server", async () => {
    const { reach, table } = await start("http", "", busy(503, { "Retry-After": "0" }));
    await reach("waiting");
    expect(secondsOf(table)).toBeGreaterThanOrEqual(0.25);
  });
});
