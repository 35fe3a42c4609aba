// What a chart with axes shows under the pointer.

import { html, nothing } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { AxisPicture } from "../../api/figure/picture.ts";
import { type Hit, hitsAt } from "./hits.ts";
import { cssColor } from "./palette.ts";
import { type Pointer, placerOf, type Scene } from "./scene.ts";
import { renderTooltip, type TooltipRow } from "./tooltip.ts";
import { boxBetween, inPixels, type Turn } from "./turn.ts";
import { figureText, valueText } from "./value-text.ts";

const MOST_ROWS: number = 12;
const LINKED_REACH: number = 40;

type Values = Float64Array | null | undefined;

function textsOf(scene: Scene, axis: number, index: number): (values: Values) => string {
  return (values) => valueText(scene.picture.axes[axis] as AxisPicture, scene.labelling, values?.[index] ?? Number.NaN);
}

function rowsOf(scene: Scene, { trace, index }: Hit): TooltipRow[] {
  const { color, name, traits, points } = trace;
  const y = textsOf(scene, trace.yAxis, index);
  if (traits.values !== undefined) {
    const values = Object.entries(traits.values).map(([label, role]) => ({
      color: null,
      name: label,
      value: y(points[role]),
    }));
    return [{ color, name, value: "" }, ...values];
  }
  const { sizes, shades } = scene.picture;
  const [size, shade] = [points.size?.[index], points.shade?.[index]];
  const bounds = points.yLow === null ? "" : ` (${y(points.yLow)} to ${y(points.yHigh)})`;
  return [
    traits.isCell ? [] : { color: shade === undefined ? color : null, name, value: y(points.y) + bounds },
    size === undefined ? [] : { color: null, name: sizes?.label ?? "Size", value: figureText(size) },
    shade === undefined
      ? []
      : { color: cssColor(scene.shadeOf(shade)), name: shades?.label ?? name, value: figureText(shade) },
  ].flat();
}

function headingOf(scene: Scene, { trace: { points, xAxis, yAxis, traits, labels }, index }: Hit): string {
  const along = (axis: number, middles: Values, lows: Values, highs: Values): string => {
    const text = textsOf(scene, axis, index);
    if (
      !lows ||
      (traits.hasOwnPitch && lows[index] === highs?.[index]) ||
      scene.picture.axes[axis]?.type === "category"
    )
      return text(middles);
    const span = `${text(lows)} to ${text(highs)}`;
    return traits.isBinned || traits.isCell || traits.hasOwnPitch ? span : `${text(middles)} (${span})`;
  };
  const x = along(xAxis, points.x, points.xLow, points.xHigh);
  if (labels !== undefined) return `${labels[index]}, ${x}`;
  return traits.isCell ? `${x}, ${along(yAxis, points.y, points.yLow, points.yHigh)}` : x;
}

function renderCrosshair(x: number, turn: Turn): unknown {
  const line = turn.boxOnScreen({ left: x, top: 0, width: 0, height: turn.size.height });
  return html`<div class="crosshair ${turn.isTurned ? "across" : ""}" style=${styleMap(inPixels(line))}></div>`;
}

function renderMarker(scene: Scene, hit: Hit, turn: Turn): unknown {
  const { trace, index } = hit;
  const { xLow, xHigh, yLow, yHigh } = trace.points;
  if (trace.traits.isCell) {
    const corner = (xs: Values, ys: Values): { x: number; y: number } => ({
      x: Math.min(Math.max(placerOf(scene, trace.xAxis, turn.size)(xs?.[index] ?? 0), 0), turn.size.width),
      y: Math.min(Math.max(placerOf(scene, trace.yAxis, turn.size)(ys?.[index] ?? 0), 0), turn.size.height),
    });
    return html`<div class="cell" style=${styleMap(inPixels(boxBetween(corner(xLow, yLow), corner(xHigh, yHigh))))}></div>`;
  }
  if (trace.traits.isBar || trace.bases !== null || hit.y < 0 || hit.y > turn.size.height) return nothing;
  const { x: left, y: top } = turn.toScreen(hit);
  return html`<div class="ring" style=${styleMap({ ...inPixels({ left, top }), background: trace.color })}></div>`;
}

/** The values under the pointer, with a ring on each point. Those that are further than `reach` along x are not meant. */
export function renderHover(
  scene: Scene,
  pointer: Pointer,
  turn: Turn,
  reach: number = Number.POSITIVE_INFINITY,
): unknown {
  const hits = hitsAt(scene, pointer, turn.size);
  const [nearest] = hits;
  if (nearest === undefined || Math.abs(nearest.x - pointer.x) > reach) return nothing;
  const shown = hits.slice(0, MOST_ROWS).sort((a, b) => scene.traces.indexOf(a.trace) - scene.traces.indexOf(b.trace));
  const rest = hits.length > MOST_ROWS ? [{ color: null, name: `and ${hits.length - MOST_ROWS} more`, value: "" }] : [];
  const rows = [...shown.flatMap((hit) => rowsOf(scene, hit)), ...rest];
  return html`
    ${nearest.trace.traits.isCell || Number.isFinite(reach) ? nothing : renderCrosshair(nearest.x, turn)}
    ${shown.map((hit) => renderMarker(scene, hit, turn))}
    ${renderTooltip(headingOf(scene, nearest), rows, { ...pointer, ...turn.toScreen(pointer) }, turn.screen)}
  `;
}

/** Where the pointer is in a linked chart, with this one's values there if it has any. */
export function renderLinkedHover(scene: Scene, axis: number, value: number, turn: Turn): unknown {
  const x = placerOf(scene, axis, turn.size)(value);
  if (!(x >= 0 && x <= turn.size.width)) return nothing;
  const hasValues = !scene.traces.some(({ traits }) => traits.isCell || traits.isScattered);
  return [
    renderCrosshair(x, turn),
    hasValues ? renderHover(scene, { x, y: 0, isFinger: false }, turn, LINKED_REACH) : nothing,
  ];
}
