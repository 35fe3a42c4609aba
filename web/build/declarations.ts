import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "./root.ts";

/** Gives a file's text by a path such as `/web/api/table.d.ts`. */
export type ReadDeclarations = (path: string) => Promise<string>;

/** Has tsc write the declarations of the library's source, without internal members, for as long as `use` takes. */
export async function withDeclarations<Result>(use: (read: ReadDeclarations) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "tickpad-declarations-"));
  try {
    const tsc = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin/tsc");
    const options = ["--project", "tsconfig.lib.json", "--noCheck", "--outDir", folder];
    await promisify(execFile)(process.execPath, [tsc, ...options], { cwd: ROOT }).catch((error: { stdout: string }) => {
      throw new Error(`The declarations could not be generated.\n${error.stdout}`, { cause: error });
    });
    return await use((path) => readFile(join(folder, path), "utf8"));
  } finally {
    await rm(folder, { recursive: true });
  }
}
