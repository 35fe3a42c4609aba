import { type LanguageName, languageOfFile } from "../../script/language-name.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { type Snippet, textOf } from "../../views/snippets/snippet.ts";
import { writerFor } from "../../views/snippets/writer.ts";
import type { StoreWish } from "../../views/table-panel/table-panel.ts";
import { renderLanguageChoice } from "../frame/language-choice.ts";
import { importable } from "../workspace/names.ts";
import "../console/console-view.ts";
import "../editor/code-editor.ts";
import "../frame/file-drop.ts";
import "../inspector/status-bar.ts";
import "../frame/pane-dividers.ts";
import "./workbench-page.css";
import { html, type TemplateResult } from "lit";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import { clip } from "../../models/limits.ts";
import { afterFirstTick } from "../../shell/first-tick.ts";
import { UNTIL_NEXT_RUN } from "../../shell/run/questions.ts";
import type { CodeEditor, Excerpt } from "../editor/code-editor.ts";
import type { Reading } from "../file-preview/reading-line.ts";
import { saveAtShortcut } from "../frame/save-shortcut.ts";
import type { Handing } from "../hand-over/belongings.ts";
import type { ScriptView } from "../routes.ts";
import { watchFirstTick } from "../startup/first-tick.ts";
import { addFile, fileNoticeKey } from "../workspace/add-file.ts";
import type { Standing } from "../workspace/open-script.ts";
import { ScriptPage } from "./script-page.ts";

/** The console shows this much of the code that is evaluated. */
const ECHO_CHARACTERS: number = 500;

const OTHER_TAB: string = "other-tab";
const LANGUAGE_NOTICE: string = `${UNTIL_NEXT_RUN}language`;

const loadInspector = (): Promise<unknown> => import("../inspector/inspector.ts");

/** `text` is the snippet as it went into the script. The imports that were there already may not have run. */
function evaluateSnippet(run: ScriptRun, { imports }: Snippet, text: string, firstLine?: number | null): void {
  if (imports.length > 0) run.evaluate(imports.join("\n"));
  run.evaluate(text, firstLine);
}

/**
 * One script with its editor, console and panels. It fires "workspace" to ask for the list of scripts and files, and
 * "reopen" to ask for the script as it is stored. An "insert-script" event that bubbles up to it has a `Snippet` to add
 * to the script and run.
 */
export class WorkbenchPage extends ScriptPage {
  protected override readonly view: ScriptView = "edit";

  readonly #editor: Ref<CodeEditor> = createRef();

