import { Pinch } from "./pinch.ts";
import type { Pointer } from "./scene.ts";

export interface GestureTarget {
  /** Shows what lies between two shares of the plot's width. They may be outside 0 … 1. Says whether anything moved. */
  zoom(from: number, to: number): boolean;
  reset(): void;
  /** The pointer or the selection has changed. */
  refresh(): void;
}

/** A shorter drag is a click. */
const LEAST_DRAG: number = 6;
const ZOOM_PER_PIXEL: number = 0.002;
const LINE_PIXELS: number = 30;

const KEY_WINDOWS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ["ArrowLeft", [-0.1, 0.9]],
  ["ArrowRight", [0.1, 1.1]],
  ["+", [0.25, 0.75]],
  ["=", [0.25, 0.75]],
  ["-", [-0.5, 1.5]],
]);

/**
 * Turns the events of a plot's area into zooms. Dragging selects, and with Shift or the middle button it pans. One
 * finger points, and two zoom and pan.
 */
export class Gestures {
  pointer: Pointer | null = null;
  readonly #target: GestureTarget;
  readonly #pinch: Pinch = new Pinch((from, to) => this.#target.zoom(from, to));
  #drag: { readonly start: number; readonly pans: boolean } | null = null;

  constructor(target: GestureTarget) {
    this.#target = target;
  }

  get isDragging(): boolean {
    return this.#drag !== null;
  }

  /** In pixels. */
  get selection(): { readonly left: number; readonly width: number } | null {
    if (this.#drag === null || this.#drag.pans || this.pointer === null) return null;
    return { left: Math.min(this.#drag.start, this.pointer.x), width: Math.abs(this.pointer.x - this.#drag.start) };
  }

  handleEvent(event: Event): void {
    if (event instanceof KeyboardEvent) this.#onKey(event);
    else if (event.type === "dblclick") this.#target.reset();
    else if (event instanceof PointerEvent && event.pointerType === "touch") this.#onFinger(event);
    else if (event instanceof MouseEvent) this.#onPointer(event, event.currentTarget as HTMLElement);
    this.#target.refresh();
  }

  /** A finger leaves its pointer behind when it is lifted. This takes it away. */
  dismiss(): void {
    if (!this.pointer?.isFinger) return;
    this.pointer = null;
    this.#target.refresh();
  }

  #onFinger(event: PointerEvent): void {
    const { left, top, width } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const place = { x: event.clientX - left, y: event.clientY - top };
    this.#pinch.follow(event, place, width);
    // The browser cancels a finger that scrolls the page.
    if (this.#pinch.isUnderWay || event.type === "pointercancel") {
      this.pointer = null;
    } else if (event.type === "pointerdown" || event.type === "pointermove") {
      this.pointer = { x: Math.min(Math.max(place.x, 0), width), y: place.y, isFinger: true };
    }
  }

  #onKey(event: KeyboardEvent): void {
    const shares = KEY_WINDOWS.get(event.key);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (shares !== undefined && this.#target.zoom(...shares)) event.preventDefault();
    if (event.key === "0" || event.key === "Escape") this.#target.reset();
  }

  #onPointer(event: MouseEvent, area: HTMLElement): void {
    const { left, top, width } = area.getBoundingClientRect();
    const before = this.pointer;
    const x = event.clientX - left;
    const y = event.clientY - top;
    this.pointer = { x: this.#drag?.pans ? x : Math.min(Math.max(x, 0), width), y, isFinger: false };
    if (event instanceof WheelEvent) {
      // A wheel that has nothing left to zoom out of scrolls the page.
      if (this.#onWheel(event, x / width, width)) event.preventDefault();
    } else if (event.type === "pointerdown" && event.button < 2) {
      area.setPointerCapture((event as PointerEvent).pointerId);
      this.#drag = { start: x, pans: event.shiftKey || event.button === 1 };
    } else if (event.type === "pointermove" && this.#drag?.pans && before !== null) {
      this.#pan((before.x - x) / width);
    } else if (event.type === "pointerup") {
      const { selection } = this;
      this.#drag = null;
      if (selection !== null && selection.width >= LEAST_DRAG) {
        this.#target.zoom(selection.left / width, (selection.left + selection.width) / width);
      }
    } else if (event.type === "pointerleave" || event.type === "pointercancel") {
      this.#drag = null;
      this.pointer = null;
    }
  }

  #pan(share: number): boolean {
    return this.#target.zoom(share, 1 + share);
  }

  #onWheel({ deltaX, deltaY, deltaMode, shiftKey }: WheelEvent, anchor: number, width: number): boolean {
    const unit = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) return this.#pan(((deltaX || deltaY) * unit) / width);
    const factor = Math.exp(deltaY * unit * ZOOM_PER_PIXEL);
    return this.#target.zoom(anchor - anchor * factor, anchor + (1 - anchor) * factor);
  }
}
