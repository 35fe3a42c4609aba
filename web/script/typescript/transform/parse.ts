import { type Node, type Options, type Program, parse, type Token } from "acorn";
import { LazyPart } from "../../../engine/lazy-part.ts";
import { syntaxError } from "./syntax-error.ts";

export interface ParsedScript {
  /** The script without its types, on the same lines. */
  code: string;
  program: Program;
}

const OPTIONS: Options = { ecmaVersion: "latest", sourceType: "module", locations: true, allowHashBang: false };

const TYPES = new LazyPart("types", null, () => import("../types/library.ts"));

/** Whether it is JavaScript, and means the same as TypeScript, in which `f<T>(x)` is no comparison. */
export function isPlain(source: string): boolean {
  const tokens: Token[] = [];
  try {
    parse(source, { ...OPTIONS, onToken: tokens });
    return tokens.every(({ start }) => source[start] !== "<");
  } catch {
    return false;
  }
}

/** What `parseScript` must wait for, if anything. */
export function loadParserFor(source: string): Promise<unknown> | undefined {
  return TYPES.isLoaded || isPlain(source) ? undefined : TYPES.load();
}

/** Strips the types and parses what is left. A syntax error from either step becomes a `ScriptError`. */
export function parseScript(source: string): ParsedScript {
  // The two parsers disagree on whether a lone carriage return ends a line.
  let code = source.replace(/\r\n?/g, "\n");
  try {
    if (TYPES.isLoaded) code = TYPES.loaded.withoutTypes(code);
    return { code, program: parse(code, OPTIONS) };
  } catch (error) {
    // Whichever step failed, `code` is the text that it was reading.
    throw error instanceof Error ? syntaxError(error, code) : error;
  }
}

export function lineOf(node: Node): number | undefined {
  return node.loc?.start.line;
}
