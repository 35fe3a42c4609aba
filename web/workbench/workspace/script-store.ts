import type { Connection, Transaction } from "./connection.ts";
import { applyDraft, type Draft, type DraftField, type DraftOutcome } from "./draft.ts";
import { forgetDraft, recordDraft, recordedDrafts } from "./draft-journal.ts";
import { newId, type SavedScript } from "./schema.ts";

/** The saved scripts, as they will be once this tab's drafts are committed. */
export class ScriptStore {
  readonly #connection: Connection;
  /** Each writer's draft that is in flight, or that storage refused. Every save tries them all again. */
  readonly #pending: Map<string, Draft> = new Map();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get hasUnsaved(): boolean {
    return this.#pending.size > 0;
  }

  /** Completes the saves that a reload cut short. */
  async recover(): Promise<void> {
    for (const draft of recordedDrafts()) {
      this.#pending.set(draft.writer, draft);
    }
    if (this.hasUnsaved) {
      await this.flush();
    }
  }

  async get(id: string): Promise<SavedScript | undefined> {
    return (await this.#read(id)).get(id);
  }

  /** The most recently used first. */
  async list(): Promise<SavedScript[]> {
    return [...(await this.#read(null)).values()].sort((a, b) => b.usedAt - a.usedAt);
  }

  /** The draft is safe from a reload as soon as this is called. It gives undefined if storage refuses. */
  async save(latest: Draft): Promise<DraftOutcome | undefined> {
    const earlier = this.#pending.get(latest.writer) ?? latest;
    const changed = [...new Set([...earlier.changed, ...latest.changed])];
    const layoutParts = [...new Set([earlier, latest].flatMap((each) => each.layoutParts ?? []))];
    const draft = { ...latest, changed, layoutParts, isNew: earlier.isNew || latest.isNew };
    this.#pending.set(draft.writer, draft);
    recordDraft(draft);
    if (changed.includes("source")) {
      this.#connection.askToPersist();
    }
    return (await this.flush())?.get(draft);
  }

  async add(script: SavedScript): Promise<void> {
    await this.#saveOnce(script, [], true);
  }

  async rename(script: SavedScript, name: string): Promise<void> {
    await this.#saveOnce({ ...script, name }, ["name"], false);
  }

  /** Gives the script as it last was, which another tab may have changed since it was listed. */
  async remove(id: string): Promise<SavedScript | undefined> {
    const drafts = [...this.#pending.values()].filter(({ script }) => script.id === id);
    const stored = await this.#connection.write(["scripts"], async (transaction) => {
      const store = transaction.objectStore("scripts");
      const [found] = await Promise.all([store.getAll(id), store.delete(id)]);
      return found;
    });
    const last = withDrafts(stored ?? [], drafts).get(id);
    this.#settle(drafts);
    return last;
  }

  /** Commits what is pending. */
  async flush(): Promise<Map<Draft, DraftOutcome> | undefined> {
    const drafts = [...this.#pending.values()];
    const outcomes = await this.#connection.write(["scripts"], (transaction) => commit(transaction, drafts));
    this.#settle(outcomes === undefined ? [] : drafts);
    return outcomes;
  }

  #saveOnce(script: SavedScript, changed: DraftField[], isNew: boolean): Promise<unknown> {
    return this.save({ script, changed, isNew, writer: newId(), baseRevision: script.revision });
  }

  #settle(drafts: readonly Draft[]): void {
    for (const draft of drafts) {
      forgetDraft(draft);
      if (this.#pending.get(draft.writer) === draft) {
        this.#pending.delete(draft.writer);
      }
    }
    this.#connection.announceChange();
  }

  async #read(id: string | null): Promise<Map<string, SavedScript>> {
    const stored = await this.#connection.read((database) => database.getAll("scripts", id));
    const drafts = [...this.#pending.values()].filter(({ script }) => id === null || script.id === id);
    return withDrafts(stored ?? [], drafts);
  }
}

function withDrafts(stored: readonly SavedScript[], drafts: readonly Draft[]): Map<string, SavedScript> {
  const scripts = new Map(stored.map((script) => [script.id, script]));
  for (const draft of drafts) {
    applyDraft(scripts, draft);
  }
  return scripts;
}

async function commit(transaction: Transaction, drafts: readonly Draft[]): Promise<Map<Draft, DraftOutcome>> {
  const store = transaction.objectStore("scripts");
  const ids = drafts.flatMap(({ script, writer }) => [script.id, writer]);
  const stored = (await Promise.all(ids.map((id) => store.getAll(id)))).flat();
  const scripts = withDrafts(stored, []);
  const outcomes = new Map(drafts.map((draft) => [draft, applyDraft(scripts, draft)]));
  for (const script of scripts.values()) {
    await store.put(script);
  }
  return outcomes;
}
