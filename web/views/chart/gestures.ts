import { Pinch } from "./pinch.ts";
import type { Pointer, Position } from "./scene.ts";
import { type Box, boxBetween, type Turn } from "./turn.ts";
import type { Shares } from "./zooms.ts";

/** A box that the user has dragged out, and the axes along which it limits anything. */
export interface Dragged extends Box {
  readonly x: boolean;
  readonly y: boolean;
}

/** Places are those of the upright plot. */
export interface GestureTarget {
  turn(): Turn;
  /** The shares may be outside 0 … 1. Says whether anything moved. */
  zoom(shares: { readonly x?: Shares; readonly y?: Shares }): boolean;
  /** Whether a drag can limit y. */
  dragsY(): boolean;
  endDrag(box: Dragged): void;
  press(place: Position): void;
  stops(): readonly Position[];
  /** With `clears`, what is selected goes too. */
  reset(clears: boolean): void;
  /** The pointer or the dragged box has changed. */
  refresh(): void;
}

/** A shorter drag is a press. */
const LEAST_DRAG: number = 6;
/** A drag that strays less than this from a straight line is along one axis. */
const LEAST_SIDE: number = 24;
const ZOOM_PER_PIXEL: number = 0.002;
const LINE_PIXELS: number = 30;

const [BACK, ON, IN, OUT]: readonly [Shares, Shares, Shares, Shares] = [
  [-0.1, 0.9],
  [0.1, 1.1],
  [0.25, 0.75],
  [-0.5, 1.5],
];
type KeyZooms = Readonly<Record<string, Parameters<GestureTarget["zoom"]>[0]>>;
const KEY_ZOOMS: KeyZooms = {
  "+": { x: IN },
  "=": { x: IN },
  "-": { x: OUT },
  "Shift ArrowUp": { y: IN },
  "Shift ArrowDown": { y: OUT },
};
const UPRIGHT_PANS: KeyZooms = {
  ArrowLeft: { x: BACK },
  ArrowRight: { x: ON },
  ArrowDown: { y: BACK },
  ArrowUp: { y: ON },
};
const TURNED_PANS: KeyZooms = {
  ArrowLeft: { y: BACK },
  ArrowRight: { y: ON },
  ArrowDown: { x: ON },
  ArrowUp: { x: BACK },
};

/**
 * Turns the events of a plot's area into zooms and selections. Dragging makes a box, and with Shift or the middle button
 * it pans. One finger points and taps, and two zoom and pan.
 */
export class Gestures {
  pointer: Pointer | null = null;
  /** Whether the keyboard put the pointer where it is. */
  isByKeys: boolean = false;
  readonly #target: GestureTarget;
  readonly #pinch: Pinch = new Pinch((from, to) => this.#target.zoom({ x: [from, to] }));
  #drag: { readonly start: Position; readonly pans: boolean } | null = null;
  #touched: Position | null = null;
  #stop: number = -1;

  constructor(target: GestureTarget) {
    this.#target = target;
  }

  get isDragging(): boolean {
    return this.#drag?.pans === true || (this.dragged !== null && !this.isByKeys);
  }

  get dragged(): Dragged | null {
    if (this.#drag === null || this.#drag.pans || this.pointer === null) return null;
    const box = boxBetween(this.#drag.start, this.pointer);
    const { width, height } = this.#target.turn().size;
    const y = this.#target.dragsY() && !this.isByKeys && box.height >= LEAST_SIDE;
    const x = box.width >= (y ? LEAST_SIDE : LEAST_DRAG);
    return x || y ? { ...box, ...(!x && { left: 0, width }), ...(!y && { top: 0, height }), x, y } : null;
  }

  handleEvent(event: Event): void {
    if (event instanceof KeyboardEvent) this.#onKey(event);
    else if (event.type === "dblclick") this.#target.reset(false);
    else if (event.type === "blur") this.#leaveByKeys();
    else if (event instanceof PointerEvent && event.pointerType === "touch") this.#onFinger(event);
    else if (event instanceof MouseEvent) this.#onPointer(event);
    this.#target.refresh();
  }

  /** A finger leaves its pointer behind when it is lifted. This takes it away. */
  dismiss(): void {
    if (!this.pointer?.isFinger) return;
    this.pointer = null;
    this.#target.refresh();
  }

  #placeOf(event: MouseEvent): Position {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    return this.#target.turn().fromScreen({ x: event.clientX - left, y: event.clientY - top });
  }

  #inside({ x, y }: Position): Position {
    const { width, height } = this.#target.turn().size;
    return { x: Math.min(Math.max(x, 0), width), y: Math.min(Math.max(y, 0), height) };
  }

