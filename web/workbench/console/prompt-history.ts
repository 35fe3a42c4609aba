const KEY: string = "tickpad.console-history";
const MOST_ENTRIES: number = 100;

/** The browser may refuse the storage, and then the history lasts as long as the page. */
type OpenStorage = () => Pick<Storage, "getItem" | "setItem">;

/** What was entered at the prompt, and a place in it. */
export class PromptHistory {
  readonly #openStorage: OpenStorage;
  #entries: string[];
  /** How many steps back the prompt is. */
  #depth: number = 0;
  /** What was being typed before the first step back. */
  #draft: string = "";

  constructor(openStorage: OpenStorage) {
    this.#openStorage = openStorage;
    try {
      const stored: unknown[] = JSON.parse(openStorage().getItem(KEY) ?? "[]");
      this.#entries = stored.filter((entry) => typeof entry === "string");
    } catch {
      this.#entries = [];
    }
  }

  add(text: string): void {
    this.#depth = 0;
    if (text !== this.#entries.at(-1)) {
      this.#entries = [...this.#entries, text].slice(-MOST_ENTRIES);
    }
    try {
      this.#openStorage().setItem(KEY, JSON.stringify(this.#entries));
    } catch {
      // It is still in memory.
    }
  }

  /** The text one step older or newer than `current`, or null if there is none. */
  step(direction: "older" | "newer", current: string): string | null {
    const depth = this.#depth + (direction === "older" ? 1 : -1);
    if (depth < 0 || depth > this.#entries.length) {
      return null;
    }
    if (this.#depth === 0) {
      this.#draft = current;
    }
    this.#depth = depth;
    return depth === 0 ? this.#draft : (this.#entries.at(-depth) ?? null);
  }
}
