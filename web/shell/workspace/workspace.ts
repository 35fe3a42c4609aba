import { forgetDraft, recordDraft, recordedDrafts } from "./draft-journal.ts";
import { type Database, type Draft, newId, openDatabase, type SavedScript } from "./schema.ts";

/** "conflict": another tab changed the script first, and its text was left alone. */
export type SaveOutcome = "saved" | "conflict" | "failed";

/**
 * The user's scripts and files. No method rejects: what storage refuses is kept in memory for the life
 * of the page, `storageFailed` becomes true, and a "storage-failed" event fires.
 */
export class Workspace extends EventTarget {
  readonly #database: Database | null;
  readonly #unsavedScripts: Map<string, SavedScript> = new Map();
  readonly #unsavedFiles: Map<string, Blob> = new Map();
  #storageFailed: boolean;

  private constructor(database: Database | null) {
    super();
    this.#database = database;
    this.#storageFailed = database === null;
  }

  /** Opens the workspace and completes the saves that a reload cut short. */
  static async open(): Promise<Workspace> {
    const workspace = new Workspace(await openDatabase().catch(() => null));
    for (const draft of recordedDrafts()) {
      if ((await workspace.saveScript(draft)) === "conflict") {
        await workspace.saveScript({ ...draft, script: { ...draft.script, id: newId() } });
      }
    }
    return workspace;
  }

  get storageFailed(): boolean {
    return this.#storageFailed;
  }

  async script(id: string): Promise<SavedScript | undefined> {
    return this.#unsavedScripts.get(id) ?? (await this.#use((database) => database.get("scripts", id)));
  }

  /** Every script, the most recently used first. */
  async scripts(): Promise<SavedScript[]> {
    const stored = (await this.#use((database) => database.getAllFromIndex("scripts", "usedAt"))) ?? [];
    const current = stored.filter(({ id }) => !this.#unsavedScripts.has(id));
    return [...current, ...this.#unsavedScripts.values()].sort((a, b) => b.usedAt - a.usedAt);
  }

  /** The draft is safe from a reload as soon as this is called. */
  async saveScript(draft: Draft): Promise<SaveOutcome> {
    recordDraft(draft);
    const outcome = await this.#use((database) => commit(database, draft));
    if (outcome === undefined) {
      this.#unsavedScripts.set(draft.script.id, draft.script);
      return "failed";
    }
    this.#unsavedScripts.delete(draft.script.id);
    forgetDraft(draft);
    return outcome;
  }

  async file(name: string): Promise<Blob | undefined> {
    return this.#unsavedFiles.get(name) ?? (await this.#use((database) => database.get("files", name)))?.content;
  }

  async fileNames(): Promise<string[]> {
    const stored = (await this.#use((database) => database.getAllKeys("files"))) ?? [];
    return [...new Set([...stored, ...this.#unsavedFiles.keys()])];
  }

  /** Replaces any file of the same name. It can be read at once, while it is still being stored. */
  async saveFile(name: string, content: Blob): Promise<void> {
    this.#unsavedFiles.set(name, content);
    const key = await this.#use((database) => database.put("files", { name, content }));
    if (key !== undefined && this.#unsavedFiles.get(name) === content) {
      this.#unsavedFiles.delete(name);
    }
  }

  async #use<T>(action: (database: Database) => Promise<T>): Promise<T | undefined> {
    try {
      return this.#database === null ? undefined : await action(this.#database);
    } catch {
      this.#storageFailed = true;
      this.dispatchEvent(new Event("storage-failed"));
      return undefined;
    }
  }
}

async function commit(database: Database, { script, writer, baseRevision }: Draft): Promise<SaveOutcome> {
  const { store, done } = database.transaction("scripts", "readwrite");

  async function write(): Promise<SaveOutcome> {
    const stored = await store.get(script.id);
    if (stored === undefined || stored.revision === baseRevision || stored.revision.startsWith(`${writer}:`)) {
      await store.put(script);
    } else if (script.revision === baseRevision) {
      // This tab has typed nothing, so it has no text to lose. Its Stop counts, but it never ran the newer text.
      await store.put({ ...stored, runOnLoad: stored.runOnLoad && script.runOnLoad, usedAt: script.usedAt });
    } else {
      return "conflict";
    }
    return "saved";
  }

  const [outcome] = await Promise.all([write(), done]);
  return outcome;
}
