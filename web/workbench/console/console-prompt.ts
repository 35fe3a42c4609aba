import { html, type PropertyDeclarations, type TemplateResult } from "lit";
import type { LanguageName } from "../../script/language-name.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import type { PromptCompletion } from "./prompt-completion.ts";
import { PromptHistory } from "./prompt-history.ts";

/** The start of a name, a dot after a value, or a quote that opens an argument. */
const INCOMPLETE: RegExp = /(?:[\p{L}_$][\p{N}]*\.?|[)\]]\.|[(,[:=]\s*["'])$/u;

/** The console's input. It fires "evaluate" with the text that was entered. */
export class ConsolePrompt extends LightElement {
  static override properties: PropertyDeclarations = { language: { attribute: false } };

  declare language: LanguageName;
  declare currentRun: () => ScriptRun | null;

  readonly #history: PromptHistory = new PromptHistory(() => sessionStorage);
  #completion: PromptCompletion | undefined;
  #blocks: typeof import("./python-blocks.ts") | undefined;
  /** Tab completes only straight after typing, so that it can always leave the prompt, and pass through it. */
  #hasTyped: boolean = false;

  protected override render(): TemplateResult {
    const isPython = this.language === "python";
    return html`
      <textarea
        rows="1"
        aria-label=${isPython ? "Python prompt" : "Prompt"}
        placeholder=${isPython ? "Evaluate Python" : "Evaluate an expression"}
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

  /** Without that code, Shift+Enter still starts a new line. */
  protected override async updated(): Promise<void> {
    if (this.language === "python") this.#blocks ??= await import("./python-blocks.ts").catch(() => undefined);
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
    if (event.ctrlKey || (this.language === "python" && this.#blocks?.editBlock(event, input))) {
      return;
    }
    let replacement: string | null = null;
    if (event.key === "Enter") {
      replacement = "";
      // The first line's indentation counts in Python.
      this.#enter(this.language === "python" && value.trim().includes("\n") ? value.trimEnd() : value.trim());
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
        language: () => this.language,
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
