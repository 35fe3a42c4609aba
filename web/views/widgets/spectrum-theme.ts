import "@spectrum-web-components/theme/sp-theme.js";
import "@spectrum-web-components/theme/spectrum-two/scale-medium.js";
import "@spectrum-web-components/theme/spectrum-two/theme-dark.js";
import "@spectrum-web-components/theme/spectrum-two/theme-light.js";
import "./spectrum-theme.css";
import { html, type TemplateResult } from "lit";
import { DARK_SCHEME } from "../elements/theme.ts";

export function renderThemed(content: unknown): TemplateResult {
  const color = DARK_SCHEME.matches ? "dark" : "light";
  return html`<sp-theme system="spectrum-two" scale="medium" color=${color}>${content}</sp-theme>`;
}
