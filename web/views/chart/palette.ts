export function cssColor(color: number | null): string | null {
  return color === null ? null : `#${color.toString(16).padStart(6, "0")}`;
}

/** figure-view.css gives the canvas these, and so the browser resolves whatever colour a page has set. */
const HOLDERS = {
  text: "color",
  "text-muted": "outlineColor",
  border: "borderTopColor",
  danger: "textDecorationColor",
} as const;

export function themeColor({ canvas }: CanvasRenderingContext2D, name: keyof typeof HOLDERS): string {
  return getComputedStyle(canvas)[HOLDERS[name]];
}
