import "../table-panel/table-panel.ts";
import "./panel-stack.css";
import "./widget-panel.ts";
import { html, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Panel } from "../../worker/protocol.ts";
import { LightElement } from "../light-element.ts";
import { repeat } from "../repeat.ts";
import type { ScriptRun } from "../run/script-run.ts";
import type { OpenScript } from "../workspace/open-script.ts";
import { onTabKey } from "./tab-keys.ts";

/** Panels that share one place, with a tab for each. It fires "choose" with a panel's name. */
export class PanelStack extends LightElement {
  static override properties: PropertyDeclarations = {
    panels: { attribute: false },
    selected: { attribute: false },
    stopped: { type: Boolean },
  };

  declare script: OpenScript;
  declare run: ScriptRun;
  declare panels: readonly Panel[];
  declare selected: string;
  declare stopped: boolean;

  protected override render(): TemplateResult {
    return html`
      <div class="pane-bar" role="tablist" aria-label="Panels" @keydown=${onTabKey}>
        ${this.panels.map(({ name }) => this.#renderTab(name))}
      </div>
      ${repeat(
        this.panels,
        ({ name }) => name,
        (panel) => this.#renderPanel(panel),
      )}
    `;
  }

  #renderTab(name: string): TemplateResult {
    const selected = name === this.selected;
    return html`<button
      role="tab"
      id="tab-${name}"
      aria-controls="panel-${name}"
      aria-selected=${selected}
      tabindex=${selected ? 0 : -1}
      @click=${() => this.emit("choose", name)}
    >${name}</button>`;
  }

  /** A hidden panel keeps its grid, and so its scroll position. */
  #renderPanel(panel: Panel): TemplateResult {
    const { name } = panel;
    return html`
      <div role="tabpanel" id="panel-${name}" aria-labelledby="tab-${name}" ?hidden=${name !== this.selected}>
        ${
          panel.kind === "widget"
            ? html`<tp-widget-panel .script=${this.script} .run=${this.run} .panel=${name}></tp-widget-panel>`
            : html`<tp-table-panel .run=${this.run} .panel=${panel} .stopped=${this.stopped}></tp-table-panel>`
        }
      </div>
    `;
  }
}

customElements.define("tp-panel-stack", PanelStack);
