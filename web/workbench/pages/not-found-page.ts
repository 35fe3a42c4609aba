import "./not-found-page.css";
import { html, type PropertyDeclarations, type TemplateResult } from "lit";
import { LightElement } from "../../views/elements/light-element.ts";

/** What an address that leads nowhere shows, with a way home. */
export class NotFoundPage extends LightElement {
  static override properties: PropertyDeclarations = { heading: { attribute: false }, reason: { attribute: false } };

  declare heading: string;
  declare reason: string;

  protected override render(): TemplateResult {
    return html`
      <main>
        <img src="icon.svg" alt="" width="48" height="48">
        <h1>${this.heading}</h1>
        <p>${this.reason}</p>
        <a class="button primary" href="#/">Go home to the workbench</a>
      </main>
    `;
  }
}

customElements.define("tp-not-found", NotFoundPage);
