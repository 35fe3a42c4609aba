import { type MenuItem, menuGroups } from "../../views/elements/menu.ts";
import { titleOf } from "./arrangement.ts";
import type { PanelBoard } from "./panel-board.ts";
import {
  LEAST_SHARE,
  move,
  namesOf,
  type Place,
  type Side,
  type Split,
  stackOf,
  stacksOf,
  tidy,
  withParts,
} from "./place.ts";

const EDGES: readonly Side[] = ["left", "right", "top", "bottom"];

/** In percent. */
const EDGE_SHARE: number = 40;
const RESIZE_FACTOR: number = 1.4;

const RESIZES = [
  { label: "Wider", direction: "row", factor: RESIZE_FACTOR },
  { label: "Narrower", direction: "row", factor: 1 / RESIZE_FACTOR },
  { label: "Taller", direction: "column", factor: RESIZE_FACTOR },
  { label: "Shorter", direction: "column", factor: 1 / RESIZE_FACTOR },
] as const;

/** The part that holds a panel, in the innermost split of that direction. */
function partAlong(place: Place, name: string, direction: Split["direction"]): Place | undefined {
  const part = "parts" in place ? place.parts.find((other) => namesOf(other).includes(name)) : undefined;
  if (part === undefined || !("parts" in place)) {
    return undefined;
  }
  return partAlong(part, name, direction) ?? (place.direction === direction ? part : undefined);
}

function resize(place: Place, part: Place, factor: number): Place {
  const visit = (node: Place): Place =>
    node === part ? { ...node, share: Math.max(LEAST_SHARE, node.share * factor) } : withParts(node, visit);
  return tidy(visit(place)) ?? place;
}

/** All that dragging can do to a panel, for those who do not drag. */
export function panelMenu(board: PanelBoard, name: string): MenuItem[] {
  const { place } = board;
  const own = stackOf(place, name);
  const closing = [{ label: "Close", run: (): void => board.close(name) }];
  if (place === null || own === undefined || board.mode !== "docking" || (own === place && own.tabs.length === 1)) {
    return closing;
  }
  const item = (label: string, changed: () => Place): MenuItem => ({
    label,
    run: () => board.rearrange(changed(), [name]),
  });
  const splits = [
    item("Split right", () => move(place, name, own, "right")),
    item("Split down", () => move(place, name, own, "bottom")),
  ];
  return menuGroups(
    own.tabs.length > 1 ? splits : [],
    EDGES.map((edge) => item(`Dock at the ${edge}`, () => move(place, name, place, edge, EDGE_SHARE))),
    stacksOf(place)
      .filter((stack) => stack !== own)
      .map((stack) => item(`Stack with ${titleOf(board.frontOf(stack))}`, () => move(place, name, stack, "tabs"))),
    RESIZES.flatMap(({ label, direction, factor }) => {
      const part = partAlong(place, name, direction);
      return part === undefined ? [] : item(label, () => resize(place, part, factor));
    }),
    closing,
  );
}
