// What the charts of one run share, if their x axes have the same link.

import type { AxisPicture, Interval } from "../../api/figure/picture.ts";

export interface LinkMember {
  /** All that it would show by itself. Null if it has no data, or its axis is not framed as `like` is. */
  extentOn(link: Link, like: AxisPicture): Interval | null;
  /** Hears that the range may have changed, or only the crosshair. */
  follow(what: "range" | "extent" | "crosshair"): void;
}

export class Link {
  readonly members: Set<LinkMember> = new Set();
  zoom: Interval | undefined;
  /** The x that the pointer is at, in one of the charts. */
  crosshair: { readonly x: number; readonly owner: LinkMember } | undefined;

  /** Only axes with the same window, bounds and closed times can show one range before they are zoomed. */
  extentLike(axis: AxisPicture): Interval | null {
    const extents = [...this.members].flatMap((member) => member.extentOn(this, axis) ?? []);
    if (extents.length === 0) return null;
    return { min: Math.min(...extents.map(({ min }) => min)), max: Math.max(...extents.map(({ max }) => max)) };
  }

  tell(what: Parameters<LinkMember["follow"]>[0], teller: LinkMember): void {
    for (const member of this.members) {
      if (member !== teller) member.follow(what);
    }
  }

  point(owner: LinkMember, x: number | undefined): void {
    if (x === this.crosshair?.x || (x === undefined && this.crosshair?.owner !== owner)) return;
    this.crosshair = x === undefined ? undefined : { x, owner };
    this.tell("crosshair", owner);
  }
}

const MOST_LINKS: number = 200;

const linksByRun: WeakMap<object, Map<string, Link>> = new WeakMap();

/** A link outlasts its charts, so that its zoom holds when a component makes them all again. */
export function linkNamed(run: object, name: string): Link {
  const links = linksByRun.get(run) ?? new Map<string, Link>();
  linksByRun.set(run, links);
  const link = links.get(name) ?? new Link();
  for (const [other, { members }] of links.size > MOST_LINKS ? links : []) {
    if (members.size === 0) links.delete(other);
  }
  links.set(name, link);
  return link;
}
