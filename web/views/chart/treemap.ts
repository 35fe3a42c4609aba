// The surface of a tree map.

import { html, nothing, svg } from "lit";
import type { AxisPicture, ChartPicture } from "../../api/figure/picture.ts";
import { cssColor } from "./palette.ts";
import type { Pointer, Position, Size } from "./scene.ts";
import { DIMMED } from "./selection.ts";
import { inkOn, type Shader } from "./shades.ts";
import type { Surface } from "./surface.ts";
import { renderTooltip } from "./tooltip.ts";
import { HEADER_HEIGHT, hasHeader, keyOf, type Tile } from "./tree-layout.ts";
import { figureText, labellingOf, valueText } from "./value-text.ts";

const CHARACTER_WIDTH: number = 7.3;
const LINE_HEIGHT: number = 14;
const INSET: number = 5;

/** As much of a text as a tile has room for. A number is shown whole or not at all. */
function fitted(text: string, { x0, x1 }: Tile, mayCut: boolean): string {
  const most = Math.floor((x1 - x0 - 2 * INSET) / CHARACTER_WIDTH);
  return text.length <= most ? text : mayCut && most >= 4 ? `${text.slice(0, most - 1).trimEnd()}…` : "";
}

function middleOf(tile: Tile): Position {
  return { x: (tile.x0 + tile.x1) / 2, y: tile.children ? tile.y0 + HEADER_HEIGHT / 2 : (tile.y0 + tile.y1) / 2 };
}

/** `colorOf` gives the colour of a group at the top. */
export function treeSurface(
  picture: ChartPicture,
  tiles: readonly Tile[],
  colorOf: (group: string) => number,
  shadeOf: Shader,
  size: Size,
): Surface {
  const { paths, highlight, shades, axes } = picture;
  const [series] = picture.series;
  const shadesByPath = new Map(paths.map((path, index) => [keyOf(path), series?.points.shade?.[index]]));
  const shadeAt = ({ data }: Tile): number | undefined => shadesByPath.get(keyOf(data.path));
  const fillOf = (tile: Tile): number => {
    const shade = shadeAt(tile);
    return shade === undefined ? colorOf(tile.data.path[0] ?? "") : shadeOf(shade);
  };
  const labelling = labellingOf(picture, "UTC");
  const amountOf = ({ value = 0 }: Tile): string => valueText(axes[1] as AxisPicture, labelling, value);
  const shown = tiles.filter((tile) => !tile.children || hasHeader(tile));
  const tileAt = ({ x, y }: Position): Tile | undefined =>
    shown.findLast(
      (tile) =>
        x >= tile.x0 &&
        x <= tile.x1 + 1 &&
        y >= tile.y0 &&
        y <= (tile.children ? tile.y0 + HEADER_HEIGHT : tile.y1 + 1),
    );
  const chosen = highlight?.x && !("min" in highlight.x) ? highlight.x : [];

  const renderTile = (tile: Tile): unknown => {
    const { x0, x1, y0, y1, data } = tile;
    const name = fitted(data.path.at(-1) ?? "", tile, true);
    if (tile.children) return svg`<text class="group" x=${x0 + 1} y=${y0 + HEADER_HEIGHT / 2}>${name}</text>`;
    const isChosen = chosen.every((label, level) => data.path[level] === label);
    const lines = [name, name && fitted(amountOf(tile), tile, false)].slice(
      0,
      Math.max(Math.floor((y1 - y0 - INSET) / LINE_HEIGHT), 0),
    );
    const ink = isChosen ? inkOn(fillOf(tile)) : "currentColor";
    return svg`<rect x=${x0} y=${y0} width=${x1 - x0} height=${y1 - y0} fill=${cssColor(fillOf(tile))} opacity=${isChosen ? 1 : DIMMED}></rect>
      ${lines.map((text, line) => svg`<text class=${line === 0 ? "name" : ""} x=${x0 + INSET} y=${y0 + 3 + (line + 0.5) * LINE_HEIGHT} fill=${ink}>${text}</text>`)}`;
  };
  const renderHover = (pointer: Pointer): unknown => {
    const tile = tileAt(pointer);
    if (tile === undefined) return nothing;
    const share = ((100 * (tile.value ?? 0)) / (tile.ancestors().at(-1)?.value ?? 1)).toFixed(1);
    const shade = shadeAt(tile);
    const rows = [
      {
        color: cssColor(tile.children ? null : fillOf(tile)),
        name: series?.name ?? "",
        value: `${amountOf(tile)} (${share}%)`,
      },
      ...(shade === undefined ? [] : [{ color: null, name: shades?.label ?? "", value: figureText(shade) }]),
    ];
    return renderTooltip(tile.data.path.join(" › "), rows, pointer, size);
  };
  const drawing = html`<svg class="tiles" aria-hidden="true">${shown.map(renderTile)}</svg>`;
  return {
    render: (pointer) => [drawing, pointer && renderHover(pointer)],
    pressedAt: (place) => {
      const tile = tileAt(place);
      return (
        tile && {
          selection: { type: "press", series: series?.key ?? "", x: tile.data.path, y: null },
          value: tile.value ?? 0,
        }
      );
    },
    stops: () => shown.map(middleOf),
  };
}
