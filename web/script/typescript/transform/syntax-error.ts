import { explainOverflow } from "../../../engine/errors/stack-overflow.ts";
import { ScriptError } from "../../script-error.ts";

/** How much of a long line is quoted on each side of the fault, in characters. */
const CONTEXT: number = 60;

/** What both parsers add to their errors. */
interface ParserError extends Error {
  readonly pos?: number;
  readonly loc?: { readonly line: number };
}

/** A parser's error about `text`, with the line quoted and a caret under the fault. */
export function syntaxError(error: ParserError, text: string): ScriptError {
  const { pos, loc } = error;
  const reason = `Syntax error: ${explainOverflow(error).message.replace(/ \(\d+:\d+\)$/, "")}`;
  if (pos !== undefined && error.message.startsWith("Unexpected token") && text.slice(pos).trim() === "") {
    const lastLine = text.trimEnd().split("\n").length;
    return new ScriptError("Syntax error: The script ends too early. Is a bracket left open?", lastLine, {
      cause: error,
    });
  }
  return new ScriptError(pos === undefined ? reason : `${reason}\n${excerpt(text, pos)}`, loc?.line, { cause: error });
}

function excerpt(text: string, position: number): string {
  const before = (text.slice(0, position).split("\n").at(-1) ?? "").trimStart().slice(-CONTEXT);
  const [after = ""] = text.slice(position, position + CONTEXT).split("\n");
  const quoted = (before + after).replaceAll("\t", " ").trimEnd();
  return `  ${quoted}\n  ${" ".repeat(before.length)}^`;
}
