import { html, type TemplateResult } from "lit";
import { LightElement } from "../../views/elements/light-element.ts";
import { PromptHistory } from "./prompt-history.ts";

/** The console's input. It fires "evaluate" with the text that was entered. */
export class ConsolePrompt extends LightElement {
  readonly #history: PromptHistory = new PromptHistory(() => sessionStorage);

  protected override render(): TemplateResult {
    return html`
      <textarea
        rows="1"
        aria-label="Prompt"
        placeholder="Evaluate an expression"
        autocapitalize="off"
        autocomplete="off"
        enterkeyhint="go"
        spellcheck="false"
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
      ></textarea>
    `;
  }

  #onKeyDown(event: KeyboardEvent): void {
    const input = event.target as HTMLTextAreaElement;
    const { value, selectionStart, selectionEnd } = input;
    if (event.isComposing || event.shiftKey || event.altKey || event.ctrlKey || event.metaKey) {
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
