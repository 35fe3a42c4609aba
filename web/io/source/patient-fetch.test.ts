import { expect, onTestFinished, test } from "vitest";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { until } from "../feeds/testing/feed-rig.ts";
import { startFeedServer } from "../feeds/testing/servers.ts";

/** Reads a file whose server first gives these answers. `outcome` is the table's rows or the error's message. */
async function read(...answers) {
  const requests = [];
  const server = await startFeedServer((request, response) => {
    requests.push(request.url);
    const [status, retryAfter] = answers.shift() ?? [200];
    return response.writeHead(status, retryAfter === undefined ? {} : { "Retry-After": retryAfter }).end("X\n1\n");
  });
  onTestFinished(server.close);
  const rig = await createScriptRig();
  const outcome = rig.run(`t = await readCsv("${server.http}/a.csv?key=SECRET")`).then(
    () => rig.get("t").toRows(),
    (error) => error.reason,
  );
  let isOver = false;
  void outcome.then(() => (isOver = true));
  const waits = (count) => until(() => isOver || rig.lines.length === count);
  return { ...rig, name: `${server.http}/a.csv`, requests, outcome, waits };
}

test("a download waits as long as a busy server asks, and says so", async () => {
  const { name, requests, outcome, waits, advance, lines } = await read([429, "60"], [503, "0"]);
  await waits(1);
  await advance("PT59.9S");
  expect(requests).toHaveLength(1);
  await advance("PT0.1S");
  await waits(2);
  await advance("PT1S");
  expect(await outcome).toEqual([{ X: 1 }]);
  expect(lines).toEqual([
    `The server of ${name} answered 429. Trying again in 60 s.`,
    `The server of ${name} answered 503. Trying again in 1 s.`,
  ]);
});

test("a download gives up after three waits", async () => {
  const { requests, outcome, waits, advance } = await read(...Array(5).fill([503, "2"]));
  for (const count of [1, 2, 3]) {
    await waits(count);
    await advance("PT2S");
  }
  expect(await outcome).toMatch(/answered 503 Service Unavailable. Try again in 2 s.$/);
  expect(requests).toHaveLength(4);
});

test.each([
  [429, "61", "429 Too Many Requests. Try again in 61 s."],
  [503, "3570", "503 Service Unavailable. Try again in 60 min."],
  [429, "86400", "429 Too Many Requests. Try again in 24 h."],
  [429, undefined, "429 Too Many Requests."],
  [503, "soon", "503 Service Unavailable."],
  [404, "1", "404 Not Found."],
])("a %i with Retry-After: %s fails at once", async (status, retryAfter, ending) => {
  const { name, requests, outcome, lines } = await read([status, retryAfter]);
  expect(await outcome).toBe(`Cannot fetch ${name}: the server answered ${ending}`);
  expect([requests.length, lines]).toEqual([1, []]);
});
