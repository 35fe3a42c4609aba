// Lints the Python package and checks its layout, with Ruff's build for Node. With --write it lays the files out.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type ruff from "@astral-sh/ruff-wasm-nodejs";
import { globSync } from "tinyglobby";
import { ROOT } from "./root.ts";
import { workspace } from "./ruff-workspace.ts";

function problemsOf(file: string): string[] {
  const path = join(ROOT, file);
  const given = readFileSync(path, "utf8");
  const tidy = workspace.format(given);
  const writes = process.argv.includes("--write");
  if (writes && tidy !== given) writeFileSync(path, tidy);
  const found: readonly ruff.Diagnostic[] = workspace.check(writes ? tidy : given);
  return [
    ...(writes || tidy === given
      ? []
      : [`${file}: It is not laid out as Ruff would. Run npm run lint:python -- --write.`]),
    ...found.map(({ start_location: { row }, code, message }) => `${file}:${row}: ${code} ${message}`),
  ];
}

const files = globSync("web/script/python/package/**/*.py", { cwd: ROOT });
const problems = files.flatMap(problemsOf);
console.log([...problems, `Ruff checked ${files.length} files.`].join("\n"));
if (problems.length > 0 || files.length === 0) process.exitCode = 1;
