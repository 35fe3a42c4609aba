import "./dashboard-stack.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import type { WidgetChild, WidgetNode } from "../../models/widget-data.ts";
import { LightElement } from "../elements/light-element.ts";
import { repeat } from "../elements/repeat.ts";
import { onTabKey } from "../elements/tab-keys.ts";
import { fieldOf, propText } from "./controls/props.ts";
import type { Stack } from "./dashboard-layout.ts";

let stackCount: number = 0;

function titleOf({ props: { title } }: WidgetNode): string {
  return typeof title === "string" || typeof title === "number" ? String(title) : "Untitled";
}

function holdsFailure(child: WidgetChild, failed: readonly string[]): boolean {
  if (typeof child === "string") {
    return false;
  }
  const source = propText(fieldOf(child.props.table ?? child.props.figure, "source"));
  const hasFailed = child.type === "error" || (source !== "" && failed.includes(source));
  return hasFailed || child.children.some((inner) => holdsFailure(inner, failed));
}

/** A dashboard's panels that share one place. A hidden one keeps its elements, and its grids subscribe to nothing. */
export class DashboardStack extends LightElement {
  static override properties: PropertyDeclarations = {
    stack: { attribute: false },
    showsHeader: { attribute: false },
    failed: { attribute: false },
    renderContent: { attribute: false },
  };

  declare stack: Stack;
  declare showsHeader: boolean;
  /** The run's failed sources. */
  declare failed: readonly string[];
  /** Hears that a panel is hidden behind another, or no longer. */
  declare hold: (id: string, isHeld: boolean) => void;
  declare renderContent: (panel: WidgetNode) => unknown;

  readonly #id: string = `dashboard-stack-${++stackCount}`;
  /** The id of the panel that the user chose, until the script chooses another. */
  #chosen: string | null = null;
  #held: readonly string[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#holdOnly([]);
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("stack") && changed.get("stack")?.activeIndex !== this.stack.activeIndex) {
      this.#chosen = null;
    }
  }

  protected override render(): TemplateResult {
    const { panels, activeIndex } = this.stack;
    const chosen = panels.findIndex(({ id }) => id === this.#chosen);
    const active = chosen < 0 ? activeIndex : chosen;
    // A form also sends the fields that are out of sight, so they must be up to date.
    const canHold = this.isConnected && this.closest("form") === null;
    this.#holdOnly(panels.filter((_, index) => canHold && index !== active).map(({ id }) => id));
    const marks = panels.map((panel) => (holdsFailure(panel, this.failed) ? "Failed" : nothing));
    const tabs = panels.map(
      (panel, index) => html`<button
        role="tab"
        aria-controls="${this.#id}-${index}"
        aria-selected=${index === active}
        aria-description=${marks[index]}
        title=${marks[index]}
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

  #holdOnly(ids: readonly string[]): void {
    for (const id of new Set([...this.#held, ...ids])) this.hold(id, ids.includes(id));
    this.#held = ids;
  }

  #choose({ id }: WidgetNode): void {
    this.#chosen = id;
    this.requestUpdate();
  }
}

customElements.define("tp-dashboard-stack", DashboardStack);
