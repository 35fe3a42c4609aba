import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { createScriptRig } from "../../script/testing/script-rig.ts";

const ROWS = [
  { Name: "=1+1", Id: 9007199254740993n, Price: 1.5 },
  { Name: "Zoë, the second", Id: null, Price: null },
];

async function rigWithFolder() {
  const rig = await createScriptRig();
  const folder = await mkdtemp(join(tmpdir(), "tickpad-files-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await rig.run(`
    const at = (name) => ${JSON.stringify(folder)} + "/" + name;
    const t = newTable({ Name: ["=1+1", "Zoë, the second"], Id: [9007199254740993n, null], Price: [1.5, null] });
  `);
  return { ...rig, folder };
}

test.each([
  ["t.json", "readJson"],
  ["t.JSONL", "readJson"],
  ["t.ndjson.gz", "readJson"],
  ["t.arrow", "readArrow"],
  ["t.arrows", "readArrow"],
  ["t.feather.gz", "readArrow"],
  ["v1.2.parquet", "readParquet"],
])("%s is saved in the format that %s reads", async (name, reader) => {
  const { run, get } = await rigWithFolder();
  await run(`await download(t, at("${name}")); back = await ${reader}(at("${name}"));`);
  expect(get("back").toRows()).toEqual(ROWS);
});

test("CSV and TSV guard a cell that a spreadsheet would run, and .gz compresses", async () => {
  const { run, folder, lines } = await rigWithFolder();
  await run(`await download(t, at("t.csv.gz")); await download(t, at("t.tsv"), { escapeFormulas: true });`);
  expect(lines).toEqual([expect.stringMatching(/t\.csv\.gz, 1 cell got a leading '.*escapeFormulas: false/)]);
  expect(gunzipSync(await readFile(join(folder, "t.csv.gz"))).toString()).toBe(
    `Name,Id,Price\n'=1+1,9007199254740993,1.5\n"Zoë, the second",,\n`,
  );
  expect(await readFile(join(folder, "t.tsv"), "utf8")).toBe(
    `Name\tId\tPrice\n'=1+1\t9007199254740993\t1.5\n"Zoë, the second"\t\t\n`,
  );
});

test("a ticking table is saved as it was at the call", async () => {
  const { run, advance, runFor, get } = await rigWithFolder();
  await run(`ticks = timeTable("PT1S").view("X = i")`);
  await advance("PT2S");
  const before = get("ticks").toRows();
  await runFor("PT5S", `await download(ticks, at("t.json")); back = await readJson(at("t.json"));`);
  expect(get("back").toRows()).toEqual(before);
  expect(get("ticks").size).toBeGreaterThan(before.length);
});

test.each([
  [`download(t, at("t.ods"))`, /must end in one of \.csv, \.tsv/],
  [`download(t, at("t.gz"))`, /must end in one of/],
  ["download(t)", /must end in one of/],
  [`download(at("t.csv"), t)`, /Expected a table/],
  [`download(t, at("t.csv"), { lines: true })`, /lines/],
  [`download(t, at("none/t.csv"))`, /Cannot write the file ".*none.t\.csv"/],
])("%s is refused, and saves nothing", async (call, message) => {
  const { run, folder } = await rigWithFolder();
  await expect(run(`await ${call}`)).rejects.toThrow(message);
  expect(await readdir(folder)).toEqual([]);
});

test("a secret comes from the environment", async () => {
  const { run, get } = await createScriptRig();
  vi.stubEnv("TICKPAD_TEST_KEY", "sesame");
  onTestFinished(() => vi.unstubAllEnvs());
  await run(`key = await secret("TICKPAD_TEST_KEY")`);
  expect(get("key")).toBe("sesame");
  await expect(run(`await secret("TICKPAD_NO_SUCH_KEY")`)).rejects.toThrow("needs an environment variable");
  await expect(run(`await secret("a b")`)).rejects.toThrow("A secret needs a name");
});
