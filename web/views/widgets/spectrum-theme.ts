import "@spectrum-web-components/theme/sp-theme.js";
import "@spectrum-web-components/theme/spectrum-two/scale-medium.js";
import "@spectrum-web-components/theme/spectrum-two/theme-dark.js";
import "@spectrum-web-components/theme/spectrum-two/theme-light.js";
import "./spectrum-theme.css";
import { html, type TemplateResult } from "lit";

export function renderThemed(content: unknown, isDark: boolean): TemplateResult {
  const color = isDark ? "dark" : "light";
  return html`<sp-theme system="spectrum-two" scale="medium" color=${color}>${content}</sp-theme>`;
}
