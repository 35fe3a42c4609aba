// Wheels and a small Pyodide distribution, made for tests.

import { createHash } from "node:crypto";
import { zipSync } from "fflate";
import own from "pyodide/pyodide-lock.json" with { type: "json" };

export function wheelOf(name, modules, { tag = "py3-none-any", requires = [] } = {}) {
  const fields = ["Metadata-Version: 2.1", `Name: ${name}`, "Version: 1.0"];
  const files = {
    ...modules,
    [`${name}-1.0.dist-info/WHEEL`]: `Wheel-Version: 1.0\nTag: ${tag}\n`,
    [`${name}-1.0.dist-info/METADATA`]: [...fields, ...requires.map((each) => `Requires-Dist: ${each}`), ""].join("\n"),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])));
}

/** The files of a distribution, by name. Each package is one module of its own name. */
export function distributionOf(packages, info = {}) {
  const files = {};
  const entries = Object.entries(packages).map(([name, { source, depends = [], sha256 }]) => {
    const file_name = `${name}-1.0-py3-none-any.whl`;
    files[file_name] = wheelOf(name, { [`${name}.py`]: source });
    sha256 ??= createHash("sha256").update(files[file_name]).digest("hex");
    return [name, { name, version: "1.0", file_name, install_dir: "site", sha256, imports: [name], depends }];
  });
  const lock = { info: { ...own.info, ...info }, packages: Object.fromEntries(entries) };
  return { ...files, "pyodide-lock.json": JSON.stringify(lock) };
}
