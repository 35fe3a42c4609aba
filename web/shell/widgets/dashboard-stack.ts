import "./dashboard-stack.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import type { WidgetNode } from "../../worker/widget-protocol.ts";
import { LightElement } from "../light-element.ts";
import { onTabKey } from "../panels/tab-keys.ts";
import { repeat } from "../repeat.ts";
import type { Stack } from "./dashboard-layout.ts";

let stackCount: number = 0;

function titleOf({ props: { title } }: WidgetNode): string {
  return typeof title === "string" || typeof title === "number" ? String(title) : "Untitled";
}

/** A dashboard's panels that share one place. A hidden one keeps its elements, and its grids subscribe to nothing. */
export class DashboardStack extends LightElement {
  static override properties: PropertyDeclarations = {
    stack: { attribute: false },
    showsHeader: { attribute: false },
    renderContent: { attribute: false },
  };

  declare stack: Stack;
  declare showsHeader: boolean;
  declare renderContent: (panel: WidgetNode) => unknown;

  readonly #id: string = `dashboard-stack-${++stackCount}`;
  /** The id of the panel that the user chose, until the script chooses another. */
  #chosen: string | null = null;

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("stack") && changed.get("stack")?.activeIndex !== this.stack.activeIndex) {
      this.#chosen = null;
    }
  }

  protected override render(): TemplateResult {
    const { panels, activeIndex } = this.stack;
    const chosen = panels.findIndex(({ id }) => id === this.#chosen);
    const active = chosen < 0 ? activeIndex : chosen;
    const tabs = panels.map(
      (panel, index) => html`<button
        role="tab"
        aria-controls="${this.#id}-${index}"
        aria-selected=${index === active}
        tabindex=${index === active ? 0 : -1}
        @click=${() => this.#choose(panel)}
      >${titleOf(panel)}</button>`,
    );
    return html`
      ${this.showsHeader ? html`<div class="pane-bar" role="tablist" @keydown=${onTabKey}>${tabs}</div>` : nothing}
      ${repeat(
        panels,
        ({ id }) => id,
        (panel, index) => html`
          <div role="tabpanel" id="${this.#id}-${index}" aria-label=${titleOf(panel)} ?hidden=${index !== active}>
            ${this.renderContent(panel)}
          </div>
        `,
      )}
    `;
  }

  #choose({ id }: WidgetNode): void {
    this.#chosen = id;
    this.requestUpdate();
  }
}

customElements.define("tp-dashboard-stack", DashboardStack);
