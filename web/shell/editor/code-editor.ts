import "./code-editor.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import type { editor, IRange } from "monaco-editor/editor";
import { LightElement } from "../light-element.ts";
import type { FailureMark } from "../run/failure-marks.ts";

type Monaco = typeof import("./monaco.ts");

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  language: "typescript",
  ariaLabel: "Script. To leave the editor, press Escape and then Tab.",
  automaticLayout: true,
  fixedOverflowWidgets: true,
  folding: false,
  fontSize: 13,
  guides: { indentation: false },
  lineDecorationsWidth: 14,
  lineHeight: 20,
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  overviewRulerLanes: 0,
  padding: { top: 10, bottom: 10 },
  renderLineHighlightOnlyWhenFocus: true,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10, alwaysConsumeMouseWheel: false },
  scrollBeyondLastLine: false,
  tabSize: 2,
  wordWrap: "on",
  wrappingIndent: "indent",
};

const FAILED_LINE: editor.IModelDecorationOptions = {
  isWholeLine: true,
  className: "failed-line",
  marginClassName: "failed-line",
};

function rangeOfLine(model: editor.ITextModel, line: number): IRange {
  return {
    startLineNumber: line,
    startColumn: model.getLineFirstNonWhitespaceColumn(line),
    endLineNumber: line,
    endColumn: model.getLineMaxColumn(line),
  };
}

/** Tab indents, so without this the keyboard could never leave the editor. */
function releaseTabAfterEscape(view: editor.IStandaloneCodeEditor): void {
  view.onKeyDown(({ browserEvent: { key } }) => {
    if (key !== "Tab" && key !== "Shift") {
      view.updateOptions({ tabFocusMode: key === "Escape" });
    }
  });
  view.onDidBlurEditorText(() => view.updateOptions({ tabFocusMode: false }));
}

/** The script's editor. It shows plain text until `load` has fetched Monaco, and fires "edit" with the new text. */
export class CodeEditor extends LightElement {
  static override properties: PropertyDeclarations = {
    failures: { attribute: false },
  };

  /** Read until the editor has loaded. From then on the editor owns the text. */
  declare initialSource: string;
  declare failures: readonly FailureMark[];

  readonly #host: Ref<HTMLElement> = createRef();
  readonly #revealed: WeakSet<FailureMark> = new WeakSet();
  #loading: Promise<void> | null = null;
  #loadFailed: boolean = false;
  #loaded: { monaco: Monaco; view: editor.IStandaloneCodeEditor; marks: editor.IEditorDecorationsCollection } | null =
    null;

  load(): Promise<void> {
    this.#loading ??= import("./monaco.ts").then(
      (monaco) => this.#create(monaco),
      () => {
        this.#loadFailed = true;
        this.requestUpdate();
      },
    );
    return this.#loading;
  }

  /** Adds lines at the end, as an edit that the user can undo. Gives the first one's number, if the editor loads. */
  async appendLines(lines: string): Promise<number | null> {
    await this.load();
    const view = this.#loaded?.view;
    const model = view?.getModel();
    if (view && model) {
      const range = model.getFullModelRange().collapseToEnd();
      view.pushUndoStop();
      view.executeEdits("append", [{ range, text: `${range.startColumn > 1 ? "\n" : ""}${lines.trimEnd()}\n` }]);
      view.setPosition({ lineNumber: model.getLineCount(), column: 1 });
      view.revealLine(model.getLineCount());
      view.focus();
      return range.startLineNumber + (range.startColumn > 1 ? 1 : 0);
    }
    return null;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#loaded?.view.dispose();
    this.#loaded = null;
  }

  protected override render(): TemplateResult {
    return html`
      <div class="host" ${ref(this.#host)}></div>
      ${this.#loaded === null ? html`<pre class="preview">${this.initialSource}</pre>` : nothing}
      ${this.#loadFailed ? html`<p role="alert">The editor could not be loaded. Reload the page to try again.</p>` : nothing}
    `;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has("failures")) {
      this.#markFailures();
      this.#revealFailure();
    }
  }

  #create(monaco: Monaco): void {
    const host = this.#host.value;
    if (host === undefined || !this.isConnected) {
      return;
    }
    const fontFamily = getComputedStyle(this).getPropertyValue("--mono");
    const view = monaco.editor.create(host, { ...OPTIONS, fontFamily, value: this.initialSource });
    view
      .getModel()
      ?.updateOptions({ bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false } });
    view.onDidChangeModelContent(() => this.emit("edit", view.getValue()));
    releaseTabAfterEscape(view);
    this.#loaded = { monaco, view, marks: view.createDecorationsCollection() };
    this.#markFailures();
    this.#revealFailure();
    this.requestUpdate();
  }

  #markFailures(): void {
    const model = this.#loaded?.view.getModel();
    if (this.#loaded === null || !model) {
      return;
    }
    const { monaco, marks } = this.#loaded;
    const markers = this.failures.flatMap((failure) =>
      failure.line >= 1 && failure.line <= model.getLineCount()
        ? { ...rangeOfLine(model, failure.line), message: failure.message, severity: monaco.MarkerSeverity.Error }
        : [],
    );
    monaco.editor.setModelMarkers(model, "run", markers);
    marks.set(markers.map((range) => ({ range, options: FAILED_LINE })));
  }

  #revealFailure(): void {
    const failure = this.failures.findLast(({ endedRun }) => endedRun);
    if (failure !== undefined && this.#loaded !== null && !this.#revealed.has(failure)) {
      this.#revealed.add(failure);
      this.#loaded.view.revealLineInCenterIfOutsideViewport(failure.line);
    }
  }
}

customElements.define("tp-editor", CodeEditor);
