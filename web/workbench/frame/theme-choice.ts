// The choice of light or dark. It sets `data-theme` on the root.
import { THEME_EVENTS } from "../../views/elements/theme.ts";

export const THEMES = ["system", "light", "dark"] as const;

export type Theme = (typeof THEMES)[number];

const STORAGE_KEY: string = "tickpad.v1.theme";

function storedTheme(): Theme {
  try {
    const stored = localStorage.getItem(STORAGE_KEY);
    return THEMES.find((theme) => theme === stored) ?? "system";
  } catch {
    return "system";
  }
}

class ThemeChoice {
  readonly #system: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");
  #theme: Theme = "system";

  constructor() {
    this.#system.addEventListener("change", () => this.#apply(this.#theme));
    window.addEventListener("storage", ({ key }) => key === STORAGE_KEY && this.#apply(storedTheme()));
    this.#apply(storedTheme());
  }

  get theme(): Theme {
    return this.#theme;
  }

  choose(theme: Theme): void {
    this.#apply(theme);
    try {
      localStorage.setItem(STORAGE_KEY, theme);
    } catch {
      // Without storage, the choice lasts until a reload.
    }
  }

  #apply(theme: Theme): void {
    this.#theme = theme;
    document.documentElement.dataset.theme = theme === "system" ? (this.#system.matches ? "dark" : "light") : theme;
    THEME_EVENTS.dispatchEvent(new Event("change"));
  }
}

export const THEME_CHOICE: ThemeChoice = new ThemeChoice();
