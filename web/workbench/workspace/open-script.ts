import type { ScriptText } from "../../engine/host.ts";
import type { LanguageName } from "../../script/language-name.ts";
import { type PanelLayout, readLayout, writeLayout } from "../../shell/panels/layout.ts";
import { LayoutStore } from "../../shell/panels/layout-store.ts";
import { DRAFT_FIELDS, type DraftField, isKnownTo } from "./draft.ts";
import { changedParts } from "./layout-merge.ts";
import { copyName } from "./names.ts";
import {
  newId,
  newScript,
  type SavedScript,
  type ScriptContent,
  type ScriptOrigin,
  untrustedSource,
} from "./schema.ts";
import type { Workspace } from "./workspace.ts";

export type Permissions = Pick<SavedScript, "allowedFiles" | "allowedImports">;

/** How the stored script differs from this one, through what was done in another tab. */
export type Standing = "current" | "changed" | "deleted";

/**
 * The script in the editor. Every change is saved as it is made. Its events:
 *
 * - "saved-as", when it gets an address: on its first save, and when it becomes a copy.
 * - "forked", after it has become a copy. The detail is the `Standing` that made it one.
 * - "edited", when its text or its language has changed.
 * - "layout", when its layout has changed, here or while it is followed in another tab.
 * - "standing" and "renamed", while it is followed.
 */
export class OpenScript extends LayoutStore {
  /** What its link has brought with it, for the user to read before Run. */
  carried: { readonly imports: readonly ScriptText[]; readonly files: readonly string[] } = { imports: [], files: [] };
  readonly #workspace: Workspace;
  #writer: string = newId();
  #baseRevision: string;
  #script: SavedScript;
  #edits: number = 0;
  #isSaved: boolean;
  #standing: Standing = "current";

  private constructor(workspace: Workspace, script: SavedScript, isSaved: boolean) {
    super();
    this.#workspace = workspace;
    this.#script = script;
    this.#baseRevision = script.revision;
    this.#isSaved = isSaved;
  }

