import "../grid/table-grid.ts";
import "./table-panel.css";
import { html, type PropertyDeclarations, type TemplateResult } from "lit";
import type { Panel } from "../../worker/protocol.ts";
import { LightElement } from "../light-element.ts";
import type { ScriptRun } from "../run/script-run.ts";

/** The panel of a variable that holds a table. */
export class TablePanel extends LightElement {
  static override properties: PropertyDeclarations = { panel: { attribute: false }, stopped: { type: Boolean } };

  /** Set once: another run gets another element. */
  declare run: ScriptRun;
  declare panel: Panel;
  declare stopped: boolean;

  protected override render(): TemplateResult {
    return html`<tp-grid .run=${this.run} .panel=${this.panel} .stopped=${this.stopped}></tp-grid>`;
  }
}

customElements.define("tp-table-panel", TablePanel);
