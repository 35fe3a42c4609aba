import type { ScriptText } from "../../../engine/host.ts";
import type { FormulaLibrary } from "../../../script/description/describe-library.ts";
import type { VariableOutline } from "../../../worker/protocol.ts";
import { type Described, type Documented, findNodes, type Node, type TextSpan, ts } from "./compiler.ts";
import { type Declarations, FILES } from "./declarations.ts";
import { formulaProblems } from "./formulas/formula-problems.ts";
import type { StandIns } from "./formulas/stand-ins.ts";
import { type ApiNames, declareApi } from "./global-declarations.ts";
import type { Insertions } from "./insertions.ts";
import { Project } from "./project.ts";
import { matchingCompletions } from "./prompt-matches.ts";
import { promptPrelude } from "./prompt-script.ts";
import type {
  Analysis,
  Completion,
  Explanation,
  Place,
  Problem,
  Questions,
  RuntimeOutline,
  SignatureHelp,
  Span,
} from "./protocol.ts";
import { columnsFor } from "./query-columns.ts";
import { namesInScope, queryCompletions, queryHover, querySignatureHelp } from "./query-help.ts";
import { type QueryString, queryStringAt, queryStringsIn } from "./query-strings.ts";
import { writeScript } from "./script-variables.ts";
import { signatureOf } from "./signature-text.ts";

const NO_CHECK: RegExp = /^\s*\/\/\s*@ts-nocheck/m;
const IGNORES_NEXT_LINE: RegExp = /^\s*\/\/\s*@ts-ignore/;

const IDENTIFIER: RegExp = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

const NO_RUNTIME: RuntimeOutline = { variables: [], texts: [] };

/** The compiler's rank of the globals, and one just ahead of it, for those of the API. */
const GLOBAL_RANK: string = "15";
const API_RANK: string = "14";

/** The codes from 7005 to 7057 say that something has no declared type. */
function isImplicitAny(code: number): boolean {
  return code >= 7005 && code <= 7057;
}

