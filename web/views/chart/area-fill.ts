/** A canvas takes seconds to fill a jagged outline with several corners to a pixel. */
const LEAST_PIXELS_PER_CORNER: number = 3;

/** Where an area ends above and below at one x, in pixels. */
export interface Edge {
  readonly x: number;
  readonly top: number;
  readonly base: number;
}

/** Fills each column of the device's pixels to the area's height in its middle. The line over it shows the peaks. */
function fillColumns(context: CanvasRenderingContext2D, edges: readonly Edge[], width: number): void {
  const { a: ratio, e: offset } = context.getTransform();
  for (let index = 1; index < edges.length; index++) {
    const [a, b] = [edges[index - 1] as Edge, edges[index] as Edge];
    const from = Math.max(Math.min(a.x, b.x), 0) * ratio + offset;
    const to = Math.min(Math.max(a.x, b.x), width) * ratio + offset;
    for (let column = Math.ceil(from - 0.5); column + 0.5 < to; column++) {
      const share = ((column + 0.5 - offset) / ratio - a.x) / (b.x - a.x);
      const top = a.top + (b.top - a.top) * share;
      context.fillRect((column - offset) / ratio, top, 1 / ratio, a.base + (b.base - a.base) * share - top);
    }
  }
}

/** `edges` are in order along x, in either direction, in a plot of some width. */
export function fillArea(context: CanvasRenderingContext2D, edges: readonly Edge[], width: number): void {
  const span = Math.min(Math.abs((edges.at(-1)?.x ?? 0) - (edges[0]?.x ?? 0)), width);
  const isUpright = context.getTransform().a > 0;
  if (isUpright && edges.length * LEAST_PIXELS_PER_CORNER > span) {
    fillColumns(context, edges, width);
    return;
  }
  const outline = new Path2D();
  for (const { x, top } of edges) outline.lineTo(x, top);
  for (const { x, base } of edges.toReversed()) outline.lineTo(x, base);
  context.fill(outline);
}
