// Completion at the prompt. This is the root of a lazily loaded chunk.

import type { LanguageName } from "../../script/language-name.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import type { Completion } from "../editor/checker/protocol.ts";
import { CHECKERS } from "../editor/checker-client.ts";
import { runtimeOutlineOf } from "../editor/runtime-outline.ts";
import { CompletionList } from "./completion-list.ts";

export interface PromptContext {
  currentRun(): ScriptRun | null;
  language(): LanguageName;
  /** The user has taken an entry, or declined them all. */
  onEnd(): void;
}

/** An answer that takes longer is most likely waiting for the checker's download. */
const PATIENCE_MS: number = 400;

const WORD: RegExp = /^[\p{L}\p{N}_$]*$/u;
const MODIFIERS: ReadonlySet<string> = new Set(["Shift", "Control", "Alt", "AltGraph", "Meta", "CapsLock"]);

export class PromptCompletion {
  readonly #input: HTMLTextAreaElement;
  readonly #context: PromptContext;
  readonly #list: CompletionList;
  /** Empty while the list is closed. */
  #completions: readonly Completion[] = [];
  #active: number = 0;
  /** The text before the word that is being completed, or null if none is. */
  #stem: string | null = null;
  /** Counts questions and closings, so that a late answer is dropped. */
  #turn: number = 0;

  constructor(input: HTMLTextAreaElement, context: PromptContext) {
    this.#input = input;
    this.#context = context;
    this.#list = new CompletionList(input, (index) => this.#accept(index));
    input.addEventListener("input", () => this.#follow());
    input.addEventListener("blur", () => this.#close());
    input.addEventListener("pointerdown", () => this.#close());
    new ResizeObserver(() => this.#completions.length > 0 && this.#show()).observe(input);
  }

  /** Opens the list, or takes its only entry. */
  async start(): Promise<void> {
    this.#stem = this.#before.replace(/[\p{L}\p{N}_$]+$/u, "");
    if (!(await this.#refresh())) return;
    if (this.#completions.length === 1) this.#accept(0);
    else if (this.#completions.length === 0) {
      this.#list.say(
        CHECKERS[this.#context.language()].hasFailed ? "Completion could not be loaded" : "No completions",
      );
    }
  }

  /** Whether the key was the list's. Any that neither edits nor is the list's closes it. */
  takes(event: KeyboardEvent): boolean {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    const isPlain = !(shiftKey || altKey || ctrlKey || metaKey);
    const isTaken = isPlain && this.#stem !== null && this.#act(key);
    if (isTaken) {
      event.preventDefault();
      event.stopPropagation();
    } else if (key.length > 1 && key !== "Backspace" && !MODIFIERS.has(key)) {
      this.#close();
    }
    return isTaken;
  }

  get #before(): string {
    return this.#input.value.slice(0, this.#input.selectionEnd);
  }

  #act(key: string): boolean {
    const { length } = this.#completions;
    if (key === "Escape") {
      this.#end();
      return true;
    }
    if (length === 0) return false;
    if (key === "ArrowDown" || key === "ArrowUp") {
      this.#active = (this.#active + (key === "ArrowDown" ? 1 : length - 1)) % length;
      this.#show();
      return true;
    }
    const { name, span } = this.#completions[this.#active] as Completion;
    // A name that is typed out in full leaves Enter nothing to take.
    const accepts = key === "Tab" || (key === "Enter" && this.#before.slice(span?.start) !== name);
    if (accepts) this.#accept(this.#active);
    return accepts;
  }

  /** The list follows the typing, for as long as that stays within the word. */
  #follow(): void {
    const [stem, before] = [this.#stem, this.#before];
    if (stem === null || !before.startsWith(stem) || !WORD.test(before.slice(stem.length))) {
      this.#close();
      return;
    }
    // Until the answer comes, no key may take an entry that has ceased to fit.
    this.#offer(
      this.#completions.filter(({ name, span }) =>
        name.toLowerCase().startsWith(before.slice(span?.start).toLowerCase()),
      ),
    );
    void this.#refresh();
  }

  /** False if the user has gone on meanwhile. */
  async #refresh(): Promise<boolean> {
    const turn = ++this.#turn;
    const place = { source: this.#input.value, offset: this.#input.selectionEnd };
    const run = this.#context.currentRun();
    const timer = setTimeout(() => turn === this.#turn && this.#list.say("Loading…"), PATIENCE_MS);
    // After Stop, the prompt starts an empty runtime.
    const runtime = await runtimeOutlineOf(run?.isStopped ? null : run);
    const checker = CHECKERS[this.#context.language()];
    const completions = turn === this.#turn ? await checker.ask("completePrompt", place, runtime) : null;
    clearTimeout(timer);
    if (turn !== this.#turn) return false;
    const isWanted = document.activeElement === this.#input;
    if (isWanted && completions?.length) this.#offer(completions);
    else this.#close();
    return isWanted;
  }

  #offer(completions: readonly Completion[]): void {
    const chosen = this.#active > 0 ? this.#completions[this.#active]?.name : undefined;
    this.#completions = completions;
    this.#active = Math.max(
      completions.findIndex(({ name }) => name === chosen),
      0,
    );
    if (completions.length > 0) this.#show();
    else this.#list.hide();
  }

  #show(): void {
    this.#list.show(this.#completions, this.#active);
  }

  #accept(index: number): void {
    const { name, span } = this.#completions[index] as Completion;
    const input = this.#input;
    this.#close();
    input.setSelectionRange(span?.start ?? 0, input.selectionEnd);
    // Unlike setRangeText, this can be undone.
    if (!document.execCommand("insertText", false, name)) {
      input.setRangeText(name, input.selectionStart, input.selectionEnd, "end");
    }
    this.#end();
  }

  #end(): void {
    this.#close();
    this.#context.onEnd();
  }

  #close(): void {
    this.#turn += 1;
    this.#stem = null;
    this.#offer([]);
  }
}
