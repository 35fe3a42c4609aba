// Where a popup goes beside what opened it.

export type Side = "top" | "bottom" | "left" | "right";

export interface Placement {
  readonly side: Side;
  readonly align: "start" | "end";
  /** Whether it takes the other side when it does not fit, and that has more room. */
  readonly shouldFlip: boolean;
}

export type Box = Readonly<Record<Side, number>>;

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Place {
  readonly left: number;
  readonly top: number;
  readonly maxHeight: number;
}

const GAP: number = 4;

/** With less room than this, a popup lies over its anchor. */
const LEAST_HEIGHT: number = 96;

const OPPOSITES: Readonly<Record<Side, Side>> = { top: "bottom", bottom: "top", left: "right", right: "left" };

/** It is always inside `bounds`. */
export function placeBeside(
  anchor: Box,
  size: Size,
  bounds: Box,
  { side: wanted, align, shouldFlip }: Placement,
): Place {
  const roomAt = (side: Side): number =>
    (side === "top" || side === "left" ? anchor[side] - bounds[side] : bounds[side] - anchor[side]) - GAP;
  const isVertical = wanted === "top" || wanted === "bottom";
  const needed = isVertical ? size.height : size.width;
  const flips = shouldFlip && roomAt(wanted) < needed && roomAt(OPPOSITES[wanted]) > roomAt(wanted);
  const side = flips ? OPPOSITES[wanted] : wanted;
  const maxHeight = Math.min(bounds.bottom - bounds.top, isVertical ? Math.max(roomAt(side), LEAST_HEIGHT) : Infinity);
  const [width, height] = [size.width, Math.min(size.height, maxHeight)];
  const across: Box = {
    top: anchor.top - GAP - height,
    bottom: anchor.bottom + GAP,
    left: anchor.left - GAP - width,
    right: anchor.right + GAP,
  };
  const left = isVertical ? (align === "start" ? anchor.left : anchor.right - width) : across[side];
  const top = isVertical ? across[side] : align === "start" ? anchor.top : anchor.bottom - height;
  return {
    left: Math.max(bounds.left, Math.min(left, bounds.right - width)),
    top: Math.max(bounds.top, Math.min(top, bounds.bottom - height)),
    maxHeight,
  };
}
