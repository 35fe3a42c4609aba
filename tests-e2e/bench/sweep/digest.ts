// What two engines' results are compared by.

import { scramble } from "../random.ts";

export interface Digest {
  readonly rows: number;
  /** Of each row's exact cells, and of its position if the order counts. */
  readonly hash: number;
  /** For each floating column, two sums in which each value has its row's weight: of the values, and of their sizes. */
  readonly sums: readonly (readonly [total: number, scale: number])[];
}

const TOLERANCE: number = 1e-9;
const NULL_HASH: number = 0x5bd1e995;

/** Where SQL gives null for a statistic of too few values, Tickpad gives NaN. */
function isMissing(cell: unknown): boolean {
  return cell === null || cell === undefined || Number.isNaN(cell);
}

function hashOf(cell: unknown): number {
  if (isMissing(cell)) return NULL_HASH;
  if (typeof cell !== "string") return Number(cell) ^ scramble(Math.floor(Number(cell) / 2 ** 32));
  let hash = cell.length;
  for (let index = 0; index < cell.length; index++) hash = (Math.imul(hash, 31) + cell.charCodeAt(index)) | 0;
  return hash;
}

export function digestOf(
  columns: readonly ArrayLike<unknown>[],
  isFloating: readonly boolean[],
  isOrdered: boolean,
): Digest {
  const hashes = new Uint32Array(columns[0]?.length ?? 0).map((_, row) => (isOrdered ? scramble(row) : 0));
  for (const [index, cells] of columns.entries()) {
    const hashAt = isFloating[index]
      ? (row: number) => Number(isMissing(cells[row]))
      : (row: number) => hashOf(cells[row]);
    for (let row = 0; row < hashes.length; row++) hashes[row] = scramble((hashes[row] as number) + 1) + hashAt(row);
  }
  const sums = columns
    .filter((_, index) => isFloating[index])
    .map((cells): [number, number] => {
      let [total, scale] = [0, 0];
      for (let row = 0; row < hashes.length; row++) {
        const term = isMissing(cells[row]) ? 0 : Number(cells[row]) * (1 + scramble(hashes[row] as number) / 2 ** 32);
        total += term;
        scale += Math.abs(term);
      }
      return [total, scale];
    });
  return { rows: hashes.length, hash: hashes.reduce((sum, hash) => (sum + scramble(hash)) >>> 0, 0), sums };
}

export function areAlike(one: Digest, other: Digest): boolean {
  const isClose = ([total, scale]: readonly [number, number], index: number): boolean =>
    Math.abs(total - (other.sums[index]?.[0] as number)) <= scale * TOLERANCE;
  return one.rows === other.rows && one.hash === other.hash && one.sums.every(isClose);
}
