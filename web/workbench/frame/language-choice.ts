import { html, type TemplateResult } from "lit";
import { LANGUAGE_NAMES, LANGUAGE_TITLES, type LanguageName } from "../../script/language-name.ts";
import { openMenu } from "../../views/elements/menu.ts";

/** A button that shows a script's language, and opens the menu of all. */
export function renderLanguageChoice(current: LanguageName, choose: (language: LanguageName) => void): TemplateResult {
  const items = LANGUAGE_NAMES.map((name) => ({
    label: LANGUAGE_TITLES[name],
    checked: name === current,
    isExclusive: true,
    run: () => choose(name),
  }));
  const open = (event: Event): void => openMenu(items, event.currentTarget as Element, "Language");
  const title = LANGUAGE_TITLES[current];
  return html`<button class="quiet" aria-label="Language: ${title}" aria-haspopup="menu" @click=${open}>${title}</button>`;
}
