// The choice of light or dark. It sets `data-theme` on the root, which theme.css reads.
// Each view imports this ahead of its own styles, and so needs none from its page.

import "./theme.css";
import "./shared.css";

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

/** Shaped like a media query. It fires "change" once the page's colours are the new ones. */
class DarkScheme extends EventTarget {
  readonly #system: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");
  #theme: Theme = "system";

  constructor() {
    super();
    this.#system.addEventListener("change", () => this.#apply(this.#theme));
    window.addEventListener("storage", ({ key }) => key === STORAGE_KEY && this.#apply(storedTheme()));
    this.#apply(storedTheme());
  }

  get matches(): boolean {
    // Asking the system between its change and its event, as a ticking panel would, makes Chromium drop the event.
    return document.documentElement.dataset.theme === "dark";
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
    this.dispatchEvent(new Event("change"));
  }
}

/** Whatever paints with the page's colours follows this, and never the system's own setting. */
export const DARK_SCHEME: DarkScheme = new DarkScheme();
