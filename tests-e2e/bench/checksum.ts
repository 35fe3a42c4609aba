import { keysOf, type TableQuery, type Workload } from "./workloads.ts";

export type Cell = number | bigint | string | null | undefined;

/** The columns that `resultColumns` names, in that order. */
export type Result = readonly ArrayLike<Cell>[];

export type Checksum = readonly [rows: number, content: number, order: number];

/** Those that are checked after a file is read or written. Each engine has its own form for a time. */
export const FILE_COLUMNS: readonly string[] = ["Id", "Sym", "Acct", "Price", "Size"];

export function resultColumns(workload: Workload): string[] {
  if (workload.kind === "file") return [...FILE_COLUMNS];
  const columns: Record<TableQuery, string[]> = {
    filter: ["Id"],
    product: ["Id", "Value"],
    sumAndMean: ["Sym", "Size", "Price"],
    sum: [...keysOf(workload), "Size"],
    sort: ["Id", "Price"],
    lookup: ["Id", "Sector"],
    asOf: ["Id", "Bid"],
    last: ["Sym", "Id", "Acct", "Price", "Size"],
    rolling: ["Id", "Mean"],
    filteredSum: ["Sym", "Value"],
    sectorSum: ["Sector", "Size"],
    editedSum: ["Sym", "Size"],
  };
  return columns[workload.query];
}

const MODULUS: number = 1_009;

function weight(cell: Cell): number {
  if (cell === null || cell === undefined) return -1;
  if (typeof cell !== "string") {
    // Some peers give a 64-bit key as the nearest double.
    const value = Number(cell);
    return Math.abs(value) > 2 ** 53 ? (value / 2 ** 11) % MODULUS : value;
  }
  let hash = 0;
  for (let index = 0; index < cell.length; index++) hash = (hash * 31 + cell.charCodeAt(index)) % MODULUS;
  return hash;
}

/** Ties each row's cells to its first, and for a sort its last cell to its position. */
export function checksumOf(workload: Workload, [keys = [], ...others]: Result): Checksum {
  let content = 0;
  let order = 0;
  for (let row = 0; row < keys.length; row++) {
    const cells = others.reduce((sum, column, index) => sum + (index + 1) * weight(column[row]), 1);
    content += (1 + (weight(keys[row]) % MODULUS)) * cells;
    if (workload.query === "sort") order += row * weight(others.at(-1)?.[row]);
  }
  return [keys.length, content, order];
}

export function agree(actual: Checksum, expected: Checksum): boolean {
  return expected.every((value, index) => Math.abs((actual[index] as number) - value) <= Math.abs(value) * 1e-10);
}
