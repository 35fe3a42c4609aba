import { html, nothing, type TemplateResult } from "lit";
import type { BarLook } from "../../../models/grid/cell-marks.ts";
import { hexOf } from "../cell-colors.ts";

const percentOf = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** A gradient spans all the room on its side of 0, so that a colour stands for a value. */
function paintOf(colors: readonly number[], length: number, room: number, isForward: boolean): string {
  if (colors.length < 2) return colors.map((color) => `background:${hexOf(color)}`).join();
  const [from, to] = isForward ? ["left", "right"] : ["right", "left"];
  const size = percentOf(length > 0 ? room / length : 1);
  return `background:linear-gradient(to ${to},${colors.map(hexOf)}) ${from}/${size} 100%`;
}

export function renderBar(look: BarLook, numbers: readonly (number | null)[]): TemplateResult {
  const [zero = null, end = null, sign = null, ...markers] = numbers;
  const hasBar = zero !== null && end !== null;
  const [start, length] = hasBar ? [Math.min(zero, end), Math.abs(end - zero)] : [0, 0];
  const isForward = hasBar && end >= zero;
  const isNegative = sign === -1;
  const paint = paintOf(
    isNegative ? look.negative : look.positive,
    length,
    isForward ? 1 - start : start + length,
    isForward,
  );
  const renderMarker = (color: number | null, at: number): unknown => {
    const place = markers[at] ?? null;
    const style = `left:${percentOf(place ?? 0)};${color === null ? "" : `background:${hexOf(color)}`}`;
    return place === null ? nothing : html`<span class="marker" style=${style}></span>`;
  };
  return html`<span class="bar-track ${look.isReversed ? "reversed" : ""}" aria-hidden="true"><span
      class="data-bar ${isNegative ? "negative" : ""}"
      style="left:${percentOf(start)};width:${percentOf(length)};opacity:${look.opacity};${paint}"
    ></span>${
      hasBar && zero > 0 && zero < 1 ? html`<span class="zero" style="left:${percentOf(zero)}"></span>` : nothing
    }${look.markers.map(renderMarker)}</span>`;
}
