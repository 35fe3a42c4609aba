import type { PlacedColumn } from "./column-layout.ts";
import type { GridModel } from "./grid-model.ts";
import type { SortRequest } from "./grid-options.ts";
import { pressOutline } from "./grid-outline.ts";
import { pressOf, type Spot, spotAt } from "./grid-presses.ts";
import { type CellPlace, HEADER_ROW, isSelected } from "./grid-selection.ts";
import { withMenus } from "./lazy-menus.ts";
import { outlineAt, rowWithTag, tagAt } from "./viewport-cells.ts";

/** A pointer that is held outside the view extends the selection this often. */
const DRAG_SCROLL_MS: number = 50;

/** A press may wander this many pixels before it is a drag. */
const DRAG_SLACK: number = 4;

interface Target extends CellPlace {
  readonly placed: PlacedColumn;
  readonly tag: number | undefined;
  readonly handle: "menu" | "resize" | null;
}

/** Follows the pointer anywhere in the window, until it is released. */
function trackDrag(onMove: (event: PointerEvent) => void, onEnd: () => void = () => {}): void {
  const drag = new AbortController();
  const { signal } = drag;
  signal.addEventListener("abort", onEnd);
  addEventListener("pointermove", onMove, { signal });
  for (const type of ["pointerup", "pointercancel", "blur"]) {
    addEventListener(type, () => drag.abort(), { signal });
  }
}

/** The mouse and the finger in a grid. */
export class GridPointer {
  readonly #grid: GridModel;
  /** A click means what was under the pointer when it went down. A drag clears it. */
  #aim: { readonly target: Target; readonly spot: Spot | null } | null = null;
  #lastSpot: Spot | null = null;

  constructor(grid: GridModel) {
    this.#grid = grid;
  }

  onPointerDown(event: PointerEvent): void {
    const target = this.#aimAt(event);
    // A finger may be about to scroll, so it selects only by its click.
    const isFinger = event.pointerType === "touch";
    if (target === null || event.button !== 0) {
      return;
    }
    if (target.handle === "resize") {
      const { name, width } = target.placed;
      trackDrag(({ clientX }) => {
        this.#grid.layout.resize(name, width + clientX - event.clientX);
        this.#grid.redraw();
      });
    } else if (!isFinger) {
      this.#select(target, event.shiftKey);
      if (target.row !== HEADER_ROW) {
        this.#dragSelection(event, target);
      }
    }
  }

  onClick(event: PointerEvent): void {
    const grid = this.#grid;
    // Assistive software clicks without a pointer.
    if (event.detail === 0) {
      this.#aimAt(event);
    }
    const [aim, firstSpot] = [this.#aim, this.#lastSpot];
    this.#aim = null;
    this.#lastSpot = aim?.spot ?? null;
    if (aim === null) {
      return;
    }
    const { target, spot } = aim;
    const isDouble = event.detail === 2;
    if (event.detail === 0 || event.pointerType === "touch") {
      const row = rowWithTag(grid.content, target.tag ?? 0) ?? target.row;
      this.#select({ row, column: target.column }, event.shiftKey);
    }
    if (target.handle === "menu") {
      withMenus(grid, (menus) => menus.openCursorMenu(grid));
    } else if (target.handle === "resize") {
      if (isDouble) {
        grid.layout.refit(target.placed.name, grid.content);
        grid.redraw();
      }
    } else {
      this.#press(target, spot, isDouble ? (firstSpot ?? spot) : null, event);
    }
  }

  onContextMenu(event: MouseEvent): void {
    const grid = this.#grid;
    const target = this.#targetOf(event);
    if (target === null) {
      return;
    }
    event.preventDefault();
    grid.focus();
    this.#select(target, false, isSelected(grid.selection, grid.selection.range, target));
    withMenus(grid, (menus) => {
      // While the menus' code loads, the row may move or leave.
      const row = target.tag === undefined ? target.row : rowWithTag(grid.content, target.tag);
      if (typeof row === "number") menus.openMenuAt(grid, { ...target, row }, { x: event.clientX, y: event.clientY });
    });
  }

  #press({ row, placed, tag }: Target, spot: Spot | null, doubleSpot: Spot | null, event: MouseEvent): void {
    const grid = this.#grid;
    if (row === HEADER_ROW && grid.options.isSortable) {
      grid.emit<SortRequest>("sort", { column: placed.name, additive: event.shiftKey });
    }
    // The row may have moved since the pointer went down. The second click of a double one must not close it again.
    const now = tag === undefined ? null : rowWithTag(grid.content, tag);
    const isSecond =
      event.detail === 2 && placed.position === 0 && outlineAt(grid.content, now ?? row)?.isExpanded !== null;
    if (typeof now === "number" && !event.shiftKey && !isSecond) {
      pressOutline(grid, now, placed.position, event.detail === 2);
    }
    if (row !== HEADER_ROW && event.detail === 2) {
      grid.editing?.editCell();
    }
    if (typeof now === "number") grid.announce({ row: now, column: placed.position, isDouble: event.detail === 2 });
    if (grid.options.isPressable && spot !== null) {
      grid.emit("press", pressOf(spot, false, event));
      if (doubleSpot !== null) {
        grid.emit("press", pressOf(doubleSpot, true, event));
      }
    }
  }

  #targetOf({ target }: Event): Target | null {
    const cell = target instanceof Element ? target.closest("[aria-colindex]") : null;
    const placed = this.#grid.layout.shown[Number(cell?.ariaColIndex) - 1];
    const row = Number(cell?.parentElement?.ariaRowIndex) - 2 - this.#grid.layout.groupLevels;
    if (placed === undefined || row < HEADER_ROW) {
      return null;
    }
    const handle = (["menu", "resize"] as const).find((name) => (target as Element).matches(`.${name}-handle`)) ?? null;
    return { row, column: placed.position, placed, handle, tag: tagAt(this.#grid.content, row) };
  }

  #aimAt(event: Event): Target | null {
    const target = this.#targetOf(event);
    this.#aim = target && { target, spot: spotAt(this.#grid.content, target.row, target.placed.index) };
    return target;
  }

  #select({ row, column }: CellPlace, isExtending: boolean, keepsRange: boolean = false): void {
    const { selection, view, options } = this.#grid;
    if (!keepsRange) {
      selection.moveTo({ row, column }, isExtending && row !== HEADER_ROW);
    }
    // The row would be gone from the view by the next tick.
    view.followsTail &&= row === HEADER_ROW;
    view.holdsTop = row !== HEADER_ROW && !options.isPressable;
    this.#grid.redraw();
  }

  #dragSelection(start: PointerEvent, from: CellPlace): void {
    const { selection, view } = this.#grid;
    let latest: PointerEvent | null = null;
    const extend = (): void => {
      if (latest !== null) {
        selection.moveTo(view.placeAt(latest.clientX, latest.clientY), true);
        view.reveal(selection.cursor);
      }
    };
    const timer = setInterval(extend, DRAG_SCROLL_MS);
    const onMove = (event: PointerEvent): void => {
      const { row, column } = view.placeAt(event.clientX, event.clientY);
      const distance = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY);
      if (latest !== null || (distance > DRAG_SLACK && (row !== from.row || column !== from.column))) {
        latest = event;
        this.#aim = null;
        // Only the timer scrolls, or the speed would be that of the hand's tremor.
        this.#select({ row, column }, true);
      }
    };
    trackDrag(onMove, () => clearInterval(timer));
  }
}
