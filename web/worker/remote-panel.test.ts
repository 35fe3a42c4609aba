import { expect, onTestFinished, test, vi } from "vitest";
import { longFigures } from "../models/query/long-figures.ts";
import { EMPTY_QUERY } from "../models/query/table-query.ts";
import { blockFor, startFakeClickHouse } from "../remote/testing/fake-server.ts";
import { createPageRig } from "./testing/page-rig.ts";

const SIZE = 5_000_000_000;
const BY_ID = { sorts: [{ column: "Id", descending: false }] };

const until = (check) => vi.waitFor(check, { interval: 5, timeout: 10_000 });

/** The server holds each query until the test answers it. */
async function open(more = "") {
  const held = [];
  const server = await startFakeClickHouse({ Id: "Int64" }, (query, response, parameters) => {
    const answer = (rows) =>
      response.end(
        blockFor(
          query,
          ["Int64"],
          rows.map((value) => [value]),
        ),
      );
    held.push({ query, parameters, response, answer });
  });
  onTestFinished(() => server.close());
  const rig = await createPageRig();
  await rig.run(`t = await clickHouse("${server.url}").table("numbers"); ${more}`);
  const last = (type) => rig.messages.findLast((message) => message.type === type);
  const content = () => last("viewport")?.content;
  const next = async (pattern) => {
    await until(() => expect(held.map(({ query }) => query)).toContainEqual(expect.stringMatching(pattern)));
    return held.splice(
      held.findIndex(({ query }) => pattern.test(query)),
      1,
    )[0];
  };
  return {
    ...rig,
    held,
    last,
    content,
    next,
    show: (firstRow = 0, pins = []) =>
      rig.send({ type: "subscribe", panel: "t", viewport: { firstRow, rowCount: 2, pins } }),
    query: (parts) => rig.send({ type: "query", panel: "t", query: { ...EMPTY_QUERY, ...parts } }),
    ask: async (request) => {
      await rig.send({ type: "gridRequest", panel: "t", requestId: 1, request });
      return last("gridAnswer").answer;
    },
    expectCells: (cells) => until(() => expect(content().cells).toEqual([cells])),
    expectKilled: ({ parameters }) =>
      until(() =>
        expect(server.requests.map(({ query }) => query)).toContain(
          `KILL QUERY WHERE query_id = '${parameters.query_id}' ASYNC`,
        ),
      ),
  };
}

const pageFrom = (first) => Array.from({ length: 250 }, (_, at) => first + at);

