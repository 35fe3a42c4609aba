import { html, type TemplateResult } from "lit";
import { THEME_ICON } from "../../views/elements/icons.ts";
import { type MenuItem, openMenu } from "../../views/elements/menu.ts";
import { THEME_CHOICE, THEMES, type Theme } from "./theme-choice.ts";

const LABELS: Readonly<Record<Theme, string>> = { system: "System theme", light: "Light theme", dark: "Dark theme" };

export function themeItems(): MenuItem[] {
  return THEMES.map((theme) => ({
    label: LABELS[theme],
    isExclusive: true,
    checked: theme === THEME_CHOICE.theme,
    run: () => THEME_CHOICE.choose(theme),
  }));
}

export function renderThemeSwitch(): TemplateResult {
  return html`<button
    class="theme-switch"
    aria-label="Theme"
    title="Theme"
    aria-haspopup="menu"
    @click=${(event: Event) => openMenu(themeItems(), event.currentTarget as Element, "Theme")}
  >${THEME_ICON}</button>`;
}