  /** A script that is saved only once the user edits or runs it, so that looking at a link leaves no trace. */
  static create(
    workspace: Workspace,
    content: Partial<ScriptContent>,
    origin: ScriptOrigin,
    leave?: Permissions,
  ): OpenScript {
    const script = newScript({ name: "", source: "", language: "typescript", layout: null, ...content }, origin);
    return new OpenScript(workspace, { ...script, ...leave }, false);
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

  get name(): string {
    return this.#script.name;
  }

  get source(): string {
    return this.#script.source;
  }

  get language(): LanguageName {
    return this.#script.language;
  }

  get content(): ScriptContent {
    const { name, source, language, layout } = this.#script;
    return { name, source, language, layout };
  }

  /** Completes "This script …" if a stranger may have written it, and is null otherwise. */
  get untrustedSource(): string | null {
    return untrustedSource(this.#script.origin);
  }

  get isImported(): boolean {
    return this.#script.origin === "import";
  }

  get isSaved(): boolean {
    return this.#isSaved;
  }

  get standing(): Standing {
    return this.#standing;
  }

  get runOnLoad(): boolean {
    return this.#script.runOnLoad;
  }

  get layout(): PanelLayout {
    return readLayout(this.#script.layout);
  }

  saveLayout(change: Partial<PanelLayout>): void {
    const layout = { ...this.layout, ...change };
    const parts = changedParts(this.layout, layout);
    if (parts.length > 0) {
      this.#save({ layout: writeLayout(layout) }, parts);
    }
    this.dispatchEvent(new Event("layout"));
  }

  /** The language is saved with the text, so that two tabs cannot leave the text of one under the language of the other. */
  edit(source: string, language: LanguageName = this.language): void {
    this.#edits += 1;
    this.#save({ source, language, revision: `${this.#writer}:${this.#edits}` });
    this.dispatchEvent(new Event("edited"));
  }

  /** Resolves with whether storage has it. A text that another tab has changed or deleted is kept as a copy. */
  saveNow(): Promise<boolean> {
    if (this.#standing !== "current") {
      this.edit(this.source);
    }
    return this.#save({});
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
    return this.untrustedSource === null || this.#script.allowedFiles.includes(fileName);
  }

  allowFile(fileName: string): void {
    if (!this.mayRead(fileName)) {
      this.#save({ allowedFiles: [...this.#script.allowedFiles, fileName] });
    }
  }

  mayImport(id: string): boolean {
    return this.#script.allowedImports?.includes(id) ?? false;
  }

  allowImport(id: string): void {
    if (!this.mayImport(id)) this.#save({ allowedImports: [...(this.#script.allowedImports ?? []), id] });
  }

  mayUseTable(name: string): boolean {
    return this.untrustedSource === null || (this.#script.allowedTables?.includes(name) ?? false);
  }

  allowTable(name: string): void {
    if (!this.mayUseTable(name)) this.#save({ allowedTables: [...(this.#script.allowedTables ?? []), name] });
  }

  /** Keeps the name, the layout and the standing in step with the workspace, until the signal aborts. */
  follow(signal: AbortSignal): void {
    this.#workspace.connection.addEventListener("change", () => this.#compare(), { signal });
    this.#workspace.connection.addEventListener("reopen", () => this.#restore(), { signal });
    void this.#compare();
  }

  /** The database may have been cleared. A script that another tab had changed or deleted is not this one's to restore. */
  #restore(): void {
    if (this.#isSaved) {
      void this.#store([], this.#standing === "current");
    }
  }

  async #compare(): Promise<void> {
    const { id, isSaved } = this;
    const stored = isSaved ? await this.#workspace.scripts.get(id) : undefined;
    // A database that cannot be read says nothing about the script.
    if (!isSaved || id !== this.id || (stored === undefined && this.#workspace.connection.problem !== null)) {
      return;
    }
    if (stored !== undefined && stored.name !== this.name) {
      this.#script = { ...this.#script, name: stored.name };
      this.dispatchEvent(new Event("renamed"));
    }
    let standing: Standing = "deleted";
    if (stored !== undefined) {
      this.#followLayout(readLayout(stored.layout));
      standing = isKnownTo(this.#writer, this.#baseRevision, stored.revision) ? "current" : "changed";
    }
    if (standing !== this.#standing) {
      this.#standing = standing;
      this.dispatchEvent(new Event("standing"));
    }
  }

  /**
   * Two trees of places cannot be merged without loss, so each tab starts its changes from the latest. Only what it is
   * looking at stays its own.
   */
  #followLayout(stored: PanelLayout): void {
    const own = this.layout;
    const layout = { ...stored, chosenTabs: own.chosenTabs, maximised: own.maximised };
    if (changedParts(own, layout).length > 0) {
      this.#script = { ...this.#script, layout: writeLayout(layout) };
      this.dispatchEvent(new Event("layout"));
    }
  }

  #save(change: Partial<SavedScript>, layoutParts: string[] = []): Promise<boolean> {
    const fields = { ...change, usedAt: Date.now() };
    this.#script = { ...this.#script, ...fields };
    const storing = this.#store(
      DRAFT_FIELDS.filter((field) => field in fields),
      !this.#isSaved,
      layoutParts,
    );
    if (!this.#isSaved) {
      this.#isSaved = true;
      this.dispatchEvent(new Event("saved-as"));
    }
    return storing;
  }

  async #store(changed: DraftField[], isNew: boolean, layoutParts: string[] = []): Promise<boolean> {
    const writer = this.#writer;
    const draft = { script: this.#script, changed, layoutParts, isNew, writer, baseRevision: this.#baseRevision };
    const outcome = await this.#workspace.scripts.save(draft);
    // Several saves may be in flight. They all go to one copy, and the first to return moves this script there.
    if ((outcome === "changed" || outcome === "deleted") && writer === this.#writer) {
      this.#script = { ...this.#script, id: writer, name: copyName(this.#script) };
      this.#writer = newId();
      this.#baseRevision = this.#script.revision;
      this.#standing = "current";
      this.dispatchEvent(new Event("saved-as"));
      this.dispatchEvent(new Event("renamed"));
      this.dispatchEvent(new CustomEvent("forked", { detail: outcome }));
    }
    return outcome !== undefined;
  }
}
