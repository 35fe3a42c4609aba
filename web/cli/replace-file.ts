import { randomUUID } from "node:crypto";
import { chmod, realpath, rename, rm, stat, writeFile } from "node:fs/promises";

/** The file is replaced whole or not at all, and keeps its permissions and any links to it. */
export async function replaceFile(path: string, content: Blob): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const old = await stat(target).catch(() => undefined);
  const draft = `${target}.${randomUUID()}.part`;
  try {
    // A device or a pipe cannot be replaced.
    if (old?.isFile() === false) return await writeFile(target, content.stream());
    await writeFile(draft, content.stream(), { mode: old?.mode });
    if (old !== undefined) await chmod(draft, old.mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    const { code = "", message } = error as NodeJS.ErrnoException;
    const reasons: Record<string, string> = { EISDIR: "it is a folder.", ENOENT: "its folder is missing." };
    throw new Error(`Cannot write the file "${path}": ${reasons[code] ?? message}`);
  }
}
