// The median, mean and sum of longs with every digit. The aggregations alone would give a double, or wrap around.

const MEAN_DECIMALS: number = 4;

/** Below this a double has more decimals than that. */
const FINE_AS_DOUBLE: bigint = 10n ** 11n;

const HALF: bigint = 2n ** 32n;

/** The halves of a long cannot wrap in any local table, and the mirror image has the other one of two middle values. */
export const LONG_PARTS: readonly string[] = [
  `Low = Value % ${HALF}L`,
  `High = (long) ((Value - Low) / ${HALF}L)`,
  "Mirrored = -Value",
];

/** Rounded to the nearest, away from zero. */
function quotientText(total: bigint, count: bigint): string {
  const scaled = ((total < 0n ? -total : total) * 10n ** BigInt(MEAN_DECIMALS) * 2n + count) / (2n * count);
  const digits = String(scaled).padStart(MEAN_DECIMALS + 1, "0");
  const decimals = `.${digits.slice(-MEAN_DECIMALS)}`.replace(/\.?0*$/, "");
  return `${total < 0n ? "-" : ""}${digits.slice(0, -MEAN_DECIMALS)}${decimals}`;
}

/** By label. `read` gives an output of the aggregations, and `count` is that of the values, which must be some. */
export function longFigures(read: (name: string) => bigint, count: bigint, mean: number): Record<string, string> {
  const wrapped = read("High") * HALF + read("Low");
  // The halves of more than 2³¹ rows, which a server may have, do wrap. The mean tells how often.
  const sum = wrapped + (BigInt(Math.round((mean * Number(count) - Number(wrapped)) / 2 ** 64)) << 64n);
  const isSmall = sum / count < FINE_AS_DOUBLE && -sum / count < FINE_AS_DOUBLE;
  return {
    Median: quotientText(read("Middle") - read("Mirrored"), 2n),
    ...(isSmall ? {} : { Mean: quotientText(sum, count) }),
    Sum: String(sum),
  };
}
