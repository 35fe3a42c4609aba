import type { Node } from "acorn";

/** The parameter whose properties are the script's variables and globals. */
export const SCOPE = "$$scope";

/** The parameter that holds the `Support` functions. With `SCOPE`, it is all that a function's text refers to. */
export const SUPPORT = "$$support";

/** What happens at one offset of the original, in the order in which it is written. */
interface Spot {
  closing: string;
  opening: string;
  replaced?: { readonly end: number; readonly text: string };
}

/** Changes to a script's text that leave every token on its line. A library for this would add 6 KB to the first tick. */
export class Edits {
  readonly #code: string;
  readonly #spots: Map<number, Spot> = new Map();

  constructor(code: string) {
    this.#code = code;
  }

  /** Later wraps go outside earlier ones, so edit a node after its children. */
  wrap(range: Pick<Node, "start" | "end">, before: string, after: string = ""): void {
    const start = this.#spotAt(range.start);
    start.opening = before + start.opening;
    this.#spotAt(range.end).closing += after;
  }

  /** Replaces a stretch of the text, but for its line breaks. Edits inside it go with it. */
  replace(start: number, end: number, replacement: string): void {
    const lineBreaks = this.#code.slice(start, end).replace(/[^\n]/g, "");
    this.#spotAt(start).replaced = { end, text: replacement + lineBreaks };
  }

  /** A node's text as it was before any edit. */
  original(node: Pick<Node, "start" | "end">): string {
    return this.#code.slice(node.start, node.end);
  }

  toString(): string {
    let text = "";
    let copied = 0;
    for (const [offset, { closing, opening, replaced }] of [...this.#spots].sort(([one], [other]) => one - other)) {
      if (offset < copied) continue;
      text += this.#code.slice(copied, offset) + closing + opening + (replaced?.text ?? "");
      copied = replaced?.end ?? offset;
    }
    return text + this.#code.slice(copied);
  }

  #spotAt(offset: number): Spot {
    const spot = this.#spots.get(offset) ?? { closing: "", opening: "" };
    this.#spots.set(offset, spot);
    return spot;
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
