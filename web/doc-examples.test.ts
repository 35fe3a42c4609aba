// Runs each example of a doc comment, which the editor shows on hover. A comment at its end is its value.

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { transform } from "sucrase";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { startFeedServer } from "./io/feeds/testing/servers.ts";
import { startFakeClickHouse } from "./remote/testing/fake-server.ts";
import { createRuntime } from "./script/index.ts";
import { fixturesFor } from "./script/testing/example-fixtures.ts";
import { createPageRig } from "./worker/testing/page-rig.ts";

const EXAMPLE = /(?<=\* )@example\s(.*?)(?=\* @|\*\/)/gs;

const examples = readdirSync(import.meta.dirname, { recursive: true })
  .map((file) => file.split(sep).join("/"))
  .filter((file) => file.endsWith(".ts") && !/\.test\.ts$|\/testing\//.test(file))
  .flatMap((file) => {
    const text = readFileSync(join(import.meta.dirname, file), "utf8");
    return Array.from(text.matchAll(EXAMPLE), ({ 1: lines, index }) => {
      const [code, value] = lines
        .replace(/^ *\* ?/gm, "")
        .trim()
        .split(/ \/\/ (.*)$/);
      return { place: `${file}:${text.slice(0, index).split("\n").length}`, code, value };
    });
  });

const ofLibrary = examples.filter(({ code }) => /\bruntime\./.test(code));
const ofComponents = examples.filter(({ place }) => place.startsWith("ui/"));
const ofScripts = examples.filter((example) => !ofLibrary.includes(example) && !ofComponents.includes(example));

/** The code, which then leaves its value, or that of the name it declares, in `result`. */
function keepingResult(code) {
  if (!/^(const|using|if|for) /.test(code)) return `result = ${code}`;
  return `${code}\nresult = ${/^const (\w+)/.exec(code)?.[1]};`;
}

const evaluate = (value) => new Function(`return ${value}`)();

const files = {
  "airports.csv": "Code\nAKL\n",
  "sales.csv": "Store;Total\n007;1,5\n",
  "cars.json": '[{ "Name": "Mini" }]',
  "shop.calendar":
    "<calendar><name>Shop</name><timeZone>UTC</timeZone><default><businessTime><open>09:00</open><close>17:00</close></businessTime></default><holiday><date>2024-01-01</date></holiday></calendar>",
  "graph.json": '{ "data": { "links": [{ "Weight": 1 }] } }',
};

function createFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tickpad-examples-"));
  return [folder + sep, () => rmSync(folder, { recursive: true })];
}

beforeAll(async () => {
  const [folder, remove] = createFolder();
  const runtime = await createRuntime({ clock: "manual" });
  await runtime.run(`
    const folder = ${JSON.stringify(folder)};
    const t = emptyTable(40).update(["date", "delay", "C", "D", "E", "F"].map((name) => name + ' = "' + name + '" + i'));
    await download(t, folder + "flights.arrow");
    await download(t, folder + "flights.parquet");
    await download(t, folder + "sales.xlsx", { sheet: "March" });`);
  await runtime.close();
  for (const name of readdirSync(folder)) files[name] = readFileSync(folder + name);
  remove();
});

test("the examples are found", () => {
  expect(ofScripts.length).toBeGreaterThan(250);
  expect(ofComponents.length).toBeGreaterThan(50);
  expect(ofLibrary.length).toBeGreaterThan(5);
  expect(examples.filter(({ value }) => value !== undefined).length).toBeGreaterThan(8);
});

test.each(ofScripts)("$place", async ({ code, value }) => {
  let script = keepingResult(code);
  // An aggregation checks its columns only when it is applied.
  if (/^Agg/.test(code)) script = `result = trades.aggBy(${code});`;
  if (/\bupdate\.\w/.test(code)) {
    script = `listen(trades, (update) => { ${script} }, { doReplay: true });`;
  }
  script = fixturesFor(script) + script;
  if (script.includes("server.")) {
    const { http, ws, close } = await startFeedServer();
    onTestFinished(close);
    script = `const server = ${JSON.stringify({ http, ws })};\n${script}`;
  }
  if (script.includes("databaseUrl")) {
    const { url, close } = await startFakeClickHouse();
    onTestFinished(close);
    script = `const databaseUrl = "${url}";\n${script}`;
  }
  if (script.includes("folder +")) {
    const [folder, remove] = createFolder();
    onTestFinished(remove);
    script = `const folder = ${JSON.stringify(folder)};\n${script}`;
  }
  vi.stubEnv("API_KEY", "key");
  onTestFinished(() => vi.unstubAllEnvs());

  const lines = [];
  const onLog = (line) => lines.push(line);
  const runtime = await createRuntime({ clock: "manual", now: "2024-01-02T14:30:00Z", files, onLog });
  onTestFinished(() => runtime.close());
  await Promise.all([runtime.run(`import * as api from "tickpad";\n${script}`), runtime.advance("PT2S")]);
  await runtime.advance("PT1S");
  // Warnings and failures reach the console too. An example of a figure need not be its last step.
  const isMeant = (line) =>
    /The feed has closed|is never shown/.test(line) || (/print|warn\(/.test(code) && !/error|fail|Line \d/i.test(line));
  expect(lines.filter((line) => !isMeant(line))).toEqual([]);
  if (value !== undefined) expect(runtime.get("result")).toEqual(evaluate(value));
});

/** What a part can be drawn in, by the start of its code. */
const PARENTS = [
  [/^ui\.tab\(/, "ui.tabs(result)"],
  [/^ui\.radio\(/, "ui.radioGroup(result)"],
  [/^ui\.(item|section)\(/, "ui.picker(result)"],
  [/^ui\.dialog\(/, `ui.dialogTrigger(ui.button("Open"), result)`],
  [/^ui\.(row|column|stack|panel)\(/, "ui.dashboard(result)"],
  [/^ui\.route\(/, "ui.router(result)"],
  [/^(ui\.(?!use)|app =|Currency\()/, "result"],
];

test.each(ofComponents)("$place", async ({ code, value }) => {
  const page = await createPageRig("/users/42");
  const shown = PARENTS.find(([pattern]) => pattern.test(code))?.[1] ?? "null";
  await page.run(`${fixturesFor(code)}
    let result;
    shown = ui.component(() => {
      ${keepingResult(code)};
      ${value === undefined ? "" : "println(JSON.stringify(result));"}
      return ${shown};
    })();`);
  await page.advance("PT1S");
  expect(page.messages.some(({ type, panel }) => type === "widget" && panel === "shown")).toBe(true);
  expect(page.nodes("error", "shown")).toEqual([]);
  expect((await page.lines()).map(evaluate)).toEqual(value === undefined ? [] : [evaluate(value)]);
});

test.each(ofLibrary)("$place", async ({ code }) => {
  const runtime = await createRuntime({ clock: "manual" });
  onTestFinished(() => runtime.close());
  await runtime.run("t = emptyTable(1)");
  const { code: body } = transform(code, { transforms: ["typescript"] });
  const run = new Function("createRuntime", "runtime", "console", `return (async () => { ${body} })()`);
  await run(createRuntime, runtime, { log() {} });
});
