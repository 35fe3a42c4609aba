// Reference bands lie under the marks and lines over them. Their labels are text of the page.

import { html } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { Reference } from "../../api/figure/picture.ts";
import { cssColor, themeColor } from "./palette.ts";
import { DASHES } from "./pen.ts";
import { placerOf, type Scene, type Size } from "./scene.ts";
import { type Box, boxBetween, inPixels, type Turn } from "./turn.ts";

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

export function renderReferenceLabels(scene: Scene, turn: Turn): unknown[] {
  return scene.picture.references.map((reference) => {
    const upright = reference.label === null ? null : boxOf(scene, reference, turn.size);
    if (upright === null) return null;
    const { left, top, height } = turn.boxOnScreen(upright);
    // Above a line and right of it, unless that would leave the plot.
    const shifts = [left > turn.screen.width * 0.7 ? "-100%" : "0", height === 0 && top > 16 ? "-100%" : "0"];
    return html`<span class="reference" style=${styleMap({ ...inPixels({ left, top }), translate: shifts.join(" ") })}>${reference.label}</span>`;
  });
}
