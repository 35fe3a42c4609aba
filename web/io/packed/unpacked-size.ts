const MEGABYTE: number = 2 ** 20;
const ALWAYS_ALLOWED_MEGABYTES = 256;
/** Tables pack to a fiftieth at best. A run of one byte packs to a thousandth. */
const HIGHEST_RATIO = 200;
const MOST_GIGABYTES = 8;

/** Throws if so many bytes have no business coming out of so few. */
export function checkUnpackedSize(unpacked: number, packed: number): void {
  if (unpacked > MOST_GIGABYTES * 2 ** 30) throw new RangeError(`It unpacks to more than ${MOST_GIGABYTES} GB.`);
  if (unpacked <= ALWAYS_ALLOWED_MEGABYTES * MEGABYTE || unpacked <= HIGHEST_RATIO * packed) return;
  throw new RangeError(
    `It unpacks to more than ${ALWAYS_ALLOWED_MEGABYTES} MB and ${HIGHEST_RATIO} times its size, which is the limit. If that is meant, unpack it first.`,
  );
}
