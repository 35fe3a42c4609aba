// Connects Monaco's completion, hover, signature help and markers to the checker of the script's language.

import {
  editor,
  type IMarkdownString,
  type IRange,
  languages,
  MarkerSeverity,
  type Position,
  Range,
} from "monaco-editor/editor";
import type { ScriptText } from "../../engine/host.ts";
import { LANGUAGE_NAMES, type LanguageName } from "../../script/language-name.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import type { VariableOutline } from "../../worker/protocol.ts";
import { liveVariables } from "../run/live-variables.ts";
import type { Analysis, Completion, Explanation, Place, Span } from "./checker/protocol.ts";
import { CHECKERS, type Checker } from "./checker-client.ts";
import { runtimeOutlineOf } from "./runtime-outline.ts";

/** What an editor gives its language support. */
export interface ScriptContext {
  currentRun(): ScriptRun | null;
  savedScripts(): Promise<readonly ScriptText[]>;
  onCheckerFailed(): void;
}

interface CompletionItem extends languages.CompletionItem {
  /** Where to ask for the explanation that it still lacks. */
  readonly place: Place | null;
  readonly checker: Checker;
  readonly insertText: string;
}

/** The pause in typing after which the script is checked. */
const CHECK_DELAY_MS: number = 200;

const { CompletionItemKind: Kind } = languages;

const KINDS: Readonly<Record<string, languages.CompletionItemKind>> = {
  class: Kind.Class,
  column: Kind.Field,
  const: Kind.Constant,
  function: Kind.Function,
  getter: Kind.Property,
  interface: Kind.Interface,
  keyword: Kind.Keyword,
  "local function": Kind.Function,
  method: Kind.Method,
  module: Kind.Module,
  property: Kind.Property,
  parameter: Kind.TypeParameter,
  string: Kind.EnumMember,
  type: Kind.Interface,
};

const contexts: WeakMap<editor.ITextModel, ScriptContext> = new WeakMap();

function checkerOf(model: editor.ITextModel): Checker {
  return CHECKERS[model.getLanguageId() as LanguageName];
}

