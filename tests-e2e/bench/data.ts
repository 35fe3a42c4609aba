// Seeded data, the same for every engine.

import { type Draw, indices, seeded, shuffled } from "./random.ts";
import type { Variant, Workload } from "./workloads.ts";

export type Numbers = Float64Array | Int32Array | (number | null)[];
export type Values = Numbers | BigInt64Array | string[];
export type Frame = Readonly<Record<string, Values>>;

export type Trades = {
  readonly Id: Int32Array;
  readonly Sym: string[];
  readonly Acct: Int32Array;
  readonly Price: Numbers;
  readonly Size: Numbers;
  readonly Ts: BigInt64Array;
} & Frame;

export type Quotes = { readonly Sym: string[]; readonly Ts: BigInt64Array; readonly Bid: Float64Array };

export interface Data {
  readonly trades: Trades;
  readonly sectors: { readonly Sym: string[]; readonly Sector: string[] };
  /** Empty unless the query joins them. */
  readonly quotes: Quotes;
  /** New trades, or for keyed edits new values for old ones. */
  readonly batches: readonly Trades[];
}

export const BATCH_ROWS: number = 1_000;
const SYMBOLS: number = 1_000;
const MANY_SYMBOLS: number = 500_000;
const ACCOUNTS: number = 100_000;
const VENUES: number = 20;
const SECTORS: number = 11;
const OPEN_NANOS: bigint = 1_704_205_800_000_000_000n;

function symbolNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `S${index.toString(36).toUpperCase().padStart(3, "0")}`);
}

function makeTimes(ids: Int32Array, draw: Draw, variant: Variant | undefined): BigInt64Array {
  const steps = variant === "shuffledTimes" ? shuffled(ids, draw) : ids;
  return new BigInt64Array(ids.length).map(
    (_, row) => OPEN_NANOS + BigInt(((steps[row] as number) * 10 + draw(10)) * 1e6),
  );
}

function makePrices(count: number, draw: Draw): Float64Array {
  return new Float64Array(count).map(() => (1 + draw(1_000_000)) / 10_000);
}

function makeTrades(ids: Int32Array, symbols: readonly string[], draw: Draw, variant: Variant | undefined): Trades {
  const nullable = (values: Float64Array | Int32Array): Numbers =>
    variant === "nulls" ? Array.from(values, (value) => (draw(10) === 0 ? null : value)) : values;
  // Among many symbols each must occur, so they are dealt and not drawn.
  const picks = variant === "manySymbols" ? shuffled(ids, draw) : ids.map(() => draw(symbols.length));
  const trades = {
    Id: ids,
    Sym: Array.from(picks, (pick) => symbols[pick % symbols.length] as string),
    Acct: ids.map(() => draw(ACCOUNTS)),
    Price: nullable(makePrices(ids.length, draw)),
    Size: nullable(ids.map(() => 1 + draw(1_000))),
    Ts: makeTimes(ids, draw, variant),
  };
  if (variant === "venues") return { ...trades, Venue: ids.map(() => draw(VENUES)) };
  if (variant !== "sparseKeys") return trades;
  const keys = Array.from({ length: ACCOUNTS }, () => (BigInt(draw(2 ** 31)) << 32n) + BigInt(draw(2 ** 32)));
  return { ...trades, Key: BigInt64Array.from(trades.Acct, (account) => keys[account] as bigint) };
}

function distinctIds(rows: number, draw: Draw): Int32Array {
  const ids = new Set<number>();
  while (ids.size < BATCH_ROWS) ids.add(draw(rows));
  return Int32Array.from(ids);
}

export function makeData({ query, variant }: Workload, rows: number, batchCount: number): Data {
  const draw = seeded(1);
  const symbols = symbolNames(variant === "manySymbols" ? MANY_SYMBOLS : SYMBOLS);
  const listed = symbols.slice(0, SYMBOLS);
  const quoteIds = indices(query === "asOf" ? rows : 0);
  return {
    trades: makeTrades(indices(rows), symbols, draw, variant),
    sectors: { Sym: listed, Sector: listed.map(() => `Sector${draw(SECTORS)}`) },
    quotes: {
      Sym: Array.from(quoteIds, () => symbols[draw(SYMBOLS)] as string),
      Ts: makeTimes(quoteIds, draw, variant),
      Bid: makePrices(quoteIds.length, draw),
    },
    batches: Array.from({ length: batchCount }, (_, batch) => {
      const ids = query === "editedSum" ? distinctIds(rows, draw) : indices(BATCH_ROWS, rows + batch * BATCH_ROWS);
      return makeTrades(ids, symbols, draw, variant);
    }),
  };
}

/** The rows at these indices. */
export function pickRows(trades: Trades, rows: readonly number[]): Trades {
  const pick = (values: Values): Values =>
    (values.constructor as ArrayConstructor).from(rows, (row) => values[row]) as Values;
  return Object.fromEntries(Object.entries(trades).map(([name, values]) => [name, pick(values)])) as Trades;
}

/** What a query reads. Tickpad filters or sorts for itself, and so reads through that. The peers get this plain copy. */
export function queryInput(trades: Trades, variant: Variant | undefined): Trades {
  const price = (row: number): number => trades.Price[row] as number;
  if (variant === "filtered")
    return pickRows(
      trades,
      [...trades.Id].filter((row) => price(row) > 50),
    );
  if (variant === "sorted")
    return pickRows(
      trades,
      [...trades.Id].sort((a, b) => price(a) - price(b)),
    );
  return trades;
}
