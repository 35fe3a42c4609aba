// Chooses the points of one series that a chart gets. The work here is for each pixel or category, never for each row.

import { type Axis, type Interval, PICTURE_LIMITS, type Points, type SeriesPicture } from "../../api/figure/picture.ts";
import type { Roles } from "../../api/figure/series.ts";
import { readStarts } from "../../api/values/cell-starts.ts";
import { cellText } from "../../api/values/cell-text.ts";
import { type Column, columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { readCoordinates, type SeriesIndex } from "../../operators/plot/series-index.ts";
import type { Outline } from "../../wasm/plot/curve.ts";
import type { CellScale } from "../../wasm/plot/scale.ts";

const CANDLE_PIXELS = 5;
const SAMPLE_PIXELS = 2;
const DOT_PIXELS = 3;
const MOST_DOT_CELLS = 100_000;
const MOST_BUBBLE_CELLS = 4_000;
/** Up to this many, a scatter keeps a point for each pixel that has any. */
const FINE_DOTS = 2_000;
const LONGEST_NAME = 100;
export const NO_BOUNDS = { xLow: null, xHigh: null, yLow: null, yHigh: null, open: null } as const;

export const POINT_ROLES: readonly (keyof Points)[] = [
  "x",
  "xLow",
  "xHigh",
  "open",
  "yLow",
  "boxLow",
  "y",
  "boxHigh",
  "yHigh",
  "size",
  "shade",
];

/** A table with the roles of its columns. */
export interface Plotted {
  readonly node: TableNode;
  readonly roles: Roles;
}

export type Labelled = Pick<SeriesPicture, "points" | "labels">;

/** Gives the coordinates that a column has for a role. */
type RoleReader = (column: Column, role: keyof Points) => Float64Array;

/** `known` are the coordinates that need no reading. */
function readPoints({ node, roles }: Plotted, read: RoleReader, known: Partial<Points> = {}): Points {
  const own = POINT_ROLES.flatMap((role) => {
    const name = roles[role];
    return name === undefined || role in known ? [] : [[role, read(columnNamed(node.columns, name), role)]];
  });
  return { ...NO_BOUNDS, ...Object.fromEntries(own), ...known };
}

export function pointsAt(plotted: Plotted, positions: readonly number[], known: Partial<Points>): Points {
  return readPoints(plotted, (column) => readCoordinates(plotted.node.rows, column, positions), known);
}

/** The points at some indexes. One of -1 gives NaN. */
export function pickedPoints(points: Points, indexes: readonly number[]): Points {
  const picked = Object.entries(points).map(([role, values]: [string, Float64Array | null]) => [
    role,
    values && Float64Array.from(indexes, (index) => values[index] ?? Number.NaN),
  ]);
  return Object.fromEntries(picked);
}

/** Reads each of the points once, in order of x and then of the table. */
export function readInOrder(plotted: Plotted, index: SeriesIndex, names: readonly number[]): Labelled {
  const distinct = [...new Set(names)];
  const xs = index.read(columnNamed(plotted.node.columns, plotted.roles.x), distinct);
  const labels = index.labelsOf(distinct);
  const ordered = distinct
    .map((name, place) => ({ name, x: xs[place] as number, label: labels[place] as number }))
    .sort((a, b) => a.x - b.x || a.label - b.label)
    .map(({ name }) => name);
  const points = readPoints(plotted, (column) => index.read(column, ordered));
  if (plotted.roles.label === undefined) return { points };
  const column = columnNamed(plotted.node.columns, plotted.roles.label);
  const values = readStarts(column, index.rowsOf(ordered), LONGEST_NAME);
  return { points, labels: values.map((value) => cellText(column.type, value).slice(0, LONGEST_NAME)) };
}

/** Where the series lies along x. On a log axis, only what is above 0 counts. */
export function extentOf(plotted: Plotted, index: SeriesIndex, isLog: boolean): Interval | null {
  const positive = { min: Number.MIN_VALUE, max: Number.MAX_VALUE, cells: 1, isLog };
  const extremes = index.tree.peaks(isLog ? positive : { min: 0, max: 0, cells: 1, isLog })[1];
  if (!extremes) return null;
  const { x, xLow, xHigh } = readPoints(plotted, (column) => index.read(column, [extremes[0], extremes[3]]));
  const ends = [...x, ...(xLow ?? []), ...(xHigh ?? [])].filter((end) => (isLog ? end > 0 : !Number.isNaN(end)));
  return { min: Math.min(...ends), max: Math.max(...ends) };
}

/** A stretch of an axis, and the pixels that it takes, which may be a fraction of one. */
export interface Part extends Omit<CellScale, "cells"> {
  readonly pixels: number;
}

/** Joins the outlines that have the same number in `groups`, which ascend. */
function joined(index: SeriesIndex, outlines: readonly Outline[], groups: readonly number[]): Outline[] {
  const [lows, highs] = index.heightsOf(
    outlines.map(([, low]) => low),
    outlines.map(([, , high]) => high),
  );
  const runs: (readonly [first: number, low: number, high: number, last: number])[] = [];
  for (const [place, group] of groups.entries()) {
    const [first = place, low = place, high = place] = group === groups[place - 1] ? (runs.pop() ?? []) : [];
    const [isLower, isHigher] = [
      (lows[place] as number) < (lows[low] as number),
      (highs[place] as number) > (highs[high] as number),
    ];
    runs.push([first, isLower ? place : low, isHigher ? place : high, place]);
  }
  return runs.map((run) => run.map((place, corner) => outlines[place]?.[corner]) as unknown as Outline);
}

/**
 * The cells of some width that are in view, between the nearest point on either side, so that a line runs to the edges.
 * Parts that are narrower share a cell.
 */
export function peaksOf(index: SeriesIndex, parts: readonly Part[], cellPixels: number = 1): Outline[] {
  const found = parts.map((part) =>
    index.tree.peaks({ ...part, cells: Math.max(Math.ceil(part.pixels / cellPixels), 1) }),
  );
  const only = (name: number | undefined): Outline[] => (name === undefined ? [] : [[name, name, name, name]]);
  let [group, taken] = [0, cellPixels];
  const cells = parts.flatMap(({ pixels }, place) => {
    const own = (found[place] ?? []).slice(1, -1).map((outline) => {
      if (taken >= cellPixels || pixels >= cellPixels) [group, taken] = [group + 1, 0];
      taken += pixels;
      return { outline, group };
    });
    return own.filter((cell): cell is { outline: Outline; group: number } => cell.outline !== null);
  });
  const outlines = cells.map(({ outline }) => outline);
  const inView =
    parts.length > 1
      ? joined(
          index,
          outlines,
          cells.map((cell) => cell.group),
        )
      : outlines;
  return [...only(found[0]?.[0]?.[3]), ...inView, ...only(found.at(-1)?.at(-1)?.[0])];
}

/** Candles that would touch become one, which opens with the first and closes with the last. */
export function candlePoints(plotted: Plotted, index: SeriesIndex, parts: readonly Part[]): Points {
  const cells = peaksOf(index, parts, CANDLE_PIXELS);
  const places: Partial<Record<keyof Points, number>> = { yLow: 1, yHigh: 2, y: 3 };
  const read = (column: Column, place: number): Float64Array =>
    index.read(
      column,
      cells.map((cell) => cell[place] as number),
    );
  const points = readPoints(plotted, (column, role) => read(column, places[role] ?? 0));
  return { ...points, xLow: points.x, xHigh: read(columnNamed(plotted.node.columns, plotted.roles.x), 3) };
}

/** One point for each spot that has any, and the highest and lowest in view. */
export function scatterPoints(
  plotted: Plotted,
  index: SeriesIndex,
  scale: CellScale,
  yAxis: Pick<Axis, "min" | "max" | "isLog">,
  height: number,
): Labelled {
  const inView = index.tree.peaks({ ...scale, cells: 1 })[1];
  if (!inView) return readInOrder(plotted, index, []);
  const [low = 0, high = 0] = index.read(columnNamed(plotted.node.columns, plotted.roles.y), [inView[1], inView[2]]);
  const max = yAxis.max ?? high;
  const least = yAxis.min ?? low;
  const min = yAxis.isLog && least <= 0 ? max * 1e-12 : least;
  const most = (plotted.roles.size ?? plotted.roles.shade) === undefined ? MOST_DOT_CELLS : MOST_BUBBLE_CELLS;
  const side = plotted.node.rows.size <= FINE_DOTS ? 1 : Math.max(DOT_PIXELS, Math.sqrt((scale.cells * height) / most));
  const across = { ...scale, cells: Math.ceil(scale.cells / side) };
  const up = { min, max, cells: Math.ceil(height / side), isLog: yAxis.isLog };
  return readInOrder(plotted, index, [...index.tree.scatter(across, up), ...inView]);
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

/** The text of some of a column's rows, from the first by default. */
export function labelsOf(node: TableNode, name: string, count: number, start: number = 0): string[] {
  const column = columnNamed(node.columns, name);
  const rows = node.rows.slice(start, Math.min(start + count, node.rows.size));
  // Quotes tell such text from null, and give an empty one something to show.
  const labelOf = (value: unknown): string =>
    typeof value === "string" && /^("*|"*null"*)$/.test(value) ? `"${value}"` : cellText(column.type, value);
  return readStarts(column, rows, LONGEST_LABEL).map(labelOf);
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
  return pointsAt(plotted, positions, { x: Float64Array.from(placed, ({ index }) => index) });
}
