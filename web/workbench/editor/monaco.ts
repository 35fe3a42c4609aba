/** The parts of Monaco that the editor uses, and its themes. This is the root of a lazily loaded chunk. */
import { editor } from "monaco-editor/editor";
import EditorWorker from "monaco-editor/editor/editor.worker?worker";
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import "monaco-editor/features/bracketMatching/register";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/gotoError/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/parameterHints/register";
import "monaco-editor/features/wordOperations/register";
import "monaco-editor/languages/definitions/python/register";
import "monaco-editor/languages/definitions/typescript/register";
import { isDark, THEME_EVENTS } from "../../views/elements/theme.ts";

export { EditorView } from "./editor-view.ts";

self.MonacoEnvironment = { getWorker: (): Worker => new EditorWorker() };

/** Builds the theme from the page's own colours, so that they are written down once. */
function applyTheme(): void {
  const style = getComputedStyle(document.documentElement);
  // Monaco takes only six digits, and the CSS minifier shortens a colour where it can.
  const color = (name: string): string =>
    style
      .getPropertyValue(name)
      .trim()
      .replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
  editor.defineTheme("tickpad", {
    base: isDark(document.body) ? "vs-dark" : "vs",
    inherit: true,
    rules: [
      { token: "", foreground: color("--text") },
      { token: "delimiter", foreground: color("--text") },
      { token: "comment", foreground: color("--text-muted") },
      { token: "keyword", foreground: color("--code-keyword") },
      { token: "string", foreground: color("--code-string") },
      { token: "tag", foreground: color("--code-keyword") },
      { token: "number", foreground: color("--code-number") },
    ],
    colors: {
      "editor.background": color("--surface"),
      "editor.foreground": color("--text"),
      "editor.lineHighlightBackground": color("--surface-raised"),
      // Brackets in six colours would drown those of query strings.
      ...Object.fromEntries(
        [1, 2, 3, 4, 5, 6].map((depth) => [`editorBracketHighlight.foreground${depth}`, color("--text")]),
      ),
      "editorError.foreground": color("--danger"),
      "editorWidget.background": color("--surface"),
      "editorWidget.border": color("--border"),
      "editorHoverWidget.border": color("--border"),
      "editorSuggestWidget.selectedBackground": color("--accent-wash"),
      "editorSuggestWidget.selectedForeground": color("--text"),
      "editorSuggestWidget.selectedIconForeground": color("--text"),
      "editorSuggestWidget.focusHighlightForeground": color("--accent"),
      "list.highlightForeground": color("--accent"),
      "editorLineNumber.foreground": color("--text-muted"),
      "editorLineNumber.dimmedForeground": color("--text-muted"),
      "editorLineNumber.activeForeground": color("--text"),
    },
  });
  editor.setTheme("tickpad");
}

applyTheme();
THEME_EVENTS.addEventListener("change", applyTheme);
