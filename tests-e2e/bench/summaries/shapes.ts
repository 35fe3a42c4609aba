// The summaries that are measured, their data, and by plain loops what their first rows must be.

import { BATCH_ROWS } from "../data.ts";
import { type Draw, indices, seeded } from "../random.ts";
import { VISIBLE_ROWS } from "../trial.ts";

export type Sales = {
  readonly Sector: string[];
  readonly Sym: string[];
  readonly Venue: string[];
  readonly Size: Int32Array;
};
type Key = Exclude<keyof Sales, "Size">;

export interface Shape {
  readonly title: string;
  readonly rows: readonly Key[];
  readonly columns: readonly Key[];
}

export const SHAPES = {
  rollup: { title: "Rollup of 10 × 100 × 50", rows: ["Sector", "Sym", "Venue"], columns: [] },
  pivot: { title: "Pivot of 1,000 by 50", rows: ["Sym"], columns: ["Venue"] },
} as const satisfies Record<string, Shape>;

export const VISIBLE_COLUMNS: number = 10;

/** The sums in view, by column, with every row open and the total first. */
export type View = (number | null)[][];

/** One engine with a table that can tick. */
export interface SummaryTrial {
  build(): Promise<View>;
  discard(): Promise<unknown>;
  tick(batch: Sales): Promise<View>;
}

function makeSales(count: number, draw: Draw): Sales {
  const name = (prefix: string, number: number): string => prefix + String(number).padStart(3, "0");
  const symbols = Array.from(indices(count), () => draw(1_000));
  return {
    Sector: symbols.map((symbol) => name("G", symbol % 10)),
    Sym: symbols.map((symbol) => name("S", symbol)),
    Venue: symbols.map(() => name("V", draw(50))),
    Size: indices(count).map(() => 1 + draw(1_000)),
  };
}

export function makeParts(rows: number, batches: number): [Sales, ...Sales[]] {
  const draw = seeded(1);
  return [makeSales(rows, draw), ...Array.from({ length: batches }, () => makeSales(BATCH_ROWS, draw))];
}

export function expectedView({ rows, columns }: Shape, parts: readonly Sales[]): View {
  const sums = new Map<string, Map<string, number>>();
  for (const part of parts) {
    for (const [row, size] of part.Size.entries()) {
      const across = columns.map((key) => part[key][row]).join();
      let path = "";
      for (const key of [undefined, ...rows]) {
        if (key !== undefined) path += part[key][row];
        const cells = sums.get(path) ?? new Map();
        sums.set(path, cells.set(across, (cells.get(across) ?? 0) + size));
      }
    }
  }
  const paths = [...sums.keys()].sort().slice(0, VISIBLE_ROWS);
  const headers = [...(sums.get("")?.keys() ?? [])].sort().slice(0, VISIBLE_COLUMNS);
  return headers.map((header) => paths.map((path) => sums.get(path)?.get(header) ?? null));
}
