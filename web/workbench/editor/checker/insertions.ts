export interface Insertion {
  /** An offset in the script. */
  readonly at: number;
  readonly text: string;
}

/** A script with some text inserted, and the way between the offsets of the two. */
export class Insertions {
  readonly text: string;
  readonly #insertions: readonly Insertion[];

  constructor(source: string, insertions: readonly Insertion[]) {
    this.#insertions = [...insertions].sort((first, second) => first.at - second.at);
    this.text = this.#insertions.reduceRight(
      (text, { at, text: added }) => text.slice(0, at) + added + text.slice(at),
      source,
    );
  }

  /** An offset at an insertion goes after it, with the script's own character. */
  fromScript(offset: number): number {
    return this.#insertions.reduce((moved, { at, text }) => (at <= offset ? moved + text.length : moved), offset);
  }

  /** Whether a stretch of the whole text has only inserted characters. */
  isInserted(start: number, end: number): boolean {
    return start < end && this.toScript(start) === this.toScript(end);
  }

  /** An offset inside an insertion gives the place of that insertion. */
  toScript(offset: number): number {
    return this.#insertions.reduce(
      (moved, { at, text }) => (moved > at ? Math.max(at, moved - text.length) : moved),
      offset,
    );
  }
}
