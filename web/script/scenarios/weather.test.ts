// A generated table over real HTTP. The clock is manual and the test answers each request itself, so nothing sleeps.

import { on, once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { createScriptRig } from "../testing/script-rig.ts";

const script = (origin, onError) => `
  async function loadOutlook({ place }: { place: string }) {
    const response = await fetch(\`${origin}/outlook?\${new URLSearchParams({ place })}\`);
    if (!response.ok) throw new Error(\`The service answered \${response.status}.\`);
    const { minutes } = await response.json();
    const measures = Object.keys(minutes[0]?.measures ?? { Celsius: 0, Humidity: 0, Wind: 0 });
    return newTable(
      instantCol("At", minutes.map((minute) => minute.at)),
      ...measures.map((name) => floatCol(name, minutes.map((minute) => minute.measures[name]))),
    );
  }
  const problems = [];
  const outlook = await functionGeneratedTable((query) => (loading = loadOutlook(query)), {
    refreshIntervalMs: 5 * 60_000,
    kwargs: { place: "59.91,10.75" },
    ${onError ? "onError: (error) => problems.push(error.message)," : ""}
  });
  const smoothed = outlook
    .select("At", "Humidity", "Celsius", "Celsius")
    .update("Fahrenheit = 32 + 9 / 5 * Celsius")
    .updateBy(RollingAvg("At", "PT00:05:00", "Smooth = Fahrenheit"));
  const heartbeat = timeTable("PT1M");`;

const outlookOf = (temperatures, others = { Humidity: 40, Wind: 3 }) => ({
  minutes: temperatures.map((Celsius, minute) => ({
    at: `2024-01-02T15:0${minute}:00Z`,
    measures: { Celsius, ...others },
  })),
});

const FIRST = outlookOf([0, 10, 20]);

async function startService() {
  const server = createServer().listen(0, "127.0.0.1");
  const requests = on(server, "request");
  await once(server, "listening");
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const urls = [];
  /** Waits for the next request, and gives the function that answers it. */
  const nextRequest = async () => {
    const [request, response] = (await requests.next()).value;
    urls.push(request.url);
    return (status, body) => response.writeHead(status).end(JSON.stringify(body));
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, urls, nextRequest };
}

async function startWeather({ onError = false, status = 200 } = {}) {
  const service = await startService();
  const rig = await createScriptRig();
  await Promise.all([
    rig.run(script(service.origin, onError)),
    service.nextRequest().then((reply) => reply(status, FIRST)),
  ]);
  /** Answers the request under way, waits for the script to take it in, and runs one cycle. */
  const answer = async (...reply) => {
    (await service.nextRequest())(...reply);
    await rig.get("loading").catch(() => {});
    await rig.advance(0);
  };
  const refresh = async (...reply) => {
    await rig.advance("PT5M");
    await answer(...reply);
  };
  return { ...rig, ...service, answer, refresh, smooth: () => rig.get("smoothed").toColumns().Smooth };
}

describe.each([false, true])("with onError %s", (onError) => {
  test("the rolling average follows an outlook that grows and shrinks", async () => {
    const weather = await startWeather({ onError });
    expect(weather.smooth()).toEqual([32, 41, 50]);
    await weather.refresh(200, outlookOf([0, 10, 20, 30, 40, 50, 60, 70]));
    expect(weather.smooth()).toEqual([32, 41, 50, 59, 68, 77, 95, 113]);
    await weather.refresh(200, outlookOf([100]));
    expect(weather.smooth()).toEqual([212]);
    expect(weather.urls).toEqual(Array(3).fill("/outlook?place=59.91%2C10.75"));
    expect([weather.lines, weather.get("problems")]).toEqual([[], []]);
  });

  test("a slow reply stalls nothing, and the refreshes that it missed become one", async () => {
    const weather = await startWeather({ onError });
    await weather.advance("PT5M");
    const slow = weather.get("loading");
    await weather.advance("PT11M");
    expect(weather.get("loading")).toBe(slow);
    expect(weather.get("heartbeat").size).toBe(17);
    expect(weather.smooth()).toEqual([32, 41, 50]);

    await weather.answer(200, outlookOf([5]));
    expect(weather.smooth()).toEqual([41]);
    const overdue = weather.get("loading");
    await weather.answer(200, outlookOf([15]));
    expect(weather.smooth()).toEqual([59]);
    await weather.advance("PT3M59S");
    expect(weather.get("loading")).toBe(overdue);
    await weather.advance("PT1S");
    await weather.answer(200, outlookOf([25]));
    expect(weather.smooth()).toEqual([77]);
  });

  test("an empty list empties the tables, and they fill again", async () => {
    const weather = await startWeather({ onError });
    await weather.refresh(200, outlookOf([]));
    expect(weather.smooth()).toEqual([]);
    await weather.refresh(200, outlookOf([10, 20]));
    expect(weather.smooth()).toEqual([50, 59]);
    expect([weather.lines, weather.get("problems")]).toEqual([[], []]);
  });

  test("a first request that fails rejects the script", async () => {
    await expect(startWeather({ onError, status: 500 })).rejects.toThrow("Line 4: The service answered 500.");
  });
});

describe.each([
  ["a 429", 429, {}, /answered 429/, 4],
  ["a 500", 500, {}, /answered 500/, 4],
  ["a reply that is no JSON", 200, undefined, /JSON/, 5],
  ["a new column", 200, outlookOf([5], { Humidity: 40, Wind: 3, Pollen: 1 }), /must keep its columns.*Pollen/, 13],
  ["a lost column", 200, outlookOf([5], { Humidity: 40 }), /must keep its columns.*Wind/, 13],
])("%s", (_, status, body, message, line) => {
  test("fails the table and its dependents, and ends the requests", async () => {
    const weather = await startWeather();
    await weather.refresh(status, body);
    expect(weather.get("outlook").error.message).toMatch(message);
    expect(weather.smooth).toThrow(message);
    const last = weather.get("loading");
    await weather.advance("PT5M");
    expect(weather.get("loading")).toBe(last);
    expect(weather.get("heartbeat").size).toBe(11);
    expect(weather.lines).toEqual([expect.stringMatching(message)]);
    expect(weather.lines[0]).toMatch(`Line ${line}: `);
  });

  test("goes to onError, and the rows stay until a refresh works", async () => {
    const weather = await startWeather({ onError: true });
    await weather.refresh(status, body);
    expect(weather.get("problems")).toEqual([expect.stringMatching(message)]);
    expect(weather.smooth()).toEqual([32, 41, 50]);
    await weather.refresh(200, outlookOf([10, 20]));
    expect(weather.smooth()).toEqual([50, 59]);
    expect(weather.lines).toEqual([]);
  });
});
