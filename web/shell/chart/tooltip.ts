import { html, nothing, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { AxisPicture } from "../../worker/figure-protocol.ts";
import type { Position } from "./gestures.ts";
import { placerOf, type Scene, type Size } from "./scene.ts";
import { isBar, type Trace } from "./traces.ts";
import { valueText } from "./value-text.ts";

const MOST_ROWS: number = 12;
/** How many pixels from the nearest point another series' may lie, and still be listed with it. */
const NEARBY: number = 8;
const OFFSET: number = 14;

export interface TooltipRow {
  readonly color: string | null;
  readonly name: string;
  readonly value: string;
}

interface Hit extends Position {
  readonly trace: Trace;
  readonly index: number;
  readonly distance: number;
}

/** Opens towards the middle of `size`, where there is room. */
export function renderTooltip(
  heading: string,
  rows: readonly TooltipRow[],
  { x, y }: Position,
  size: Size,
): TemplateResult {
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

/** The nearest point along x, or for a scatter in any direction. */
function hitOf(scene: Scene, trace: Trace, pointer: Position, size: Size): Hit[] {
  const placeX = placerOf(scene, trace.xAxis, size);
  const placeY = placerOf(scene, trace.yAxis, size);
  const { x: xs, y: ys } = trace.points;
  let best: Hit | null = null;
  for (let index = 0; index < xs.length; index++) {
    const x = placeX(xs[index] as number);
    const y = placeY(ys[index] as number);
    // Among points in the same column of pixels, the height decides.
    const distance = Math.hypot(x - pointer.x, (y - pointer.y) * (trace.mark === "SCATTER" ? 1 : 0.005));
    if (x >= -1 && x <= size.width + 1 && distance < (best?.distance ?? Number.POSITIVE_INFINITY)) {
      best = { trace, index, x, y, distance };
    }
  }
  return best === null ? [] : [best];
}

function rowsOf(
  { trace, index }: Hit,
  text: (axis: number, values: Float64Array | null, index: number) => string,
): TooltipRow[] {
  const { color, name, mark, points } = trace;
  const y = (values: Float64Array | null): string => text(trace.yAxis, values, index);
  if (mark !== "OHLC") {
    const bounds = points.yLow === null ? "" : ` (${y(points.yLow)} to ${y(points.yHigh)})`;
    return [{ color, name, value: y(points.y) + bounds }];
  }
  const prices = { Open: points.open, High: points.yHigh, Low: points.yLow, Close: points.y };
  return [
    { color, name, value: "" },
    ...Object.entries(prices).map(([label, values]) => ({ color: null, name: label, value: y(values) })),
  ];
}

/** The values under the pointer, with a ring on each point. */
export function renderHover(scene: Scene, pointer: Position, size: Size): unknown {
  const hits = scene.traces.flatMap((trace) => hitOf(scene, trace, pointer, size));
  const ranked = [...hits].sort((a, b) => a.distance - b.distance);
  const [nearest] = ranked;
  if (nearest === undefined) {
    return nothing;
  }
  const isBeside = (hit: Hit): boolean =>
    hit === nearest ||
    (![hit, nearest].some(({ trace }) => trace.mark === "SCATTER") && Math.abs(hit.x - nearest.x) <= NEARBY);
  const listed = new Set(ranked.filter(isBeside).slice(0, MOST_ROWS));
  const shown = hits.filter((hit) => listed.has(hit));
  const { axes } = scene.picture;
  const text = (axis: number, values: Float64Array | null, index: number): string =>
    valueText(axes[axis] as AxisPicture, scene.labelling, values?.[index] ?? Number.NaN);
  const { points, xAxis, mark } = nearest.trace;
  const x = (values: Float64Array | null): string => text(xAxis, values, nearest.index);
  const span = points.xLow === null ? null : `${x(points.xLow)} to ${x(points.xHigh)}`;
  const heading = span === null ? x(points.x) : mark === "HISTOGRAM" ? span : `${x(points.x)} (${span})`;
  const ringed = shown.filter(({ trace, y }) => !isBar(trace) && trace.bases === null && y >= 0 && y <= size.height);
  return html`
    <div class="crosshair" style=${styleMap({ left: `${nearest.x}px` })}></div>
    ${ringed.map(({ x: left, y: top, trace }) => html`<div class="ring" style=${styleMap({ left: `${left}px`, top: `${top}px`, background: trace.color })}></div>`)}
    ${renderTooltip(
      heading,
      shown.flatMap((hit) => rowsOf(hit, text)),
      pointer,
      size,
    )}
  `;
}
