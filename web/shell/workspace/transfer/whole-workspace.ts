import { haveSameBytes } from "../blobs.ts";
import { insertFile, type WorkspaceFile } from "../file-store.ts";
import { freeFileName, markedFileName } from "../names.ts";
import { newScript, type SavedScript, type ScriptContent } from "../schema.ts";
import type { Workspace } from "../workspace.ts";
import { type Archive, type Progress, readArchive, writeArchive } from "./archive.ts";

const MARK: string = "imported";

export interface ImportReport {
  readonly scripts: number;
  readonly files: number;
  /** How many scripts and files were here already. */
  readonly skipped: number;
  /** The new names of the files whose own names were taken. */
  readonly renamed: readonly string[];
}

/** Every script and file, also those that storage refused. */
export async function exportWorkspace(workspace: Workspace, progress: Progress): Promise<Blob> {
  const files: WorkspaceFile[] = [];
  for (const { name, addedAt } of await workspace.files.list()) {
    const content = await workspace.files.content(name);
    if (content === undefined) {
      throw new Error(`"${name}" could not be read, or another tab has just changed it.`);
    }
    files.push({ name, addedAt, content });
  }
  return writeArchive({ scripts: await workspace.scripts.list(), files }, progress);
}

/** Each gets a new id, so that it cannot take over a saved script's address or secrets. */
async function newScriptsOf({ scripts }: Archive, workspace: Workspace): Promise<SavedScript[]> {
  const keyOf = ({ name, source }: ScriptContent): string => JSON.stringify([name, source]);
  const present = new Set((await workspace.scripts.list()).map(keyOf));
  return scripts
    .filter((script) => !present.has(keyOf(script)))
    .map((script) => ({ ...newScript(script, "import"), usedAt: Math.min(script.usedAt, Date.now()) }));
}

/** Whether the file is here under its name, or under one that an earlier import gave it. */
async function isPresent({ name, content }: WorkspaceFile, workspace: Workspace): Promise<boolean> {
  for (let count = 0; ; count++) {
    const present = await workspace.files.content(markedFileName(name, MARK, count));
    if (present === undefined || (await haveSameBytes(present, content))) {
      return present !== undefined;
    }
  }
}

/** Adds what is not here yet, in one transaction, and changes nothing that is. An error's message is about "it". */
export async function importWorkspace(workspace: Workspace, file: Blob, progress: Progress): Promise<ImportReport> {
  const estimate = await navigator.storage?.estimate().catch(() => undefined);
  const archive = await readArchive(file, estimate?.quota ?? Infinity, progress);
  progress.report(null);
  const present = await workspace.files.names();
  const taken = new Set([...present, ...archive.files.map(({ name }) => name)]);
  const files: WorkspaceFile[] = [];
  const renamed: string[] = [];
  for (const imported of archive.files) {
    progress.signal.throwIfAborted();
    const isTaken = present.has(imported.name);
    if (!isTaken || !(await isPresent(imported, workspace))) {
      const name = isTaken ? freeFileName(imported.name, MARK, taken) : imported.name;
      taken.add(name);
      files.push({ ...imported, name, addedAt: Math.min(imported.addedAt, Date.now()) });
      renamed.push(...(isTaken ? [name] : []));
    }
  }
  const scripts = await newScriptsOf(archive, workspace);
  await store(workspace, scripts, files, progress.signal);
  const skipped = archive.scripts.length + archive.files.length - scripts.length - files.length;
  return { scripts: scripts.length, files: files.length, skipped, renamed };
}

async function store(
  { connection }: Workspace,
  scripts: readonly SavedScript[],
  files: readonly WorkspaceFile[],
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  connection.askToPersist();
  const isStored = await connection.write(["scripts", "files", "contents"], async (transaction) => {
    for (const script of scripts) {
      await transaction.objectStore("scripts").add(script);
    }
    for (const file of files) {
      await insertFile(transaction, file);
    }
    return true;
  });
  const { problem } = connection;
  connection.announceChange();
  if (!isStored) {
    throw new Error(
      problem === "full" ? "It does not fit in the browser's storage." : "The browser refused to store it.",
    );
  }
}
