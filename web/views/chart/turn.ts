// A horizontal chart is an upright one that is turned a quarter clockwise. Marks, hits and gestures know only the upright.

import type { Position, Size } from "./scene.ts";

export interface Box extends Size {
  readonly left: number;
  readonly top: number;
}

export function boxBetween(a: Position, b: Position): Box {
  return { left: Math.min(a.x, b.x), top: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export class Turn {
  /** Of the upright plot. */
  readonly size: Size;

  /** `screen` is the size of the plot as it is shown. */
  constructor(
    readonly isTurned: boolean,
    readonly screen: Size,
  ) {
    this.size = isTurned ? { width: screen.height, height: screen.width } : screen;
  }

  fromScreen({ x, y }: Position): Position {
    return this.isTurned ? { x: y, y: this.screen.width - x } : { x, y };
  }

  toScreen({ x, y }: Position): Position {
    return this.isTurned ? { x: this.screen.width - y, y: x } : { x, y };
  }

  boxOnScreen({ left, top, width, height }: Box): Box {
    return boxBetween(this.toScreen({ x: left, y: top }), this.toScreen({ x: left + width, y: top + height }));
  }

  applyTo(context: CanvasRenderingContext2D): void {
    if (this.isTurned) context.transform(0, 1, -1, 0, this.screen.width, 0);
  }
}

/** A style for something at a place, or in a box. */
export function inPixels(box: Partial<Box>): Record<string, string> {
  return Object.fromEntries(Object.entries(box).map(([side, size]) => [side, `${size}px`]));
}
