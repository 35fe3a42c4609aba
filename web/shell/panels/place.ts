// Where panels are: a tree of rows and columns whose leaves are stacks of tabs. Every change makes a new tree.
// A function that is given a node of a tree finds it by identity.

/** A `share` is a size beside those of its siblings. */
export interface Stack {
  readonly share: number;
  readonly tabs: readonly string[];
}

export interface Split {
  readonly share: number;
  readonly direction: "row" | "column";
  readonly parts: readonly Place[];
}

export type Place = Stack | Split;

export type Side = "left" | "right" | "top" | "bottom";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** In percent. */
export const LEAST_SHARE: number = 3;

export function stacksOf(place: Place | null): Stack[] {
  if (place === null) {
    return [];
  }
  return "tabs" in place ? [place] : place.parts.flatMap(stacksOf);
}

export function namesOf(place: Place | null): string[] {
  return stacksOf(place).flatMap(({ tabs }) => tabs);
}

export function stackOf(place: Place | null, name: string | null): Stack | undefined {
  return stacksOf(place).find(({ tabs }) => name !== null && tabs.includes(name));
}

/** The parts with their shares scaled to add up to `whole`. */
function scaled(parts: readonly Place[], whole: number): Place[] {
  const sum = parts.reduce((total, { share }) => total + share, 0);
  return parts.map((part) => ({ ...part, share: whole * (part.share / sum) }));
}

/**
 * Keeps each of `names` at its first place, and nothing else. The result has no empty stack, no split of one part
 * and no split directly in one of the same direction, and its shares are whole percentages.
 */
export function tidy(place: Place, names: readonly string[] = namesOf(place)): Place | null {
  const unplaced = new Set(names);
  const visit = (node: Place): Place | null => {
    const { share } = node;
    if ("tabs" in node) {
      const tabs = node.tabs.filter((name) => unplaced.delete(name));
      return tabs.length === 0 ? null : { share, tabs };
    }
    const { direction } = node;
    const kept = node.parts
      .flatMap((part) => visit(part) ?? [])
      .flatMap((part) => ("parts" in part && part.direction === direction ? scaled(part.parts, part.share) : part));
    const parts = scaled(kept, 100).map((part) => ({ ...part, share: Math.round(part.share) || LEAST_SHARE }));
    const [first] = parts;
    if (first === undefined) {
      return null;
    }
    return parts.length === 1 ? { ...first, share } : { share, direction, parts };
  };
  return visit({ ...place, share: 100 });
}

export function withParts(place: Place, change: (part: Place) => Place): Place {
  return "tabs" in place ? place : { ...place, parts: place.parts.map(change) };
}

/** Puts a panel, new or not, on one side of a node, or among a stack's tabs. Beside the root is at an edge. */
export function move(place: Place, name: string, target: Place, side: Side | "tabs", share: number = 50): Place {
  const arrive = (node: Place): Place => {
    if (side === "tabs") {
      return "tabs" in node ? { ...node, tabs: [...node.tabs, name] } : node;
    }
    const parts = [
      { ...node, share: 100 - share },
      { share, tabs: [name] },
    ];
    return {
      share: node.share,
      direction: side === "left" || side === "right" ? "row" : "column",
      parts: side === "left" || side === "top" ? parts.toReversed() : parts,
    };
  };
  const visit = (node: Place): Place => {
    const rest = "tabs" in node ? { ...node, tabs: node.tabs.filter((tab) => tab !== name) } : withParts(node, visit);
    return node === target ? arrive(rest) : rest;
  };
  return tidy(visit(place)) ?? place;
}

/** Each stack with its size in pixels, when the whole has `size`. */
export function measure(place: Place, size: Size): { stack: Stack; size: Size }[] {
  if ("tabs" in place) {
    return [{ stack: place, size }];
  }
  const sum = place.parts.reduce((total, { share }) => total + share, 0);
  const length = place.direction === "row" ? "width" : "height";
  return place.parts.flatMap((part) => measure(part, { ...size, [length]: (size[length] * part.share) / sum }));
}