test("pages come before the count, from the nearer end, and never from an earlier sort", async () => {
  const panel = await open();
  expect(panel.last("panels").panels).toMatchObject([{ name: "t", ticking: false, isRemote: true }]);
  await panel.query({});
  expect(panel.held).toEqual([]);
  await panel.show();
  const first = await panel.next(/LIMIT 250\b/);
  expect(first.parameters.max_threads).toBe("1");
  first.answer(pageFrom(7));
  await panel.expectCells(["7", "8"]);
  expect(panel.content()).toMatchObject({ size: 250, remote: { isCounted: false, phase: "working" } });
  (await panel.next(/count\(/)).answer([SIZE]);
  await until(() => expect(panel.content()).toMatchObject({ size: SIZE, remote: { isCounted: true, phase: "done" } }));

  const [tag] = panel.content().rowTags;
  await panel.query(BY_ID);
  expect(panel.content()).toMatchObject({ size: SIZE, cells: [], rowTags: [] });
  const superseded = await panel.next(/ORDER BY/);
  await panel.show(SIZE - 2, [tag]);
  await panel.expectKilled(superseded);
  (await panel.next(/DESC\s+LIMIT 250\b/)).answer(pageFrom(SIZE - 250));
  await panel.expectCells(["4999999998", "4999999999"]);
  expect(panel.content().places).toMatchObject([{ tag, row: null }]);
  const all = { kind: "read", rows: { from: { row: 0 }, to: { row: SIZE - 1 } }, columns: ["Id"] };
  expect((await panel.ask(all)).problem).toMatch(/^At most 100,000 cells/);
  await panel.send({ type: "writeFile", panel: "t", ticket: 1, name: "t.csv", columns: ["Id"], escapesFormulas: true });
  expect(panel.last("refusal").reason).toMatch(/at most 1,000,000 rows/);
  await panel.send({ type: "sampleRows", panel: "t", ticket: 2 });
  expect(panel.last("refusal").reason).toMatch(/fetch\(\) or live\(\)/);
  expect(panel.held).toEqual([]);
});

test("a query ends with Cancel, with its panel's hiding and with its table, and an error can be retried", async () => {
  const panel = await open();
  const both = () => Promise.all([panel.next(/LIMIT 250\b/), panel.next(/count\(/)]);
  await panel.query({});
  await panel.show();
  const cancelled = await both();
  await panel.ask({ kind: "server", action: "cancel" });
  await Promise.all(cancelled.map(panel.expectKilled));
  expect(panel.content().remote.phase).toBe("cancelled");

  await panel.ask({ kind: "server", action: "retry" });
  const hidden = await both();
  await panel.send({ type: "unsubscribe", panel: "t" });
  await Promise.all(hidden.map(panel.expectKilled));

  await panel.show();
  const [page, count] = await both();
  page.response.writeHead(500).end("Code: 241. DB::Exception: Memory limit exceeded");
  count.answer([300]);
  await until(() => expect(panel.content().remote.phase).toBe("failed"));
  expect(panel.last("queryOutcome").outcome.problems[0].message).toMatch(
    /^The rows could not be fetched.*Memory limit/,
  );
  await panel.ask({ kind: "server", action: "retry" });
  (await panel.next(/LIMIT 250\b/)).answer(pageFrom(0));
  await panel.expectCells(["0", "1"]);
  expect(panel.last("queryOutcome").outcome.problems).toEqual([]);

  await panel.run("t = t.where()");
  expect(panel.content()).toMatchObject({ cells: [["0", "1"]], remote: { phase: "done" } });

  await panel.ask({ kind: "server", action: "refresh" });
  expect(panel.content()).toMatchObject({ size: 300, cells: [], remote: { fetchedAt: null } });
  const replaced = await both();
  await panel.run("t = newTable({ Id: [1] })");
  await Promise.all(replaced.map(panel.expectKilled));
  expect(panel.content().cells).toEqual([["1"]]);
  expect(panel.content().remote).toBeUndefined();
});

test("pages that were scrolled past are let go", async () => {
  const panel = await open();
  await panel.query({});
  await panel.show();
  (await panel.next(/count\(/)).answer([SIZE]);
  const visit = async (page) => {
    await panel.show(page * 250);
    (await panel.next(/LIMIT.*\b250\b/)).answer(pageFrom(page * 250));
    await panel.expectCells([String(page * 250), String(page * 250 + 1)]);
  };
  for (let page = 0; page < 14; page++) await visit(page);
  await panel.show(250);
  expect(panel.content().cells).toEqual([["250", "251"]]);
  const { usedBytes } = panel.stats();
  await visit(0);
  expect(panel.stats().usedBytes).toBe(usedBytes);
});

test("a remote table stands among elements, and ui.table refuses what needs its rows", async () => {
  const panel = await open('app = ui.flex(t, ui.table(t, { density: "compact" }))');
  expect(panel.nodes("table").map(({ props }) => props.table.isRemote)).toEqual([true, true]);
  await expect(panel.run("ui.table(t, { onRowPress() {} })")).rejects.toThrow(/cannot take onRowPress.*fetch/);
  expect(panel.held).toEqual([]);
});

test("the sum of longs is exact over more rows than its halves can hold", () => {
  const [count, value] = [6_000_000_000n, 2n ** 32n - 1n];
  const read = (name) => (name === "Low" ? BigInt.asIntN(64, count * value) : 0n);
  expect(longFigures(read, count, Number(value)).Sum).toBe(String(count * value));
});
