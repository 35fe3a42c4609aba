import { parseJson } from "../json/json-value.ts";

/** The longest message, in characters or bytes. */
export const LONGEST_MESSAGE: number = 2 ** 24;

interface Origin {
  /** Where a broker published it. */
  readonly topic?: string;
  /** Why its connection could make nothing of it. */
  readonly fault?: string;
}

/** What a connection has brought. It is parsed in JavaScript only for a script's function, and then once. */
export class Message {
  #parsed: { readonly value: unknown } | null | undefined;

  constructor(
    readonly text: string,
    readonly origin: Origin = {},
  ) {}

  get isJson(): boolean {
    try {
      if (this.#parsed === undefined) this.#parsed = { value: parseJson(this.text) };
    } catch {
      this.#parsed = null;
    }
    return this.#parsed !== null;
  }

  get value(): unknown {
    if (!this.isJson) throw new Error("It is not JSON.");
    return this.#parsed?.value;
  }

  /** Such as "ping" or "21.5": neither an object nor an array, whole or broken. */
  get isBare(): boolean {
    return !/^\s*[[{]/.test(this.text);
  }
}
