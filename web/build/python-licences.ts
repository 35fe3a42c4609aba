// The pyodide package has no licence file, and does not say that CPython is in it.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ROOT } from "./root.ts";

const read = (path: string): Promise<string> => readFile(join(ROOT, path), "utf8");

export async function pythonNotices(): Promise<string[]> {
  const { version } = JSON.parse(await read("node_modules/pyodide/package.json"));
  const { info } = JSON.parse(await read("node_modules/pyodide/pyodide-lock.json"));
  const pyodide = `pyodide ${version} (MPL-2.0), by the Pyodide contributors and Mozilla

Its files are included unchanged, in a compressed archive. Its source is at https://github.com/pyodide/pyodide, under
the tag ${version}. That also has its patches to CPython, and names the libraries that are compiled in with Emscripten.

${await read("web/build/licence-texts/MPL-2.0.txt")}`;
  const cpython = `CPython ${info.python} (Python-2.0), by the Python Software Foundation

It is part of Pyodide, which adapts it to WebAssembly and leaves out some of its standard library. The notices of the
software that it incorporates are at https://docs.python.org/3/license.html.

${await read("web/build/licence-texts/cpython.txt")}`;
  return [pyodide.trim(), cpython.trim()];
}
