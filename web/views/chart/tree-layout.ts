// Where the tiles of a tree map lie.

import { type HierarchyRectangularNode, hierarchy, treemap, treemapResquarify } from "d3-hierarchy";
import type { ChartPicture } from "../../api/figure/picture.ts";
import type { Size } from "./scene.ts";

export const HEADER_HEIGHT: number = 17;

interface Branch {
  readonly path: readonly string[];
  readonly children: Map<string, Branch>;
}

export type Tile = HierarchyRectangularNode<Branch>;

export function keyOf(path: readonly string[]): string {
  return JSON.stringify(path);
}

export function hasHeader(tile: Tile): boolean {
  return (
    tile.depth > 0 && tile.children !== undefined && tile.x1 - tile.x0 > 40 && tile.y1 - tile.y0 > 2.5 * HEADER_HEIGHT
  );
}

function treeOf(paths: readonly (readonly string[])[]): Branch {
  const root: Branch = { path: [], children: new Map() };
  for (const path of paths) {
    let branch = root;
    for (const label of path) {
      const child = branch.children.get(label) ?? { path: [...branch.path, label], children: new Map() };
      branch.children.set(label, child);
      branch = child;
    }
  }
  return root;
}

/** Tiles keep their places from tick to tick, until some come or go or they have grown far out of shape. */
export class TreeLayout {
  #root: Tile | undefined;
  #made: { readonly shape: string; readonly shares: ReadonlyMap<string, number> } | undefined;

  /** The groups, each before what is in it, and the tiles. */
  tilesOf({ paths, series }: ChartPicture, isShown: (group: string) => boolean, { width, height }: Size): Tile[] {
    const values = new Map<string, number>();
    for (const [index, path] of paths.entries()) {
      const value = series[0]?.points.y[index] ?? 0;
      if (isShown(path[0] ?? "") && value > 0) values.set(keyOf(path), (values.get(keyOf(path)) ?? 0) + value);
    }
    const total = [...values.values()].reduce((sum, value) => sum + value, 0);
    const shape = JSON.stringify([width, height, [...values.keys()].sort()]);
    const drift = [...values].reduce(
      (sum, [key, value]) => sum + Math.abs(value / total - (this.#made?.shares.get(key) ?? 0)),
      0,
    );
    const areaOf = ({ path }: Branch): number => values.get(keyOf(path)) ?? 0;
    if (this.#root === undefined || shape !== this.#made?.shape || drift > 0.5) {
      const tree = treeOf(paths.filter((path) => values.has(keyOf(path))));
      this.#root = hierarchy(tree, ({ children }) => children.values())
        .sum(areaOf)
        .sort((a, b) => (b.value ?? 0) - (a.value ?? 0)) as Tile;
      this.#made = { shape, shares: new Map([...values].map(([key, value]) => [key, value / total])) };
    }
    const layout = treemap<Branch>()
      .tile(treemapResquarify)
      .size([width, height])
      .round(true)
      .paddingInner((tile) => (tile.height > 1 ? 4 : 1))
      .paddingTop((tile) => (hasHeader(tile) ? HEADER_HEIGHT : 0));
    return layout(this.#root.sum(areaOf)).descendants().slice(1);
  }
}
