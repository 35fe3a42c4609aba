import "./gallery-page.css";
import { html, nothing, type TemplateResult } from "lit";
import { LightElement } from "../../views/elements/light-element.ts";
import { type RunRequest, renderRunButton, renderSiteHeader } from "../pages/reading-page.ts";
import { type CatalogueEntry, SHELVES, type Shelf } from "./catalogue.ts";
import { EXAMPLES } from "./examples.ts";

export { EXAMPLES };

/** The list of examples. It fires "run" with a `RunRequest`. */
export class GalleryPage extends LightElement {
  protected override render(): TemplateResult {
    return html`
      ${renderSiteHeader("examples")}
      <main>
        <h1>Examples</h1>
        <p class="lead">
          Short scripts that make their own data. Run one and change it: it is saved as a script of your own.
        </p>
        ${SHELVES.map((shelf) => this.#renderShelf(shelf))}
      </main>
    `;
  }

  protected override firstUpdated(): void {
    window.scrollTo(0, 0);
  }

  #renderShelf({ title, entries }: Shelf): TemplateResult {
    return html`
      <h2>${title}</h2>
      <ul class="cards">${Object.entries(entries).map(([name, entry]) => this.#renderCard(name, entry))}</ul>
    `;
  }

  #renderCard(name: string, { uses, drawing }: CatalogueEntry): unknown {
    const example = EXAMPLES.find((candidate) => candidate.name === name);
    if (example === undefined) {
      return nothing;
    }
    const { title, summary, source, language } = example;
    return html`
      <li class="card">
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${drawing}></path></svg>
        <h3><a href="#/examples/${encodeURIComponent(name)}">${title}</a></h3>
        ${renderRunButton(title, () => this.emit<RunRequest>("run", { name: title, source, language }))}
        <p>${summary}</p>
        <div class="uses">${uses.map((used) => html`<code>${used}</code>`)}</div>
      </li>
    `;
  }
}

customElements.define("tp-gallery", GalleryPage);
