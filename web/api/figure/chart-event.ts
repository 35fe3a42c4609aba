// What a script hears when a chart is pressed or brushed.

import { describeValue } from "../../engine/errors/describe-value.ts";
import type { Filter } from "../table/filter.ts";
import type { Selection } from "./picture.ts";
import type { Series } from "./series.ts";

export interface ChartEvent {
  readonly type: "press" | "brush";
  /** For `where`: the rows of the plotted table that are behind the mark, or inside the brush. */
  readonly filter: Filter;
  /** The `seriesName` of what was pressed. */
  readonly series: string | null;
  /** The values of its `by` columns, by their names. */
  readonly keys: Readonly<Record<string, unknown>>;
  /**
   * A point's value, or a category. For a bin or a brush it is `{ start, end }`, for brushed categories an array, and
   * for a tile its path. Null if the whole axis is meant.
   */
  readonly x: unknown;
  readonly y: unknown;
  /** The figure that a pressed mark shows. */
  readonly value: number | null;
}

/** It gets null when the selection is cleared. */
export type ChartHandler = (event: ChartEvent | null) => unknown;

/** A selection, with the series that it was made on. */
export interface Chosen {
  readonly selection: Selection;
  readonly series: Pick<Series, "origins" | "path">;
}

const selections: WeakMap<object, Chosen> = new WeakMap();

export function eventFor(selection: Selection, { origins, path }: Series, event: ChartEvent): ChartEvent {
  selections.set(event, { selection, series: { origins, path } });
  return event;
}

/** What a selection says of a chart, which may be another: nothing along an axis that has other columns. */
export function highlightIn(all: readonly Series[], chosen: Chosen | null): Selection | null {
  if (chosen === null) return null;
  const columnsOf = ({ origins, path }: Chosen["series"], side: "x" | "y"): string =>
    `${origins?.[side]?.column} ${path}`;
  const [x = null, y = null] = (["x", "y"] as const).map((side) =>
    all.some((series) => columnsOf(series, side) === columnsOf(chosen.series, side)) ? chosen.selection[side] : null,
  );
  return x === null && y === null ? null : { ...chosen.selection, x, y };
}

export function chosenBy(event: ChartEvent | null | undefined): Chosen | null {
  if (event === null || event === undefined) return null;
  const selection = selections.get(event);
  if (selection !== undefined) return selection;
  throw new TypeError(`highlight takes what onPress or onBrush got, or null, but got ${describeValue(event)}.`);
}
