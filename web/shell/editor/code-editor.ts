import "./code-editor.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import type { editor, IKeyboardEvent, IRange } from "monaco-editor/editor";
import type { VariableOutline } from "../../worker/protocol.ts";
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
  quickSuggestions: { other: true, strings: true, comments: false },
  renderLineHighlightOnlyWhenFocus: true,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10, alwaysConsumeMouseWheel: false },
  scrollBeyondLastLine: false,
  tabSize: 2,
  wordBasedSuggestions: "off",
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

/** Some of the script, and the line on which it starts. */
export interface Excerpt {
  readonly source: string;
  readonly firstLine: number;
}

/** The selection, or without one the cursor's line. */
function excerptOf(view: editor.IStandaloneCodeEditor): Excerpt | null {
  const model = view.getModel();
  const selection = view.getSelection();
  if (model === null || selection === null) {
    return null;
  }
  const firstLine = selection.startLineNumber;
  const source = selection.isEmpty() ? model.getLineContent(firstLine) : model.getValueInRange(selection);
  return source.trim() === "" ? null : { source, firstLine };
}

/**
 * The script's editor. It shows plain text until `load` has fetched Monaco. It fires "edit" with the new text, and
 * "evaluate" with an `Excerpt` to run.
 */
export class CodeEditor extends LightElement {
  static override properties: PropertyDeclarations = {
    failures: { attribute: false },
  };

  /** Read until the editor has loaded. From then on the editor owns the text. */
  declare initialSource: string;
  declare failures: readonly FailureMark[];
  /** Gives the runtime's variables, for completion inside query strings. */
  declare variables: () => Promise<readonly VariableOutline[]>;

  readonly #host: Ref<HTMLElement> = createRef();
  readonly #revealed: WeakSet<FailureMark> = new WeakSet();
  #loading: Promise<void> | null = null;
  #loadFailure: string | null = null;
  #loaded: { monaco: Monaco; view: editor.IStandaloneCodeEditor; marks: editor.IEditorDecorationsCollection } | null =
    null;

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
    const view = this.#loaded?.view;
    const model = view?.getModel();
    if (view && model) {
      const range = model.getFullModelRange().collapseToEnd();
      const isBlank = (line: number): boolean => line < 1 || model.getLineContent(line).trim() === "";
      const breaks = isBlank(range.startLineNumber) ? Number(!isBlank(range.startLineNumber - 1)) : 2;
      view.pushUndoStop();
      view.executeEdits("append", [{ range, text: `${"\n".repeat(breaks)}${lines.trimEnd()}\n` }]);
      view.setPosition({ lineNumber: model.getLineCount(), column: 1 });
      view.revealLine(model.getLineCount());
      view.focus();
      return range.startLineNumber + breaks;
    }
    return null;
  }

  /** Puts a line in place of the first that it replaces, or else at the end. Gives its number, if the editor loads. */
  async putLine(line: string, replaces: (old: string) => boolean): Promise<number | null> {
    await this.load();
    const view = this.#loaded?.view;
    const lines = view?.getModel()?.getLinesContent() ?? [];
    const number = lines.findIndex(replaces) + 1;
    if (view === undefined || number === 0) return this.appendLines(line);
    const range = {
      startLineNumber: number,
      startColumn: 1,
      endLineNumber: number,
      endColumn: (lines[number - 1] as string).length + 1,
    };
    view.pushUndoStop();
    view.executeEdits("replace", [{ range, text: line }]);
    view.revealLine(number);
    view.focus();
    return number;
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
      ${this.#loadFailure ? html`<p role="alert">${this.#loadFailure} could not be loaded. Reload the page to try again.</p>` : nothing}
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
    view.onDidChangeModelContent(() => this.emit("edit", view.getValue()));
    view.onKeyDown((event) => this.#evaluateAtShiftEnter(view, event));
    releaseTabAfterEscape(view);
    monaco.supportScript(view, {
      variables: () => this.variables(),
      onCheckerFailed: () => this.#reportLoadFailure("The type checker"),
    });
    this.#loaded = { monaco, view, marks: view.createDecorationsCollection() };
    this.#markFailures();
    this.#revealFailure();
    this.requestUpdate();
  }

  #reportLoadFailure(what: string): void {
    this.#loadFailure = what;
    this.requestUpdate();
  }

  #evaluateAtShiftEnter(view: editor.IStandaloneCodeEditor, event: IKeyboardEvent): void {
    const { key, shiftKey, altKey, isComposing, repeat } = event.browserEvent;
    if (key !== "Enter" || !shiftKey || altKey || isComposing) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    const excerpt = excerptOf(view);
    if (excerpt !== null && !repeat) {
      this.emit("evaluate", excerpt);
    }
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
