// What the gallery and the manual share.

import type { LanguageName } from "../../script/language-name.ts";
import "./reading-page.css";
import { html, nothing, type TemplateResult } from "lit";
import { RUN_ICON } from "../../views/elements/icons.ts";
import { renderThemeSwitch } from "../frame/theme-switch.ts";

/** One of the site's own scripts, to be opened running. */
export interface RunRequest {
  readonly name: string;
  readonly source: string;
  readonly language: LanguageName;
}

export function renderSiteHeader(current: "examples" | "docs"): TemplateResult {
  const link = (path: string, label: string): TemplateResult =>
    html`<a href="#/${path}" aria-current=${path === current ? "true" : nothing}>${label}</a>`;
  return html`
    <header class="site-header">
      <span class="brand"><img src="icon.svg" alt="" width="26" height="26"><span>Tickpad</span></span>
      <nav aria-label="Site">${link("", "Workbench")}${link("examples", "Examples")}${link("docs", "Docs")}</nav>
      ${renderThemeSwitch()}
    </header>
  `;
}

export function renderRunButton(subject: string, onRun: () => void): TemplateResult {
  return html`<button class="run" aria-label="Run: ${subject}" @click=${onRun}>${RUN_ICON}Run</button>`;
}
