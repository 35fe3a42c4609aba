import type { ViewportContent } from "../../models/grid/grid-data.ts";
import { exactColumn } from "./viewport-cells.ts";

/** A flash fades in steps, as the grid is drawn. A CSS animation would repaint a live grid in every frame. */
export const FLASH_STEP_MS: number = 130;
const FLASH_STEPS: number = 3;

/** More new rows than this in one tick would light the whole grid, and so point at nothing. */
const MOST_NEW_ROWS: number = 5;

type Change = "rose" | "fell" | "changed";

interface Flash {
  readonly change: Change;
  readonly at: number;
}

function changeOf(before: string | null | undefined, after: string | null): Change {
  const difference = before && after ? Number(after) - Number(before) : 0;
  if (difference > 0) {
    return "rose";
  }
  return difference < 0 ? "fell" : "changed";
}

/** The cells that have just changed. They go by row key, so a row that scrolls or moves does not flash. */
export class CellFlashes {
  readonly #flashes: Map<string, Flash> = new Map();

  note(before: ViewportContent, after: ViewportContent, now: number): void {
    const oldPlaces = new Map(before.rowKeys.map((key, down) => [key, down]));
    // An unknown row is new only where the last viewport would have had it.
    const isNew = (key: number, down: number): boolean => {
      const row = after.firstRow + down;
      return !oldPlaces.has(key) && (row >= before.size || before.rowKeys[row - before.firstRow] !== undefined);
    };
    const showsNewRows = after.rowKeys.filter(isNew).length <= MOST_NEW_ROWS;
    for (const name of after.columns) {
      const [oldTexts, texts] = [exactColumn(before, name), exactColumn(after, name)];
      for (const [down, key] of after.rowKeys.entries()) {
        const [oldText, text = null] = [oldTexts?.[oldPlaces.get(key) ?? -1], texts?.[down]];
        if (oldText === undefined ? showsNewRows && isNew(key, down) : oldText !== text) {
          this.#flashes.set(`${key} ${name}`, { change: changeOf(oldText, text), at: now });
        }
      }
    }
  }

  /** Forgets the flashes that are over, and returns whether any is left. */
  fade(now: number): boolean {
    for (const [cell, { at }] of this.#flashes) {
      if (now - at >= FLASH_STEPS * FLASH_STEP_MS) {
        this.#flashes.delete(cell);
      }
    }
    return this.#flashes.size > 0;
  }

  classesAt(key: number | undefined, name: string, now: number): string {
    const flash = this.#flashes.get(`${key} ${name}`);
    return flash === undefined ? "" : `flash ${flash.change} step-${Math.floor((now - flash.at) / FLASH_STEP_MS)}`;
  }
}
