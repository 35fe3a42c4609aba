/** After this many milliseconds, a letter starts a new search. */
const PAUSE: number = 700;

/** Finds an item by the first letters of its text. */
export class Typeahead {
  #typed: string = "";
  #lastTime: number = 0;

  /** The position that a key leads to from `current`, if any. A null text is passed over. */
  find(event: KeyboardEvent, texts: readonly (string | null)[], current: number): number | undefined {
    const { key, timeStamp, ctrlKey, metaKey, altKey } = event;
    if (key.length !== 1 || key === " " || ctrlKey || metaKey || altKey) {
      return undefined;
    }
    const letter = key.toLowerCase();
    // The same letter again steps through the items that start with it.
    this.#typed = timeStamp - this.#lastTime > PAUSE || this.#typed === letter ? letter : this.#typed + letter;
    this.#lastTime = timeStamp;
    const start = Math.max(0, current + Number(this.#typed.length === 1));
    return texts
      .map((_text, step) => (start + step) % texts.length)
      .find((position) => texts[position]?.toLowerCase().startsWith(this.#typed));
  }
}
