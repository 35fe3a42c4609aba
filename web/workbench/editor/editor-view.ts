import { editor, type IRange, MarkerSeverity } from "monaco-editor/editor";
import type { LanguageName } from "../../script/language-name.ts";
import type { FailureMark } from "../../shell/run/failure-marks.ts";
import { acceptOnlyChosenAtEnter, type Excerpt, evaluateAtShiftEnter, releaseTabAfterEscape } from "./editor-keys.ts";
import { type ScriptContext, supportScript } from "./language.ts";

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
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
  wordBasedSuggestions: "off",
  wordWrap: "on",
  wrappingIndent: "indent",
};

const INDENTS: Readonly<Record<LanguageName, number>> = { typescript: 2, python: 4 };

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

interface EditorContext extends ScriptContext {
  onEdit(source: string): void;
  onEvaluate(excerpt: Excerpt): void;
  onPaste(text: string): void;
}

/** One script in Monaco. The user can undo each edit that is made here. */
export class EditorView {
  readonly #view: editor.IStandaloneCodeEditor;
  readonly #model: editor.ITextModel;
  readonly #failedLines: editor.IEditorDecorationsCollection;
  readonly #noteRunChange: () => void;
  readonly #revealed: WeakSet<FailureMark> = new WeakSet();

  constructor(host: HTMLElement, source: string, language: LanguageName, fontFamily: string, context: EditorContext) {
    const view = editor.create(host, { ...OPTIONS, fontFamily, language, tabSize: INDENTS[language], value: source });
    this.#view = view;
    this.#model = view.getModel() as editor.ITextModel;
    this.#failedLines = view.createDecorationsCollection();
    view.onDidChangeModelContent(() => context.onEdit(view.getValue()));
    view.onDidPaste(({ range }) => {
      const before = this.#model.getValue().slice(0, this.#model.getOffsetAt(range.getStartPosition()));
      // What goes into a template or a comment is no code of the script.
      const isQuoted = before.split("`").length % 2 === 0 || before.lastIndexOf("/*") > before.lastIndexOf("*/");
      if (!isQuoted) context.onPaste(this.#model.getValueInRange(range));
    });
    evaluateAtShiftEnter(view, context.onEvaluate);
    releaseTabAfterEscape(view);
    acceptOnlyChosenAtEnter(view);
    this.#noteRunChange = supportScript(view, context);
  }

  /** A text that is already indented in another way keeps to that. */
  setLanguage(language: LanguageName): void {
    editor.setModelLanguage(this.#model, language);
    this.#model.detectIndentation(true, INDENTS[language]);
  }

  /** Adds a paragraph at the end, and gives the number of its first line. */
  appendLines(lines: string): number {
    const [view, model] = [this.#view, this.#model];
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

  /** Puts a line in place of the first that it replaces, or else at the end, and gives its number. */
  putLine(line: string, replaces: (old: string) => boolean): number {
    const [view, model] = [this.#view, this.#model];
    const number = model.getLinesContent().findIndex(replaces) + 1;
    if (number === 0) return this.appendLines(line);
    view.pushUndoStop();
    view.executeEdits("replace", [{ range: { ...rangeOfLine(model, number), startColumn: 1 }, text: line }]);
    view.revealLine(number);
    view.focus();
    return number;
  }

  /** Call it whenever the run changes. It scrolls to a failure that ended a run, once. */
  showRun(failures: readonly FailureMark[]): void {
    this.#noteRunChange();
    const model = this.#model;
    const markers = failures.flatMap(({ line, message }) =>
      line >= 1 && line <= model.getLineCount()
        ? { ...rangeOfLine(model, line), message, severity: MarkerSeverity.Error }
        : [],
    );
    editor.setModelMarkers(model, "run", markers);
    this.#failedLines.set(markers.map((range) => ({ range, options: FAILED_LINE })));
    const last = failures.findLast(({ endedRun }) => endedRun);
    if (last !== undefined && !this.#revealed.has(last)) {
      this.#revealed.add(last);
      this.#view.revealLineInCenterIfOutsideViewport(last.line);
    }
  }

  dispose(): void {
    this.#view.dispose();
  }
}
