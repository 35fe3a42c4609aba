import { createHash } from "node:crypto";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import type { Plugin, Rolldown } from "vite";
import { PAGE_FILE, RELEASE_META, type Release, WORKER_FILE } from "../workbench/offline/release.ts";
import { bundleScript } from "./bundle-script.ts";

const STAMP: RegExp = new RegExp(`(<meta name="${RELEASE_META}" content=")[^"]*`);

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).split(sep).join("/"))
    .sort();
}

/** Names a built site after its content, writes that name into its page, and adds the worker that keeps it offline. */
export async function sealRelease(folder: string): Promise<void> {
  const files: Record<string, string> = {};
  for (const name of await filesIn(folder)) {
    // Many hosts do not serve hidden files, and one missing file would leave the site without an offline copy.
    if (name !== PAGE_FILE && name !== WORKER_FILE && !/(^|\/)\./.test(name)) {
      const bytes = await readFile(join(folder, name));
      files[name] = `sha256-${createHash("sha256").update(bytes).digest("base64")}`;
    }
  }
  const page = await readFile(join(folder, PAGE_FILE), "utf8");
  const code = await bundleScript("offline", true);
  const content = JSON.stringify([files, page.replace(STAMP, "$1"), code]);
  const release: Release = { id: createHash("sha256").update(content).digest("hex").slice(0, 16), files };
  await writeFile(
    join(folder, PAGE_FILE),
    page.replace(STAMP, (_stamp: string, start: string) => start + release.id),
  );
  await writeFile(join(folder, WORKER_FILE), `const RELEASE = ${JSON.stringify(release)};\n${code}`);
}

export function offlineRelease(): Plugin {
  return {
    name: "tickpad:offline-release",
    writeBundle: ({ dir = "" }: Rolldown.NormalizedOutputOptions): Promise<void> => sealRelease(dir),
  };
}
