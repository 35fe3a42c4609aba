import type { ScriptText } from "../../../engine/host.ts";
import type { VariableOutline } from "../../../worker/protocol.ts";
import { matchingCompletions } from "../checker/prompt-matches.ts";
import type {
  Analysis,
  Completion,
  Explanation,
  Place,
  Questions,
  RuntimeOutline,
  SignatureHelp,
  Span,
} from "../checker/protocol.ts";
import { namesInScope, queryCompletions, queryHover, querySignatureHelp } from "../checker/query-help.ts";
import { bindingsIn, completionsAt, keywordsAt } from "./completions.ts";
import type { ModuleOutline, PythonApi } from "./definitions.ts";
import { explain, parameterFor, signatureText } from "./explanations.ts";
import { argumentAt, chainTo } from "./expressions.ts";
import { type Cursor, OpenText } from "./open-text.ts";
import { moduleNameOf, outlineOf } from "./outline.ts";
import { columnsFor, QueryFinder, type QueryString } from "./query-strings.ts";
import { Resolver, SCRIPT } from "./resolver.ts";

/** It works on the page's thread, so it leaves alone a script that is mostly data. */
const LONGEST_SCRIPT: number = 300_000;
const MOST_TOKENS: number = 3_000;

/** A place in the script, with what it takes to answer for it. */
interface Located {
  readonly cursor: Cursor;
  readonly resolver: Resolver;
  /** The query strings of its statement, and the one that it is in. */
  readonly queries: readonly QueryString[];
  readonly query: QueryString | undefined;
}

/** Answers the editor's questions about Python from the text alone. It marks no mistakes, which a run does. */
export class PythonAssistant implements Questions {
  readonly #api: PythonApi;
  #modules: Map<string, ModuleOutline>;
  #text: OpenText = new OpenText("");

  constructor(api: PythonApi) {
    this.#api = api;
    this.#modules = new Map(Object.entries(api.modules));
  }

  provideScripts(scripts: readonly ScriptText[]): void {
    const saved = scripts
      .filter(({ name, source }) => /^[\p{L}\p{N}_/]+\.py$/u.test(name) && source.length <= LONGEST_SCRIPT)
      .map(({ name, source }) => [moduleNameOf(name), outlineOf(source, name)] as const);
    this.#modules = new Map([...saved, ...Object.entries(this.#api.modules)]);
  }

