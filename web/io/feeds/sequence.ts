// Checks that no message of a numbered feed is missing.

import { type FeedPath, type RowOptions, stepsOf } from "./options.ts";

/** "stale": it has been had already. A gap is a sentence that says what is wrong. */
export type Standing = "next" | "stale" | { readonly gap: string };

function numberAt(message: unknown, path: FeedPath): bigint | undefined {
  const value = stepsOf(path).reduce<unknown>((parent, step) => Object(parent)[step], message);
  if (value === undefined || value === null) return undefined;
  if (typeof value !== "object" && /^-?\d{1,40}$/.test(String(value))) return BigInt(String(value));
  throw new Error(`Its ${stepsOf(path).join(".")} is not a whole number.`);
}

export class SequenceCheck {
  /** Of the latest message that was taken. */
  private latest: bigint | undefined;
  private isFirstOfConnection = true;
  /** Whether any message has had a number. */
  hasSeenNumber = false;

  constructor(
    private readonly path: FeedPath,
    private readonly options: Pick<RowOptions, "previousSequence" | "resetWhen">,
  ) {}

  /** With resets, a new connection has to start with one, or go on exactly where the last ended. */
  noteConnection(): void {
    this.isFirstOfConnection = true;
    if (this.options.resetWhen === undefined) this.latest = undefined;
  }

  /** The latest message could not be taken after all. */
  forget(): void {
    this.latest = undefined;
  }

  /** A message that is next counts as taken. One without a number is always next. */
  admit(message: unknown, isReset: boolean): Standing {
    const { latest, options } = this;
    const number = numberAt(message, this.path);
    this.hasSeenNumber ||= number !== undefined;
    if (number === undefined && !isReset) return "next";
    if (number !== undefined && !isReset) {
      const previous =
        (options.previousSequence === undefined ? undefined : numberAt(message, options.previousSequence)) ??
        number - 1n;
      if (latest === undefined && this.isFirstOfConnection && options.resetWhen !== undefined) {
        return { gap: `Number ${number} came before any message that passes resetWhen.` };
      }
      if (latest !== undefined && previous !== latest) {
        return number <= latest && previous < latest && !this.isFirstOfConnection
          ? "stale"
          : { gap: `Messages were missed: number ${number} came after ${latest}.` };
      }
    }
    this.latest = number;
    this.isFirstOfConnection = false;
    return "next";
  }
}
