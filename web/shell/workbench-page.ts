import "./console/console-view.ts";
import "./editor/code-editor.ts";
import "./file-drop.ts";
import "./workbench-page.css";
import { html, type TemplateResult } from "lit";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import type { CodeEditor } from "./editor/code-editor.ts";
import type { Notice } from "./notice-list.ts";
import type { ScriptView } from "./pages.ts";
import { ScriptPage, UNTIL_NEXT_RUN } from "./script-page.ts";
import { readingLine } from "./workspace/reading-line.ts";

/** The editor waits this long at most for a script that runs on load to get going. */
const EDITOR_DELAY_MS: number = 1_500;

const FORK_NOTICE: Notice = {
  key: "fork",
  tone: "warning",
  text: "This script was changed in another tab, so your edits here now go to a copy. Both are under Scripts.",
};

/** One script with its editor, console and panels. */
export class WorkbenchPage extends ScriptPage {
  protected override readonly view: ScriptView = "edit";

  readonly #editor: Ref<CodeEditor> = createRef();

  protected override render(): TemplateResult {
    const run = this.run;
    // The marks of failures belong to the text that was run.
    const markedRun = run?.source === this.script.source ? run : null;
    const addFiles = ({ detail }: CustomEvent<File[]>): void => void this.#addFiles(detail);
    return html`
      <tp-top-bar
        view="edit"
        .workspace=${this.workspace}
        .script=${this.script}
        .status=${run?.status ?? "ready"}
        @run=${() => this.start()}
        @stop=${() => this.stop()}
        @files=${addFiles}
      ></tp-top-bar>
      <tp-notices ${ref(this.notices)}></tp-notices>
      <main>
        <section class="pane editor" aria-label="Editor">
          <tp-editor
            .initialSource=${this.script.source}
            .failure=${markedRun?.failure ?? null}
            .laterFailures=${markedRun?.laterFailures ?? null}
            @edit=${({ detail }: CustomEvent<string>) => this.#edit(detail)}
            ${ref(this.#editor)}
          ></tp-editor>
        </section>
        <tp-panel-area .script=${this.script} .run=${run}></tp-panel-area>
        <tp-console class="pane" .log=${this.log}></tp-console>
      </main>
      <tp-tasks .board=${this.tasks}></tp-tasks>
      <tp-file-drop @files=${addFiles}></tp-file-drop>
    `;
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    const { signal } = this.lifetime;
    // Captured, so that Monaco does not also take the shortcut for a new line.
    window.addEventListener("keydown", (event) => this.#onKeyDown(event), { capture: true, signal });
    this.script.addEventListener("forked", () => this.notify(FORK_NOTICE), { signal });
    if (this.script.untrustedSource !== null && !this.script.runOnLoad) {
      const text = `This script ${this.script.untrustedSource}. Read it, then press Run. It cannot see your files without asking.`;
      void this.notify({ key: `${UNTIL_NEXT_RUN}link`, tone: "info", text });
    }
    // Monaco is most of the site's weight, so it does not compete with the first tables.
    const loadEditor = (): void => void this.#editor.value?.load();
    if (this.script.runOnLoad) {
      this.start().addEventListener("change", loadEditor, { once: true });
    }
    setTimeout(loadEditor, this.script.runOnLoad ? EDITOR_DELAY_MS : 0);
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat) {
        this.start();
      }
    }
  }

  #edit(source: string): void {
    this.script.edit(source);
    if (this.run?.failure || this.run?.laterFailures.length) {
      this.requestUpdate();
    }
  }

  async #addFiles(files: readonly File[]): Promise<void> {
    await Promise.all(files.map((file) => this.#addFile(file)));
  }

  async #addFile(file: File): Promise<void> {
    const { name } = file;
    const key = `file:${name}`;
    try {
      await file.slice(0, 1).arrayBuffer();
    } catch {
      await this.notify({ key, tone: "warning", text: `"${name}" could not be read. A folder cannot be added.` });
      return;
    }
    // Handing a file to the open script is the user's consent for that script.
    this.script.allowFile(name);
    await this.workspace.files.add({ name, addedAt: Date.now(), content: file });
    const code = readingLine(name);
    if (await this.notify({ key, tone: "info", text: `Added ${name}. Read it with`, code, choices: ["Insert line"] })) {
      await this.#editor.value?.appendLine(code);
    }
  }
}

customElements.define("tp-workbench", WorkbenchPage);
