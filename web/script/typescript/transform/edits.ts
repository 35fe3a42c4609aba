import type { Node } from "acorn";
import MagicString from "magic-string";

/** The parameter whose properties are the script's variables and globals. */
export const SCOPE = "$$scope";

/** The parameter that holds the `Support` functions. With `SCOPE`, it is all that a function's text refers to. */
export const SUPPORT = "$$support";

/** Changes to a script's text that leave every token on its line. */
export class Edits {
  readonly #text: MagicString;

  constructor(code: string) {
    this.#text = new MagicString(code);
  }

  /** Later wraps go outside earlier ones, so edit a node after its children. */
  wrap(range: Pick<Node, "start" | "end">, before: string, after: string = ""): void {
    this.#text.prependRight(range.start, before);
    this.#text.appendLeft(range.end, after);
  }

  /** Replaces a stretch of the text, but for its line breaks. */
  replace(start: number, end: number, replacement: string): void {
    const lineBreaks = this.#text.original.slice(start, end).replace(/[^\n]/g, "");
    this.#text.update(start, end, replacement + lineBreaks);
  }

  /** A node's text as it was before any edit. */
  original(node: Pick<Node, "start" | "end">): string {
    return this.#text.original.slice(node.start, node.end);
  }

  toString(): string {
    return this.#text.toString();
  }
}

/** Puts the code that the platform quotes in an error message back as the user wrote it. */
export function withoutRewrites(message: string): string {
  return message
    .replace(/\$\$frame\.\S+ is not a function or its return value is not/g, "The value is not")
    .replace(/\$\$frame\.\w+\(\.\.\.\)/g, "(await ...)")
    .replace(/\(0 ?, \$\$scope\.([^\s().]+)\)/g, "$1")
    .replaceAll(`${SCOPE}.`, "");
}
