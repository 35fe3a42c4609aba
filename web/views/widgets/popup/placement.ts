// Where a popup goes beside its trigger.

import { type NodeProps, propText, quantityOf, wrongProp } from "../controls/props.ts";

type Side = "top" | "bottom" | "left" | "right";
export type Box = Readonly<Record<Side, number>>;

export interface Placing {
  readonly side: Side;
  /** How far along that side the popover and its trigger are lined up: 0, a half or 1. */
  readonly share: number;
  readonly offset: number;
  readonly crossOffset: number;
  /** Whether it takes the other side when it does not fit, and that has more room. */
  readonly shouldFlip: boolean;
  /** Whether it gets shorter where there is too little room. Otherwise it moves over its trigger. */
  readonly shrinks: boolean;
  readonly hasArrow: boolean;
}

interface Position {
  readonly side: Side;
  readonly left: number;
  readonly top: number;
  readonly maxHeight: number;
  /** Along the edge that faces the trigger, or null if no part of that edge does. */
  readonly arrowAt: number | null;
}

const PLACEMENT: RegExp = /^((top|bottom)( (left|right))?|(left|right)( (top|bottom))?)$/;
const OPPOSITES: Readonly<Record<Side, Side>> = { top: "bottom", bottom: "top", left: "right", right: "left" };

/** In pixels, as are the next four. */
const DEFAULT_OFFSET: number = 8;
const DROP_OFFSET: number = 4;
const CORNER: number = 16;
export const EDGE_MARGIN: number = 6;
/** With less room than this, even a popup that shrinks lies over its trigger. */
export const LEAST_HEIGHT: number = 96;

/** That of a menu, or of what a field opens. */
export function dropPlacing(side: Side, align: "start" | "end", shouldFlip: boolean): Placing {
  const share = Number(align === "end");
  return { side, share, offset: DROP_OFFSET, crossOffset: 0, shouldFlip, shrinks: true, hasArrow: false };
}

/** That of a popover, from its props. It throws at a wrong value. */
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
    shrinks: false,
    hasArrow: props.hideArrow !== true,
  };
}

function lengthBetween(start: number, end: number): number {
  return Math.max(0, end - start - 2 * EDGE_MARGIN);
}

/** It is never outside `bounds`, if it fits there. */
export function positionOf(placing: Placing, trigger: Box, width: number, height: number, bounds: Box): Position {
  const { share, offset, crossOffset, shouldFlip, shrinks } = placing;
  const isUpright = placing.side === "top" || placing.side === "bottom";
  const [before, after, first, last] = isUpright
    ? (["top", "bottom", "left", "right"] as const)
    : (["left", "right", "top", "bottom"] as const);
  const roomAt = (side: Side): number => (bounds[side] - trigger[side]) * (side === after ? 1 : -1);
  const opposite = OPPOSITES[placing.side];
  const needed = (isUpright ? height : width) + offset + EDGE_MARGIN;
  const side = shouldFlip && roomAt(placing.side) < Math.min(needed, roomAt(opposite)) ? opposite : placing.side;
  const room = shrinks && isUpright ? Math.max(roomAt(side) - offset - EDGE_MARGIN, LEAST_HEIGHT) : Infinity;
  const maxHeight = Math.min(room, lengthBetween(bounds.top, bounds.bottom));
  const shownHeight = Math.min(height, maxHeight);
  const [depth, breadth] = isUpright ? [shownHeight, width] : [width, shownHeight];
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
    maxHeight,
    arrowAt: faces ? Math.max(CORNER, Math.min(middle, breadth - CORNER)) : null,
  };
}

/** The window below the top bar, so that no script can cover Stop. */
export function windowBounds(): Box {
  const { clientWidth, clientHeight } = document.documentElement;
  const top = Math.max(0, document.querySelector("tp-top-bar")?.getBoundingClientRect().bottom ?? 0);
  return { left: 0, top, right: clientWidth, bottom: clientHeight };
}

/** Moves an element of the top layer, which has the class "ui-floating", and whose first child scrolls. */
export function place(popup: HTMLElement, trigger: Box, placing: Placing, bounds: Box): void {
  const { style, dataset, firstElementChild: content } = popup;
  style.maxWidth = `${lengthBetween(bounds.left, bounds.right)}px`;
  if (!placing.shrinks) style.maxHeight = `${lengthBetween(bounds.top, bounds.bottom)}px`;
  const cutOff = placing.shrinks && content !== null ? content.scrollHeight - content.clientHeight : 0;
  const position = positionOf(placing, trigger, popup.offsetWidth, popup.offsetHeight + cutOff, bounds);
  style.maxHeight = `${position.maxHeight}px`;
  style.margin = `${position.top}px auto auto ${position.left}px`;
  style.setProperty("--arrow-at", `${position.arrowAt ?? 0}px`);
  if (placing.hasArrow && position.arrowAt !== null) dataset.arrow = position.side;
  else delete dataset.arrow;
}
