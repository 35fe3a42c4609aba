import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readApp } from "./app-on-disk.ts";

/** The files that go with app/main.ts, of those that lie around it. */
async function takenBy(source, names) {
  const root = mkdtempSync(join(tmpdir(), "tickpad-app-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const at = (name) => join(root, "app", name);
  for (const name of ["main.ts", ...names]) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), source);
  }
  const { files } = await readApp({ file: at("main.ts"), includes: [], output: at("out.html") });
  return files.map(({ name }) => name);
}

test("a file in a hidden folder goes along only if a reader gets its name", async () => {
  const names = [".keys/a.txt", "../.git/config", "sub/.env", "./b.csv", "../c.csv"];
  const source = `println(${JSON.stringify(names)}); readCsv(".cache/d.csv");`;
  expect(await takenBy(source, [...names, ".cache/d.csv"])).toEqual(["b.csv", "../c.csv", ".cache/d.csv"]);
});

test("an earlier build does not go into the next, though the script names it", async () => {
  expect(await takenBy('println("out.html", "other.html");', ["out.html", "other.html"])).toEqual(["other.html"]);
});
