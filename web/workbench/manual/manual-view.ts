import "./manual-view.css";
import "./markdown.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { LightElement } from "../../views/elements/light-element.ts";
import { renderSiteHeader } from "../pages/reading-page.ts";
import type { ManualPlace } from "../routes.ts";
import { type ManualPage, manualHash, PAGES } from "./manual.ts";
import { headingId, renderInline, renderMarkdown } from "./markdown.ts";
import { presentPlace } from "./moved.ts";
import { type Hit, ManualSearch } from "./search.ts";

const GROUPS: readonly [string, ManualPage[]][] = [...Map.groupBy(PAGES, ({ group }) => group)];

function pageAt(place: ManualPlace): ManualPage | undefined {
  const { name } = presentPlace(place);
  return PAGES.find((page) => page.name === name);
}

export function hasPage(name: string): boolean {
  return pageAt({ name, anchor: "" }) !== undefined;
}

/** The manual: its contents, a page, or the results of a search. It fires "run" with a `RunRequest`. */
export class ManualView extends LightElement {
  static override properties: PropertyDeclarations = { place: { attribute: false } };

  declare place: ManualPlace;

  #search: ManualSearch | undefined;
  #query: string = "";
  #showsPages: boolean = false;
  #hasArrived: boolean = false;

  readonly #onKeyDown: (event: KeyboardEvent) => void = (event: KeyboardEvent): void => {
    const field = this.querySelector("input");
    if (event.key === "/" && event.target !== field && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      field?.focus();
    }
  };

  override connectedCallback(): void {
    super.connectedCallback();
    window.addEventListener("keydown", this.#onKeyDown);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    window.removeEventListener("keydown", this.#onKeyDown);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("place")) {
      this.#query = "";
      this.#showsPages = false;
      this.#hasArrived = false;
    }
  }

  protected override render(): TemplateResult {
    const page = pageAt(this.place);
    const isSearching = this.#query.trim() !== "";
    const hits = isSearching ? this.#find() : [];
    const content = page === undefined ? renderContents() : keyed(page, this.#renderPage(page));
    const count = hits.length === 0 ? "Nothing in the manual matches." : `Best matches: ${hits.length}`;
    return html`
      ${renderSiteHeader("docs")}
      <div class="columns" @click=${(event: MouseEvent) => this.#onClick(event)}>
        <div class="side">${this.#renderSearch(hits)}${this.#renderPages(page)}</div>
        <main>
          ${isSearching ? html`<h1>Search</h1>` : nothing}
          <p class="lead" role="status">${isSearching ? count : nothing}</p>
          ${isSearching ? html`<ol class="hits">${hits.map(renderHit)}</ol>` : content}
        </main>
      </div>
    `;
  }

  protected override updated(): void {
    if (this.#hasArrived) {
      return;
    }
    this.#hasArrived = true;
    const heading = document.getElementById(headingId(presentPlace(this.place).anchor));
    this.querySelector(".side [aria-current]")?.scrollIntoView({ block: "nearest" });
    window.scrollTo(0, 0);
    heading?.scrollIntoView();
    // As after a page load, the keyboard and a screen reader go on from where the link leads.
    (heading ?? this.querySelector("h1"))?.focus({ preventScroll: true });
  }

  #find(): Hit[] {
    this.#search ??= new ManualSearch();
    return this.#search.find(this.#query);
  }

  /** A link to the present address changes no hash, and should still leave the search and scroll there. */
  #onClick({ target }: MouseEvent): void {
    if ((target as Element).closest("a")?.href === location.href) {
      this.place = { ...this.place };
    }
  }

  #renderSearch(hits: readonly Hit[]): TemplateResult {
    const onInput = ({ target }: InputEvent): void => {
      this.#query = (target as HTMLInputElement).value;
      this.#showsPages = false;
      this.requestUpdate();
      window.scrollTo(0, 0);
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const first = this.querySelector<HTMLElement>(".hits a");
      if (hits.length > 0 && !event.isComposing && (event.key === "Enter" || event.key === "ArrowDown")) {
        event.preventDefault();
        first?.[event.key === "Enter" ? "click" : "focus"]();
      }
    };
    const toggle = (): void => {
      this.#showsPages = !this.#showsPages;
      this.requestUpdate();
    };
    return html`
      <div class="inline-form" role="search">
        <input type="search" aria-label="Search the manual" placeholder="Search (press /)" aria-keyshortcuts="/"
          .value=${live(this.#query)} @input=${onInput} @keydown=${onKeyDown}>
        <button aria-expanded=${this.#showsPages} @click=${toggle}>Pages</button>
      </div>
    `;
  }

  #renderPages(current: ManualPage | undefined): TemplateResult {
    const renderSections = (page: ManualPage): TemplateResult[] =>
      page.sections
        .filter(({ depth }) => depth === 2)
        .map(({ anchor, heading }) => html`<li><a href=${manualHash(page, anchor)}>${heading}</a></li>`);
    const renderItem = (page: ManualPage): TemplateResult => html`
      <li>
        <a href=${manualHash(page)} aria-current=${page === current ? "page" : nothing}>${page.title}</a>
        ${page === current ? html`<ul>${renderSections(page)}</ul>` : nothing}
      </li>
    `;
    const groups = GROUPS.map(
      ([group, pages]) => html`<p>${group}</p><ul aria-label=${group}>${pages.map(renderItem)}</ul>`,
    );
    return html`<nav aria-label="Manual" class=${this.#showsPages ? "open" : ""}>${groups}</nav>`;
  }

  #renderPage(page: ManualPage): TemplateResult {
    const neighbour = (step: number, label: string): unknown => {
      const other = PAGES[PAGES.indexOf(page) + step];
      return other && html`<a class="card" href=${manualHash(other)}><small>${label}</small> ${other.title}</a>`;
    };
    return html`
      <article>${renderMarkdown(page, (request) => this.emit("run", request))}</article>
      <nav class="neighbours" aria-label="Nearby pages">${neighbour(-1, "Previous")}${neighbour(1, "Next")}</nav>
    `;
  }
}

function renderContents(): TemplateResult {
  const renderCard = (page: ManualPage): TemplateResult => html`
    <li class="card">
      <h3><a href=${manualHash(page)}>${page.title}</a></h3>
      <p>${renderInline(page, page.summary)}</p>
    </li>
  `;
  return html`
    <h1 tabindex="-1">Manual</h1>
    <p class="lead">Start with the tutorial. Press Run on an example to open it in the workbench.</p>
    ${GROUPS.map(([group, pages]) => html`<h2>${group}</h2><ul class="cards">${pages.map(renderCard)}</ul>`)}
  `;
}

function renderHit({ page, section, excerpt: [before, match, after] }: Hit): TemplateResult {
  const isTop = section.depth <= 1;
  return html`
    <li class="card">
      <h2><a href=${manualHash(page, isTop ? "" : section.anchor)}>${page.title}${isTop ? "" : ` › ${section.heading}`}</a></h2>
      <p>${before}${match === "" ? nothing : html`<mark>${match}</mark>`}${after}</p>
    </li>
  `;
}

customElements.define("tp-manual", ManualView);
