import "./preview-box.css";
import { html, type TemplateResult } from "lit";

/** A box that scrolls, also by keyboard. */
export function renderPreview(content: unknown): TemplateResult {
  return html`<section class="preview-box" aria-label="Preview" tabindex="0">${content}</section>`;
}
