import { html, nothing, type TemplateResult } from "lit";
import { LightElement } from "../light-element.ts";
import type { ScriptRun } from "../run/script-run.ts";
import type { OpenScript } from "../workspace/open-script.ts";

/** A widget's place. The code that shows widgets is loaded only when a script first makes one. */
export class WidgetPanel extends LightElement {
  declare script: OpenScript;
  declare run: ScriptRun;
  declare panel: string;

  #code: "loading" | "loaded" | "failed" = "loading";

  protected override render(): TemplateResult | typeof nothing {
    if (this.#code === "failed") {
      return html`<p role="alert">The code that shows this panel could not be loaded. Reload the page to try again.</p>`;
    }
    return this.#code === "loaded"
      ? html`<tp-widget .script=${this.script} .run=${this.run} .panel=${this.panel}></tp-widget>`
      : nothing;
  }

  protected override async firstUpdated(): Promise<void> {
    try {
      await import("../widgets/widget-view.ts");
      this.#code = "loaded";
    } catch (error) {
      console.error(error);
      this.#code = "failed";
    }
    this.requestUpdate();
  }
}

customElements.define("tp-widget-panel", WidgetPanel);
