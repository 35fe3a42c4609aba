import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { renderSecretForm } from "../../../shell/notices/secret-form.ts";
import { LightElement } from "../../../views/elements/light-element.ts";
import { repeat } from "../../../views/elements/repeat.ts";
import type { SavedSecret } from "../schema.ts";
import type { SecretStore } from "../secret-store.ts";

/** The names of a script's secrets, each with Change and Forget. A value is never shown. */
export class SecretList extends LightElement {
  static override properties: PropertyDeclarations = { secrets: { attribute: false } };

  declare store: SecretStore;
  declare secrets: readonly SavedSecret[];

  #changing: string | null = null;

  protected override render(): unknown {
    const rows = repeat(
      this.secrets,
      ({ name }) => name,
      (secret) => this.#renderSecret(secret),
    );
    return this.secrets.length === 0 ? nothing : html`<ul aria-label="Secrets">${rows}</ul>`;
  }

  #renderSecret(secret: SavedSecret): TemplateResult {
    const { name } = secret;
    const save = (value: string): void => {
      void this.store.set({ ...secret, value });
      void this.#change(null);
    };
    const controls =
      name === this.#changing
        ? html`${renderSecretForm(name, save)}<button @click=${() => this.#change(null)}>Cancel</button>`
        : html`<button aria-label="Change ${name}" @click=${() => this.#change(name)}>Change</button>
            <button aria-label="Forget ${name}" @click=${() => this.store.forget(secret)}>Forget</button>`;
    return html`<li><span>Secret <code>${name}</code></span>${controls}</li>`;
  }

  async #change(name: string | null): Promise<void> {
    this.#changing = name;
    this.requestUpdate();
    await this.updateComplete;
    this.querySelector<HTMLElement>(name === null ? "button" : "input")?.focus();
  }
}

customElements.define("tp-secret-list", SecretList);