  /**
   * Adds the line that reads a file, and runs it if the script is running. Handing a file to the open script is the
   * user's consent for that script.
   */
  async insertReading(reading: Reading): Promise<void> {
    for (const name of reading.names) {
      this.script.allowFile(name);
      this.notices.value?.close(fileNoticeKey(name));
    }
    // No wait may come between choosing the variable's name and writing it, or another line could take the same.
    const [write] = await Promise.all([writerFor(this.script.language), this.#editor.value?.load()]);
    const snippet = write(reading.lineFor(this.script.source, this.script.language));
    const text = textOf(snippet, this.script.source);
    const firstLine = this.#editor.value?.putLine(text, (old) => reading.replaces(old));
    if (this.run?.status === "running") evaluateSnippet(this.run, snippet, text, firstLine);
  }

  protected override startRuntime(source: string): ScriptRun {
    const run = super.startRuntime(source);
    run.listen((message) => message.type === "ran" && message.failure !== null && this.#offerPython(source, true));
    return run;
  }

  protected override render(): TemplateResult {
    const run = this.run;
    const { language } = this.script;
    const inspector = { load: loadInspector, content: html`<tp-inspector .run=${run}></tp-inspector>` };
    const addFiles = ({ detail }: CustomEvent<File[]>): void => void this.#addFiles(detail);
    return html`
      <tp-top-bar
        view="edit"
        .script=${this.script}
        .status=${run?.status ?? "ready"}
        @run=${() => this.press("Run")}
        @stop=${() => this.press("Stop")}
        @files=${addFiles}
        @feed=${() => this.#use("Add feed", import("../add-feed/feed-dialog.ts"), (code, { script }) => code.openFeedDialog(this, script))}
        @share=${() => this.#use("Share", import("../hand-over/share.ts"), (code, handing) => code.handOver(handing))}
        @publish=${() => this.#use("Publish", import("../hand-over/publish-dialog.ts"), (code, handing) => code.handOver(handing))}
        @workspace=${() => this.emit("workspace", null)}
        @inspector=${() => this.querySelector("tp-panel-area")?.showInspector()}
        @panels=${({ detail }: CustomEvent<HTMLElement>) => this.querySelector("tp-panel-area")?.showMenu(detail)}
      ></tp-top-bar>
      <tp-notices ${ref(this.notices)}></tp-notices>
      <main @store-table=${({ detail }: CustomEvent<StoreWish>) => this.#use("Store", import("./store-offer.ts"), (code, handing) => code.offerStore(handing, detail))}>
        <section class="pane editor" aria-label="Editor">
          <div class="pane-bar"><h2>Script</h2>${renderLanguageChoice(language, (chosen) => this.#setLanguage(chosen))}</div>
          <tp-editor
            .language=${language}
            .initialSource=${this.script.source}
            .failures=${run?.marks.in(this.script.source) ?? []}
            .currentRun=${() => this.run}
            .savedScripts=${async () => importable(await this.workspace.scripts.list(), this.script.language)}
            @evaluate=${({ detail }: CustomEvent<Excerpt>) => this.#runExcerpt(detail)}
            @edit=${({ detail }: CustomEvent<string>) => this.#edit(detail)}
            @pasted=${({ detail }: CustomEvent<string>) => this.#offerPython(detail, false)}
            ${ref(this.#editor)}
          ></tp-editor>
        </section>
        <tp-panel-area .script=${this.script} .language=${this.script.language} .run=${run} .inspector=${inspector}></tp-panel-area>
        <tp-console class="pane" .log=${this.log} .language=${language} .currentRun=${() => this.run} @evaluate=${({ detail }: CustomEvent<string>) => this.#evaluate(detail, null)}></tp-console>
        <tp-pane-dividers .script=${this.script}></tp-pane-dividers>
      </main>
      <tp-status-bar .run=${run}></tp-status-bar>
      <tp-tasks .board=${this.tasks}></tp-tasks>
      <tp-file-drop @files=${addFiles}></tp-file-drop>
    `;
  }

  protected override firstUpdated(): void {
    super.firstUpdated();
    const { signal } = this.lifetime;
    // Captured, so that Monaco does not also take the shortcut for a new line.
    window.addEventListener("keydown", (event) => this.#onKeyDown(event), { capture: true, signal });
    this.addEventListener("insert-script", (event) => void this.#insertScript((event as CustomEvent<Snippet>).detail));
    this.script.addEventListener("forked", (event) => this.#reportFork((event as CustomEvent).detail), { signal });
    this.script.addEventListener("standing", () => this.#reportStanding(), { signal });
    if (this.script.untrustedSource !== null && !this.script.runOnLoad) {
      const text = `This script ${this.script.untrustedSource}. Read it, then press Run. It cannot see your files without asking.`;
      const { imports, files } = this.script.carried;
      const content =
        imports.length + files.length > 0
          ? html`<tp-carried-code .script=${this.script}></tp-carried-code>`
          : undefined;
      void this.notify({ key: `${UNTIL_NEXT_RUN}link`, tone: "info", text, content });
    }
    // Monaco is most of the site's weight, so it does not compete with the first tables.
    if (this.script.runOnLoad) {
      watchFirstTick(this.startOnLoad());
    }
    void afterFirstTick().then(() => this.#editor.value?.load());
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (this.hidden) return;
    saveAtShortcut(event, this.script);
    // Behind the workspace dialog, a script would run unseen.
    const isCovered = (event.target as Element).closest?.("tp-workspace-dialog");
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !isCovered) {
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat) {
        this.press("Run");
      }
    }
  }

  /** Runs code that loads on demand. */
  async #use<Code>(
    what: string,
    loading: Promise<Code>,
    act: (code: Code, handing: Handing) => unknown,
  ): Promise<void> {
    const { workspace, script, run } = this;
    const code = await loading.catch(() => null);
    if (code !== null) await act(code, { workspace, script, run, notify: (notice) => this.notify(notice) });
    else
      void this.notify({
        key: "share",
        tone: "warning",
        text: `${what} could not be loaded. Reload the page to try again.`,
      });
  }

  #edit(source: string): void {
    this.script.edit(source);
    if (this.run?.marks.isEmpty === false) {
      this.requestUpdate();
    }
  }

  /** The run goes on, since both languages share its variables. */
  #setLanguage(language: LanguageName): void {
    if (language === this.script.language) return;
    this.notices.value?.close(LANGUAGE_NOTICE);
    this.script.edit(this.script.source, language);
    if (this.run !== null) this.run.language = language;
    this.requestUpdate();
  }

  /** The text was pasted, or has failed. Without its code there is no offer, and the menu still works. */
  async #offerPython(text: string, hasFailed: boolean): Promise<void> {
    if (this.script.language === "python") return;
    const code = await import("./language-offer.ts").catch(() => null);
    await code?.offerPython(text, {
      notify: (notice) => this.notify({ ...notice, key: LANGUAGE_NOTICE }),
      setLanguage: (language) => this.#setLanguage(language),
      runAgain: hasFailed ? () => this.press("Run") : undefined,
    });
  }

  #runExcerpt({ source, firstLine }: Excerpt): void {
    const evaluate = (): void => this.#evaluate(source, firstLine);
    if (/[iI]nputTable|input_table/.test(source)) void this.discardingEdits("Run", evaluate);
    else evaluate();
  }

  /** Without a runtime it starts an empty one, so a script that the user has not run stays unrun. */
  #evaluate(source: string, firstLine: number | null): void {
    let { run } = this;
    if (run === null || run.status === "stopped") {
      this.log.append([{ level: "warn", text: "Started an empty runtime. Press Run for the script's variables." }]);
      run = this.startRuntime("");
    }
    this.log.append([{ level: "input", text: clip(source.trim(), ECHO_CHARACTERS) }]);
    run.evaluate(source, firstLine);
  }

