import "./notice-list.css";
import { html, nothing, type TemplateResult } from "lit";
import { CLOSE_ICON } from "../../views/elements/icons.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import { repeat } from "../../views/elements/repeat.ts";
import { renderSecretForm } from "./secret-form.ts";

export interface Notice {
  /** A notice replaces an earlier one with the same key. */
  readonly key: string;
  readonly tone: "info" | "warning";
  readonly text: string;
  readonly code?: string;
  /** What follows the text. */
  readonly content?: TemplateResult;
  /** The labels of its buttons. */
  readonly choices?: readonly string[];
  /** The name of a secret to ask for. What the user enters is then the answer. */
  readonly secret?: string;
  /** For a question about what the user has just pressed. Its first choice has the focus until it is answered. */
  readonly takesFocus?: boolean;
}

/** Shows a notice. It resolves with the user's answer, or with null. */
export type Notify = (notice: Notice) => Promise<string | null>;

interface ShownNotice {
  readonly notice: Notice;
  readonly answer: (choice: string | null) => void;
}

/** Messages and questions above the workbench. None blocks the page, and none takes the focus unasked. */
export class NoticeList extends LightElement {
  readonly #shown: Map<string, ShownNotice> = new Map();

  /** Resolves with the user's choice, or with null once the notice is closed, replaced or withdrawn. */
  show(notice: Notice): Promise<string | null> {
    this.close(notice.key);
    const answered = new Promise<string | null>((answer) => this.#shown.set(notice.key, { notice, answer }));
    this.requestUpdate();
    if (notice.takesFocus) void this.#lendFocus(answered);
    return answered;
  }

  /** Removes the notices whose keys start with the prefix. */
  withdraw(keyPrefix: string): void {
    for (const key of this.#shown.keys()) {
      if (key.startsWith(keyPrefix)) {
        this.close(key);
      }
    }
  }

  protected override render(): unknown {
    return repeat(
      this.#shown.values(),
      (shown) => shown,
      ({ notice }) => this.#renderNotice(notice),
    );
  }

  async #lendFocus(answered: Promise<unknown>): Promise<void> {
    const lender = document.activeElement;
    await this.updateComplete;
    this.querySelector<HTMLElement>(".notice:last-of-type button")?.focus();
    await answered;
    await this.updateComplete;
    if (document.activeElement === document.body && lender instanceof HTMLElement)
      lender.focus({ preventScroll: true });
  }

  #renderNotice({ key, tone, text, code, content, secret, choices = [] }: Notice): TemplateResult {
    return html`
      <div class="notice ${tone}" role=${tone === "warning" ? "alert" : "status"} aria-atomic=${content === undefined}>
        <div class="body">
          ${text === "" ? nothing : html`<span>${text}</span>`}
          ${code === undefined ? nothing : html`<code>${code}</code>`}
          ${
            secret === undefined
              ? nothing
              : html`${renderSecretForm(secret, (value) => this.close(key, value))}
                  <button @click=${() => this.close(key)}>Refuse</button>`
          }
          ${choices.map((choice) => html`<button @click=${() => this.close(key, choice)}>${choice}</button>`)}
          ${content}
        </div>
        <button class="quiet" aria-label="Dismiss" @click=${() => this.close(key)}>${CLOSE_ICON}</button>
      </div>
    `;
  }

  close(key: string, choice: string | null = null): void {
    this.#shown.get(key)?.answer(choice);
    this.#shown.delete(key);
    this.requestUpdate();
  }
}

customElements.define("tp-notices", NoticeList);

declare global {
  interface HTMLElementTagNameMap {
    "tp-notices": NoticeList;
  }
}
