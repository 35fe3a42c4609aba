import "./carried-code.css";
import { html, nothing, type TemplateResult } from "lit";
import { LightElement } from "../../views/elements/light-element.ts";
import type { OpenScript } from "../workspace/open-script.ts";

/** All that would run, folded away. It wraps, so that no code can hide beyond the edge. */
export class CarriedCode extends LightElement {
  declare script: OpenScript;
  /** Set where no editor shows the script itself. */
  declare hasMain: boolean | undefined;

  protected override render(): TemplateResult {
    const { source, carried } = this.script;
    return html`<details>
      <summary>${this.hasMain ? "Read the code" : "Read what comes with it"}</summary>
      ${this.hasMain ? html`<pre>${source}</pre>` : nothing}
      ${carried.imports.map((each) => html`<h3>Imported script: ${each.name}</h3><pre>${each.source}</pre>`)}
      ${carried.files.length > 0 ? html`<p>Files, which Run adds to your workspace: ${carried.files.join(", ")}</p>` : nothing}
    </details>`;
  }
}

customElements.define("tp-carried-code", CarriedCode);
