import { THEME_EVENTS } from "../views/elements/theme.ts";

/** Keeps `root` light or dark as its page is there, and tells charts of new colours, until the signal aborts. */
export function followPageTheme(root: HTMLElement, signal: AbortSignal): void {
  const probe = Object.assign(document.createElement("span"), { className: "theme-probe" });
  let colors = "";
  const follow = (): void => {
    const { color, borderColor } = getComputedStyle(probe);
    if (colors === color + borderColor) return;
    colors = color + borderColor;
    root.dataset.theme = color === "rgb(255, 255, 255)" ? "dark" : "light";
    THEME_EVENTS.dispatchEvent(new Event("change"));
  };
  // Outside the root, which sets a scheme of its own.
  root.before(probe);
  probe.addEventListener("transitionend", follow);
  // What is hidden has no transitions, and gets its size back as it shows.
  const resizes = new ResizeObserver(follow);
  resizes.observe(root);
  signal.addEventListener("abort", () => resizes.disconnect());
  follow();
}
