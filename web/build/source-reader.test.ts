import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { SourceReader } from "./source-reader.ts";

test("a name for Python is in snake case, unless a tag gives it", () => {
  const folder = mkdtempSync(join(tmpdir(), "tickpad-reader-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "sample.ts");
  writeFileSync(
    path,
    "export const plotXyHist = 1;\n/**\n * Two\n * lines.\n * @python from_\n */\nexport const from = 2;",
  );
  expect(new SourceReader([path]).exportsOf(path)).toMatchObject([
    { pythonName: "plot_xy_hist", doc: "" },
    { pythonName: "from_", doc: "Two lines." },
  ]);
});
