import { html, nothing, svg, type TemplateResult } from "lit";
import type { InspectedNode } from "../../models/graph/graph-data.ts";
import { repeat } from "../../views/elements/repeat.ts";
import { amountText, bytesText, millisText } from "./figures.ts";
import { CARD, type GraphLayout } from "./graph-layout.ts";

export interface Drawing {
  readonly nodes: readonly InspectedNode[];
  readonly layout: GraphLayout;
  /** The nodes that are gone, and are shown a moment longer. */
  readonly released: ReadonlySet<number>;
  readonly opened: number | null;
  open(id: number): void;
}

export function titleOf({ variables, operation }: InspectedNode): string {
  return variables.length > 0 ? variables.join(", ") : operation.replace(/\(.*/s, "");
}

function renderActivity(node: InspectedNode, isReleased: boolean): unknown {
  if (isReleased) return "Released";
  if (node.state !== "ticking") return node.state === "failed" ? "Failed" : "Static";
  return html`<span>${amountText(node.rowsChanged)} changed</span><span>${millisText(node.millis)}</span>`;
}

function renderCard(node: InspectedNode, drawing: Drawing): TemplateResult {
  const { x, y } = drawing.layout.corners.get(node.id) ?? { x: 0, y: 0 };
  const isReleased = drawing.released.has(node.id);
  const state = isReleased ? "released" : node.rowsChanged > 0 ? "changed" : node.state;
  const owner = node.scope === null ? "No scope owns it." : `Owner: ${node.scope}.`;
  return html`<button
    class="card ${state}"
    style="translate:${x}px ${y}px;width:${CARD.width}px;height:${CARD.height}px"
    title="${node.operation}\n${node.line === null ? "" : `Line ${node.line}. `}${owner}"
    aria-pressed=${node.id === drawing.opened}
    ?disabled=${isReleased}
    @click=${() => drawing.open(node.id)}
  >
    <span class="line">
      <b class=${node.variables.length > 0 ? "" : "unnamed"}>${titleOf(node)}</b>
      ${node.scope === null ? nothing : html`<span class="scope">${node.scope}</span>`}
    </span>
    <span class="operation">${node.operation}</span>
    <span class="line figures">
      <span>${amountText(node.rows)} ${node.rows === 1 ? "row" : "rows"}</span><span>${bytesText(node.bytes)}</span>
    </span>
    <span class="line figures activity">${renderActivity(node, isReleased)}</span>
  </button>`;
}

export function renderGraph(drawing: Drawing): TemplateResult {
  const { nodes, layout } = drawing;
  const changed = new Set(
    nodes.filter(({ id, rowsChanged }) => rowsChanged > 0 && !drawing.released.has(id)).map(({ id }) => id),
  );
  // The keyboard follows the flow.
  const place = ({ id }: InspectedNode): number => (layout.corners.get(id)?.x ?? 0) + (layout.corners.get(id)?.y ?? 0);
  const ordered = nodes.toSorted((left, right) => place(left) - place(right) || left.id - right.id);
  return html`<div class="canvas" style="width:${layout.width}px;height:${layout.height}px">
    <svg width=${layout.width} height=${layout.height} aria-hidden="true">
      ${layout.edges.map(({ from, path }) => svg`<path class=${changed.has(from) ? "changed" : ""} d=${path}></path>`)}
    </svg>
    ${repeat(
      ordered,
      ({ id }) => id,
      (node) => renderCard(node, drawing),
    )}
  </div>`;
}
