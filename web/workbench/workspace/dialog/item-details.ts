import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { LightElement } from "../../../views/elements/light-element.ts";
import { MAX_NAME_LENGTH } from "../names.ts";
import type { Item } from "./items.ts";

/** Storage may be slower than a double-click, whose second click then still finds the button. */
function once(action: () => unknown): (event: MouseEvent) => unknown {
  return ({ detail }) => detail > 1 || action();
}

/** One item, with what can be done to it. It fires "show" with an item's key, "clear" and "delete". */
export class ItemDetails extends LightElement {
  static override properties: PropertyDeclarations = { item: { attribute: false } };

  declare item: Item;

  #isRenaming: boolean = false;
  #refusal: string = "";

  protected override render(): TemplateResult {
    const { item } = this;
    return html`
      <div><h3>${item.title}</h3><p class="note">${item.facts}</p></div>
      ${this.#isRenaming ? this.#renderRename() : this.#renderActions()}
      ${this.#refusal === "" ? nothing : html`<p class="refusal" role="alert">${this.#refusal}</p>`}
      ${item.renderBody()}
    `;
  }

  #renderActions(): TemplateResult {
    const { item } = this;
    return html`
      <div class="actions">
        ${item.href === null ? nothing : html`<a class="button primary" href=${item.href}>Open</a>`}
        <button class="rename" @click=${() => this.#setRenaming(true)}>Rename</button>
        <button @click=${once(() => this.#attempt(async () => this.emit("show", await item.duplicate())))}>Duplicate</button>
        ${item.download && html`<button @click=${once(item.download)}>Download</button>`}
        ${item.clear && html`<button class="danger" @click=${once(() => this.emit("clear", null))}>Clear</button>`}
        <button class="danger" @click=${once(() => this.emit("delete", null))}>Delete</button>
      </div>
    `;
  }

  #renderRename(): TemplateResult {
    return html`
      <form class="inline-form" @submit=${this.#onSubmit} @keydown=${this.#onKeyDown}>
        <input name="title" aria-label="Name" required pattern=".*\\S.*" autocomplete="off" maxlength=${MAX_NAME_LENGTH} value=${this.item.title}>
        <button class="primary">Save</button>
        <button type="button" @click=${() => this.#setRenaming(false)}>Cancel</button>
      </form>
    `;
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Escape") {
      // Or it would close the dialog too.
      event.preventDefault();
      void this.#setRenaming(false);
    }
  }

  async #onSubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const name = String(new FormData(event.target as HTMLFormElement).get("title")).trim();
    await this.#attempt(async () => {
      if (name !== this.item.title) {
        this.emit("show", await this.item.rename(name));
      }
      await this.#setRenaming(false);
    });
  }

  async #attempt(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.#refusal = (error as Error).message;
      this.requestUpdate();
    }
  }

  async #setRenaming(isRenaming: boolean): Promise<void> {
    this.#isRenaming = isRenaming;
    this.#refusal = "";
    this.requestUpdate();
    await this.updateComplete;
    this.querySelector<HTMLElement>(".rename, [name=title]")?.focus();
    this.querySelector<HTMLInputElement>("[name=title]")?.select();
  }
}

customElements.define("tp-item-details", ItemDetails);
