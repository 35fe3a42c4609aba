import { newId, type SavedScript, type ScriptOrigin } from "./schema.ts";
import type { Workspace } from "./workspace.ts";

/**
 * The script in the editor. Every change is saved as it is made.
 *
 * It fires "saved-as" when it gets an address: on its first save, and when it becomes a copy because
 * another tab has changed the original. In that second case "forked" follows.
 */
export class OpenScript extends EventTarget {
  readonly #workspace: Workspace;
  readonly #writer: string = newId();
  readonly #baseRevision: string;
  #script: SavedScript;
  #edits: number = 0;
  #isSaved: boolean;

  private constructor(workspace: Workspace, script: SavedScript, isSaved: boolean) {
    super();
    this.#workspace = workspace;
    this.#script = script;
    this.#baseRevision = script.revision;
    this.#isSaved = isSaved;
  }

  /** A script that is saved only once the user edits or runs it, so that looking at a link leaves no trace. */
  static create(workspace: Workspace, source: string, origin: ScriptOrigin): OpenScript {
    const script = { id: newId(), source, revision: "", origin, runOnLoad: false, allowedFiles: [], usedAt: 0 };
    return new OpenScript(workspace, script, false);
  }

  /** Opens a saved script, which makes it the most recently used. */
  static resume(workspace: Workspace, script: SavedScript): OpenScript {
    const open = new OpenScript(workspace, script, true);
    open.#save({});
    return open;
  }

  get id(): string {
    return this.#script.id;
  }

  get source(): string {
    return this.#script.source;
  }

  get origin(): ScriptOrigin {
    return this.#script.origin;
  }

  get isSaved(): boolean {
    return this.#isSaved;
  }

  get runOnLoad(): boolean {
    return this.#script.runOnLoad;
  }

  edit(source: string): void {
    this.#edits += 1;
    this.#save({ source, revision: `${this.#writer}:${this.#edits}` });
  }

  markRun(): void {
    this.#save({ runOnLoad: true });
  }

  markStopped(): void {
    if (this.#isSaved) {
      this.#save({ runOnLoad: false });
    }
  }

  mayRead(fileName: string): boolean {
    return this.origin !== "link" || this.#script.allowedFiles.includes(fileName);
  }

  allowFile(fileName: string): void {
    if (!this.mayRead(fileName)) {
      this.#save({ allowedFiles: [...this.#script.allowedFiles, fileName] });
    }
  }

  #save(change: Partial<SavedScript>): void {
    this.#script = { ...this.#script, ...change, usedAt: Date.now() };
    void this.#store(this.#script);
    if (!this.#isSaved) {
      this.#isSaved = true;
      this.dispatchEvent(new Event("saved-as"));
    }
  }

  async #store(script: SavedScript): Promise<void> {
    const draft = { script, writer: this.#writer, baseRevision: this.#baseRevision };
    const outcome = await this.#workspace.saveScript(draft);
    // Several saves may be in flight. Only the first to meet the conflict makes the copy.
    if (outcome === "conflict" && script.id === this.id) {
      this.#isSaved = false;
      this.#save({ id: newId() });
      this.dispatchEvent(new Event("forked"));
    }
  }
}
