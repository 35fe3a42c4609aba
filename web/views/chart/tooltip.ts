import { html, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Pointer, Size } from "./scene.ts";

const OFFSET: number = 14;

export interface TooltipRow {
  readonly color: string | null;
  readonly name: string;
  readonly value: string;
}

/** Opens towards the middle of `size`, where there is room. */
export function renderTooltip(
  heading: string,
  rows: readonly TooltipRow[],
  pointer: Pointer,
  size: Size,
): TemplateResult {
  // A hand covers what lies beside and below its finger.
  const { x, y } = pointer.isFinger ? { x: pointer.x, y: 0 } : pointer;
  const opensRight = x < size.width / 2;
  const near = Math.min(x, size.width - x) + OFFSET;
  // In a narrow chart it slides back over the pointer rather than out of the chart.
  const overhang = `max(0px, 100% - ${size.width - near + OFFSET}px)`;
  const place = {
    [opensRight ? "left" : "right"]: `${near}px`,
    top: `${y}px`,
    translate: `calc(${opensRight ? -1 : 1} * ${overhang}) ${-100 * Math.min(Math.max(y / size.height, 0), 1)}%`,
  };
  return html`<div class="tooltip" role="tooltip" style=${styleMap(place)}>
    <b>${heading}</b>
    ${rows.map(({ color, name, value }) => html`<i style=${styleMap({ background: color })}></i> <span>${name}</span> <b>${value}</b> `)}
  </div>`;
}
