import "./console-view.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import { repeat } from "lit/directives/repeat.js";
import type { LogEntry } from "../../worker/protocol.ts";
import { LightElement } from "../light-element.ts";
import type { ConsoleLog } from "./console-log.ts";
import { messageText } from "./message-text.ts";

/** How near to the end, in pixels, the view must be to follow new entries. */
const FOLLOW_DISTANCE: number = 8;

function renderEntry({ level, text }: LogEntry): TemplateResult {
  if (level === "error") {
    return html`<div class="entry error">${messageText(text)}</div>`;
  }
  // Several lines are most likely a printed table, which wrapping would ruin.
  return html`<div class="entry ${level}"><span class=${text.includes("\n") ? "aligned" : "prose"}>${text}</span></div>`;
}

/** Shows a `ConsoleLog`, and follows its end unless the user has scrolled up. */
export class ConsoleView extends LightElement {
  static override properties: PropertyDeclarations = { log: { attribute: false } };

  declare log: ConsoleLog;

  readonly #list: Ref<HTMLElement> = createRef();
  #following: boolean = true;
  #frame: number | null = null;

  protected override firstUpdated(): void {
    // A burst of entries is drawn once.
    this.log.addEventListener("change", () => {
      this.#frame ??= requestAnimationFrame(() => {
        this.#frame = null;
        this.requestUpdate();
      });
    });
  }

  protected override willUpdate(): void {
    const list = this.#list.value;
    this.#following = list === undefined || list.scrollHeight - list.scrollTop - list.clientHeight <= FOLLOW_DISTANCE;
  }

  protected override render(): TemplateResult {
    const { entries, dropped } = this.log;
    return html`
      <div class="pane-bar">
        <h2>Console</h2>
        ${dropped > 0 ? html`<span class="dropped">${dropped.toLocaleString("en-US")} earlier lines dropped</span>` : nothing}
        <button class="quiet" aria-label="Clear console" @click=${() => this.log.clear()}>Clear</button>
      </div>
      <div class="entries" role="log" aria-label="Console" tabindex="0" ${ref(this.#list)}>${repeat(
        entries,
        (entry) => entry,
        (entry) => guard([entry], () => renderEntry(entry)),
      )}</div>
    `;
  }

  protected override updated(): void {
    const list = this.#list.value;
    if (list !== undefined && this.#following) {
      list.scrollTop = list.scrollHeight;
    }
  }
}

customElements.define("tp-console", ConsoleView);
