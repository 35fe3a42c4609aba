// Making a cell's text in JavaScript.

import { LONGEST_TEXT, textTooLong } from "../../wasm/kernels.ts";

const PIECES_PER_RUN = 4096;

/** Refuses a text before it is made, which JavaScript might do in words of its own, or only after a long time. */
export function checkTextLength(length: number): void {
  if (length > LONGEST_TEXT) textTooLong(length);
}

/** Pieces are joined in runs, as `+=` keeps a node of 32 bytes for each. */
export class TextBuilder {
  private joined = "";
  private pieces: string[] = [];
  private length = 0;
  private isEmpty = true;

  constructor(private readonly separator: string = "") {}

  add(text: string): this {
    const piece = this.isEmpty ? text : this.separator + text;
    this.isEmpty = false;
    this.length += piece.length;
    checkTextLength(this.length);
    if (this.pieces.push(piece) === PIECES_PER_RUN) this.finish();
    return this;
  }

  finish(): string {
    this.joined += this.pieces.join("");
    this.pieces = [];
    return this.joined;
  }
}

/** Refuses what a replacer gives once that adds up to more than the limit. */
export function limited<Match extends unknown[]>(replacer: (...match: Match) => string): (...match: Match) => string {
  let length = 0;
  return (...match) => {
    const piece = replacer(...match);
    length += piece.length;
    checkTextLength(length);
    return piece;
  };
}
