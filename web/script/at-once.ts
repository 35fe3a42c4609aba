// What the host of a program can tell without waiting.

import type { AtOnce } from "../engine/host.ts";
import type { FileContent } from "./runtime-options.ts";

function bytesOf(content: Exclude<FileContent, Blob>): Uint8Array {
  if (typeof content === "string") return new TextEncoder().encode(content);
  return ArrayBuffer.isView(content)
    ? new Uint8Array(content.buffer, content.byteOffset, content.byteLength)
    : new Uint8Array(content);
}

/** `pathOf` says where a script's name for a file leads. */
export function atOnceOf(files: ReadonlyMap<string, FileContent>, pathOf: (name: string) => string): AtOnce {
  const disk = globalThis.process?.getBuiltinModule?.("node:fs");
  const readDisk = (path: string): Uint8Array | string[] | undefined =>
    disk?.statSync(path).isDirectory()
      ? disk.readdirSync(path, { withFileTypes: true }).map((entry) => entry.name + (entry.isDirectory() ? "/" : ""))
      : disk?.readFileSync(path);
  return {
    has: (name) => !(files.get(pathOf(name)) instanceof Blob),
    isOnDisk: (name) => disk !== undefined && !files.has(pathOf(name)),
    read(name: string): Uint8Array | string[] | undefined {
      const content = files.get(pathOf(name));
      if (content !== undefined) return content instanceof Blob ? undefined : bytesOf(content);
      try {
        return readDisk(pathOf(name));
      } catch (error) {
        if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
        throw error;
      }
    },
    makeFolder(name: string): void {
      try {
        disk?.mkdirSync(pathOf(name), { recursive: true });
      } catch {
        // Saving a file there then fails, and says why.
      }
    },
    secret(name: string): string | undefined {
      const environment = globalThis.process?.env ?? {};
      return Object.hasOwn(environment, name) ? environment[name] : undefined;
    },
  };
}
