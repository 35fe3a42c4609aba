import { html, nothing, type PropertyDeclarations } from "lit";
import { LightElement } from "../../views/elements/light-element.ts";

/** A panel whose code is loaded only when it is first shown. */
export class LazyPanel extends LightElement {
  static override properties: PropertyDeclarations = { content: { attribute: false } };

  declare load: () => Promise<unknown>;
  declare content: unknown;

  #code: "loading" | "loaded" | "failed" = "loading";

  protected override render(): unknown {
    if (this.#code === "failed") {
      return html`<p role="alert">The code that shows this panel could not be loaded. Reload the page to try again.</p>`;
    }
    return this.#code === "loaded" ? this.content : nothing;
  }

  protected override async firstUpdated(): Promise<void> {
    try {
      await this.load();
      this.#code = "loaded";
    } catch (error) {
      console.error(error);
      this.#code = "failed";
    }
    this.requestUpdate();
  }
}

customElements.define("tp-lazy-panel", LazyPanel);
