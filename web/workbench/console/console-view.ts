import type { LanguageName } from "../../script/language-name.ts";
import "./console-prompt.ts";
import "./console-view.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import type { ConsoleEntry, ConsoleLog } from "../../shell/run/console-log.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import { messageText, textBlock } from "../../views/elements/message-text.ts";

/** How near to the end, in pixels, the view must be to follow new entries. */
const FOLLOW_DISTANCE: number = 8;

function entryElement({ level, text }: ConsoleEntry): HTMLElement {
  const element = document.createElement("div");
  element.className = `entry ${level}`;
  // Several lines that are no error are most likely a printed table, which wrapping would ruin.
  element.append(...(level === "error" ? messageText(text) : [textBlock(text, text.includes("\n"))]));
  return element;
}

/** Shows a `ConsoleLog`, and follows its end unless the user has scrolled up. It fires "evaluate" with a prompt's text. */
export class ConsoleView extends LightElement {
  static override properties: PropertyDeclarations = { language: { attribute: false } };

  declare log: ConsoleLog;
  declare language: LanguageName;
  /** Gives the run whose variables the prompt completes. */
  declare currentRun: () => ScriptRun | null;

  readonly #list: Ref<HTMLElement> = createRef();
  readonly #shown: Map<ConsoleEntry, HTMLElement> = new Map();
  #frame: number | null = null;
  /** Where following last left the view. A view that is still there follows on, even if it has been resized. */
  #followedTop: number = 0;

  protected override firstUpdated(): void {
    // Entries that came while it was hidden are still to be drawn.
    new ResizeObserver(() => this.requestUpdate()).observe(this);
    // A burst of entries is drawn once.
    this.log.addEventListener("change", () => {
      this.#frame ??= requestAnimationFrame(() => {
        this.#frame = null;
        this.requestUpdate();
      });
    });
  }

  protected override render(): TemplateResult {
    const { dropped } = this.log;
    return html`
      <div class="pane-bar">
        <h2>Console</h2>
        ${dropped > 0 ? html`<span class="dropped">${dropped.toLocaleString("en-US")} earlier lines dropped</span>` : nothing}
        <button class="quiet" aria-label="Clear console" @click=${() => this.log.clear()}>Clear</button>
      </div>
      <div class="entries" role="log" aria-label="Console" tabindex="0" ${ref(this.#list)}></div>
      <tp-prompt .language=${this.language} .currentRun=${this.currentRun} @evaluate=${({ detail }: CustomEvent<string>) => this.#evaluate(detail)}></tp-prompt>
    `;
  }

  #evaluate(source: string): void {
    // The answer is to be seen, wherever the user had scrolled to.
    this.#followedTop = this.#list.value?.scrollTop ?? 0;
    this.emit("evaluate", source);
  }

  /** The entries are managed by hand: removing a thousand keyed templates blocked the page for 300 ms. */
  protected override updated(): void {
    const list = this.#list.value;
    if (list === undefined || this.closest("[hidden]")) {
      return;
    }
    const atEnd = list.scrollHeight - list.scrollTop - list.clientHeight <= FOLLOW_DISTANCE;
    const following = atEnd || list.scrollTop === this.#followedTop;
    const kept = new Set(this.log.entries);
    for (const [entry, element] of this.#shown) {
      if (!kept.has(entry)) {
        element.remove();
        this.#shown.delete(entry);
      }
    }
    for (const entry of kept) {
      if (!this.#shown.has(entry)) {
        this.#shown.set(entry, list.appendChild(entryElement(entry)));
      }
    }
    if (following) {
      list.scrollTop = list.scrollHeight;
      this.#followedTop = list.scrollTop;
    }
  }
}

customElements.define("tp-console", ConsoleView);
