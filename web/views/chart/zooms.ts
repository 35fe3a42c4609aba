import type { AxisPicture, ChartPicture, Interval } from "../../api/figure/picture.ts";
import { fittedRange, fullRange, homeRange, zoomed } from "./axis-range.ts";
import { type Link, type LinkMember, linkNamed } from "./links.ts";
import type { Scene } from "./scene.ts";
import type { Trace } from "./trace.ts";

/** What lies between two shares of an axis as it is shown, from the left or from the bottom. */
export type Shares = readonly [from: number, to: number];

function kindOf(axis: AxisPicture | undefined): string {
  return `${axis?.dimension} ${axis?.type} ${axis?.isLog}`;
}

/** The ranges that the user has chosen on one chart's axes. That of a linked axis is its link's. */
export class Zooms {
  /** By axis, with what kind of axis each was made on. */
  readonly #own: Map<number, Interval & { readonly kind: string }> = new Map();
  #links: ReadonlyMap<number, Link> = new Map();

  constructor(private readonly member: LinkMember) {}

  get links(): ReadonlyMap<number, Link> {
    return this.#links;
  }

  get isZoomed(): boolean {
    return this.#own.size > 0 || [...this.#links.values()].some(({ zoom }) => zoom !== undefined);
  }

  on(index: number): Interval | undefined {
    return this.#links.get(index)?.zoom ?? this.#own.get(index);
  }

  /** Another figure may have come, with other links, or with axes on which a zoom means nothing. */
  adopt(run: object, axes: readonly AxisPicture[]): void {
    if ([...this.#own].some(([index, { kind }]) => kind !== kindOf(axes[index]))) this.#own.clear();
    const links = new Map(
      axes.flatMap((axis, index) =>
        axis.link === null ? [] : [[index, linkNamed(run, `${kindOf(axis)} ${axis.link}`)]],
      ),
    );
    this.#join(links);
  }

  /** For a chart that is off the page. */
  leave(): void {
    this.#join(new Map());
  }

  rangesOf(picture: ChartPicture, traces: readonly Trace[]): Interval[] {
    const across = picture.axes.map(
      (axis, index) => this.on(index) ?? homeRange(axis, this.#full(picture, traces, index)),
    );
    return picture.axes.map((axis, index): Interval => {
      const { min, max } =
        axis.dimension === "x"
          ? (across[index] as Interval)
          : (this.on(index) ?? fitted(picture, traces, index, across));
      return { min, max };
    });
  }

  /** Says whether anything may have moved. */
  zoom(
    { picture, traces, ranges }: Scene,
    shares: { readonly x?: Shares | undefined; readonly y?: Shares | undefined },
  ): boolean {
    let hasMoved = false;
    for (const [index, axis] of picture.axes.entries()) {
      const [from, to] = shares[axis.dimension] ?? [0, 1];
      if (from === 0 && to === 1) continue;
      const before = this.on(index);
      const shown = before ?? (ranges[index] as Interval);
      const isPan = Math.abs(to - from - 1) < 1e-9;
      const full = axis.dimension === "x" ? this.#full(picture, traces, index) : fitted(picture, traces, index, ranges);
      const wanted = zoomed(
        axis,
        shown,
        full,
        ...(axis.isInverted ? ([1 - to, 1 - from] as const) : ([from, to] as const)),
      );
      const hasHistory = axis.window !== null && homeRange(axis, full).min > full.min;
      const isAtEnd =
        hasHistory && before === undefined && isPan && wanted?.max !== undefined && wanted.max >= shown.max;
      const range = isAtEnd ? undefined : (wanted ?? (hasHistory ? full : isPan ? before : undefined));
      hasMoved ||= before?.min !== range?.min || before?.max !== range?.max;
      this.#set(index, axis, range);
    }
    return hasMoved;
  }

  reset(axes: readonly AxisPicture[]): void {
    for (const [index, axis] of axes.entries()) this.#set(index, axis, undefined);
  }

  #join(links: ReadonlyMap<number, Link>): void {
    const [before, now] = [[...this.#links.values()], [...links.values()]];
    this.#links = links;
    for (const link of now) link.members.add(this.member);
    for (const link of before.filter((each) => !now.includes(each))) {
      link.members.delete(this.member);
      link.point(this.member, undefined);
      link.tell("extent", this.member);
    }
  }

  #set(index: number, axis: AxisPicture, range: Interval | undefined): void {
    const link = this.#links.get(index);
    if (link !== undefined) {
      link.zoom = range;
      link.tell("range", this.member);
    } else if (range === undefined) this.#own.delete(index);
    else this.#own.set(index, { ...range, kind: kindOf(axis) });
  }

  #full({ axes, categories }: ChartPicture, traces: readonly Trace[], index: number): Interval {
    const axis = axes[index] as AxisPicture;
    const link = this.#links.get(index);
    // Linked charts line up, so the link has the room for the marks of all.
    if (link !== undefined) return fullRange({ ...axis, extent: link.extentLike(axis) }, [], 0);
    return fullRange(
      axis,
      traces.filter(({ xAxis }) => xAxis === index),
      categories.length,
    );
  }
}

function fitted(
  { axes, references }: ChartPicture,
  traces: readonly Trace[],
  index: number,
  across: readonly Interval[],
): Interval {
  const own = traces.filter(({ yAxis }) => yAxis === index);
  return fittedRange(
    axes[index] as AxisPicture,
    own,
    across,
    references.filter(({ axis }) => axis === index),
  );
}