  analyse(source: string, runtime?: RuntimeOutline): Analysis {
    const finder = new QueryFinder(this.#open(source), () => this.#resolver(runtime?.variables ?? []));
    const highlights = this.#text.statements
      .filter(({ tokens }) => tokens.length <= MOST_TOKENS)
      .flatMap((statement) => finder.in(statement))
      .flatMap(({ tokens }) => tokens.filter(({ kind }) => kind !== "text"));
    return { problems: [], highlights };
  }

  complete(place: Place, variables: readonly VariableOutline[], trigger: string | undefined): Completion[] {
    const located = this.#locate(place, variables);
    const { cursor, resolver, query } = located;
    if (query !== undefined)
      return queryCompletions(query, place.offset, this.#namesIn(located, query, variables), trigger);
    if (cursor.string !== undefined || cursor.isInComment || (trigger ?? ".") !== ".") return [];
    return completionsAt(
      resolver,
      cursor,
      variables.map(({ name }) => name),
    );
  }

  completePrompt(place: Place, { variables, texts }: RuntimeOutline): Completion[] {
    const prelude = texts.map((text) => `${text}\n_ = None\n`).join("");
    const inScript = { source: prelude + place.source, offset: prelude.length + place.offset };
    const all = this.complete(inScript, variables, undefined);
    return matchingCompletions(all, place, prelude.length);
  }

  /** Every completion comes with its explanation. */
  explainCompletion(): null {
    return null;
  }

  hover(place: Place, variables: readonly VariableOutline[]): (Explanation & Span) | null {
    const located = this.#locate(place, variables);
    const { cursor, resolver, query } = located;
    if (query !== undefined) return queryHover(query, place.offset, this.#namesIn(located, query, variables));
    const { tokens, word, scope } = cursor;
    const token = tokens[word];
    if (token === undefined) return null;
    const isAssigned = tokens[word + 1]?.text === "=";
    let explanation: Explanation | undefined;
    if (/^(?:from|import)$/.test(tokens[0]?.text ?? "") || (isAssigned && token.opener >= 0)) {
      const named = isAssigned ? keywordsAt(resolver, cursor) : completionsAt(resolver, cursor, []);
      explanation = named.find(({ name, kind }) => name === token.text && kind !== "keyword")?.explanation;
    } else {
      const binding =
        tokens[word - 1]?.text === "."
          ? resolver.member(
              resolver.evaluate(chainTo(tokens, word - 2), scope, token.start) ?? resolver.table,
              token.text,
            )
          : resolver.lookUp(token.text, scope, isAssigned ? this.#endOfStatement(token.start) + 1 : token.start);
      explanation = binding && explain(resolver, binding);
    }
    return explanation ? { code: explanation.code, doc: explanation.doc, start: token.start, end: token.end } : null;
  }

  signatureHelp(place: Place): SignatureHelp | null {
    const { cursor, resolver, query } = this.#locate(place, []);
    const ofFormula = query && querySignatureHelp(query, place.offset, this.#api.library);
    if (ofFormula) return ofFormula;
    const argument = argumentAt(cursor.tokens, cursor.bracket, place.offset);
    const value = argument && resolver.evaluate(argument.callee, cursor.scope, place.offset);
    const called = resolver.calleeOf(value)?.definition;
    if (argument === undefined || called === undefined) return null;
    const shown =
      value?.kind === "class" ? { ...called, returns: "", doc: called.doc || value.definition.doc } : called;
    const signature = { ...signatureText(argument.callee.at(-1)?.text ?? "", shown), doc: shown.doc };
    return { signatures: [signature], activeSignature: 0, activeParameter: parameterFor(called, argument) };
  }

  #open(source: string): OpenText {
    if (source !== this.#text.source) this.#text = new OpenText(source.length > LONGEST_SCRIPT ? "" : source);
    this.#modules.set(SCRIPT, this.#text.outline);
    return this.#text;
  }

  #resolver(variables: readonly VariableOutline[]): Resolver {
    return new Resolver(
      this.#modules,
      new Set(variables.flatMap(({ name, columns }) => (columns === null ? [] : name))),
    );
  }

  #endOfStatement(offset: number): number {
    return this.#text.statements.find(({ end }) => end >= offset)?.end ?? offset;
  }

  #locate({ source, offset }: Place, variables: readonly VariableOutline[]): Located {
    const text = this.#open(source);
    const cursor = text.cursorAt(offset);
    const statement =
      cursor.string && text.statements.find(({ tokens }) => tokens === cursor.tokens && tokens.length <= MOST_TOKENS);
    const queries = statement ? new QueryFinder(text, () => this.#resolver(variables)).in(statement) : [];
    const isInField = ({ start, end }: Span): boolean => start < offset && offset < end;
    const query = queries.find(({ start, end, fields }) => start <= offset && offset <= end && !fields.some(isInField));
    return { cursor, resolver: this.#resolver(variables), queries, query };
  }

  /** A formula sees the locals of its call too. A table, a module or the like is of no use to it. */
  #namesIn({ cursor, resolver, queries }: Located, query: QueryString, live: readonly VariableOutline[]): Completion[] {
    const variables = new Map(live.map(({ name }) => [name, ""]));
    for (const binding of bindingsIn(resolver, cursor)) {
      const { definition } = binding;
      const value = resolver.valueOf(binding);
      const isPackages = value !== undefined && "scope" in value && value.scope.module.startsWith("tickpad");
      if (isPackages || value?.kind === "module") variables.delete(definition.name);
      else variables.set(definition.name, definition.kind === "variable" ? definition.annotation : "");
    }
    for (const { name, columns } of live) if (columns !== null) variables.delete(name);
    return namesInScope({ columns: columnsFor(query, queries, live), variables }, this.#api.library);
  }
}
