import { html, nothing } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Title } from "../../api/figure/picture.ts";
import { cssColor } from "./palette.ts";

export function renderTitle(title: Title | null, level: 2 | 3): unknown {
  if (title === null) {
    return nothing;
  }
  const { text, color, family, style, size } = title;
  const styles = {
    color: cssColor(color),
    fontFamily: family,
    fontSize: size === null ? null : `${size}px`,
    fontWeight: style && (style.includes("BOLD") ? "bold" : "normal"),
    fontStyle: style?.includes("ITALIC") ? "italic" : null,
  };
  return html`<div class="title" role="heading" aria-level=${level} style=${styleMap(styles)}>${text}</div>`;
}
