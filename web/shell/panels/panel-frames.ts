import {
  type CSSResultGroup,
  html,
  LitElement,
  nothing,
  type PropertyDeclarations,
  type TemplateResult,
  unsafeCSS,
} from "lit";
import { repeat } from "../../views/elements/repeat.ts";
import sharedStyles from "../../views/elements/shared.css?inline";
import { onTabKey } from "../../views/elements/tab-keys.ts";
import { afterFirstTick } from "../first-tick.ts";
import { titleOf } from "./arrangement.ts";
import type { Dock } from "./dock.ts";
import type { PanelBoard } from "./panel-board.ts";
import styles from "./panel-frames.css?inline";
import { type Place, type Stack, stackOf } from "./place.ts";
import { ScrollKeeper } from "./scroll-keeper.ts";
import { type CurrentBoard, loadPanelMenu, renderStackButtons, renderTabLabel, slotOf } from "./stack-parts.ts";

/**
 * The tabs and borders around a board's panels, which are its children. They show through slots, so a panel that is
 * moved never leaves the document, and keeps its state. Plain frames stand in until the dock has loaded, and wherever
 * there is nothing to drag.
 */
export class PanelFrames extends LitElement {
  static override properties: PropertyDeclarations = { board: { attribute: false } };
  static override styles: CSSResultGroup = [unsafeCSS(sharedStyles), unsafeCSS(styles)];

  declare board: PanelBoard;
  /** The panels whose tabs are marked. It is set along with the board. */
  declare failed: readonly string[] | undefined;

  /** Leaves the tabs out. It is set along with the board too. */
  declare isBare: boolean;

  readonly #currentBoard: CurrentBoard = () => this.board;
  readonly #scrollKeeper: ScrollKeeper = new ScrollKeeper(this);
  #dock: Dock | null = null;
  #hasAskedForDock: boolean = false;
  /** The panel whose tab or buttons had the focus before this update. */
  #focused: string | null = null;

  async focusTab(name: string): Promise<void> {
    await this.updateComplete;
    const { board } = this;
    const stack = stackOf(board.shown, name);
    const front = stack === undefined ? board.fronts[0] : board.frontOf(stack);
    const labels = [...this.renderRoot.querySelectorAll<HTMLElement>(".label")];
    labels
      .find(({ dataset }) => dataset.panel === front)
      ?.closest<HTMLElement>("[role=tab]")
      ?.focus();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#dock?.dispose();
    this.#dock = null;
  }

  protected override willUpdate(): void {
    const focused = this.shadowRoot?.activeElement;
    const marked = focused?.closest<HTMLElement>("[data-panel]") ?? focused?.querySelector<HTMLElement>("[data-panel]");
    this.#focused = marked?.dataset.panel ?? null;
  }

  protected override render(): TemplateResult {
    const { shown } = this.board;
    return html`<div class="whole" @slotchange=${() => this.#scrollKeeper.restore()}>
      ${shown && (this.#shownDock?.element ?? this.#renderPlace(shown))}
    </div>`;
  }

  protected override updated(): void {
    const { shown, mode } = this.board;
    // Drawn while hidden, with no size, the dock would lose the panels' shares.
    if (shown !== null && this.clientWidth > 0) {
      this.#shownDock?.draw(shown, { width: this.clientWidth, height: this.clientHeight });
    }
    this.#markFailures();
    if (this.#focused !== null && document.activeElement === document.body) {
      void this.focusTab(this.#focused);
    }
    if (mode === "docking" && !this.#hasAskedForDock) {
      this.#hasAskedForDock = true;
      void this.#loadDock();
    }
  }

  get #shownDock(): Dock | null {
    return this.board.mode === "docking" && this.board.maximised === undefined ? this.#dock : null;
  }

  /** Here, since the dock makes its own tabs. The mark is a description, so a tab's name stays its variable's. */
  #markFailures(): void {
    for (const label of this.renderRoot.querySelectorAll<HTMLElement>(".label")) {
      const mark = this.failed?.includes(label.dataset.panel ?? "") ? "Failed" : null;
      Object.assign(label.closest("[role=tab]") ?? {}, { ariaDescription: mark, title: mark ?? "" });
    }
  }

  async #loadDock(): Promise<void> {
    await afterFirstTick();
    void loadPanelMenu();
    // Without it, the menus still do all that dragging would.
    const code = await import("./dock.ts").catch(() => null);
    // A press that begins on a plain frame must end on it to be a click.
    while (this.renderRoot.querySelector(":active") !== null) {
      await new Promise(requestAnimationFrame);
    }
    if (code !== null && this.isConnected) {
      this.#dock = new code.Dock(this.#currentBoard);
      this.requestUpdate();
    }
  }

  #renderPlace(place: Place): TemplateResult {
    if ("tabs" in place) {
      return this.#renderStack(place);
    }
    return html`<div class="split" style="flex-grow:${place.share};flex-direction:${place.direction}">
      ${place.parts.map((part) => this.#renderPlace(part))}
    </div>`;
  }

  #renderStack(stack: Stack): TemplateResult {
    const front = this.board.frontOf(stack);
    return html`<section class="stack" style="flex-grow:${stack.share}" aria-label=${titleOf(front)}>
      ${this.isBare ? nothing : this.#renderBar(stack, front)}
      <div class="content"><slot name=${slotOf(front)}></slot></div>
    </section>`;
  }

  #renderBar(stack: Stack, front: string): TemplateResult {
    return html`<div class="bar">
      <div role="tablist" aria-label="Panels" @keydown=${onTabKey}>
        ${repeat(
          stack.tabs,
          (name) => name,
          (name) => this.#renderTab(name, name === front),
        )}
      </div>
      ${renderStackButtons(this.#currentBoard, front)}
    </div>`;
  }

  #renderTab(name: string, isFront: boolean): TemplateResult {
    return html`<div
      role="tab"
      aria-selected=${isFront}
      tabindex=${isFront ? 0 : -1}
      @click=${() => this.board.reveal(name)}
      @keydown=${({ key }: KeyboardEvent) => key === "Delete" && this.board.mode !== "fixed" && this.board.close(name)}
    >${renderTabLabel(this.#currentBoard, name)}</div>`;
  }
}

customElements.define("tp-panel-frames", PanelFrames);

declare global {
  interface HTMLElementTagNameMap {
    "tp-panel-frames": PanelFrames;
  }
}
