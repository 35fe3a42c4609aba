import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createRig, openRig } from "../../operators/testing/rig.ts";
import { craft, dataPage, dictionaryPage, field, indexPage } from "./testing/craft.ts";
import { startStaticHost } from "./testing/static-host.ts";

const GROUP = 65_536;
const PART = { columns: ["B", "D"], filter: "Day == 2" };
let large = null;
let expected = null;

beforeAll(async () => {
  const rig = await openRig();
  const numbers = ["A", "B", "C", "D", "E", "F"].map((name) => `${name} = random()`);
  const table = rig.emptyTable(6 * GROUP).update(`Day = (int) (i / ${GROUP})`, ...numbers);
  large = Buffer.from(await table.toParquet());
  expected = await table.where(PART.filter).view(PART.columns).toArrow();
  await rig.engine.close();
});

/** 20,000 numbers in 500 row groups. */
function fileOf(first) {
  const columnData = [{ name: "X", data: Float64Array.from({ length: 20_000 }, (_, row) => first + row) }];
  return Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 40, codec: "UNCOMPRESSED" }));
}

async function serve(bytes, settings) {
  const host = await startStaticHost(bytes, settings);
  onTestFinished(host.close);
  return [host, await createRig()];
}

async function expectPart(rig, url) {
  const table = await rig.readParquet(url, PART);
  expect(table.size).toBe(GROUP);
  expect(Buffer.compare(await table.toArrow(), expected)).toBe(0);
}

describe("two columns of one row group", () => {
  test.each([
    ["hides Content-Range", {}],
    ["shows Content-Range and ETag", { exposes: true, headers: { ETag: '"a"' } }],
  ])("take under a tenth of the file from a host that %s", async (_, settings) => {
    const [host, rig] = await serve(large, settings);
    await expectPart(rig, host.url);
    expect(host.sent / large.length).toBeLessThan(0.1);
    expect(host.requests.length).toBeLessThan(8);
    expect(host.requests.filter((request) => !/^(GET|HEAD) bytes=\d+-\d*$/.test(request))).toEqual([]);
    expect(rig.logs).toEqual([]);
  });

  test("come through a redirect, and without HEAD", async () => {
    const intercept = ({ url }, response) => url === "/old" && response.writeHead(302, { Location: "/new" }).end();
    const [host, rig] = await serve(large, { allowsHead: false, intercept });
    await expectPart(rig, new URL("/old", host.url));
    expect(rig.logs).toEqual([]);
  });

  test("come when HEAD gives the length of a compressed form", async () => {
    const intercept = ({ method }, response) =>
      method === "HEAD" && response.writeHead(200, { "Content-Length": 100_000 }).end();
    const [host, rig] = await serve(large, { intercept });
    await expectPart(rig, host.url);
    expect(rig.logs).toEqual([]);
  });

  test("of each file of a list take as little", async () => {
    const [host, rig] = await serve(large);
    expect((await rig.readParquet([host.url, host.url], PART)).size).toBe(2 * GROUP);
    expect(host.sent / large.length / 2).toBeLessThan(0.1);
  });
});

test("neighbouring columns share a request, and columns alone spare the others", async () => {
  const [host, rig] = await serve(large, { exposes: true, headers: { ETag: '"a"' } });
  expect((await rig.readParquet(host.url, { columns: ["C", "B"] })).size).toBe(6 * GROUP);
  expect(host.requests).toHaveLength(2 + 6);
  expect(host.sent / large.length).toBeLessThan(0.35);
});

test("a mistake in the filter costs no rows, and one of syntax no request", async () => {
  const [host, rig] = await serve(large);
  await expect(rig.readParquet(host.url, { filter: "Day == " })).rejects.toThrow(/Day == \n +\^/);
  expect(host.requests).toEqual([]);
  await expect(rig.readParquet(host.url, { filter: "Dya == 1" })).rejects.toThrow(/"Dya".*\n {2}Dya == 1\n {2}\^/);
  expect(host.sent).toBeLessThan(100_000);
});

test("a dictionary that an old writer left out of its chunk is fetched too", async () => {
  const filler = [dataPage(20_000, Buffer.alloc(80_000))];
  const pages = [dictionaryPage(7, 8), ...Array.from({ length: 20 }, () => indexPage(...Array(1000).fill(1)))];
  const fields = ["A", "X", "B"].map((name) => field("REQUIRED", name));
  const fault = () => ({ dictionary_page_offset: undefined });
  const [host, rig] = await serve(craft(fields, 20_000, [filler, pages, filler], { fault }));
  expect((await rig.readParquet(host.url, { columns: "X" })).sumBy().toColumns()).toEqual({ X: [160_000] });
});

