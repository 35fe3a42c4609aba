import { expect, onTestFinished, test } from "vitest";
import { ROUNDS } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { CsvParser } from "./line-parsers.ts";
import { until } from "./testing/feed-rig.ts";
import { startFeedServer } from "./testing/servers.ts";

async function open(type, options = "", path = "/log") {
  const responses = [];
  const server = await startFeedServer((_, response) => {
    response.writeHead(200, { "Content-Type": type }).flushHeaders();
    return responses.push(response);
  });
  onTestFinished(server.close);
  const rig = await createScriptRig();
  await rig.run(
    `t = streamTable("${server.http}${path}", { columns: { Sym: "String", Size: "long", Ok: "boolean" }, ${options} })`,
  );
  const table = rig.get("t");
  const reach = (check) => until(() => check(table.status())).then(() => rig.advance(0));
  return { ...rig, table, reach, response: (index) => until(() => responses[index]) };
}

test("JSON Lines show as they come, a break loses only its half line, and the end closes the feed", async () => {
  const { table, reach, response, advance, lines } = await open("application/x-ndjson");
  const first = await response(0);
  const bytes = Buffer.from('\ufeff{"Sym":"é","Size":9007199254740993}\r\n\noops\n{"Sym":"half"');
  for (const byte of bytes) first.write(Buffer.of(byte));
  await reach(({ messages }) => messages === 2);
  expect(table.toRows()).toEqual([{ Sym: "é", Size: 9007199254740993n, Ok: null }]);
  first.destroy();
  await reach(({ state }) => state === "waiting");
  await advance("PT0.5S");
  (await response(1)).end('{"Sym":"last"}');
  await reach(({ state }) => state === "closed");
  expect([table.toColumns().Sym, lines[0]]).toEqual([["é", "last"], expect.stringContaining("Message 2 is bad")]);
});

test.each([
  ["text/csv", "", "/log", ","],
  ["text/plain", "", "/log.tsv", "\t"],
  ["text/plain", 'format: "csv"', "/log", ","],
  ["application/octet-stream", 'delimiter: ";"', "/log", ";"],
])("CSV as %s with { %s } at %s", async (type, options, path, delimiter) => {
  const { table, reach, response, advance, lines } = await open(type, `reconnect: true, ${options}`, path);
  (await response(0)).end(
    'Ok|Size|Sym|Other\r\nTRUE|1|"a|""b""\nc"|x\n||007|\nshort\nfalse|1.5|bad|\n'.replaceAll("|", delimiter),
  );
  await reach(({ state }) => state === "waiting");
  await advance("PT0.5S");
  (await response(1)).write(["Sym", "Size\ntrue", "3\n"].join(delimiter));
  await reach(({ rows }) => rows === 3);
  expect(table.toColumns()).toEqual({
    Sym: [`a${delimiter}"b"\nc`, "007", "true"],
    Size: [1, null, 3],
    Ok: [true, null, null],
  });
  expect(table.status().badMessages).toBe(2);
  expect(lines.join("\n")).toMatch(/It has 1 fields?, and the first line has 4.*first line lacks Ok/s);
});