/** Takes out what refers to files and settings, which a script does not have. */
function tidy(text: string): string {
  return text.replace(/import\("[^"]*"\)\.| Do you need to .*/g, "");
}

function markdownOf({ documentation, tags = [] }: Documented): string {
  const examples = tags.filter(({ name }) => name === "example").map(({ text }) => ts.displayPartsToString(text));
  const others = tags
    .filter(({ name }) => name !== "example")
    .map(({ name, text }) => `*@${name}* ${ts.displayPartsToString(text)}`);
  const code = examples.length > 0 ? `\`\`\`typescript\n${examples.join("\n")}\n\`\`\`` : "";
  return [ts.displayPartsToString(documentation), ...others, code].filter(Boolean).join("\n\n");
}

function explanationOf(described: Described): Explanation {
  return { code: tidy(ts.displayPartsToString(described.displayParts)), doc: markdownOf(described) };
}

/** Answers the editor's questions. Its own offsets are the script's, and the compiler's are the module's. */
export class ScriptChecker implements Questions {
  readonly #project: Project;
  readonly #library: FormulaLibrary;
  readonly #api: ApiNames;
  readonly #standIns: StandIns | null;
  #saved: readonly ScriptText[] = [];
  #current: { readonly source: string; readonly module: Insertions; readonly queries: QueryString[] } | null = null;

  constructor({ files, library }: Declarations, standIns: StandIns | null) {
    this.#standIns = standIns;
    this.#project = new Project(files);
    this.#library = library;
    this.#api = declareApi(this.#project);
  }

  provideScripts(scripts: readonly ScriptText[]): void {
    this.#saved = scripts;
    this.#project.setSaved(scripts);
    this.#current = null;
  }

  analyse(source: string, runtime: RuntimeOutline = NO_RUNTIME): Analysis {
    const { module, queries } = this.#open(source);
    const { service } = this.#project;
    const semantic = NO_CHECK.test(source) ? [] : service.getSemanticDiagnostics(FILES.script);
    const problems = [...service.getSyntacticDiagnostics(FILES.script), ...semantic]
      .filter(({ code, start = 0, length = 0 }) => !isImplicitAny(code) && !module.isInserted(start, start + length))
      .map(({ start = 0, length = 0, messageText }) => ({
        ...this.#spanOf({ start, length }),
        message: tidy(ts.flattenDiagnosticMessageText(messageText, "\n")),
      }));
    const highlights = queries
      .flatMap(({ tokens }) => tokens.filter(({ kind }) => kind !== "text"))
      .map(({ kind, start, end }) => ({ kind, start: module.toScript(start), end: module.toScript(end) }));
    return { problems: [...problems, ...this.#formulaProblems(source, runtime)], highlights };
  }

  complete(place: Place, variables: readonly VariableOutline[], trigger: string | undefined): Completion[] {
    const { offset, query } = this.#locate(place);
    if (query !== undefined) {
      const found = queryCompletions(query, offset, this.#namesIn(query, variables), trigger);
      return found.map((name) => ({ ...name, span: this.#inScript(name.span) }));
    }
    const found = this.#project.service.getCompletionsAtPosition(FILES.script, offset, { triggerCharacter: trigger });
    return (found?.entries ?? []).map(({ name, kind, sortText, replacementSpan }) => {
      const isApi = sortText === GLOBAL_RANK && this.#api.globals.has(name);
      return {
        name,
        kind: isApi && this.#api.functions.has(name) ? "function" : kind,
        sortText: isApi ? API_RANK : sortText,
        span: replacementSpan && this.#spanOf(replacementSpan),
      };
    });
  }

  completePrompt(place: Place, { variables, texts }: RuntimeOutline): Completion[] {
    const known = promptPrelude(texts);
    const prelude = `${known}${this.#declareUntyped(known, variables)}{\n`;
    const inScript = { source: prelude + place.source, offset: prelude.length + place.offset };
    return matchingCompletions(this.complete(inScript, variables, undefined), place, prelude.length);
  }

  explainCompletion(place: Place, name: string): Explanation | null {
    const { offset } = this.#locate(place);
    const { service, checker } = this.#project;
    const details = service.getCompletionEntryDetails(FILES.script, offset, name);
    if (details === undefined) {
      return null;
    }
    const { code, doc } = explanationOf(details);
    // A property that holds a function, like those of `ui`, has its documentation on the function.
    const symbol = doc === "" ? service.getCompletionEntrySymbol(FILES.script, offset, name) : undefined;
    const held = symbol && checker.getTypeOfSymbol(symbol).symbol;
    const inherited = held && {
      documentation: held.getDocumentationComment(checker),
      tags: held.getJsDocTags(checker),
    };
    return { code, doc: inherited ? markdownOf(inherited) : doc };
  }

  hover(place: Place, variables: readonly VariableOutline[]): (Explanation & Span) | null {
    const { offset, query } = this.#locate(place);
    if (query === undefined) {
      const info = this.#project.service.getQuickInfoAtPosition(FILES.script, offset);
      return info === undefined ? null : { ...explanationOf(info), ...this.#spanOf(info.textSpan) };
    }
    const hover = queryHover(query, offset, this.#namesIn(query, variables));
    return hover && { ...hover, ...this.#inScript(hover) };
  }

  signatureHelp(place: Place): SignatureHelp | null {
    const { offset, query } = this.#locate(place);
    if (query !== undefined) {
      return querySignatureHelp(query, offset, this.#library);
    }
    const help = this.#project.service.getSignatureHelpItems(FILES.script, offset);
    if (help === undefined) {
      return null;
    }
    const text = ts.displayPartsToString;
    const signatures = help.items.map((item) => {
      const parameters = item.parameters.map(({ displayParts }) => text(displayParts));
      const signature = signatureOf(text(item.prefixDisplayParts), parameters, text(item.suffixDisplayParts));
      return { ...signature, doc: markdownOf(item) };
    });
    const active = help.items[help.selectedItemIndex];
    const last = active?.isVariadic ? active.parameters.length - 1 : help.argumentIndex;
    return { signatures, activeSignature: help.selectedItemIndex, activeParameter: Math.min(help.argumentIndex, last) };
  }

  #formulaProblems(source: string, runtime: RuntimeOutline): Problem[] {
    if (NO_CHECK.test(source)) return [];
    const script = {
      source,
      saved: this.#saved,
      tree: this.#project.tree(FILES.script),
      checker: this.#project.checker,
    };
    return formulaProblems(script, runtime, this.#standIns)
      .map(({ start, end, message }) => ({ ...this.#spanOf({ start, length: end - start }), message }))
      .filter(({ start }) => !IGNORES_NEXT_LINE.test(source.slice(0, start).split("\n").at(-2) ?? ""));
  }

  /** Declares the live variables that the prelude lacks, and the live tables that it has no type for. */
  #declareUntyped(prelude: string, variables: readonly VariableOutline[]): string {
    const names = variables.filter(({ name }) => IDENTIFIER.test(name));
    this.#open(`${prelude}[${names.map(({ name }) => name)}]`);
    const { checker } = this.#project;
    const uses = findNodes(this.#project.tree(FILES.script), ts.isArrayLiteralExpression).at(-1)?.elements ?? [];
    const isUntyped = (use: Node | undefined): boolean =>
      use !== undefined && (checker.getTypeAtLocation(use).flags & ts.TypeFlags.Any) !== 0;
    return names
      .filter((_, index) => isUntyped(uses[index]))
      .map(({ name, columns }) => `let ${name}: ${columns === null ? "any" : "Table"};`)
      .join("");
  }

  #open(source: string): { module: Insertions; queries: QueryString[] } {
    if (this.#current?.source !== source) {
      // If the compiler throws, the project no longer holds the last script either.
      this.#current = null;
      const module = writeScript(this.#project, source);
      const queries = queryStringsIn(this.#project.tree(FILES.script), this.#project.checker, this.#api.tableMethods);
      this.#current = { source, module, queries };
    }
    return this.#current;
  }

  #locate(place: Place): { offset: number; query: QueryString | undefined } {
    const { module, queries } = this.#open(place.source);
    const offset = module.fromScript(place.offset);
    return { offset, query: queryStringAt(queries, offset) };
  }

  #spanOf({ start, length }: TextSpan): Span {
    return this.#inScript({ start, end: start + length });
  }

  #inScript({ start, end }: Span): Span {
    const module = this.#current?.module as Insertions;
    return { start: module.toScript(start), end: module.toScript(end) };
  }

  /** Formulas see top-level variables only, and also those that the console made. */
  #namesIn(query: QueryString, live: readonly VariableOutline[]): Completion[] {
    const { checker } = this.#project;
    const tree = this.#project.tree(FILES.script);
    const variables = new Map(live.filter(({ columns }) => columns === null).map(({ name }) => [name, ""]));
    for (const symbol of checker.getSymbolsInScope(tree, ts.SymbolFlags.Value)) {
      const type = symbol.valueDeclaration?.getSourceFile() === tree ? checker.getTypeOfSymbol(symbol) : undefined;
      if (type?.symbol?.valueDeclaration?.getSourceFile().fileName?.startsWith("/web/")) {
        // A table, a figure or the like is of no use to a formula.
        variables.delete(symbol.name);
      } else if (type !== undefined) {
        variables.set(symbol.name, checker.typeToString(checker.getBaseTypeOfLiteralType(type)));
      }
    }
    return namesInScope({ columns: columnsFor(query, this.#current?.queries ?? [], live), variables }, this.#library);
  }
}
