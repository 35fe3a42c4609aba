// The contract between the editor and its type checker's worker. Places are offsets in the script's text.

import type { ScriptText } from "../../../engine/host.ts";
import type { VariableOutline } from "../../../worker/protocol.ts";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Problem extends Span {
  readonly message: string;
}

export type QueryTokenKind = "name" | "function" | "keyword" | "number" | "symbol" | "text";

export interface Highlight extends Span {
  readonly kind: QueryTokenKind;
}

export interface Analysis {
  readonly problems: readonly Problem[];
  /** The tokens inside query strings. */
  readonly highlights: readonly Highlight[];
}

export interface Explanation {
  /** A declaration. */
  readonly code: string;
  /** Markdown. */
  readonly doc: string;
}

export interface Completion {
  readonly name: string;
  /** TypeScript's word for the kind of declaration, or "column". */
  readonly kind: string;
  readonly sortText: string;
  /** What the name replaces, unless that is the word at the cursor. */
  readonly span?: Span | undefined;
  /** Shown beside the name. */
  readonly note?: string;
  /** Without it, ask `explainCompletion`. */
  readonly explanation?: Explanation;
}

export interface SignatureHelp {
  readonly signatures: readonly (Explanation & { readonly parameters: readonly Span[] })[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

export interface Place {
  readonly source: string;
  readonly offset: number;
}

/** What a runtime holds, and how it came to. */
export interface RuntimeOutline {
  readonly variables: readonly VariableOutline[];
  /** The script that it started with, and then each selection and each line at the prompt. */
  readonly texts: readonly string[];
}

/** Each question holds the whole script, so an answer depends on no earlier one but the first. */
export interface Questions {
  /** The saved scripts that an import may name. */
  provideScripts(scripts: readonly ScriptText[]): void;
  analyse(source: string, runtime?: RuntimeOutline): Analysis;
  /** `trigger` is the character that was typed, if that is what asks. */
  complete(place: Place, variables: readonly VariableOutline[], trigger: string | undefined): Completion[];
  /** The names that go on from the word before the cursor, best first. Each has its span. */
  completePrompt(place: Place, runtime: RuntimeOutline): Completion[];
  explainCompletion(place: Place, name: string): Explanation | null;
  hover(place: Place, variables: readonly VariableOutline[]): (Explanation & Span) | null;
  signatureHelp(place: Place): SignatureHelp | null;
}

export interface CheckerRequest {
  readonly id: number;
  readonly question: keyof Questions;
  readonly args: readonly unknown[];
}

/** Null answers a question that the compiler threw at. */
export interface CheckerReply {
  readonly id: number;
  readonly answer: unknown;
}
