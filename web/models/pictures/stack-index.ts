import { PICTURE_LIMITS } from "../../api/figure/picture.ts";
import { type Column, columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { pipe } from "../../operators/parts/pipe.ts";
import { type LayerIndex, layerIndex } from "../../operators/plot/layer-index.ts";
import { unheld } from "../../operators/plot/unheld.ts";
import { type Curve, Totals } from "../../wasm/plot/curve.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import type { Plotted } from "./points.ts";
import { Arrivals } from "./stack-edge.ts";

const BOUNDS = ["xLow", "xHigh", "yLow", "yHigh"] as const;

/** The index of one series of a stack. */
export class Layer {
  readonly index: TableNode<LayerIndex>;
  private readonly bounds: readonly (typeof BOUNDS)[number][];

  constructor(private readonly plotted: Plotted) {
    const { node, roles } = plotted;
    const column = (name: string | undefined): Column => columnNamed(node.columns, name as string);
    this.bounds = BOUNDS.filter((role) => roles[role] !== undefined);
    const columns = [column(roles.x), column(roles.y), ...this.bounds.map((role) => column(roles[role]))] as const;
    this.index = pipe(node, unheld, (view) => layerIndex(view, columns)) as TableNode<LayerIndex>;
  }

  get curve(): Curve {
    return this.index.operator.curves[0];
  }

  /** An error bound at each x, or null if the series has none. */
  read(role: (typeof BOUNDS)[number], xs: Float64Array): Float64Array | null {
    const place = this.bounds.indexOf(role);
    return place < 0 ? null : (this.index.operator.curves[place + 1] as Curve).read(xs, false);
  }

  isOf({ node, roles }: Plotted): boolean {
    return node === this.plotted.node && JSON.stringify(roles) === JSON.stringify(this.plotted.roles);
  }
}

/**
 * The layers of one stack, and the totals of those that are shown. A series that joins costs its own rows, and one that
 * leaves without any costs nothing. Taking rows out in any other way, as the legend does, adds the rest up again.
 */
export class StackIndex {
  readonly arrivals = new Arrivals();
  private readonly layers = new Set<Layer>();
  private totals: Totals | null = null;

  constructor(
    private readonly wasm: Wasm,
    readonly isBars: boolean,
  ) {}

  /** Gives a layer for each series, and frees any others. */
  layersOf(series: readonly Plotted[]): Layer[] {
    const spare = new Set(this.layers);
    const found = series.map((plotted) => [...spare].find((layer) => layer.isOf(plotted) && spare.delete(layer)));
    for (const layer of spare) {
      this.uncount(layer);
      this.layers.delete(layer);
      layer.index.release();
    }
    return series.map((plotted, place) => {
      const layer = found[place] ?? new Layer(plotted);
      this.layers.add(layer);
      layer.index.operator.onBroken = () => this.dropTotals();
      layer.index.prepareToRead();
      return layer;
    });
  }

  totalsOf(shown: readonly Layer[]): Totals {
    for (const layer of this.layers) {
      if (!shown.includes(layer)) this.uncount(layer);
    }
    this.totals ??= new Totals(this.wasm, PICTURE_LIMITS.series, this.isBars);
    try {
      for (const { index, curve } of shown) {
        if (index.operator.totals === null) this.totals.add(curve);
        index.operator.totals = this.totals;
      }
    } catch (error) {
      this.dropTotals();
      throw error;
    }
    return this.totals;
  }

  dispose(): void {
    this.dropTotals();
    this.layersOf([]);
  }

  private uncount({ index: { operator }, curve }: Layer): void {
    if (operator.totals === null) return;
    if (curve.size > 0) this.dropTotals();
    else operator.totals.drop(curve);
    operator.totals = null;
  }

  private dropTotals(): void {
    for (const { index } of this.layers) index.operator.totals = null;
    this.totals?.dispose();
    this.totals = null;
  }
}
