import { type Node, type Program, parse } from "acorn";
import { transform } from "sucrase";
import { ScriptError } from "../script-error.ts";

export interface ParsedScript {
  /** The script without its types, on the same lines. */
  code: string;
  program: Program;
}

/** Strips the types and parses what is left. A syntax error from either step becomes a `ScriptError`. */
export function parseScript(source: string): ParsedScript {
  try {
    // The two parsers disagree on whether a lone carriage return ends a line.
    const text = source.replace(/\r\n?/g, "\n");
    const { code } = transform(text, {
      transforms: ["typescript"],
      disableESTransforms: true,
      keepUnusedImports: true,
    });
    const program = parse(code, { ecmaVersion: "latest", sourceType: "module", locations: true, allowHashBang: false });
    return { code, program };
  } catch (error) {
    if (!(error instanceof Error)) {
      throw error;
    }
    const { loc } = error as { loc?: { line: number } };
    const reason = error.message.replace(/ \(\d+:\d+\)$/, "");
    throw new ScriptError(`Syntax error: ${reason}`, loc?.line, { cause: error });
  }
}

export function lineOf(node: Node): number | undefined {
  return node.loc?.start.line;
}
