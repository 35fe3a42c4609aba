import "../../views/table-panel/table-panel.ts";
import "./lazy-panel.ts";
import "./panel-area.css";
import "./panel-frames.ts";
import { html, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { LIMITS } from "../../models/limits.ts";
import type { LanguageName } from "../../script/language-name.ts";
import { LightElement } from "../../views/elements/light-element.ts";
import { openMenu } from "../../views/elements/menu.ts";
import { repeat } from "../../views/elements/repeat.ts";
import type { Panel } from "../../worker/protocol.ts";
import { afterFirstTick } from "../first-tick.ts";
import type { ScriptRun } from "../run/script-run.ts";
import { INSPECTOR, titleOf } from "./arrangement.ts";
import { boardMenu } from "./board-menu.ts";
import type { LayoutStore } from "./layout-store.ts";
import { NARROW_SCREEN } from "./narrow-screen.ts";
import { PanelBoard } from "./panel-board.ts";
import { namesOf } from "./place.ts";
import { slotOf } from "./stack-parts.ts";

export interface LazyContent {
  load(): Promise<unknown>;
  readonly content: unknown;
}

const EXAMPLES: Readonly<Record<LanguageName, string>> = {
  typescript: 'const clock = timeTable("PT1S");',
  python: 'clock = time_table("PT1S")',
};

/** A run's panels, arranged as the script's layout says. */
export class PanelArea extends LightElement {
  static override properties: PropertyDeclarations = {
    // A run changes in place, and its owner renders again when it does.
    run: { attribute: false, hasChanged: (): boolean => true },
    view: {},
    language: {},
  };

  declare script: LayoutStore;
  declare run: ScriptRun | null;
  /** Without it, the user arranges the panels. With "bare", one that is alone has no tab. */
  declare view: "app" | "bare" | undefined;
  declare language: LanguageName | undefined;
  /** The one panel that is not the run's. */
  declare inspector: LazyContent | undefined;

  readonly #resizeObserver: ResizeObserver = new ResizeObserver(() => this.requestUpdate());
  readonly #lifetime: AbortController = new AbortController();
  /** The panels that have an element: those that are open, and have been in front in this run. */
  #made: { readonly run: ScriptRun | null; readonly names: readonly string[] } = { run: null, names: [] };
  /** The panels that the script has had on this page. Null until its first run has ended. */
  #known: ReadonlySet<string> | null = null;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#resizeObserver.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizeObserver.disconnect();
    this.#lifetime.abort();
  }

  async showInspector(): Promise<void> {
    this.#board().reveal(INSPECTOR.name);
    await this.updateComplete;
    await this.querySelector("tp-panel-frames")?.focusTab(INSPECTOR.name);
  }

  showMenu(button: Element): void {
    openMenu(boardMenu(this.#board()), button, "Panels");
  }

  protected override firstUpdated(): void {
    const { signal } = this.#lifetime;
    this.script.addEventListener("layout", () => this.requestUpdate(), { signal });
    NARROW_SCREEN.addEventListener("change", () => this.requestUpdate(), { signal });
  }

  /** A hidden area has no size to arrange by. It is resized, and so catches up, when it shows again. */
  protected override shouldUpdate(): boolean {
    return this.closest("[hidden]") === null;
  }

  protected override updated(): void {
    this.#revealNewPanel();
  }

  protected override render(): unknown {
    const board = this.#board();
    if (board.place === null) {
      return html`<div class="pane empty">${board.panels.length > 0 ? this.#renderClosed() : this.#renderAdvice()}</div>`;
    }
    const { run } = this;
    const { fronts } = board;
    const open = namesOf(board.place);
    const isBare = this.view === "bare" && open.length === 1;
    // They keep their order, since an element that is moved loses its state.
    const earlier = this.#made.run === run ? this.#made.names.filter((name) => open.includes(name)) : [];
    this.#made = { run, names: [...new Set([...earlier, ...fronts])] };
    const panels = repeat(
      this.#made.names,
      (name) => name,
      (
        name,
      ) => html`<div role=${isBare ? "group" : "tabpanel"} slot=${slotOf(name)} aria-label=${titleOf(name)} ?hidden=${!fronts.includes(name)}>
        ${this.#renderContent(run?.panels.find((panel) => panel.name === name))}
      </div>`,
    );
    return html`<tp-panel-frames .board=${board} .failed=${run?.failed} .isBare=${isBare}>${keyed(run, panels)}</tp-panel-frames>`;
  }

  /** A panel that the user has just added to the script must not open behind another. */
  #revealNewPanel(): void {
    const names = this.run?.panels.map(({ name }) => name) ?? [];
    const known = this.#known;
    if (this.view !== undefined || !this.run?.hasEnded || names.length === 0) {
      return;
    }
    this.#known = new Set([...names, ...(known ?? [])].slice(0, 2 * LIMITS.panels));
    const added = names.findLast((name) => !known?.has(name));
    if (added !== undefined && names.some((name) => known?.has(name)) && this.#board().isOpen(added)) {
      this.#board().reveal(added);
    }
  }

  #board(): PanelBoard {
    const panels = (this.run?.panels ?? []).filter(({ name }) => name !== INSPECTOR.name);
    const size = { width: this.clientWidth, height: this.clientHeight };
    if (this.view === undefined) {
      return new PanelBoard(this.script, panels, NARROW_SCREEN.matches ? "tabs" : "docking", size);
    }
    // An app is its widgets, and the tables behind them are its workings.
    const widgets = panels.filter(({ kind }) => kind === "widget");
    return new PanelBoard(this.script, widgets.length > 0 ? widgets : panels, "fixed", size);
  }

  #renderContent(panel: Panel | undefined): unknown {
    const { run, script } = this;
    if (panel?.kind === "table") {
      return html`<tp-table-panel .source=${run} .views=${script} .panel=${panel} .stopped=${run?.isStopped} .hasEditor=${this.view === undefined}></tp-table-panel>`;
    }
    const widget = (name: string): LazyContent => ({
      load: () => import("../../views/widgets/widget-view.ts"),
      content: html`<tp-widget .source=${run} .splits=${script} .panel=${name} .hasEditor=${this.view === undefined}></tp-widget>`,
    });
    const { load, content } = panel === undefined ? (this.inspector as LazyContent) : widget(panel.name);
    return html`<tp-lazy-panel .load=${() => afterFirstTick().then(load)} .content=${content}></tp-lazy-panel>`;
  }

  #renderClosed(): TemplateResult {
    const open = (event: Event): void => this.showMenu(event.currentTarget as Element);
    return html`<h2>Every panel is closed</h2><button aria-haspopup="menu" @click=${open}>Open a panel</button>`;
  }

  #renderAdvice(): TemplateResult {
    if (this.run?.hasEnded === false) {
      return html`<p class="waiting">Waiting for the script's first table…</p>`;
    }
    if (this.view !== undefined) {
      const reason = this.run?.failure ? "The script failed." : "The script made no component, figure or table.";
      return this.run === null
        ? html`<h2>Press Run to start this app</h2>`
        : html`<h2>Nothing to show</h2><p>${reason}</p>`;
    }
    if (this.run?.failure) {
      return html`<h2>No tables to show</h2><p>The script failed before it made one. The console says why.</p>`;
    }
    return html`
      <h2>${this.run === null ? "Press Run to see the script's tables" : "No tables to show"}</h2>
      <p>Each variable that holds a table, a figure or a component opens here. For example:</p>
      <code>${EXAMPLES[this.language ?? "typescript"]}</code>
    `;
  }
}

customElements.define("tp-panel-area", PanelArea);

declare global {
  interface HTMLElementTagNameMap {
    "tp-panel-area": PanelArea;
  }
}
