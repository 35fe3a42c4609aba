import type { Notify } from "../../shell/notices/notice-list.ts";
import { sizeText } from "../../views/elements/size-text.ts";
import { haveSameBytes } from "./blobs.ts";
import type { FileStore } from "./file-store.ts";

/** The key of the notice about a file that is being added. The caller replaces it once the file is there. */
export function fileNoticeKey(name: string): string {
  return `file:${name}`;
}

async function offerToDelete(files: FileStore, name: string, oldName: string, notify: Notify): Promise<void> {
  const text = `There was a different ${name} already. It is kept as ${oldName}.`;
  if (await notify({ key: `old:${oldName}`, tone: "warning", text, choices: ["Delete the old file"] })) {
    await files.remove(oldName);
  }
}

/** Puts a dropped or picked file in the workspace. Gives the sentence that says so, or null if it cannot be read. */
export async function addFile(files: FileStore, file: File, notify: Notify): Promise<string | null> {
  const { name } = file;
  const key = fileNoticeKey(name);
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    void notify({ key, tone: "warning", text: `"${name}" could not be read. A folder cannot be added.` });
    return null;
  }
  void notify({ key, tone: "info", text: `Storing ${name} (${sizeText(file.size)})…` });
  const present = await files.content(name);
  if (present !== undefined && (await haveSameBytes(present, file).catch(() => false))) {
    if (!files.isUnsaved(name)) {
      return `${name} is here already.`;
    }
    // Storage refused it before, and may have room now.
    await files.remove(name);
  }
  const { isStored, displacedTo } = await files.add({ name, addedAt: Date.now(), content: file });
  if (displacedTo !== null) {
    void offerToDelete(files, name, displacedTo, notify);
  }
  return isStored ? `Added ${name}.` : `Added ${name}, but only until this page closes.`;
}
