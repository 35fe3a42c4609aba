import { DARK_SCHEME } from "../elements/theme.ts";
import { seriesColor } from "./series-colors.ts";

export function cssColor(color: number | null): string | null {
  return color === null ? null : `#${color.toString(16).padStart(6, "0")}`;
}

export function themeColor(name: "text" | "text-muted" | "border" | "danger"): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** The colour of a series with this number, in the present theme. */
export function slotColor(slot: number): string {
  return cssColor(seriesColor(slot, DARK_SCHEME.matches)) as string;
}
