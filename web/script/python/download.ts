import type { Host, Task } from "../../engine/host.ts";
import { bytesOfUrl } from "../../wasm/bytes-of-url.ts";
import { PIECE_NAMES, PYODIDE_FILES, type PyodideFile } from "./pieces.ts";

export type PyodideFiles = Readonly<Record<PyodideFile, Uint8Array<ArrayBuffer>>>;

const NEW_LINE: number = 10;

/** Starting takes about as long as a quick download does. */
const DOWNLOAD_SHARE: number = 0.8;

export async function downloadPyodide(host: Host, task: Task): Promise<PyodideFiles> {
  let arrived = 0;
  const pieces = await Promise.all(
    PIECE_NAMES.map(async (name) => {
      const literal = await host.libraryCode(name);
      task.report((++arrived / PIECE_NAMES.length) * DOWNLOAD_SHARE);
      return bytesOfUrl(literal.slice(1, literal.lastIndexOf('"')));
    }),
  );
  const unzipped = new Blob(pieces).stream().pipeThrough(new DecompressionStream("gzip"));
  const archive = new Uint8Array(await new Response(unzipped).arrayBuffer());
  let end = archive.indexOf(NEW_LINE) + 1;
  const lengths: number[] = JSON.parse(new TextDecoder().decode(archive.subarray(0, end)));
  const entries = PYODIDE_FILES.map((name, index) => {
    const start = end;
    end += lengths[index] as number;
    return [name, archive.subarray(start, end)];
  });
  return Object.fromEntries(entries);
}
