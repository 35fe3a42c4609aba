import type { ScriptText } from "../../engine/host.ts";
import type { LanguageName } from "../../script/language-name.ts";
import "./code-editor.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import type { FailureMark } from "../../shell/run/failure-marks.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import type { EditorView } from "./editor-view.ts";

export type { Excerpt } from "./editor-keys.ts";

type Monaco = typeof import("./monaco.ts");

/**
 * The script's editor. It shows plain text until `load` has fetched Monaco. It fires "edit" with the new text,
 * "pasted" with a pasted one, and "evaluate" with an `Excerpt` to run.
 */
export class CodeEditor extends LightElement {
  static override properties: PropertyDeclarations = {
    failures: { attribute: false },
    language: { attribute: false },
  };

  /** Read until the editor has loaded. From then on the editor owns the text. */
  declare initialSource: string;
  declare language: LanguageName;
  declare failures: readonly FailureMark[];
  /** Gives the run whose variables complete and check query strings. */
  declare currentRun: () => ScriptRun | null;
  declare savedScripts: () => Promise<readonly ScriptText[]>;

  readonly #host: Ref<HTMLElement> = createRef();
  #loading: Promise<void> | null = null;
  #loadFailure: string | null = null;
  #loaded: EditorView | null = null;

  load(): Promise<void> {
    this.#loading ??= import("./monaco.ts").then(
      (monaco) => this.#create(monaco),
      () => this.#reportLoadFailure("The editor"),
    );
    return this.#loading;
  }

  /** Adds a paragraph at the end, as an edit that the user can undo. Gives the first one's number, if the editor loads. */
  async appendLines(lines: string): Promise<number | null> {
    await this.load();
    return this.#loaded?.appendLines(lines) ?? null;
  }

  /** Puts a line in place of the first that it replaces, or else at the end. Gives its number, if the editor has loaded. */
  putLine(line: string, replaces: (old: string) => boolean): number | null {
    return this.#loaded?.putLine(line, replaces) ?? null;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#loaded?.dispose();
    this.#loaded = null;
  }

  protected override render(): TemplateResult {
    return html`
      <div class="host" ${ref(this.#host)}></div>
      ${this.#loaded === null ? html`<pre class="preview" tabindex="0">${this.initialSource}</pre>` : nothing}
      ${this.#loadFailure ? html`<p role="alert">${this.#loadFailure} could not be loaded. Reload the page to try again.</p>` : nothing}
    `;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("language")) {
      this.#loaded?.setLanguage(this.language);
    }
    if (changed.has("failures")) {
      this.#loaded?.showRun(this.failures);
    }
  }

  #create(monaco: Monaco): void {
    const host = this.#host.value;
    if (host === undefined || !this.isConnected) {
      return;
    }
    const fontFamily = getComputedStyle(this).getPropertyValue("--mono");
    this.#loaded = new monaco.EditorView(host, this.initialSource, this.language, fontFamily, {
      onEdit: (source) => this.emit("edit", source),
      onEvaluate: (excerpt) => this.emit("evaluate", excerpt),
      onPaste: (text) => this.emit("pasted", text),
      currentRun: () => this.currentRun(),
      savedScripts: () => this.savedScripts(),
      onCheckerFailed: () => this.#reportLoadFailure(this.language === "python" ? "Completion" : "The type checker"),
    });
    this.#loaded.showRun(this.failures);
    this.requestUpdate();
  }

  #reportLoadFailure(what: string): void {
    this.#loadFailure = what;
    this.requestUpdate();
  }
}

customElements.define("tp-editor", CodeEditor);
