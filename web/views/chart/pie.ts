import { html, nothing, svg, type TemplateResult } from "lit";
import type { AxisPicture, ChartPicture, SeriesPicture } from "../../api/figure/picture.ts";
import { fitsSlice } from "./label-fit.ts";
import type { Pointer, Position, Size } from "./scene.ts";
import { emphasisIn } from "./selection.ts";
import type { Pressed, Surface } from "./surface.ts";
import { renderTooltip } from "./tooltip.ts";
import { labellingOf, valueText } from "./value-text.ts";

/** How far out a slice's percentage is, as a share of the radius. */
const LABEL_REACH: number = 0.64;

interface Slice {
  readonly name: string;
  readonly color: string;
  readonly value: number;
  readonly opacity: number;
  /** As shares of a turn, clockwise from the top. */
  readonly start: number;
  readonly share: number;
}

interface Pie {
  readonly series: SeriesPicture;
  readonly slices: readonly Slice[];
  readonly center: Position;
  readonly radius: number;
}

/** Only values above 0 have a slice. `colorOf` gives null for a hidden category. */
function slicesOf(picture: ChartPicture, series: SeriesPicture, colorOf: (name: string) => string | null): Slice[] {
  const { points } = series;
  const emphasis = emphasisIn(picture, series);
  const parts = Array.from(points.x).flatMap((category, index) => {
    const name = picture.categories[category] ?? "";
    const [color, value = 0] = [colorOf(name), points.y[index]];
    return color !== null && value > 0 ? [{ name, color, value, opacity: emphasis(category, value) }] : [];
  });
  const total = parts.reduce((sum, { value }) => sum + value, 0);
  let end = 0;
  return parts.map((part) => {
    const start = end;
    end += part.value / total;
    return { ...part, start, share: part.value / total };
  });
}

function pointAt({ center, radius }: Pie, turn: number, reach: number): Position {
  const angle = 2 * Math.PI * turn;
  return { x: center.x + radius * reach * Math.sin(angle), y: center.y - radius * reach * Math.cos(angle) };
}

function percentOf({ share }: Slice): string {
  return `${(100 * share).toFixed(1)}%`;
}

function renderSlice(pie: Pie, slice: Slice): unknown {
  const { start, share, color } = slice;
  const corner = (turn: number): string => Object.values(pointAt(pie, turn, 1)).join();
  // Two arcs, since one cannot make a whole circle.
  const arcs = [0.5, 1].map((part) => `A${pie.radius},${pie.radius} 0 0 1 ${corner(start + share * part)}`).join("");
  const spoke = share < 1 ? `${pie.center.x},${pie.center.y}L` : "";
  const label = pointAt(pie, start + share / 2, share < 1 ? LABEL_REACH : 0);
  const hasRoom = fitsSlice(share, start + share / 2, pie.radius * LABEL_REACH);
  return svg`<path d="M${spoke}${corner(start)}${arcs}Z" fill=${color} opacity=${slice.opacity}></path>
    ${hasRoom && slice.opacity === 1 ? svg`<text x=${label.x} y=${label.y}>${percentOf(slice)}</text>` : nothing}`;
}

function sliceAt(pie: Pie, { x, y }: Position): Slice | undefined {
  const [across, up] = [x - pie.center.x, pie.center.y - y];
  const turn = (Math.atan2(across, up) / (2 * Math.PI) + 1) % 1;
  return Math.hypot(across, up) > pie.radius ? undefined : pie.slices.find(({ start, share }) => turn < start + share);
}

function renderPieHover(picture: ChartPicture, pie: Pie, pointer: Pointer, size: Size): unknown {
  const slice = sliceAt(pie, pointer);
  if (slice === undefined) {
    return nothing;
  }
  const amount = valueText(picture.axes[pie.series.yAxis] as AxisPicture, labellingOf(picture, "UTC"), slice.value);
  const row = { color: slice.color, name: pie.series.name, value: `${amount} (${percentOf(slice)})` };
  return renderTooltip(slice.name, [row], pointer, size);
}

/** A chart's pies, side by side. */
export function pieSurface(picture: ChartPicture, colorOf: (name: string) => string | null, size: Size): Surface {
  const width = size.width / picture.series.length;
  const captionRoom = picture.series.length > 1 ? 20 : 0;
  const radius = Math.max(Math.min(width, size.height - captionRoom) / 2 - 6, 1);
  const pies = picture.series.map((series, index) => ({
    series,
    slices: slicesOf(picture, series, colorOf),
    center: { x: width * (index + 0.5), y: (size.height - captionRoom) / 2 },
    radius,
  }));
  const captionOf = ({ center, series }: Pie): unknown =>
    svg`<text class="caption" x=${center.x} y=${center.y + radius + captionRoom / 2 + 4}>${series.name}</text>`;
  const render = (pointer: Pointer | null): TemplateResult => html`
    <svg class="pies">
      ${pies.map((pie) => pie.slices.map((slice) => renderSlice(pie, slice)))}
      ${captionRoom > 0 ? pies.map(captionOf) : nothing}
    </svg>
    ${pointer === null ? nothing : pies.map((pie) => renderPieHover(picture, pie, pointer, size))}
  `;
  const pressedIn = (pie: Pie, place: Position): Pressed[] => {
    const slice = sliceAt(pie, place);
    return slice
      ? [{ selection: { type: "press", series: pie.series.key, x: [slice.name], y: null }, value: slice.value }]
      : [];
  };
  return {
    render,
    pressedAt: (place) => pies.flatMap((pie) => pressedIn(pie, place))[0],
    stops: () =>
      pies.flatMap((pie) => pie.slices.map(({ start, share }) => pointAt(pie, start + share / 2, LABEL_REACH))),
  };
}
