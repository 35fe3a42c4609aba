import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { DEFAULT_LAYOUT, readLayout } from "../../../shell/panels/layout.ts";
import { pageOf } from "../../routes.ts";
import { decodeShare, encodeShare } from "./share-link.ts";

const SCRIPT = {
  name: "Ünïcode",
  source: 'a = "é & 100% + #? /-/ 🙂 \ud800"\r\n'.repeat(50),
  language: "typescript",
  layout: null,
};

const ALONE = { isApp: false, imports: [], files: [] };
const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
const shareOf = (text) => `1.${deflateSync(text).toString("base64url")}`;

test("the sample of version 1 opens", async () => {
  const hash = readFileSync(new URL("../testing/version-1/link.txt", import.meta.url), "utf8").trim();
  const { name, source, layout } = await decodeShare(pageOf(hash).share);
  expect([name, source]).toEqual(["Café sales", 'const sales = await readCsv("café.csv");']);
  expect(readLayout(layout)).toEqual({ ...DEFAULT_LAYOUT, chosenTabs: ["sales"] });
});

test("the sample of version 2 opens", async () => {
  const hash = readFileSync(new URL("../testing/version-2/link.txt", import.meta.url), "utf8").trim();
  const { name, isApp, imports, files } = await decodeShare(pageOf(hash).share);
  expect([name, isApp, imports]).toEqual([
    "Café app",
    true,
    [{ name: "helpers", source: "export const sum = (t) => t.sumBy();" }],
  ]);
  expect([files[0].name, await files[0].content.text()]).toEqual(["café.csv", "N\n1\n2\n"]);
});

test("the sample of version 3 opens", async () => {
  const hash = readFileSync(new URL("../testing/version-3/link.txt", import.meta.url), "utf8").trim();
  const shared = await decodeShare(pageOf(hash).share);
  expect(shared).toMatchObject({ name: "Café in Python", language: "python", imports: [{ name: "helpers.py" }] });
});

test("a Python script's link has a version that earlier releases refuse", async () => {
  const share = await encodeShare({ ...SCRIPT, language: "python" });
  expect(share).toMatch(/^3\./);
  expect(await decodeShare(share)).toEqual({ ...SCRIPT, ...ALONE, language: "python" });
});

test("any text survives a link, which is short and needs no escapes", async () => {
  const share = await encodeShare(SCRIPT);
  expect(share).toMatch(/^2\.[\w-]{1,250}$/);
  expect(await decodeShare(share)).toEqual({ ...SCRIPT, ...ALONE });
});

test("no id or permission travels in either direction", async () => {
  const saved = { ...SCRIPT, id: "7", origin: "user", runOnLoad: true, allowedFiles: ["a.csv"] };
  expect(await encodeShare(saved)).toBe(await encodeShare(SCRIPT));
  expect(await decodeShare(shareOf(JSON.stringify(saved)))).toEqual({ ...SCRIPT, ...ALONE });
});

test("a link that is cut short anywhere is refused", async () => {
  const share = await encodeShare({ name: "", source: "println(1)", layout: null });
  for (let length = 0; length < share.length; length++) {
    await expect(decodeShare(share.slice(0, length))).rejects.toThrow("cut short or damaged");
  }
});

test.each([
  ["a newer version", "4.AAAA", "version 4, from a newer Tickpad"],
  ["an unknown language", `3${shareOf(JSON.stringify({ ...SCRIPT, ...ALONE, language: "ruby" })).slice(1)}`, "damaged"],
  ["other letters", "1.é!", "damaged"],
  [
    "a file that is no base 64",
    `2${shareOf(JSON.stringify({ ...SCRIPT, ...ALONE, files: [{ name: "a", base64: "!" }] })).slice(1)}`,
    "damaged",
  ],
  ["no JSON", shareOf("{"), "damaged"],
  ["no script", shareOf('{"name":"","source":7,"layout":null}'), "damaged"],
  ["too much text", shareOf(" ".repeat(5_000_000)), "unpacks to more than 1 MB"],
  ["a deep layout", shareOf(`{"name":"","source":"","layout":{"version":2,"x":${nested(101)}}}`), "more than 100 deep"],
])("a link with %s is refused", async (_, share, message) => {
  await expect(decodeShare(share)).rejects.toThrow(message);
});

test("a script that no link could open is not shared", async () => {
  await expect(encodeShare({ ...SCRIPT, source: "x".repeat(1_000_000) })).rejects.toThrow("Export the workspace");
});

test("brackets in a script are no nesting, and a layout may be as deep as one can be read", async () => {
  const split = (part) => ({ share: 50, direction: "row", parts: [part] });
  const places = Array.from({ length: 16 }).reduce(split, { share: 50, tabs: ["a"] });
  const script = { name: "\\", source: `"${"[".repeat(500)}`, language: "typescript", layout: { version: 2, places } };
  expect(await decodeShare(await encodeShare(script))).toEqual({ ...script, ...ALONE });
});
