import "./gallery-page.css";
import { html, type TemplateResult } from "lit";
import { LightElement } from "../light-element.ts";
import { EXAMPLES } from "./examples.ts";

export { EXAMPLES };

/** The list of examples. */
export class GalleryPage extends LightElement {
  protected override render(): TemplateResult {
    const items = EXAMPLES.map(
      ({ name, title, summary }) =>
        html`<li><a class="pane" href="#/examples/${encodeURIComponent(name)}"><h2>${title}</h2><p>${summary}</p></a></li>`,
    );
    return html`
      <main>
        <header>
          <img src="icon.svg" alt="" width="32" height="32">
          <h1>Examples</h1>
          <a class="button" href="#/">Back to the workbench</a>
        </header>
        <p>Each opens in the editor. Press Run there, and it is saved as a script of your own.</p>
        <ul>${items}</ul>
      </main>
    `;
  }
}

customElements.define("tp-gallery", GalleryPage);
