// db-ivm, on the page's own thread. It is a differential dataflow, so it takes part in the ticking rows only.

import {
  D2,
  filter,
  type IStreamBuilder,
  join,
  MultiSet,
  map,
  orderByWithFractionalIndex,
  output,
  reduce,
} from "@tanstack/db-ivm";
import type { Cell, Result } from "../checksum.ts";
import type { Data, Trades } from "../data.ts";
import { type Trial, VISIBLE_ROWS } from "../trial.ts";
import type { TickingQuery, Workload } from "../workloads.ts";

interface Trade {
  readonly Id: number;
  readonly Sym: string;
  readonly Acct: number;
  readonly Price: number;
  readonly Size: number;
}

type Stream<Row> = IStreamBuilder<Row>;

/** A row of the result, whose first cell is its key. */
type ResultRow = readonly Cell[];

function tradesOf({ Id, Sym, Acct, Price, Size }: Trades): Trade[] {
  return Array.from(
    Id,
    (id, row) => ({ Id: id, Sym: Sym[row], Acct: Acct[row], Price: Price[row], Size: Size[row] }) as Trade,
  );
}

/** Plain numbers need no structural hash, which makes this several times faster than its `groupBy`. */
function summed(pairs: Stream<[string, number]>): Stream<[string, number]> {
  return pairs.pipe(
    reduce((values: [number, number][]) => [[values.reduce((sum, [value, count]) => sum + value * count, 0), 1]]),
  ) as Stream<[string, number]>;
}

function queryOf(
  query: TickingQuery,
  trades: Stream<Trade>,
  sectors: Stream<[string, string]>,
  byId: readonly Trade[],
): Stream<ResultRow> {
  const pairs = (source: Stream<Trade>, value: (trade: Trade) => number): Stream<[string, number]> =>
    source.pipe(map((trade): [string, number] => [trade.Sym, value(trade)]));
  const sizes = (): Stream<[string, number]> => summed(pairs(trades, (trade) => trade.Size));
  const queries: Record<TickingQuery, () => Stream<unknown>> = {
    filteredSum() {
      const passing = trades.pipe(filter(({ Price, Size }) => Price > 50 && Size !== null && Size < 500));
      return summed(pairs(passing, (trade) => trade.Price * trade.Size));
    },
    last: () =>
      pairs(trades, (trade) => trade.Id).pipe(
        reduce((ids: [number, number][]) => [[ids.reduce((last, [id]) => Math.max(last, id), 0), 1]]),
        map(([, id]) => {
          const { Sym, Id, Acct, Price, Size } = byId[id as number] as Trade;
          return [Sym, Id, Acct, Price, Size];
        }),
      ),
    sort: () =>
      trades.pipe(
        map((trade): [number, number] => [trade.Id, trade.Price]),
        orderByWithFractionalIndex((price) => price),
        map(([id, [price]]) => [id, price]),
      ),
    sectorSum: () =>
      summed(
        sizes().pipe(
          join(sectors),
          map(([, [size, sector]]) => [sector, size] as [string, number]),
        ),
      ),
    editedSum: sizes,
  };
  return queries[query]() as Stream<ResultRow>;
}

export async function prepare(workload: Workload, data: Data): Promise<Trial | null> {
  if (workload.kind !== "ticking") return null;
  const graph = new D2();
  const trades = graph.newInput<Trade>();
  const sectors = graph.newInput<[string, string]>();
  const byId = tradesOf(data.trades);
  const rows = new Map<Cell, ResultRow>();
  queryOf(workload.query, trades, sectors, byId).pipe(
    output((changes) => {
      for (const [row, count] of changes.getInner()) if (count < 0) rows.delete(row[0]);
      for (const [row, count] of changes.getInner()) if (count > 0) rows.set(row[0], row);
    }),
  );
  graph.finalize();

  const isSort = workload.query === "sort";
  // Its sorted array takes rows that come in order at once, and a million others in hours.
  const initial = isSort ? byId.toSorted((a, b) => a.Price - b.Price) : byId;
  sectors.sendData(
    new MultiSet(data.sectors.Sym.map((symbol, row) => [[symbol, data.sectors.Sector[row] as string], 1])),
  );
  trades.sendData(new MultiSet(initial.map((trade) => [trade, 1])));
  graph.run();

  return {
    async run(batch: Trades): Promise<unknown> {
      const changes: [Trade, number][] = [];
      for (const trade of tradesOf(batch)) {
        const old = byId[trade.Id];
        if (old !== undefined) changes.push([old, -1]);
        changes.push([trade, 1]);
        byId[trade.Id] = trade;
      }
      trades.sendData(new MultiSet(changes));
      graph.run();
      // It gives a sort as changes to order keys, so it is not charged for putting the first rows in order.
      return rows.values().take(VISIBLE_ROWS).toArray();
    },
    async result(): Promise<Result> {
      const all = [...rows.values()];
      if (isSort) all.sort((a, b) => (a[1] as number) - (b[1] as number));
      return (all[0] ?? []).map((_, index) => all.map((row) => row[index]));
    },
  };
}
