import type { Position } from "./scene.ts";

/** Fingers that are closer together would zoom wildly. */
const LEAST_SPREAD: number = 24;

interface Grip {
  readonly middle: number;
  readonly spread: number;
}

/** Follows the fingers on a plot. What lies under two of them stays under them, which both zooms and pans. */
export class Pinch {
  /** From the touch of a second finger until that of the next first one. */
  isUnderWay: boolean = false;
  readonly #fingers: Map<number, Position> = new Map();
  readonly #zoom: (from: number, to: number) => void;
  #grip: Grip | null = null;
  #width: number = 1;
  #frame: number = 0;

  constructor(zoom: (from: number, to: number) => void) {
    this.#zoom = zoom;
  }

  /** Takes a pointer event of a finger, and its place in a plot of some width. */
  follow({ type, pointerId, isPrimary }: PointerEvent, place: Position, width: number): void {
    cancelAnimationFrame(this.#frame);
    this.#width = width;
    if (type === "pointermove") {
      if (this.#fingers.has(pointerId)) this.#fingers.set(pointerId, place);
      // Each finger has an event of its own. Taken one by one, a pan would zoom out and in.
      this.#frame = requestAnimationFrame(() => this.#apply());
      return;
    }
    this.#apply();
    if (type === "pointerdown" && isPrimary) this.#fingers.clear();
    if (type === "pointerdown") this.#fingers.set(pointerId, place);
    else this.#fingers.delete(pointerId);
    this.#grip = this.#currentGrip();
    if (type === "pointerdown") this.isUnderWay = this.#fingers.size > 1;
  }

  #currentGrip(): Grip | null {
    const [a, b] = this.#fingers.values();
    if (a === undefined || b === undefined) return null;
    return { middle: (a.x + b.x) / 2, spread: Math.max(Math.hypot(a.x - b.x, a.y - b.y), LEAST_SPREAD) };
  }

  #apply(): void {
    const [before, now] = [this.#grip, this.#currentGrip()];
    this.#grip = now;
    if (before === null || now === null) return;
    const factor = before.spread / now.spread;
    const from = (before.middle - now.middle * factor) / this.#width;
    if (from !== 0 || factor !== 1) this.#zoom(from, from + factor);
  }
}