  /** The text most likely needs the script's tables, so without a runtime the whole script runs. */
  async #insertScript(snippet: Snippet): Promise<void> {
    const source = textOf(snippet, this.script.source);
    const firstLine = await this.#editor.value?.appendLines(source);
    if (this.run === null || this.run.status === "stopped") {
      this.start();
    } else {
      evaluateSnippet(this.run, snippet, source, firstLine);
    }
  }

  async #addFiles(files: readonly File[]): Promise<void> {
    for (const preview of this.querySelectorAll("tp-file-preview")) preview.fold?.();
    const added = await Promise.all(files.map((file) => this.#addFile(file, files.length > 1)));
    const names = files.filter((_, index) => added[index]).map(({ name }) => name);
    const reading = (await import("../file-preview/reading-line.ts").catch(() => null))?.readingOfAll(names);
    if (reading === undefined) return;
    const { source, language } = this.script;
    const offer = {
      text: "To read them as one table:",
      code: textOf((await writerFor(language))(reading.lineFor(source, language)), source),
      choices: ["Insert for all"],
    };
    if (await this.notify({ key: "all-files", tone: "info", ...offer })) await this.insertReading(reading);
  }

  async #addFile(file: File, isFolded: boolean): Promise<boolean> {
    const { name } = file;
    if (languageOfFile(name) === "python") {
      await this.#use("Add file", import("../workspace/add-script.ts"), (code, { notify }) =>
        code.addScript(this.workspace.scripts, file, notify),
      );
      return false;
    }
    const added = await addFile(this.workspace.files, file, (notice) => this.notify(notice));
    if (added === null) {
      return false;
    }
    this.script.allowFile(name);
    const text = await import("../file-preview/file-preview.ts").then(
      () => added,
      () => `${added} Its preview could not be loaded.`,
    );
    const content = html`<tp-file-preview
      .files=${this.workspace.files}
      .name=${name}
      .script=${this.script}
      .isFolded=${isFolded}
      @insert-reading=${({ detail }: CustomEvent<Reading>) => this.insertReading(detail)}
    ></tp-file-preview>`;
    void this.notify({ key: fileNoticeKey(name), tone: "info", text, content });
    return true;
  }

  #reportFork(cause: Standing): void {
    const text = `This script was ${cause} in another tab, so your edits here now go to a copy, which is under Workspace.`;
    void this.notify({ key: OTHER_TAB, tone: "warning", text });
  }

  async #reportStanding(): Promise<void> {
    const { standing } = this.script;
    if (standing === "current") {
      this.notices.value?.withdraw(OTHER_TAB);
      return;
    }
    const text = `Another tab has ${standing} this script. If you edit it here, your text is saved as a copy.`;
    const choices = [standing === "changed" ? "Load the latest" : "Keep a copy"];
    if (await this.notify({ key: OTHER_TAB, tone: "info", text, choices })) {
      if (standing === "changed") {
        this.emit("reopen", null);
      } else {
        this.script.edit(this.script.source);
      }
    }
  }
}

customElements.define("tp-workbench", WorkbenchPage);

declare global {
  interface HTMLElementTagNameMap {
    "tp-workbench": WorkbenchPage;
  }
}
