import type { ViewportContent } from "../../worker/protocol.ts";

export const HEADER_ROW: number = -1;

/** A cell as the user saw it. The worker remembers what each stamp showed. */
export interface Spot {
  readonly stamp: number;
  /** The row's key, or null in the header. */
  readonly key: number | null;
  readonly column: number;
}

export interface Press extends Spot {
  readonly isDouble: boolean;
  /** What the modifier keys ask of the selection. */
  readonly mode: "replace" | "toggle" | "extend";
}

interface Aim {
  readonly row: number;
  readonly spot: Spot;
}

let cursorCount: number = 0;

function spotAt(row: number, column: number, content: ViewportContent | null): Spot | null {
  if (content?.notes === undefined) {
    return null;
  }
  const key = row === HEADER_ROW ? null : content.notes.rowKeys[row - content.firstRow];
  return key === undefined ? null : { stamp: content.notes.stamp, key, column };
}

function aimOf({ target }: Event, content: ViewportContent | null): Aim | null {
  const cell = target instanceof Element ? target.closest("[aria-colindex]") : null;
  if (cell === null) {
    return null;
  }
  const row = Number(cell.parentElement?.getAttribute("aria-rowindex")) - 2;
  const spot = spotAt(row, Number(cell.getAttribute("aria-colindex")) - 1, content);
  return spot && { row, spot };
}

function modeOf({ shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): Press["mode"] {
  if (shiftKey) {
    return "extend";
  }
  return ctrlKey || metaKey ? "toggle" : "replace";
}

/** The current cell of a grid that can be pressed. It turns clicks and keys into presses. */
export class GridCursor {
  readonly id: string = `grid-cursor-${++cursorCount}`;
  row: number = HEADER_ROW;
  column: number = 0;

  readonly #report: (press: Press) => void;
  #aim: Aim | null = null;
  #lastSpot: Spot | null = null;

  constructor(report: (press: Press) => void) {
    this.#report = report;
  }

  /** Stays with its row when a tick moves that within the viewport. */
  follow(before: ViewportContent | null, after: ViewportContent): void {
    const key = spotAt(this.row, this.column, before)?.key ?? null;
    const position = key === null ? -1 : (after.notes?.rowKeys.indexOf(key) ?? -1);
    this.row = position < 0 ? Math.min(this.row, after.size - 1) : after.firstRow + position;
  }

  /** A click means what was under the pointer when it went down. */
  aim(event: MouseEvent, content: ViewportContent | null): void {
    this.#aim = aimOf(event, content);
  }

  click(event: MouseEvent, content: ViewportContent | null): void {
    // Assistive software clicks without a pointer.
    const aim = event.detail === 0 ? aimOf(event, content) : this.#aim;
    const firstSpot = this.#lastSpot;
    this.#aim = null;
    this.#lastSpot = aim?.spot ?? null;
    if (aim === null) {
      return;
    }
    const position = content?.notes?.rowKeys.indexOf(aim.spot.key ?? -1) ?? -1;
    this.row = content === null || position < 0 ? aim.row : content.firstRow + position;
    this.column = aim.spot.column;
    this.#report({ ...aim.spot, isDouble: false, mode: modeOf(event) });
    if (event.detail === 2) {
      this.#report({ ...(firstSpot ?? aim.spot), isDouble: true, mode: modeOf(event) });
    }
  }

  /** Returns whether the key was one of the cursor's. */
  onKey(event: KeyboardEvent, content: ViewportContent | null, columnCount: number, pageRows: number): boolean {
    if (event.key === " " || event.key === "Enter") {
      const spot = event.repeat ? null : spotAt(this.row, this.column, content);
      for (const isDouble of event.key === "Enter" ? [false, true] : [false]) {
        if (spot !== null) {
          this.#report({ ...spot, isDouble, mode: modeOf(event) });
        }
      }
      return true;
    }
    const steps: Readonly<Record<string, readonly [down: number, across: number]>> = {
      ArrowUp: [event.metaKey ? -Infinity : -1, 0],
      ArrowDown: [event.metaKey ? Infinity : 1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      PageUp: [-pageRows, 0],
      PageDown: [pageRows, 0],
      Home: [-Infinity, 0],
      End: [Infinity, 0],
    };
    const step = steps[event.key];
    if (step === undefined) {
      return false;
    }
    // A jump stops at the first row, and only a step from there reaches the header.
    const highest = this.row > 0 ? 0 : HEADER_ROW;
    this.row = Math.min(Math.max(this.row + step[0], highest), (content?.size ?? 0) - 1);
    this.column = Math.max(0, Math.min(this.column + step[1], columnCount - 1));
    return true;
  }
}