test("records come out whole, wherever the text is cut", () => {
  for (let seed = 1; seed <= 200 * ROUNDS; seed++) {
    const random = createRandom(seed);
    const field = () =>
      Array.from({ length: random.below(4) }, () => random.pick(["a", ",", '"', "\n", "\r\n", " "])).join("");
    const records = Array.from({ length: 5 }, () => [field(), field()]);
    const quoted = (text) => (/^"|[,\n]/.test(text) || random.chance(0.2) ? `"${text.replaceAll('"', '""')}"` : text);
    let text = [["A", "B"], ...records].map((record) => record.map(quoted).join()).join(random.pick(["\n", "\r\n"]));
    const found = [];
    const parser = new CsvParser(
      { onMessage: ({ value }) => found.push([value.A ?? "", value.B ?? ""]) },
      { delimiter: ",", wanted: new Map() },
    );
    for (let length = 0; text !== ""; text = text.slice(length)) {
      length = random.below(6);
      parser.feed(text.slice(0, length));
    }
    parser.finish();
    expect(found).toEqual(records);
  }
});

test.each([
  ["text/html", "a web page"],
  ["text/event-stream", "eventSourceTable"],
])("%s is refused", async (type, message) => {
  const { table, reach } = await open(type);
  await reach(({ state }) => state === "closed");
  expect(table.error.message).toContain(message);
});

test("a generator is called for each connection, and is ended with it", async () => {
  const { run, advance, get, lines } = await createScriptRig();
  await run(`calls = ended = 0;
    t = streamTable(async function* numbers() {
      calls++;
      try {
        for (const N of calls === 1 ? [1, 2, 4, 5] : [8, 9]) yield N === 2 ? '{"N":2}' : { N };
      } finally {
        ended++;
      }
    }, { columns: { N: "int" }, sequence: "N" })`);
  await advance("PT1S");
  expect([get("t").toColumns().N, get("ended"), get("t").status().state]).toEqual([[1, 2, 8, 9], 2, "closed"]);
  expect(lines[0]).toContain("Feed numbers: Messages were missed");
});

test.each([
  ['"mqtt://127.0.0.1", { topic: "a" }', "starts with wss://"],
  ['"ws://user:SECRET@127.0.0.1", { topic: "a" }', "no password in its URL"],
  ['"ws://127.0.0.1", { columns: { X: "int" } }', "needs the option topic"],
  ['"ws://127.0.0.1", { topic: "a/#/b" }', "must be a whole level"],
  ['"ws://127.0.0.1", { topic: "a", password: "x" }', "needs username"],
  ['"ws://127.0.0.1", { topic: "a", topicColumn: "X", columns: { X: "int" } }', "must be a String"],
])("mqttTable(%s) is refused before it connects", async (args, message) => {
  await expect((await createScriptRig()).run(`mqttTable(${args})`)).rejects.toThrow(message);
});

test.each([
  ["no other quote comes", Array.from({ length: 120 }, (_, index) => `${index},x`), false],
  ["a later field is quoted", ["0,x", '1,"x"', "2,x"], false],
  ["the stream ends", ["0,x", "1,x"], true],
])("a stray quote loses only its own line when %s", (_, later, isEnded) => {
  const [found, warnings] = [[], []];
  const parser = new CsvParser(
    {
      onMessage: (message) => found.push(message.origin.fault ?? message.value),
      onWarning: (text) => warnings.push(text),
    },
    { delimiter: ",", wanted: new Map() },
  );
  parser.feed(`A,B\n9,"open\n${later.join("\n")}\n`);
  if (isEnded) parser.finish();
  expect(found).toEqual(["It has a quote that is never closed.", ...later.map((_, A) => ({ A: String(A), B: "x" }))]);
  expect(warnings.length).toBe(Number(later.length > 10));
});

test.each([
  ['messageKeys: { Sym: "symbol" }, keys: { Price: "p" }', null],
  ['messageKeys: { Sym: "sym" }, keys: { Price: "p" }', "has had a value for Sym."],
  ['messageKeys: { Sym: "symbol" }, keys: { Price: "price" }', "has had a value for Price."],
])("a path that finds nothing is reported: %s", async (options, problem) => {
  const { run, advance, get, lines } = await createScriptRig();
  await run(`t = streamTable(async function* () {
      for (let N = 0; N < 12; N++) yield { symbol: "A", rows: [N === 3 ? { N, p: 1 } : { N }] };
    }, { columns: { Sym: "String", N: "int", Price: "double", Rare: "int" }, path: "rows", ${options} })`);
  await advance("PT1S");
  const warnings = lines.filter((line) => line.includes("a value for"));
  expect([get("t").size, warnings]).toEqual([12, problem === null ? [] : [expect.stringContaining(problem)]]);
});
