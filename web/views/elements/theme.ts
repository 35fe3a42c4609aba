// Each view imports this ahead of its own styles, and so needs none from its page. Whoever shows views sets `data-theme`
// on an element around them, which theme.css reads.
import "./theme.css";
import "./shared.css";

/** Fires "change" once any view's colours are new ones. */
export const THEME_EVENTS: EventTarget = new EventTarget();

/** Asking the system instead, between its change and its event, would make Chromium drop the event. */
export function isDark(element: Element): boolean {
  return element.closest<HTMLElement>("[data-theme]")?.dataset.theme === "dark";
}
