import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { AxisPicture } from "../../api/figure/picture.ts";
import { type Hit, hitsAt } from "./hits.ts";
import type { Pointer, Scene, Size } from "./scene.ts";
import { valueText } from "./value-text.ts";

const MOST_ROWS: number = 12;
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

function rowsOf(
  { trace, index }: Hit,
  text: (axis: number, values: Float64Array | null, index: number) => string,
): TooltipRow[] {
  const { color, name, traits, points } = trace;
  const y = (values: Float64Array | null): string => text(trace.yAxis, values, index);
  if (traits.values === undefined) {
    const bounds = points.yLow === null ? "" : ` (${y(points.yLow)} to ${y(points.yHigh)})`;
    return [{ color, name, value: y(points.y) + bounds }];
  }
  return [
    { color, name, value: "" },
    ...Object.entries(traits.values).map(([label, role]) => ({ color: null, name: label, value: y(points[role]) })),
  ];
}

/** The values under the pointer, with a ring on each point. */
export function renderHover(scene: Scene, pointer: Pointer, size: Size): unknown {
  const hits = hitsAt(scene, pointer, size);
  const [nearest] = hits;
  if (nearest === undefined) {
    return nothing;
  }
  const shown = hits.slice(0, MOST_ROWS).sort((a, b) => scene.traces.indexOf(a.trace) - scene.traces.indexOf(b.trace));
  const rest = hits.length > MOST_ROWS ? [{ color: null, name: `and ${hits.length - MOST_ROWS} more`, value: "" }] : [];
  const { axes } = scene.picture;
  const text = (axis: number, values: Float64Array | null, index: number): string =>
    valueText(axes[axis] as AxisPicture, scene.labelling, values?.[index] ?? Number.NaN);
  const { points, xAxis, traits } = nearest.trace;
  const x = (values: Float64Array | null): string => text(xAxis, values, nearest.index);
  const span = points.xLow === null ? null : `${x(points.xLow)} to ${x(points.xHigh)}`;
  const heading = span === null ? x(points.x) : traits.isBinned ? span : `${x(points.x)} (${span})`;
  const ringed = shown.filter(
    ({ trace, y }) => !trace.traits.isBar && trace.bases === null && y >= 0 && y <= size.height,
  );
  return html`
    <div class="crosshair" style=${styleMap({ left: `${nearest.x}px` })}></div>
    ${ringed.map(({ x: left, y: top, trace }) => html`<div class="ring" style=${styleMap({ left: `${left}px`, top: `${top}px`, background: trace.color })}></div>`)}
    ${renderTooltip(heading, [...shown.flatMap((hit) => rowsOf(hit, text)), ...rest], pointer, size)}
  `;
}
