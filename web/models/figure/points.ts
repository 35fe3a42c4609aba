// Chooses the points of one series that a chart gets. The work here is for each pixel or category, never for each row.

import type { MarkDeclaration } from "../../api/figure/marks.ts";
import { type Axis, type Interval, PICTURE_LIMITS, type Points } from "../../api/figure/picture.ts";
import type { Roles } from "../../api/figure/series.ts";
import { readStarts } from "../../api/values/cell-starts.ts";
import { cellText } from "../../api/values/cell-text.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { readCoordinates } from "../../operators/plot/series-index.ts";
import type { CellScale, Extremes, SeriesTree } from "../../wasm/plot/series-tree.ts";

const CANDLE_PIXELS = 5;
const SAMPLE_PIXELS = 2;
const DOT_PIXELS = 3;
const MOST_DOT_CELLS = 100_000;
/** Up to this many, a scatter keeps a point for each pixel that has any. */
const FINE_DOTS = 2_000;
export const NO_BOUNDS = { xLow: null, xHigh: null, yLow: null, yHigh: null, open: null } as const;

/** A table with the roles of its columns. */
export interface Plotted {
  readonly node: TableNode;
  readonly roles: Roles;
}

function read({ node }: Plotted, name: string, positions: readonly number[]): Float64Array {
  return readCoordinates(node.rows, columnNamed(node.columns, name), positions);
}

function readPoints(
  plotted: Plotted,
  positionsOf: (role: keyof Points) => readonly number[],
  x?: Float64Array,
): Points {
  const { roles } = plotted;
  const optional = (role: keyof Points): Float64Array | null => {
    const name = roles[role];
    return name === undefined ? null : read(plotted, name, positionsOf(role));
  };
  return {
    x: x ?? read(plotted, roles.x, positionsOf("x")),
    y: read(plotted, roles.y, positionsOf("y")),
    xLow: optional("xLow"),
    xHigh: optional("xHigh"),
    yLow: optional("yLow"),
    yHigh: optional("yHigh"),
    open: optional("open"),
  };
}

/** Reads each of the rows once, in order of x and then of the table. */
function readInOrder(plotted: Plotted, positions: readonly number[]): Points {
  const distinct = [...new Set(positions)];
  const xs = read(plotted, plotted.roles.x, distinct);
  const ordered = distinct
    .map((position, index) => ({ position, x: xs[index] as number }))
    .sort((a, b) => a.x - b.x || a.position - b.position)
    .map(({ position }) => position);
  return readPoints(plotted, () => ordered);
}

/** Where the series lies along x. On a log axis, only what is above 0 counts. */
export function extentOf(plotted: Plotted, tree: SeriesTree, isLog: boolean): Interval | null {
  const positive = { min: Number.MIN_VALUE, max: Number.MAX_VALUE, cells: 1, isLog };
  const extremes = isLog ? tree.peaks(positive)[1] : tree.extremes();
  if (!extremes) return null;
  const { x, xLow, xHigh } = readPoints(plotted, () => [extremes[0], extremes[3]]);
  const ends = [...x, ...(xLow ?? []), ...(xHigh ?? [])].filter((end) => (isLog ? end > 0 : !Number.isNaN(end)));
  return { min: Math.min(...ends), max: Math.max(...ends) };
}

/** The cells in view, between the nearest point on either side, so that a line runs to the edges. */
function peaksOf(tree: SeriesTree, scale: CellScale): Extremes[] {
  const cells = tree.peaks(scale);
  const only = (position: number | undefined): Extremes | null =>
    position === undefined ? null : [position, position, position, position];
  return [only(cells[0]?.[3]), ...cells.slice(1, -1), only(cells.at(-1)?.[0])].filter((cell) => cell !== null);
}

/** Candles that would touch become one, which opens with the first and closes with the last. */
function candlePoints(plotted: Plotted, tree: SeriesTree, scale: CellScale): Points {
  const cells = peaksOf(tree, { ...scale, cells: Math.ceil(scale.cells / CANDLE_PIXELS) });
  const places: Partial<Record<keyof Points, number>> = { yLow: 1, yHigh: 2, y: 3 };
  return readPoints(plotted, (role) => cells.map((cell) => cell[places[role] ?? 0] as number));
}

/** One point for each spot that has any, and the highest and lowest in view. */
function scatterPoints(plotted: Plotted, tree: SeriesTree, scale: CellScale, yAxis: Axis, height: number): Points {
  const inView = tree.peaks({ ...scale, cells: 1 })[1];
  if (!inView) return readInOrder(plotted, []);
  const [low = 0, high = 0] = read(plotted, plotted.roles.y, [inView[1], inView[2]]);
  const max = yAxis.max ?? high;
  const least = yAxis.min ?? low;
  const min = yAxis.isLog && least <= 0 ? max * 1e-12 : least;
  const side = tree.size <= FINE_DOTS ? 1 : Math.max(DOT_PIXELS, Math.sqrt((scale.cells * height) / MOST_DOT_CELLS));
  const across = { ...scale, cells: Math.ceil(scale.cells / side) };
  const up = { min, max, cells: Math.ceil(height / side), isLog: yAxis.isLog };
  return readInOrder(plotted, [...tree.scatter(across, up), ...inView]);
}

/** `scale` has a cell for each pixel. */
export function reducedPoints(
  plotted: Plotted,
  tree: SeriesTree,
  { thinning }: MarkDeclaration,
  scale: CellScale,
  yAxis: Axis,
  height: number,
): Points {
  if (thinning === "candles") return candlePoints(plotted, tree, scale);
  if (thinning === "dots") return scatterPoints(plotted, tree, scale, yAxis, height);
  return readInOrder(plotted, peaksOf(tree, scale).flat());
}

/** Where a function is drawn. */
export function samplesOf({ min, max, cells: pixels, isLog }: CellScale): Float64Array {
  const cells = Math.ceil(pixels / SAMPLE_PIXELS);
  return Float64Array.from({ length: cells + 1 }, (_, cell) =>
    isLog ? min * (max / min) ** (cell / cells) : min + ((max - min) * cell) / cells,
  );
}

export function functionPoints(fn: (x: number) => number, x: Float64Array): Points {
  const y = x.map((value) => {
    const result = Number(fn(value) ?? Number.NaN);
    return Number.isFinite(result) ? result : Number.NaN;
  });
  return { ...NO_BOUNDS, x, y };
}

/** Far more than a chart shows, since labels also tell series and categories apart. */
const LONGEST_LABEL = 10_000;

/** The text of a column's first rows. */
export function labelsOf(node: TableNode, name: string, count: number): string[] {
  const column = columnNamed(node.columns, name);
  const rows = node.rows.slice(0, Math.min(count, node.rows.size));
  return readStarts(column, rows, LONGEST_LABEL).map((value) => cellText(column.type, value));
}

/** Gives new categories the next indexes in `categories`, while there is room. */
export function categoryPoints(plotted: Plotted, categories: Map<string, number>): Points {
  const placed = labelsOf(plotted.node, plotted.roles.x, PICTURE_LIMITS.categories)
    .flatMap((label, position) => {
      if (!categories.has(label) && categories.size < PICTURE_LIMITS.categories) categories.set(label, categories.size);
      const index = categories.get(label);
      return index === undefined ? [] : [{ index, position }];
    })
    .sort((a, b) => a.index - b.index);
  const positions = placed.map(({ position }) => position);
  return readPoints(
    plotted,
    () => positions,
    Float64Array.from(placed, ({ index }) => index),
  );
}