  #onFinger(event: PointerEvent): void {
    const place = this.#placeOf(event);
    const touched = this.#touched;
    this.#pinch.follow(event, place, this.#target.turn().size.width);
    if (event.type === "pointerdown") this.#touched = place;
    // The browser cancels a finger that scrolls the page.
    if (this.#pinch.isUnderWay || event.type === "pointercancel") {
      this.pointer = null;
    } else if (event.type === "pointerdown" || event.type === "pointermove") {
      this.pointer = { ...this.#inside(place), isFinger: true };
    } else if (
      event.type === "pointerup" &&
      touched !== null &&
      Math.hypot(place.x - touched.x, place.y - touched.y) < 2 * LEAST_DRAG
    ) {
      this.#target.press(place);
    }
  }

  #onKey(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const zooms = { ...KEY_ZOOMS, ...(this.#target.turn().isTurned ? TURNED_PANS : UPRIGHT_PANS) };
    const shares = (shiftKey ? zooms[`Shift ${key}`] : undefined) ?? zooms[key];
    if (shares !== undefined && this.#target.zoom(shares)) event.preventDefault();
    if (key === "PageDown" || key === "PageUp") {
      event.preventDefault();
      this.#step(key === "PageDown" ? 1 : -1, shiftKey);
    } else if ((key === "Enter" || key === " ") && this.pointer !== null) {
      event.preventDefault();
      this.#release(this.pointer);
    } else if (key === "0" || key === "Escape") {
      this.#drag = null;
      this.#target.reset(key === "Escape");
    }
  }

  #step(direction: 1 | -1, drags: boolean): void {
    const stops = this.#target.stops();
    const start = this.#drag?.start ?? this.pointer;
    this.#stop = this.isByKeys
      ? Math.min(Math.max(this.#stop + direction, 0), stops.length - 1)
      : direction > 0
        ? 0
        : stops.length - 1;
    const stop = stops[this.#stop];
    this.pointer = stop ? { ...stop, isFinger: false } : null;
    this.#drag = drags && start !== null ? { start, pans: false } : null;
    this.isByKeys = true;
  }

  #leaveByKeys(): void {
    if (!this.isByKeys) return;
    this.isByKeys = false;
    this.#drag = null;
    this.pointer = null;
  }

  #release(place: Position): void {
    const { dragged } = this;
    const pans = this.#drag?.pans;
    this.#drag = null;
    if (dragged !== null) this.#target.endDrag(dragged);
    else if (!pans) this.#target.press(place);
  }

  #onPointer(event: MouseEvent): void {
    this.#leaveByKeys();
    const { width, height } = this.#target.turn().size;
    const before = this.pointer;
    const place = this.#placeOf(event);
    this.pointer = { ...(this.#drag?.pans ? place : this.#inside(place)), isFinger: false };
    if (event instanceof WheelEvent) {
      // A wheel that has nothing left to zoom out of scrolls the page.
      if (this.#onWheel(event, place.x / width, 1 - place.y / height, width)) event.preventDefault();
    } else if (event.type === "pointerdown" && event.button < 2) {
      (event.currentTarget as HTMLElement).setPointerCapture((event as PointerEvent).pointerId);
      this.#drag = { start: place, pans: event.shiftKey || event.button === 1 };
    } else if (event.type === "pointermove" && this.#drag?.pans && before !== null) {
      const [across, up] = [(before.x - place.x) / width, (place.y - before.y) / height];
      this.#target.zoom({ x: [across, 1 + across], y: [up, 1 + up] });
    } else if (event.type === "pointerup" && this.#drag !== null) {
      this.#release(place);
    } else if (event.type === "pointerleave" || event.type === "pointercancel") {
      this.#drag = null;
      this.pointer = null;
    }
  }

  #onWheel(
    { deltaX, deltaY, deltaMode, shiftKey, altKey }: WheelEvent,
    across: number,
    up: number,
    width: number,
  ): boolean {
    const unit = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : LINE_PIXELS;
    if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
      const share = ((deltaX || deltaY) * unit) / width;
      return this.#target.zoom({ x: [share, 1 + share] });
    }
    const factor = Math.exp(deltaY * unit * ZOOM_PER_PIXEL);
    const about = (anchor: number): Shares => [anchor - anchor * factor, anchor + (1 - anchor) * factor];
    return this.#target.zoom(altKey ? { y: about(up) } : { x: about(across) });
  }
}
