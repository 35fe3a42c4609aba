import { type Node, type Program, parse } from "acorn";
import { transform } from "sucrase";
import { syntaxError } from "./syntax-error.ts";

export interface ParsedScript {
  /** The script without its types, on the same lines. */
  code: string;
  program: Program;
}

/** Strips the types and parses what is left. A syntax error from either step becomes a `ScriptError`. */
export function parseScript(source: string): ParsedScript {
  // The two parsers disagree on whether a lone carriage return ends a line.
  let code = source.replace(/\r\n?/g, "\n");
  try {
    code = transform(code, { transforms: ["typescript"], disableESTransforms: true, keepUnusedImports: true }).code;
    const program = parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true, allowHashBang: false });
    return { code, program };
  } catch (error) {
    // Whichever step failed, `code` is the text that it was reading.
    throw error instanceof Error ? syntaxError(error, code) : error;
  }
}

export function lineOf(node: Node): number | undefined {
  return node.loc?.start.line;
}