function rangeOf(model: editor.ITextModel, { start, end }: Span): IRange {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

function placeOf(model: editor.ITextModel, position: Position): Place {
  return { source: model.getValue(), offset: model.getOffsetAt(position) };
}

function variablesOf(model: editor.ITextModel): Promise<readonly VariableOutline[]> {
  return liveVariables(contexts.get(model)?.currentRun() ?? null);
}

const provided: Map<Checker, string> = new Map();

/** Only a script that may import costs a look at the workspace. It gives a text that changes with what the checker has. */
async function provideScripts(model: editor.ITextModel, checker: Checker): Promise<string> {
  const mayImport = !model.isDisposed() && model.getValue().includes("import");
  const saved = mayImport ? await contexts.get(model)?.savedScripts() : undefined;
  const scripts = saved?.flatMap(({ name, source }) => (name === "" ? [] : { name, source })) ?? [];
  const text = JSON.stringify(scripts.sort((one, other) => one.name.localeCompare(other.name)));
  if (text !== (provided.get(checker) ?? "[]")) void checker.ask("provideScripts", scripts);
  provided.set(checker, text);
  return text;
}

function markdownOf({ code, doc }: Explanation, language: string): IMarkdownString[] {
  return [{ value: `\`\`\`${language}\n${code}\n\`\`\`` }, { value: doc }];
}

function detailsOf(explanation: Explanation | null | undefined): Partial<languages.CompletionItem> {
  return explanation ? { detail: explanation.code, documentation: { value: explanation.doc } } : {};
}

/** The ranges are worked out on the line as it was, since the user types on while the checker thinks. */
function itemOf(
  completion: Completion,
  place: Place,
  position: Position,
  word: IRange,
): Omit<CompletionItem, "checker"> {
  const { name, kind, sortText, span, note, explanation } = completion;
  const { lineNumber, column } = position;
  const columnOf = (offset: number): number => column + offset - place.offset;
  const replace = span ? new Range(lineNumber, columnOf(span.start), lineNumber, columnOf(span.end)) : word;
  return {
    ...detailsOf(explanation),
    label: { label: name, description: note },
    kind: KINDS[kind] ?? Kind.Variable,
    insertText: name,
    sortText: sortText + name,
    range: { insert: { ...replace, endColumn: kind === "string" ? replace.endColumn : column }, replace },
    place: explanation ? null : place,
  };
}

languages.registerCompletionItemProvider(LANGUAGE_NAMES, {
  triggerCharacters: [".", '"', "'", "/"],
  async provideCompletionItems(model, position, { triggerCharacter }): Promise<languages.CompletionList> {
    const place = placeOf(model, position);
    const { lineNumber, column } = position;
    const { startColumn = column, endColumn = column } = model.getWordAtPosition(position) ?? {};
    const word = new Range(lineNumber, startColumn, lineNumber, endColumn);
    const checker = checkerOf(model);
    await provideScripts(model, checker);
    const completions = (await checker.ask("complete", place, await variablesOf(model), triggerCharacter)) ?? [];
    const suggestions = completions.map((completion) => ({ ...itemOf(completion, place, position, word), checker }));
    // A quote brings up columns alone, and the first letter then asks for the rest.
    return { suggestions, incomplete: triggerCharacter !== undefined && triggerCharacter !== "." };
  },
  async resolveCompletionItem(item): Promise<languages.CompletionItem> {
    const { place, insertText, checker } = item as CompletionItem;
    return { ...item, ...detailsOf(place && (await checker.ask("explainCompletion", place, insertText))) };
  },
});

languages.registerHoverProvider(LANGUAGE_NAMES, {
  async provideHover(model, position): Promise<languages.Hover | null> {
    const hover = await checkerOf(model).ask("hover", placeOf(model, position), await variablesOf(model));
    return hover && !model.isDisposed()
      ? { range: rangeOf(model, hover), contents: markdownOf(hover, model.getLanguageId()) }
      : null;
  },
});

languages.registerSignatureHelpProvider(LANGUAGE_NAMES, {
  signatureHelpTriggerCharacters: ["(", ","],
  async provideSignatureHelp(model, position): Promise<languages.SignatureHelpResult | null> {
    const help = await checkerOf(model).ask("signatureHelp", placeOf(model, position));
    if (help === null) {
      return null;
    }
    const signatures = help.signatures.map(({ code, doc, parameters }) => ({
      label: code,
      documentation: { value: doc },
      parameters: parameters.map(({ start, end }) => ({ label: [start, end] as [number, number] })),
    }));
    return { value: { ...help, signatures }, dispose(): void {} };
  },
});

function show(model: editor.ITextModel, marks: editor.IEditorDecorationsCollection, analysis: Analysis | null): void {
  const markers = (analysis?.problems ?? []).map((problem) => ({
    ...rangeOf(model, problem),
    message: problem.message,
    severity: MarkerSeverity.Error,
  }));
  editor.setModelMarkers(model, "types", markers);
  marks.set(
    (analysis?.highlights ?? []).map((highlight) => ({
      range: rangeOf(model, highlight),
      options: { inlineClassName: `query-${highlight.kind}` },
    })),
  );
}

/** Keeps an editor's type errors and query strings marked, until it is disposed. Call the result when the run changes. */
export function supportScript(view: editor.IStandaloneCodeEditor, context: ScriptContext): () => void {
  const model = view.getModel() as editor.ITextModel;
  const marks = view.createDecorationsCollection();
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** A checker that is still being downloaded must not hold up the other language's. */
  const busy = new Set<Checker>();
  /** What the marks are about. */
  let shown = "";
  let hasRunChanged = false;

  // One check at a time, so that they never pile up behind the download or a long script.
  const check = async (): Promise<void> => {
    timer = undefined;
    if (model.isDisposed() || busy.has(checkerOf(model))) {
      return;
    }
    hasRunChanged = false;
    const [version, source, language] = [model.getVersionId(), model.getValue(), model.getLanguageId()];
    const checker = checkerOf(model);
    busy.add(checker);
    const runtime = await runtimeOutlineOf(context.currentRun());
    const subject = JSON.stringify([version, language, runtime, await provideScripts(model, checker)]);
    const analysis = subject === shown ? undefined : await checker.ask("analyse", source, runtime);
    busy.delete(checker);
    if (checker.hasFailed) context.onCheckerFailed();
    const isCurrent = !model.isDisposed() && model.getVersionId() === version && model.getLanguageId() === language;
    if (isCurrent && analysis !== undefined) {
      shown = subject;
      show(model, marks, analysis);
    }
    if (!isCurrent || hasRunChanged) {
      schedule();
    }
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(check, CHECK_DELAY_MS);
  };

  contexts.set(model, context);
  view.onDidChangeModelContent(schedule);
  view.onDidChangeModelLanguage(() => {
    shown = "";
    show(model, marks, null);
    schedule();
  });
  schedule();
  return (): void => {
    hasRunChanged = true;
    // A run that keeps changing must not put the check off for ever.
    timer ??= setTimeout(check, CHECK_DELAY_MS);
  };
}
