import type { TableTransaction } from "../../../store/database-store.ts";
import { insertFile, type WorkspaceFile } from "../file-store.ts";
import { titleOf } from "../names.ts";
import { insertTable, type ShelvedTable, TableShelf } from "../table-shelf.ts";
import type { Workspace } from "../workspace.ts";
import { type Progress, readArchive, writeArchive } from "./archive.ts";
import { planFiles } from "./file-plan.ts";
import { planScripts, type ScriptPlan } from "./script-plan.ts";
import { planTables } from "./table-plan.ts";

export interface ImportReport extends Pick<ScriptPlan, "copied" | "rewritten"> {
  readonly scripts: number;
  readonly files: number;
  readonly tables: number;
  /** How many scripts, files and tables were here already. */
  readonly skipped: number;
  /** The new names of the files and tables whose own names were taken. */
  readonly renamed: readonly string[];
  /** The titles of the scripts that were here, and took the imported layout. */
  readonly arranged: readonly string[];
}

/** Every script, file and stored table, also the scripts and files that storage refused. */
export async function exportWorkspace(workspace: Workspace, progress: Progress): Promise<Blob> {
  const files: WorkspaceFile[] = [];
  for (const { name, addedAt } of await workspace.files.list()) {
    const content = await workspace.files.content(name);
    if (content === undefined) {
      throw new Error(`"${name}" could not be read, or another tab has just changed it.`);
    }
    files.push({ name, addedAt, content });
  }
  const shelf = TableShelf.of(workspace);
  const tables = await Promise.all((await shelf.list()).map(({ name }) => shelf.content(name)));
  return writeArchive(
    { scripts: await workspace.scripts.list(), files, tables: tables.filter((table) => table !== undefined) },
    progress,
  );
}

/** Adds what is not here yet, in one transaction, and replaces nothing that is. An error's message is about "it". */
export async function importWorkspace(workspace: Workspace, file: Blob, progress: Progress): Promise<ImportReport> {
  const estimate = await navigator.storage?.estimate().catch(() => undefined);
  const archive = await readArchive(file, estimate?.quota ?? Infinity, progress);
  progress.report(null);
  const { files, renamed, newNames } = await planFiles(archive.files, workspace, progress.signal);
  const { tables, ...tablePlan } = await planTables(archive.tables, TableShelf.of(workspace));
  const plan = planScripts(archive.scripts, await workspace.scripts.list(), newNames, tablePlan.newNames);
  await store(workspace, plan, files, tables, progress.signal);
  TableShelf.of(workspace).announceAll(tables.map(({ name }) => name));
  const { added, arranged, copied, rewritten } = plan;
  const offered = archive.scripts.length + archive.files.length + archive.tables.length;
  const skipped = offered - added.length - arranged.length - files.length - tables.length;
  return {
    scripts: added.length,
    files: files.length,
    tables: tables.length,
    skipped,
    renamed: [...renamed, ...tablePlan.renamed],
    arranged: arranged.map(titleOf),
    copied,
    rewritten,
  };
}

async function store(
  { connection }: Workspace,
  { added, arranged }: ScriptPlan,
  files: readonly WorkspaceFile[],
  tables: readonly ShelvedTable[],
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  connection.askToPersist();
  const isStored = await connection.write(
    ["scripts", "files", "contents", "tables", "segments"],
    async (transaction) => {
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
      for (const table of tables) {
        await insertTable(transaction as unknown as TableTransaction, table);
      }
      return true;
    },
  );
  const { problem } = connection;
  connection.announceChange();
  if (!isStored) {
    throw new Error(
      problem === "full" ? "It does not fit in the browser's storage." : "The browser refused to store it.",
    );
  }
}
