import type { ViewportContent } from "../../models/grid/grid-data.ts";
import { HEADER_ROW } from "./grid-selection.ts";
import { keyAt } from "./viewport-cells.ts";

/** A cell as the user saw it. The worker remembers what each stamp showed. */
export interface Spot {
  readonly stamp: number;
  /** The row's key, or null in the header. */
  readonly key: number | null;
  /** Its place among the table's columns, whatever the user has hidden or frozen. */
  readonly column: number;
}

export interface Press extends Spot {
  readonly isDouble: boolean;
  /** What the modifier keys ask of the selection. */
  readonly mode: "replace" | "toggle" | "extend";
}

export function spotAt(content: ViewportContent | null, row: number, column: number | undefined): Spot | null {
  if (content?.notes === undefined || column === undefined) {
    return null;
  }
  const key = row === HEADER_ROW ? null : keyAt(content, row);
  return key === undefined ? null : { stamp: content.notes.stamp, key, column };
}

export function pressOf(spot: Spot, isDouble: boolean, event: MouseEvent | KeyboardEvent): Press {
  if (event.shiftKey) {
    return { ...spot, isDouble, mode: "extend" };
  }
  return { ...spot, isDouble, mode: event.ctrlKey || event.metaKey ? "toggle" : "replace" };
}
