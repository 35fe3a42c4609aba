import { type Column, columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { pipe } from "../../operators/parts/pipe.ts";
import { type SeriesIndex, seriesIndex } from "../../operators/plot/series-index.ts";
import { unheld } from "../../operators/plot/unheld.ts";
import type { StackIndex } from "./stack-index.ts";

interface Entry {
  readonly index: TableNode<SeriesIndex>;
  isUsed: boolean;
}

/**
 * The indexes of the series that one viewer shows. They go by table and columns, so a figure that is made again at each
 * render does not index its table again. None keeps its table live.
 */
export class SeriesIndexes {
  private readonly entries = new Map<TableNode, Map<string, Entry>>();
  private readonly stacks = new Map<string, { readonly index: StackIndex; isUsed: boolean }>();

  /** `place` tells the stack from the figure's others. */
  stackAt(place: string, create: () => StackIndex): StackIndex {
    const index = this.stacks.get(place)?.index ?? create();
    this.stacks.set(place, { index, isUsed: true });
    return index;
  }

  indexOf(table: TableNode, names: readonly [x: string, low: string, high: string]): SeriesIndex {
    const entries = this.entries.get(table) ?? new Map<string, Entry>();
    this.entries.set(table, entries);
    const entry = entries.get(names.join()) ?? { index: this.build(table, names), isUsed: true };
    entries.set(names.join(), entry);
    entry.isUsed = true;
    entry.index.prepareToRead();
    return entry.index.operator;
  }

  /** Frees those that were not asked for since the last sweep. */
  sweep(): void {
    for (const [place, entry] of this.stacks) {
      if (!entry.isUsed) {
        entry.index.dispose();
        this.stacks.delete(place);
      }
      entry.isUsed = false;
    }
    for (const [table, entries] of this.entries) {
      for (const [key, entry] of entries) {
        if (!entry.isUsed) {
          entry.index.release();
          entries.delete(key);
        }
        entry.isUsed = false;
      }
      if (entries.size === 0) this.entries.delete(table);
    }
  }

  private build(table: TableNode, names: readonly string[]): TableNode<SeriesIndex> {
    const columns = names.map((name) => columnNamed(table.columns, name)) as [Column, Column, Column];
    return pipe(table, unheld, (view) => seriesIndex(view, ...columns)) as TableNode<SeriesIndex>;
  }
}
