// What an import or a link does with each file. It never replaces one that is here.
import { haveSameBytes } from "../blobs.ts";
import type { WorkspaceFile } from "../file-store.ts";
import { freeFileName, IMPORTED, markedFileName } from "../names.ts";
import type { Workspace } from "../workspace.ts";

export interface FilePlan {
  /** Those to add, under free names. */
  readonly files: readonly WorkspaceFile[];
  /** The names of those of them whose own names were taken. */
  readonly renamed: readonly string[];
  /** For each file that is, or will be, here under another name. */
  readonly newNames: ReadonlyMap<string, string>;
}

/** The name under which the file is here: its own, or one that an earlier import gave it. */
async function presentName({ name, content }: WorkspaceFile, workspace: Workspace): Promise<string | undefined> {
  for (let count = 0; ; count++) {
    const candidate = markedFileName(name, IMPORTED, count);
    const present = await workspace.files.content(candidate);
    if (present === undefined || (await haveSameBytes(present, content))) {
      return present && candidate;
    }
  }
}

export async function planFiles(
  coming: readonly WorkspaceFile[],
  workspace: Workspace,
  signal?: AbortSignal,
): Promise<FilePlan> {
  const present = await workspace.files.names();
  const taken = new Set([...present, ...coming.map(({ name }) => name)]);
  const files: WorkspaceFile[] = [];
  const renamed: string[] = [];
  const newNames = new Map<string, string>();
  for (const imported of coming) {
    signal?.throwIfAborted();
    const isTaken = present.has(imported.name);
    let name = isTaken ? await presentName(imported, workspace) : undefined;
    if (name === undefined) {
      name = isTaken ? freeFileName(imported.name, IMPORTED, taken) : imported.name;
      taken.add(name);
      files.push({ ...imported, name, addedAt: Math.min(imported.addedAt, Date.now()) });
      renamed.push(...(isTaken ? [name] : []));
    }
    if (name !== imported.name) {
      newNames.set(imported.name, name);
    }
  }
  return { files, renamed, newNames };
}
