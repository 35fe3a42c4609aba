export function cssColor(color: number | null): string | null {
  return color === null ? null : `#${color.toString(16).padStart(6, "0")}`;
}

export function themeColor(name: "text" | "text-muted" | "border" | "danger"): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
