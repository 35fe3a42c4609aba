import { html, type TemplateResult } from "lit";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import type { PromptCompletion } from "./prompt-completion.ts";
import { PromptHistory } from "./prompt-history.ts";

/** The start of a name, a dot after a value, or a quote that opens an argument. */
const INCOMPLETE: RegExp = /(?:[\p{L}_$][\p{N}]*\.?|[)\]]\.|[(,[:]\s*["'])$/u;

/** The console's input. It fires "evaluate" with the text that was entered. */
export class ConsolePrompt extends LightElement {
  declare currentRun: () => ScriptRun | null;

  readonly #history: PromptHistory = new PromptHistory(() => sessionStorage);
  #completion: PromptCompletion | undefined;
  /** Tab completes only straight after typing, so that it can always leave the prompt, and pass through it. */
  #hasTyped: boolean = false;

  protected override render(): TemplateResult {
    return html`
      <textarea
        rows="1"
        aria-label="Prompt"
        placeholder="Evaluate an expression"
        role="combobox"
        aria-expanded="false"
        aria-autocomplete="list"
        autocapitalize="off"
        autocomplete="off"
        enterkeyhint="go"
        spellcheck="false"
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
        @input=${() => this.#noteTyping(true)}
        @blur=${() => this.#noteTyping(false)}
      ></textarea>
    `;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const input = event.target as HTMLTextAreaElement;
    const { value, selectionStart, selectionEnd } = input;
    if (event.isComposing || this.#completion?.takes(event) || event.shiftKey || event.altKey || event.metaKey) {
      return;
    }
    const before = value.slice(0, selectionEnd);
    const tabCompletes = this.#hasTyped && selectionStart === selectionEnd && INCOMPLETE.test(before);
    if (event.ctrlKey ? event.key === " " : event.key === "Tab" && tabCompletes) {
      event.preventDefault();
      void this.#complete(input);
    }
    if (event.ctrlKey) {
      return;
    }
    let replacement: string | null = null;
    if (event.key === "Enter") {
      replacement = "";
      this.#enter(value.trim());
    } else if (event.key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) {
      replacement = this.#history.step("older", value);
    } else if (event.key === "ArrowDown" && !value.slice(selectionEnd).includes("\n")) {
      replacement = this.#history.step("newer", value);
    }
    if (replacement !== null) {
      event.preventDefault();
      input.value = replacement;
      this.#noteTyping(false);
    }
  }

  #noteTyping(hasTyped: boolean): void {
    this.#hasTyped = hasTyped;
  }

  async #complete(input: HTMLTextAreaElement): Promise<void> {
    const { value } = input;
    this.#noteTyping(false);
    // Without its code, the prompt still works.
    const loaded = await import("./prompt-completion.ts").catch(() => null);
    if (loaded !== null) {
      this.#completion ??= new loaded.PromptCompletion(input, {
        currentRun: () => this.currentRun(),
        onEnd: () => this.#noteTyping(false),
      });
      if (input.value === value) void this.#completion.start();
    }
  }

  #enter(source: string): void {
    if (source !== "") {
      this.#history.add(source);
      this.emit("evaluate", source);
    }
  }
}

customElements.define("tp-prompt", ConsolePrompt);
