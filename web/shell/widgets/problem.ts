import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { messageText } from "../console/message-text.ts";

/** What stands in the place of something that cannot be shown. */
export function renderProblem(message: string): TemplateResult {
  return html`<div class="problem" role="alert">${guard([message], () => messageText(message))}</div>`;
}
