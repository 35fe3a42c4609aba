// Where a popover goes beside its trigger.

import { type NodeProps, propText, quantityOf, wrongProp } from "./props.ts";

type Side = "top" | "bottom" | "left" | "right";
type Box = Readonly<Record<Side, number>>;

export interface Placing {
  readonly side: Side;
  /** How far along that side the popover and its trigger are lined up: 0, a half or 1. */
  readonly share: number;
  readonly offset: number;
  readonly crossOffset: number;
  readonly shouldFlip: boolean;
}

interface Position {
  readonly side: Side;
  readonly left: number;
  readonly top: number;
  /** Along the edge that faces the trigger, or null if no part of that edge does. */
  readonly arrowAt: number | null;
}

const PLACEMENT: RegExp = /^((top|bottom)( (left|right))?|(left|right)( (top|bottom))?)$/;
const OPPOSITES: Readonly<Record<Side, Side>> = { top: "bottom", bottom: "top", left: "right", right: "left" };

/** In pixels, as are the next three. */
const DEFAULT_OFFSET: number = 8;
const EDGE_MARGIN: number = 6;
const CORNER: number = 16;
/** It stays in view, with its Stop. */
const TOP_BAR_HEIGHT: number = 46;

/** It throws at a wrong value. */
export function placingOf(props: NodeProps, byDefault: string): Placing {
  const given = props.placement ?? byDefault;
  const placement = propText(given).replace("start", "left").replace("end", "right");
  if (!PLACEMENT.test(placement)) throw wrongProp("placement", given, 'a side, like "top", "end" or "bottom start"');
  const [side, edge] = placement.split(" ") as [Side, Side?];
  return {
    side,
    share: edge === undefined ? 0.5 : Number(edge === "right" || edge === "bottom"),
    offset: quantityOf("offset", props.offset) || (props.offset === 0 ? 0 : DEFAULT_OFFSET),
    crossOffset: quantityOf("crossOffset", props.crossOffset) || 0,
    shouldFlip: props.shouldFlip !== false,
  };
}

/** It is never outside `bounds`, if it fits there. */
export function positionOf(placing: Placing, trigger: Box, width: number, height: number, bounds: Box): Position {
  const { share, offset, crossOffset, shouldFlip } = placing;
  const isUpright = placing.side === "top" || placing.side === "bottom";
  const [before, after, first, last] = isUpright
    ? (["top", "bottom", "left", "right"] as const)
    : (["left", "right", "top", "bottom"] as const);
  const [depth, breadth] = isUpright ? [height, width] : [width, height];
  const roomAt = (side: Side): number => (bounds[side] - trigger[side]) * (side === after ? 1 : -1);
  const opposite = OPPOSITES[placing.side];
  const flips = shouldFlip && roomAt(placing.side) < Math.min(depth + offset + EDGE_MARGIN, roomAt(opposite));
  const side = flips ? opposite : placing.side;
  const within = (start: number, size: number, low: Side, high: Side): number =>
    Math.max(bounds[low] + EDGE_MARGIN, Math.min(start, bounds[high] - EDGE_MARGIN - size));
  const wanted = side === after ? trigger[after] + offset : trigger[before] - offset - depth;
  const away = within(wanted, depth, before, after);
  const lined = trigger[first] + (trigger[last] - trigger[first] - breadth) * share + crossOffset;
  const along = within(lined, breadth, first, last);
  const middle = (trigger[first] + trigger[last]) / 2 - along;
  const faces = away === wanted && middle >= 0 && middle <= breadth;
  return {
    side,
    left: isUpright ? along : away,
    top: isUpright ? away : along,
    arrowAt: faces ? Math.max(CORNER, Math.min(middle, breadth - CORNER)) : null,
  };
}

/** Where a dialog may be. */
export function windowBounds(): Box {
  return { left: 0, top: TOP_BAR_HEIGHT, right: innerWidth, bottom: innerHeight };
}

/** Moves an element of the top layer, which has the class "ui-floating". */
export function place(popover: HTMLElement, trigger: Element, placing: Placing, bounds: Box, hasArrow: boolean): void {
  const { style, dataset } = popover;
  style.maxWidth = `${Math.max(0, bounds.right - bounds.left - 2 * EDGE_MARGIN)}px`;
  style.maxHeight = `${Math.max(0, bounds.bottom - bounds.top - 2 * EDGE_MARGIN)}px`;
  const { offsetWidth, offsetHeight } = popover;
  const position = positionOf(placing, trigger.getBoundingClientRect(), offsetWidth, offsetHeight, bounds);
  style.margin = `${position.top}px auto auto ${position.left}px`;
  style.setProperty("--arrow-at", `${position.arrowAt ?? 0}px`);
  if (hasArrow && position.arrowAt !== null) dataset.arrow = position.side;
  else delete dataset.arrow;
}
