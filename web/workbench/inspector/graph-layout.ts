import { graphlib, layout } from "@dagrejs/dagre";
import type { InspectedNode } from "../../models/graph/graph-data.ts";

export const CARD = { width: 186, height: 74 } as const;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Edge {
  readonly from: number;
  readonly path: string;
}

export interface GraphLayout {
  /** Changes exactly when the layout would. */
  readonly key: string;
  readonly direction: Direction;
  readonly width: number;
  readonly height: number;
  /** Each card's top left corner. */
  readonly corners: ReadonlyMap<number, Point>;
  readonly edges: readonly Edge[];
}

export type Direction = "across" | "down";

const MARGIN: number = 10;

/** A curve that leaves and meets each point along the flow. */
function curveThrough([first, ...rest]: readonly Point[], direction: Direction): string {
  let from = first as Point;
  let path = `M${from.x} ${from.y}`;
  for (const to of rest) {
    const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
    path += direction === "across" ? `C${x} ${from.y} ${x} ${to.y}` : `C${from.x} ${y} ${to.x} ${y}`;
    path += ` ${to.x} ${to.y}`;
    from = to;
  }
  return path;
}

/** Places each node after its inputs. It returns `last` if the graph's shape is the same. */
export function layOut(nodes: readonly InspectedNode[], direction: Direction, last: GraphLayout | null): GraphLayout {
  const ordered = nodes.toSorted((left, right) => left.id - right.id);
  const key = `${direction} ${ordered.map(({ id, inputs }) => `${id}<${inputs}`).join(" ")}`;
  if (key === last?.key) return last;

  const graph = new graphlib.Graph();
  const rankdir = direction === "across" ? "LR" : "TB";
  graph.setGraph({
    rankdir,
    align: "UL",
    nodesep: 8,
    ranksep: direction === "across" ? 24 : 20,
    marginx: MARGIN,
    marginy: MARGIN,
  });
  for (const { id } of ordered) graph.setNode(String(id), { ...CARD });
  const links = ordered
    .flatMap(({ id, inputs }) => inputs.map((from) => ({ from, to: id })))
    .filter(({ from, to }) => from !== to && graph.hasNode(String(from)))
    // The layout's time grows steeply with the edges, and a script can forge any number.
    .slice(0, 2 * ordered.length + 20);
  for (const { from, to } of links) graph.setEdge(String(from), String(to), {});
  // Without joins no edges cross, and the tables can stay in the script's order.
  layout(graph, { disableOptimalOrderHeuristic: nodes.every(({ inputs }) => inputs.length <= 1) });

  const beside = (id: number, across: number, down: number): Point => {
    const { x, y }: Point = graph.node(String(id));
    return { x: x + (across * CARD.width) / 2, y: y + (down * CARD.height) / 2 };
  };
  const port = (id: number, side: number): Point =>
    direction === "across" ? beside(id, side, 0) : beside(id, 0, side);
  const edges = links.map(({ from, to }) => {
    const bends: Point[] = graph.edge(String(from), String(to)).points.slice(1, -1);
    const points = [port(from, 1), ...(bends.length > 1 ? bends : []), port(to, -1)];
    return { from, path: curveThrough(points, direction) };
  });
  const { width = 0, height = 0 } = nodes.length === 0 ? {} : graph.graph();
  return { key, direction, width, height, corners: new Map(ordered.map(({ id }) => [id, beside(id, -1, -1)])), edges };
}
