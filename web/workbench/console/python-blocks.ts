// Text of several lines at the prompt. As at Python's own, a block goes on until an empty line.
import { readStatements } from "../editor/python/statements.ts";

const INDENT: string = "    ";
const BLOCK: RegExp = /^(@|(async|class|def|for|if|try|while|with)$)/;

/** What starts the next line, or null if the text is to run. */
export function continuationOf(text: string): string | null {
  const statements = readStatements(text);
  const line = text.slice(text.lastIndexOf("\n") + 1);
  const indent = /^\s*/.exec(line)?.[0] ?? "";
  const last = statements.at(-1)?.tokens.at(-1);
  if (last?.kind === "string" && last.isOpen) return last.quote.length === 3 ? "" : null;
  // An empty line always runs it, so that a mistake gets its error.
  if (last === undefined || line.trim() === "") return null;
  if (last.kind === "mark" && ":([{".includes(last.text)) return indent + INDENT;
  const outermost = statements.findLast((each) => each.indent <= (statements[0]?.indent ?? 0));
  const isInBlock = outermost !== statements.at(-1) || BLOCK.test(outermost?.tokens[0]?.text ?? "");
  return isInBlock || statements.at(-1)?.isOpen || line.endsWith("\\") ? indent : null;
}

/** Enter goes on with an unfinished text, and Backspace takes back one level of indentation. Whether it took the key. */
export function editBlock(event: KeyboardEvent, input: HTMLTextAreaElement): boolean {
  const { value, selectionStart, selectionEnd } = input;
  const next = event.key === "Enter" ? continuationOf(value) : null;
  if (next !== null) {
    input.setRangeText(`\n${next}`, value.length, value.length, "end");
    input.scrollTop = input.scrollHeight;
  } else if (
    event.key === "Backspace" &&
    selectionStart === selectionEnd &&
    /\n( {4})+$/.test(value.slice(0, selectionEnd))
  ) {
    input.setRangeText("", selectionEnd - INDENT.length, selectionEnd, "end");
  } else {
    return false;
  }
  event.preventDefault();
  return true;
}
