import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { PIECE_NAMES, PYODIDE_FILES } from "../script/python/pieces.ts";
import { ROOT } from "./root.ts";

let made: Promise<ReadonlyMap<string, string>> | undefined;

async function makePieces(): Promise<ReadonlyMap<string, string>> {
  const files = await Promise.all(PYODIDE_FILES.map((name) => readFile(join(ROOT, "node_modules/pyodide", name))));
  const header = Buffer.from(`${JSON.stringify(files.map(({ length }) => length))}\n`);
  const archive = await promisify(gzip)(Buffer.concat([header, ...files]));
  const step = Math.ceil(archive.length / PIECE_NAMES.length);
  return new Map(
    PIECE_NAMES.map((name, index) => [name, `"${archive.toString("base64", index * step, (index + 1) * step)}"`]),
  );
}

/** The text of each piece, by name. */
export function pyodidePieces(): Promise<ReadonlyMap<string, string>> {
  made ??= makePieces();
  return made;
}
