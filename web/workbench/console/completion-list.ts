import "./completion-list.css";
import { html, render } from "lit";
import type { Completion } from "../editor/checker/protocol.ts";

const KIND_NOTES: Readonly<Record<string, string>> = {
  const: "variable",
  getter: "property",
  let: "variable",
  "local function": "function",
  string: "choice",
  var: "variable",
};

let lists: number = 0;

/** The list above the prompt, and what the prompt, as a combobox, says of it. */
export class CompletionList {
  readonly #input: HTMLTextAreaElement;
  readonly #onPick: (index: number) => void;
  readonly #popup: HTMLElement = document.createElement("div");
  readonly #status: HTMLElement = document.createElement("span");
  readonly #id: string = `completions-${++lists}`;

  constructor(input: HTMLTextAreaElement, onPick: (index: number) => void) {
    this.#input = input;
    this.#onPick = onPick;
    Object.assign(this.#popup, { id: this.#id, className: "completions", role: "listbox", ariaLabel: "Completions" });
    // In the top layer, since the console may be lower than the list.
    this.#popup.popover = "manual";
    // A list that scrolls would otherwise be a tab stop, and a press would take the focus.
    this.#popup.tabIndex = -1;
    this.#popup.addEventListener("mousedown", (event) => event.preventDefault());
    Object.assign(this.#status, { className: "completion-status", ariaLive: "polite" });
    input.setAttribute("aria-controls", this.#id);
    input.after(this.#status, this.#popup);
  }

  show(completions: readonly Completion[], active: number): void {
    const options = completions.map(
      ({ name, kind, note }, index) => html`
        <div id="${this.#id}-${index}" role="option" aria-selected=${index === active} @click=${() => this.#onPick(index)}>
          <span>${name}</span> <span class="note">${note || (KIND_NOTES[kind] ?? kind)}</span>
        </div>
      `,
    );
    render(options, this.#popup);
    const { left, top } = this.#input.getBoundingClientRect();
    this.#popup.style.setProperty("--left", `${left}px`);
    this.#popup.style.setProperty("--top", `${top}px`);
    this.#popup.togglePopover(true);
    this.#popup.children[active]?.scrollIntoView({ block: "nearest" });
    this.#input.ariaExpanded = "true";
    this.#input.setAttribute("aria-activedescendant", `${this.#id}-${active}`);
    this.say("");
  }

  /** Shows a remark beside the prompt, which is also read out. */
  say(remark: string): void {
    this.#status.textContent = remark;
  }

  hide(): void {
    if (this.#popup.isConnected) this.#popup.togglePopover(false);
    this.#input.ariaExpanded = "false";
    this.#input.removeAttribute("aria-activedescendant");
    this.say("");
  }
}
