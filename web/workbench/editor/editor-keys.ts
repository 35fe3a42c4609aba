// Where the editor's keys differ from Monaco's own.

import type { editor } from "monaco-editor/editor";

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
  // Python needs the first line's indentation, to take the same from every line.
  const isWholeLine = selection.startColumn <= model.getLineFirstNonWhitespaceColumn(firstLine);
  const range = isWholeLine ? { ...selection, startColumn: 1 } : selection;
  const source = selection.isEmpty() ? model.getLineContent(firstLine) : model.getValueInRange(range);
  return source.trim() === "" ? null : { source, firstLine };
}

export function evaluateAtShiftEnter(view: editor.IStandaloneCodeEditor, evaluate: (excerpt: Excerpt) => void): void {
  view.onKeyDown((event) => {
    const { key, shiftKey, altKey, isComposing, repeat } = event.browserEvent;
    if (key !== "Enter" || !shiftKey || altKey || isComposing) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    const excerpt = excerptOf(view);
    if (excerpt !== null && !repeat) {
      evaluate(excerpt);
    }
  });
}

/** Tab indents, so without this the keyboard could never leave the editor. */
export function releaseTabAfterEscape(view: editor.IStandaloneCodeEditor): void {
  view.onKeyDown(({ browserEvent: { key } }) => {
    if (key !== "Tab" && key !== "Shift") {
      view.updateOptions({ tabFocusMode: key === "Escape" });
    }
  });
  view.onDidBlurEditorText(() => view.updateOptions({ tabFocusMode: false }));
}

/** A Mac also has Ctrl+N and Ctrl+P. */
function movesInList({ key, ctrlKey }: KeyboardEvent): boolean {
  return ["ArrowUp", "ArrowDown", "PageUp", "PageDown"].includes(key) || (ctrlKey && (key === "n" || key === "p"));
}

/** The list of completions opens unasked, so Enter takes an entry only if the user has moved to it. */
export function acceptOnlyChosenAtEnter(view: editor.IStandaloneCodeEditor): void {
  let hasChosen: boolean | undefined;
  const setChosen = (chosen: boolean): void => {
    if (chosen !== hasChosen) {
      hasChosen = chosen;
      view.updateOptions({ acceptSuggestionOnEnter: chosen ? "on" : "off" });
    }
  };
  setChosen(false);
  view.onKeyDown(({ browserEvent }) => {
    if (view.getContainerDomNode().querySelector(".suggest-widget.visible") === null) {
      setChosen(false);
    } else if (movesInList(browserEvent)) {
      setChosen(true);
    }
  });
  // Typing on makes another list.
  view.onDidChangeCursorPosition(() => setChosen(false));
}
