import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { GENERATOR } from "../../publish/write-page.ts";
import { checkOutput, writeFolder, writePage } from "./output.ts";

function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tickpad-out-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("a single file is replaced only as it was built", async () => {
  const out = join(emptyFolder(), "app.html");
  for (const edit of [
    () => writeFileSync(out, readFileSync(out, "utf8").replace("Sales", "Costs")),
    () => appendFileSync(out, "\n"),
    () => writeFileSync(out, GENERATOR),
  ]) {
    await writePage(out, new Blob([GENERATOR, "<title>Sales</title>\n"]));
    await checkOutput(out);
    edit();
    await expect(checkOutput(out)).rejects.toThrow("has changed since it was built");
  }
});

test("files that were added to a built folder stay, and stop only a build that would replace one", async () => {
  const out = emptyFolder();
  const build = async (...names) =>
    writeFolder(out, new Map(names.map((name) => [name, new Blob([name])])), await checkOutput(out));
  await build("old.js", "index.html");
  for (const name of ["CNAME", "data"]) writeFileSync(join(out, name), "mine");
  await build("index.html");
  for (const name of ["CNAME", "data/1.bin"])
    await expect(build("new.js", name)).rejects.toThrow("which no build wrote and this one would replace");
  expect(readdirSync(out).sort()).toEqual([".tickpad-build.json", "CNAME", "data", "index.html"]);
  expect(readFileSync(join(out, "CNAME"), "utf8")).toBe("mine");
});
