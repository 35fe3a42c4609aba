import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { zipOf } from "../testing/zip-of.ts";
import { readArchive, writeArchive } from "./archive.ts";

const SAMPLE = readFileSync(new URL("../testing/version-1/workspace.zip", import.meta.url));
const PROGRESS = { signal: new AbortController().signal, report() {} };
const SCRIPT = { name: "", source: "a = 1 // 🙂", language: "typescript", layout: null, usedAt: 5 };
const FILE = { name: "a.csv", addedAt: 5, path: "a" };
const TABLE = { name: "t", changedAt: 5, path: "a", segments: [[1, 3]] };

const read = (bytes, room = 1_000_000) => readArchive(new Blob([bytes]), room, PROGRESS);

function exportOf(manifest, files = {}, sizeOf = undefined) {
  const json =
    typeof manifest === "string" ? manifest : JSON.stringify({ version: 1, scripts: [], files: [], ...manifest });
  return zipOf({ "tickpad-workspace.json": json, ...files }, sizeOf);
}

test("the sample of version 1 opens", async () => {
  const { scripts, files } = await read(SAMPLE);
  const source = 'const sales = await readCsv("café.csv");';
  const layout = { version: 1, chosenTabs: ["sales"] };
  expect(scripts).toEqual([{ name: "Café sales", source, language: "typescript", layout, usedAt: 1790000000000 }]);
  expect(files).toMatchObject([{ name: "café.csv", addedAt: 1790000000000 }]);
  expect(await files[0].content.text()).toBe("Item,Cups\nMocha,420\n");
});

test("the sample of version 3 opens, with each script's language", async () => {
  const { scripts } = await read(readFileSync(new URL("../testing/version-3/workspace.zip", import.meta.url)));
  expect(scripts.map(({ language }) => language)).toEqual(["typescript", "python"]);
});

test("every byte and name comes back, and no id or permission leaves", async () => {
  const bytes = Uint8Array.from({ length: 700 }, (_, index) => index);
  const names = ["é.bin", "è.bin", "../up", "tickpad-workspace.json"];
  const files = names.map((name, index) => ({ name, addedAt: 1, content: new Blob([bytes.subarray(0, index * 200)]) }));
  const zip = await writeArchive(
    { scripts: [{ ...SCRIPT, id: "7", allowedFiles: ["é.bin"] }], files, tables: [] },
    PROGRESS,
  );
  expect(await zip.text()).not.toMatch(/"id"|allowedFiles/);
  const archive = await read(zip);
  expect(archive.scripts).toEqual([SCRIPT]);
  expect(archive.files.map(({ name }) => name)).toEqual(names);
  for (const [index, { content }] of archive.files.entries()) {
    expect(new Uint8Array(await content.arrayBuffer())).toEqual(bytes.subarray(0, index * 200));
  }
});

test("a file that is cut short or altered is refused", async () => {
  for (const length of [0, 30, SAMPLE.length >> 1, SAMPLE.length - 10]) {
    await expect(read(SAMPLE.subarray(0, length))).rejects.toThrow("not a ZIP archive, or it is cut short");
  }
  const altered = Buffer.from(SAMPLE);
  altered.write("9", altered.indexOf("Mocha,420") + 6);
  await expect(read(altered)).rejects.toThrow(/files\/1-.* is damaged/);
});

test.each([
  ["{", "is not JSON"],
  [{ version: "1" }, "has no version"],
  [{ version: 3, scripts: [{ ...SCRIPT, language: "ruby" }] }, "script 1 has a field"],
  [{ version: 4 }, "version 4, from a newer Tickpad"],
  [{ version: 2 }, "no list of tables"],
  [
    {
      version: 2,
      tables: [
        {
          ...TABLE,
          segments: [
            [2, 1],
            [2, 1],
          ],
        },
      ],
    },
    "table 1 has a field",
  ],
  [{ version: 2, tables: [TABLE, { ...TABLE, path: "b" }] }, "two tables with the same name"],
  [{ version: 2, tables: [{ ...TABLE, path: "tickpad-workspace.json" }] }, "not as long as its segments"],
  [{ scripts: null }, "no list of scripts"],
  [{ scripts: [SCRIPT, { ...SCRIPT, source: 7 }] }, "script 2 has a field"],
  [{ files: [FILE] }, "it has no a."],
  [{ files: [FILE, { ...FILE, name: "b.csv" }] }, "two files with the same path"],
])("the manifest %j is refused", async (manifest, message) => {
  await expect(read(exportOf(manifest))).rejects.toThrow(message);
});

test("nothing unpacks beyond the room that there is, whatever size it declares", async () => {
  const zip = exportOf({ files: [FILE] }, { a: "x".repeat(500_000) });
  expect((await read(zip)).files[0].content.size).toBe(500_000);
  await expect(read(zip, 1_000)).rejects.toThrow("Its files take 500");

  const declared = Buffer.from(Uint32Array.of(500_000).buffer);
  for (let at = zip.indexOf(declared); at >= 0; at = zip.indexOf(declared)) {
    zip.writeUInt32LE(10, at);
  }
  await expect(read(zip, 1_000)).rejects.toThrow("Its a is damaged");
});

const listed = (count) =>
  Array.from({ length: count }, (_, index) => ({ ...FILE, name: `${index}`, path: `${index}` }));
const filesOf = (count) => Object.fromEntries(listed(count).map(({ path }) => [path, ""]));

test.each([
  ["is larger than 100 MB", () => exportOf({}, {}, () => 100_000_001)],
  ["has more than 2,000,000 values", () => exportOf(`[${"{},".repeat(1_000_000)}{}]`)],
  ["nests values more than 100 deep", () => exportOf("[".repeat(100_000))],
  ["more than 10,000 scripts", () => exportOf({ scripts: Array(10_001).fill(SCRIPT) })],
  ["more than 10,000 files", () => exportOf({ files: listed(10_001) })],
  ["more than 20,000 entries", () => exportOf({}, filesOf(20_000))],
  ["more than 50 GB", () => exportOf({ files: listed(13) }, filesOf(13), ({ length }) => length || 4e9)],
])("an archive is refused, whatever room there is: %s", async (message, make) => {
  await expect(read(make(), Infinity)).rejects.toThrow(message);
});
