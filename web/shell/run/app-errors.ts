import { clip, LIMITS } from "../../models/limits.ts";
import type { NoticeList } from "../notices/notice-list.ts";
import type { ConsoleEntry } from "./console-log.ts";

/** A timer may throw a new error at every call. */
const MOST_KEPT: number = 20;

type Notices = Pick<NoticeList, "show" | "close">;

/** An app has no console, so a notice shows the latest error that has neither been dismissed nor cleared. */
export class AppErrors {
  readonly #notices: Notices;
  readonly #key: string;
  readonly #seen: WeakSet<ConsoleEntry> = new WeakSet();
  /** Oldest first. */
  #standing: string[] = [];
  #shown: { readonly text: string } | undefined;

  constructor(notices: Notices, key: string) {
    this.#notices = notices;
    this.#key = key;
  }

  /** Takes all of the console's entries, whenever they change. */
  read(entries: readonly ConsoleEntry[]): void {
    for (const entry of entries) {
      if (entry.level === "error" && !this.#seen.has(entry)) {
        this.#seen.add(entry);
        this.#standing = [...this.#standing.filter((text) => text !== entry.text), entry.text].slice(-MOST_KEPT);
      }
    }
    void this.#show();
  }

  /** Takes the texts of a "failures" message. */
  clear(cleared: readonly string[]): void {
    this.#standing = this.#standing.filter((text) => !cleared.includes(clip(text, LIMITS.name)));
    void this.#show();
  }

  async #show(): Promise<void> {
    const text = this.#standing.at(-1);
    // A notice that was replaced at each repeat would be read out each time, and would slip from under a press.
    if (text === this.#shown?.text) {
      return;
    }
    const shown = text === undefined ? undefined : { text };
    this.#shown = shown;
    if (shown === undefined) {
      this.#notices.close(this.#key);
      return;
    }
    await this.#notices.show({ key: this.#key, tone: "warning", text: shown.text.split("\n", 1).join("") });
    // The user has dismissed it, or the run has ended.
    if (this.#shown === shown) {
      this.#shown = undefined;
      this.#standing = [];
    }
  }
}
