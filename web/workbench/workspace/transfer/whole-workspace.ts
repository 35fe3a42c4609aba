import { insertFile, type WorkspaceFile } from "../file-store.ts";
import { titleOf } from "../names.ts";
import type { Workspace } from "../workspace.ts";
import { type Progress, readArchive, writeArchive } from "./archive.ts";
import { planFiles } from "./file-plan.ts";
import { planScripts, type ScriptPlan } from "./script-plan.ts";

export interface ImportReport extends Pick<ScriptPlan, "copied" | "rewritten"> {
  readonly scripts: number;
  readonly files: number;
  /** How many scripts and files were here already. */
  readonly skipped: number;
  /** The new names of the files whose own names were taken. */
  readonly renamed: readonly string[];
  /** The titles of the scripts that were here, and took the imported layout. */
  readonly arranged: readonly string[];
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

/** Adds what is not here yet, in one transaction, and replaces nothing that is. An error's message is about "it". */
export async function importWorkspace(workspace: Workspace, file: Blob, progress: Progress): Promise<ImportReport> {
  const estimate = await navigator.storage?.estimate().catch(() => undefined);
  const archive = await readArchive(file, estimate?.quota ?? Infinity, progress);
  progress.report(null);
  const { files, renamed, newNames } = await planFiles(archive.files, workspace, progress.signal);
  const plan = planScripts(archive.scripts, await workspace.scripts.list(), newNames);
  await store(workspace, plan, files, progress.signal);
  const { added, arranged, copied, rewritten } = plan;
  const skipped = archive.scripts.length + archive.files.length - added.length - arranged.length - files.length;
  return {
    scripts: added.length,
    files: files.length,
    skipped,
    renamed,
    arranged: arranged.map(titleOf),
    copied,
    rewritten,
  };
}

async function store(
  { connection }: Workspace,
  { added, arranged }: ScriptPlan,
  files: readonly WorkspaceFile[],
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  connection.askToPersist();
  const isStored = await connection.write(["scripts", "files", "contents"], async (transaction) => {
    const scripts = transaction.objectStore("scripts");
    for (const script of added) {
      await scripts.add(script);
    }
    for (const { id, layout } of arranged) {
      // Another tab may have edited it since it was listed.
      const latest = await scripts.get(id);
      if (latest !== undefined) await scripts.put({ ...latest, layout });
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
