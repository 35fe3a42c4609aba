// A few bytes of a file can stand for gigabytes. These limits, which docs/reference/file-formats.md lists, refuse that
// before the memory is taken.

const MOST_UNPACKED_BYTES = 2 ** 30;
/** Data that packs no better than this is large in the file too, and is read for as long as memory lasts. */
const ORDINARY_RATIO = 100;
/** Each takes 8 to 20 bytes while it is decoded. */
const MOST_VALUES = 2 ** 27;

/** Part of a file is past a limit. The detail is a clause, as that of a `DamageError` is. */
export class LimitError extends Error {
  constructor(readonly detail: string) {
    super(`It is too large to read: ${detail}.`);
  }
}

const grouped = (count: number): string => count.toLocaleString("en-US");

/** `part` is a subject, such as "a page". */
export function checkUnpackedSize(part: string, size: number, storedSize: number): void {
  if (size <= Math.max(MOST_UNPACKED_BYTES, storedSize * ORDINARY_RATIO)) return;
  throw new LimitError(`${part} of ${grouped(storedSize)} bytes unpacks to ${grouped(size)}, and the limit is 1 GB`);
}

export function checkValueCount(part: string, count: number, storedSize: number): void {
  if (count > Math.max(MOST_VALUES, storedSize * ORDINARY_RATIO)) {
    throw new LimitError(`${part} has ${grouped(count)} values, and the limit is ${grouped(MOST_VALUES)}`);
  }
}
