// Reference bands lie under the marks and lines over them. Their labels are text of the page.

import { html } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Reference } from "../../api/figure/picture.ts";
import { cssColor, themeColor } from "./palette.ts";
import { DASHES } from "./pen.ts";
import { placerOf, type Scene, type Size } from "./scene.ts";
import { type Box, boxBetween, inPixels, type Turn } from "./turn.ts";

const LABEL_HEIGHT: number = 16;
const CHARACTER_WIDTH: number = 6.2;

/** The part of it that is in view, if any. */
function boxOf(scene: Scene, { axis, min, max }: Reference, size: Size): Box | null {
  const isX = scene.picture.axes[axis]?.dimension === "x";
  const length = isX ? size.width : size.height;
  const ends = [min, max].map(placerOf(scene, axis, size));
  const [from, to] = [Math.max(Math.min(...ends), 0), Math.min(Math.max(...ends), length)];
  if (!(from <= to)) return null;
  return isX
    ? boxBetween({ x: from, y: 0 }, { x: to, y: size.height })
    : boxBetween({ x: 0, y: from }, { x: size.width, y: to });
}

export function drawReferences(
  context: CanvasRenderingContext2D,
  scene: Scene,
  size: Size,
  kind: "bands" | "lines",
): void {
  for (const reference of scene.picture.references.filter(({ min, max }) => (min === max) === (kind === "lines"))) {
    const box = boxOf(scene, reference, size);
    if (box === null) continue;
    const color = cssColor(reference.color) ?? themeColor(context, "text-muted");
    Object.assign(context, {
      fillStyle: color,
      strokeStyle: color,
      lineWidth: 1.25,
      globalAlpha: kind === "bands" ? 0.14 : 1,
    });
    if (kind === "bands") {
      context.fillRect(box.left, box.top, box.width, box.height);
      continue;
    }
    context.setLineDash([...DASHES[reference.style ?? "DASHED"]]);
    context.beginPath();
    context.moveTo(box.left, box.top);
    context.lineTo(box.left + box.width, box.top + box.height);
    context.stroke();
    context.setLineDash([]);
  }
}

/** A label lies above a line and right of it, unless that would leave the plot. One with no room moves down, or is left out. */
export function renderReferenceLabels(scene: Scene, turn: Turn): unknown[] {
  const taken: Box[] = [];
  const isFree = ({ left, top, width }: Box): boolean =>
    taken.every(
      (other) =>
        left >= other.left + other.width || other.left >= left + width || Math.abs(top - other.top) >= LABEL_HEIGHT,
    );
  return scene.picture.references.toReversed().map((reference) => {
    const upright = boxOf(scene, reference, turn.size);
    if (upright === null || reference.label === null) return null;
    const line = turn.boxOnScreen(upright);
    const width = Math.min(reference.label.length * CHARACTER_WIDTH + 8, turn.screen.width * 0.45);
    const isFlipped = line.left + width > turn.screen.width;
    const [left, top] = [
      line.left - (isFlipped ? width : 0),
      line.top - (line.height === 0 && line.top > LABEL_HEIGHT ? LABEL_HEIGHT : 0),
    ];
    const box = [0, 1, 2]
      .map((row) => ({ left, top: top + row * LABEL_HEIGHT, width, height: LABEL_HEIGHT }))
      .find(isFree);
    if (box === undefined) return null;
    taken.push(box);
    const place = { ...inPixels({ left: line.left, top: box.top }), translate: isFlipped ? "-100%" : "0" };
    return html`<span class="reference" style=${styleMap(place)}>${reference.label}</span>`;
  });
}
