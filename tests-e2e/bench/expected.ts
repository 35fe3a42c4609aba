// What each query must give, by plain loops that share nothing with any engine.

import { type Cell, type Checksum, checksumOf, type Result, resultColumns } from "./checksum.ts";
import { type Data, pickRows, queryInput, type Trades, type Values } from "./data.ts";
import { keysOf, type TableQuery, type Workload } from "./workloads.ts";

function afterBatches({ trades, batches }: Data): Trades {
  const entries = Object.entries(trades).map(([name, values]) => {
    const cells = Array.from<Cell>(values);
    for (const batch of batches) {
      batch.Id.forEach((id, row) => {
        cells[id] = batch[name]?.[row];
      });
    }
    return [name, cells];
  });
  return Object.fromEntries(entries);
}

function groupsOf(rows: Iterable<number>, keys: readonly Values[]): number[][] {
  const groups = new Map<unknown, number[]>();
  for (const row of rows) {
    const key = keys.length === 1 ? keys[0]?.[row] : keys.map((column) => column[row]).join();
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [row]);
    else group.push(row);
  }
  return [...groups.values()];
}

type Reducer = (rows: readonly number[]) => number;

function sum(values: ArrayLike<number | null>): Reducer {
  return (rows) => rows.reduce((total, row) => total + (values[row] ?? 0), 0);
}

function mean(values: ArrayLike<number | null>): Reducer {
  return (rows) => sum(values)(rows) / rows.filter((row) => values[row] !== null).length;
}

function aggregate(rows: Iterable<number>, keys: readonly Values[], ...reducers: Reducer[]): Result {
  const groups = groupsOf(rows, keys);
  const keyCells = keys.map((column) => groups.map((group) => column[group[0] as number]));
  return [...keyCells, ...reducers.map((reducer) => groups.map(reducer))];
}

function latestBids(trades: Trades, { quotes }: Data): Cell[] {
  const groups = groupsOf(quotes.Sym.keys(), [quotes.Sym]);
  const time = (row: number | undefined): bigint => quotes.Ts[row as number] as bigint;
  const bySymbol = new Map(groups.map((rows) => [quotes.Sym[rows[0] as number], rows]));
  for (const rows of groups) rows.sort((a, b) => Number(time(a) - time(b)));
  return trades.Sym.map((symbol, row) => {
    const rows = bySymbol.get(symbol) ?? [];
    let count = 0;
    for (let step = 2 ** 24; step >= 1; step /= 2) {
      if (count + step <= rows.length && time(rows[count + step - 1]) <= (trades.Ts[row] as bigint)) count += step;
    }
    return count === 0 ? null : quotes.Bid[rows[count - 1] as number];
  });
}

function rollingMeans({ Sym, Price }: Trades): Cell[] {
  const means = new Array<Cell>(Sym.length).fill(null);
  for (const rows of groupsOf(Sym.keys(), [Sym])) {
    rows.forEach((row, place) => {
      means[row] = mean(Price)(rows.slice(Math.max(0, place - 19), place + 1));
    });
  }
  return means;
}

function expectedResult(workload: Workload, data: Data): Result {
  const trades = workload.kind === "ticking" ? afterBatches(data) : queryInput(data.trades, workload.variant);
  const { Id, Sym, Price, Size } = trades;
  const all = [...Sym.keys()];
  const keys = keysOf(workload).map((name) => trades[name] as Values);
  const named = (source: Trades): Result => resultColumns(workload).map((name) => source[name] as Values);
  const passing = (): number[] => all.filter((row) => (Price[row] ?? 0) > 50 && (Size[row] ?? 500) < 500);
  const products = (): number[] => all.map((row) => (Price[row] as number) * (Size[row] as number));
  const sectorOf = new Map(data.sectors.Sym.map((symbol, row) => [symbol, data.sectors.Sector[row] as string]));
  const sectors = (): string[] => Sym.map((symbol) => sectorOf.get(symbol) as string);
  const queries: Record<TableQuery, () => Result> = {
    filter: () => [passing()],
    product: () => [Id, products()],
    sumAndMean: () => aggregate(all, keys, sum(Size), mean(Price)),
    sum: () => aggregate(all, keys, sum(Size)),
    sort: () =>
      named(
        pickRows(
          trades,
          all.sort((a, b) => (Price[a] as number) - (Price[b] as number)),
        ),
      ),
    lookup: () => [Id, sectors()],
    asOf: () => [Id, latestBids(trades, data)],
    last: () =>
      named(
        pickRows(
          trades,
          groupsOf(all, keys).map((rows) => rows.at(-1) as number),
        ),
      ),
    rolling: () => [Id, rollingMeans(trades)],
    filteredSum: () => aggregate(passing(), keys, sum(products())),
    sectorSum: () => aggregate(all, [sectors()], sum(Size)),
    editedSum: () => aggregate(all, keys, sum(Size)),
  };
  return workload.kind === "file" ? named(trades) : queries[workload.query]();
}

export function expectedChecksum(workload: Workload, data: Data): Checksum {
  return checksumOf(workload, expectedResult(workload, data));
}