describe("one request", () => {
  test("serves a read without options, and a small file", async () => {
    const [host, rig] = await serve(large);
    expect((await rig.readParquet(host.url)).size).toBe(6 * GROUP);
    host.bytes = await rig.newTable({ X: [1, 2, 3] }).toParquet();
    expect((await rig.readParquet(host.url, { filter: "X > 1" })).size).toBe(2);
    expect(host.requests).toEqual(["GET", "GET bytes=0-65535"]);
    expect(rig.logs).toEqual([]);
  });

  test("serves a host that ignores ranges, with a note", async () => {
    const [host, rig] = await serve(large, { ranges: false });
    await expectPart(rig, host.url);
    expect(host.requests).toHaveLength(1);
    expect(rig.logs).toEqual([expect.stringMatching(/whole file was fetched, since its server does not answer/)]);
  });
});

test("a host that stops answering ranges sends the file once", async () => {
  const intercept = () => void Object.assign(host, { ranges: host.requests.length < 2 });
  const [host, rig] = await serve(large, { exposes: true, intercept });
  await expectPart(rig, host.url);
  expect(host.requests).toHaveLength(2);
  expect(rig.logs).toEqual([expect.stringContaining("whole file was fetched")]);
});

test.each([
  ["its content", {}, "it is packed"],
  ["Content-Encoding", { "Content-Encoding": "gzip" }, "its server compresses it"],
])("a file that is gzip by %s is fetched whole", async (_, headers, reason) => {
  const [host, rig] = await serve(gzipSync(fileOf(0), { level: 0 }), { headers });
  expect((await rig.readParquet(host.url, { filter: "X < 2" })).toColumns()).toEqual({ X: [0, 1] });
  expect(rig.logs).toEqual([expect.stringContaining(reason)]);
});

test.each([
  ["ETag", { ETag: '"a"' }, (host) => Object.assign(host.headers, { ETag: '"b"' })],
  ["Last-Modified", { "Last-Modified": "1" }, (host) => Object.assign(host.headers, { "Last-Modified": "2" })],
  ["growth", {}, (host) => Object.assign(host, { bytes: Buffer.concat([large, Buffer.of(0)]) })],
  ["shrinking", {}, (host) => Object.assign(host, { bytes: large.subarray(0, 100_000) })],
  ["end", {}, (host) => Object.assign(host, { bytes: Buffer.alloc(large.length) })],
])("a change of file is found by its %s", async (_, headers, change) => {
  const intercept = () => void (host.requests.length === 4 && change(host));
  const [host, rig] = await serve(large, { headers, intercept });
  await expect(rig.readParquet(host.url, PART)).rejects.toThrow("It changed on its server while it was being read.");
});

test("a file that is replaced after the first request is read as the new one, long footer and all", async () => {
  const intercept = () => void (host.requests.length === 2 && Object.assign(host, { bytes: fileOf(1) }));
  const [host, rig] = await serve(fileOf(0), { intercept });
  expect(host.bytes.readInt32LE(host.bytes.length - 8)).toBeGreaterThan(20_000);
  expect((await rig.readParquet(host.url, { filter: "X < 3" })).toColumns()).toEqual({ X: [1, 2] });
});

test("a refusal names the status", async () => {
  let firstRefused = 1;
  const intercept = (_, response) => host.requests.length >= firstRefused && response.writeHead(403).end();
  const [host, rig] = await serve(large, { intercept });
  await expect(rig.readParquet(host.url, PART)).rejects.toThrow(/^Cannot fetch .*: the server answered 403/);
  firstRefused = host.requests.length + 4;
  await expect(rig.readParquet(host.url, PART)).rejects.toThrow("For a part of it, the server answered 403");
});

test("Cancel ends the requests under way, and frees the memory", async () => {
  const held = [];
  let cancel = null;
  const intercept = (_, response) => {
    if (host.requests.length <= 3) return false;
    if (held.push(new Promise((resolve) => response.on("close", resolve))) === 4) cancel();
    return true;
  };
  const [host, rig] = await serve(large, { intercept });
  rig.engine.host.startTask = (_, onCancel) => {
    cancel = onCancel;
    return { report() {}, end() {} };
  };
  const owners = rig.engine.wasm.owners.size;
  await expect(rig.readParquet(host.url, { columns: "B", filter: "B > 0.5" })).rejects.toThrow("It was cancelled.");
  await Promise.all(held);
  expect(rig.engine.wasm.owners.size).toBe(owners);
});
