// What goes with the open script when it is handed to someone else.
import { gather } from "../../publish/gather.ts";
import type { Gathered } from "../../publish/gathered.ts";
import type { NamedFile } from "../../publish/write-page.ts";
import type { Notify } from "../../shell/notices/notice-list.ts";
import { questionsBy } from "../../shell/run/questions.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { ImportGate } from "../run/import-gate.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import type { FileEntry } from "../workspace/schema.ts";
import type { Workspace } from "../workspace/workspace.ts";

export interface Handing {
  readonly workspace: Workspace;
  readonly script: OpenScript;
  readonly run: ScriptRun | null;
  readonly notify: Notify;
}

export interface Belongings {
  readonly gathered: Gathered;
  /** The workspace's files that the script may read, and names or has read. */
  readonly files: readonly FileEntry[];
  readonly otherFiles: readonly FileEntry[];
  /** The names that it reads, and that the workspace lacks. */
  readonly missing: readonly string[];
}

/** It rejects, with a message for the user, if the script could not start. */
export async function belongingsOf(handing: Handing): Promise<Belongings> {
  const belongings = await findBelongings(handing);
  if (belongings.gathered.unexported !== undefined) throw belongings.gathered.unexported;
  return belongings;
}

/** It rejects only if the script or one of its imports cannot be read. */
export async function findBelongings({ workspace, script, run, notify }: Handing): Promise<Belongings> {
  const gate = new ImportGate(
    workspace.scripts,
    script,
    questionsBy(notify, "warning", () => false),
  );
  // What an earlier text asked for says nothing of this one.
  const { source, language } = script;
  const given = run?.texts[0] === source && run.texts.length === 1 && run.language === language ? run.given : undefined;
  const gathered = await gather(source, (path) => gate.read(path), given?.readScript, language);
  const named = new Set([...gathered.mentions.map(({ name }) => name), ...(given?.readFile ?? [])]);
  const all = await workspace.files.list();
  const files = all.filter(({ name }) => named.has(name) && script.mayRead(name));
  const missing = gathered.mentions.filter(({ name, isRead }) => isRead && !all.some((file) => file.name === name));
  return {
    gathered,
    files,
    otherFiles: all.filter((file) => !files.includes(file)),
    missing: [...new Set(missing.map(({ name }) => name))],
  };
}

export function contentsOf({ files }: Workspace, names: Iterable<string>): Promise<NamedFile[]> {
  const read = async (name: string): Promise<NamedFile> => {
    const content = await files.content(name);
    if (content === undefined) throw new Error(`"${name}" could not be read, or another tab has just changed it.`);
    return { name, content };
  };
  return Promise.all(Array.from(names, read));
}
