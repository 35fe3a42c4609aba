// Completion, hover and signature help inside a query string.

import type { FormulaLibrary } from "../../../script/description/describe-library.ts";
import type { KnownColumn } from "./known-columns.ts";
import type { Completion, Explanation, SignatureHelp, Span } from "./protocol.ts";
import { openCall, type Query, type QueryToken } from "./query-tokens.ts";
import { signatureOf } from "./signature-text.ts";

const ROW_VARIABLES: readonly (readonly [name: string, type: string, doc: string])[] = [
  ["i", "int", "The row's position, from 0."],
  ["ii", "long", "The row's position, from 0."],
  ["k", "long", "The row's key, which ascends with its position."],
];

/** What a query string can name, besides the library. */
export interface QueryScope {
  readonly columns: readonly KnownColumn[];
  /** The script's variables, with their types. */
  readonly variables: ReadonlyMap<string, string>;
}

function entry(kind: string, name: string, type: string, doc: string, code?: string): Omit<Completion, "sortText"> {
  return { kind, name, note: type, explanation: { code: code ?? (type ? `${name}: ${type}` : name), doc } };
}

/** In the order in which a formula looks a name up, so a column hides a variable. */
export function namesInScope(
  { columns, variables }: QueryScope,
  { functions, constants }: FormulaLibrary,
): Completion[] {
  const entries = [
    ...columns.map(({ name, type, origin }) => entry("column", name, type, origin)),
    ...ROW_VARIABLES.map(([name, type, doc]) => entry("var", name, type, doc)),
    ...Array.from(variables, ([name, type]) => entry("var", name, type, "A variable of the script.")),
    ...functions.map(({ name, doc, signatures }) => {
      const lists = signatures.map((parameters) => `(${parameters.join(", ")})`);
      return entry("function", name, lists[0] ?? "", doc, lists.map((list) => name + list).join("\n"));
    }),
    ...constants.map(({ name, type, value }) => entry("const", name, type, value)),
  ];
  return entries.map((item, index) => ({ ...item, sortText: String(index).padStart(6, "0") }));
}

function isWord({ kind }: QueryToken): boolean {
  return kind === "name" || kind === "function" || kind === "keyword";
}

/** The name at an offset, unless it is a member of something. */
function wordAt({ tokens }: Query, offset: number): QueryToken | undefined {
  return tokens.find(
    (token, index) => isWord(token) && token.start <= offset && offset <= token.end && tokens[index - 1]?.text !== ".",
  );
}

/** Whether a name can be written at an offset: not in quoted text, in a number or after a dot. */
function takesName(query: Query, offset: number): boolean {
  const last = query.tokens.findLast(({ start }) => start < offset);
  if (last === undefined || last.end < offset) return true;
  if (last.kind === "text") return last.end === offset && !last.isOpen;
  return isWord(last) ? wordAt(query, offset) !== undefined : last.kind !== "number" && last.text !== ".";
}

/** An opening quote asks for columns alone. After a closing one, the cursor is in no string. */
export function queryCompletions(
  query: Query,
  offset: number,
  names: readonly Completion[],
  trigger: string | undefined,
): (Completion & { readonly span: Span })[] {
  if (trigger === "/" || !takesName(query, offset)) return [];
  const { start, end } = wordAt(query, offset) ?? { start: offset, end: offset };
  return names
    .filter(({ kind }) => trigger === undefined || kind === "column")
    .map((name) => ({ ...name, span: { start, end } }));
}

export function queryHover(query: Query, offset: number, names: readonly Completion[]): (Explanation & Span) | null {
  const word = wordAt(query, offset);
  const named = names.filter(({ name }) => name === word?.text);
  const { explanation } =
    named.find(({ kind }) => (kind === "function") === (word?.kind === "function")) ?? named[0] ?? {};
  return word && explanation ? { ...explanation, start: word.start, end: word.end } : null;
}

export function querySignatureHelp(query: Query, offset: number, library: FormulaLibrary): SignatureHelp | null {
  const call = openCall(query.tokens, offset);
  const called = library.functions.find(({ name }) => name === call?.name);
  if (call === undefined || called === undefined) return null;
  const { name, doc, signatures } = called;
  const takesMany = (parameters: readonly string[]): boolean => parameters.at(-1)?.endsWith("...") ?? false;
  const fitting = signatures.findIndex((parameters) => call.argument < parameters.length || takesMany(parameters));
  const active = signatures[fitting] ?? [];
  return {
    signatures: signatures.map((parameters) => ({ ...signatureOf(`${name}(`, parameters, ")"), doc })),
    activeSignature: Math.max(fitting, 0),
    activeParameter: takesMany(active) ? Math.min(call.argument, active.length - 1) : call.argument,
  };
}
