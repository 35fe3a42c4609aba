// The trades as text for the engines to read, and the check of the JSON that they write.

import { type Cell, FILE_COLUMNS, type Result } from "./checksum.ts";
import type { Trades } from "./data.ts";

export function datesOf({ Ts }: Trades): Date[] {
  return Array.from(Ts, (nanos) => new Date(Number(nanos / 1_000_000n)));
}

export function csvOf(trades: Trades): string {
  const { Id, Sym, Acct, Price, Size } = trades;
  const lines = datesOf(trades).map(
    (date, row) => `${Id[row]},${Sym[row]},${Acct[row]},${Price[row]},${Size[row]},${date.toISOString()}\n`,
  );
  return `Id,Sym,Acct,Price,Size,Ts\n${lines.join("")}`;
}

/** An array with an object for each trade. */
export function jsonOf(trades: Trades): string {
  const { Id, Sym, Acct, Price, Size } = trades;
  return JSON.stringify(
    datesOf(trades).map((Ts, row) => ({
      Id: Id[row],
      Sym: Sym[row],
      Acct: Acct[row],
      Price: Price[row],
      Size: Size[row],
      Ts,
    })),
  );
}

export function resultOfJson(text: string): Result {
  const rows = JSON.parse(text) as Record<string, Cell>[];
  if (!rows.every(({ Ts }) => Ts)) throw new Error("A row was written without its time.");
  return FILE_COLUMNS.map((name) => rows.map((row) => row[name]));
}
