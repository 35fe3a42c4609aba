import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { messageText } from "../elements/message-text.ts";

/** What stands in the place of something that cannot be shown. */
export function renderProblem(message: string): TemplateResult {
  return html`<div class="problem" role="alert">${guard([message], () => messageText(message))}</div>`;
}

/** A node with a wrong prop says so in its own place, and leaves the rest of its panel alone. */
export function renderOrExplain(type: string, render: () => unknown): unknown {
  try {
    return render();
  } catch (error) {
    return renderProblem(`ui.${type} cannot be shown: ${error instanceof Error ? error.message : String(error)}`);
  }
}
