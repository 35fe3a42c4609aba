// Values on which arithmetic goes wrong. A history keeps to one family, or takes from all.

import { asLong } from "./exact.ts";

const signed = (random, value) => (random.chance(0.5) ? value : -value);

const DOUBLES = [
  // Decimal fractions.
  (random) => (random.below(2001) - 1000) / random.pick([10, 100]),
  // A small spread around a large mean.
  (random) => 1e16 + 2 * random.below(5),
  // Large values that cancel, among small ones.
  (random) => signed(random, random.pick([1e300, 1e150, 1e16, 1, 0.1, 1e-150, 1e-300])),
  // Both ends of the range, and both zeros.
  (random) => signed(random, random.pick([1.7e308, 9e307, 1e200, 1e155])),
  (random) => signed(random, random.pick([0, Number.MIN_VALUE * (1 + random.below(9)), 2.3e-308, 1e-200, 1e-162])),
];

const LONGS = [
  (random) => 1_700_000_000_000_000_000n + BigInt(random.below(9)),
  (random) => signed(random, 2n ** 63n - 1n - BigInt(random.below(4))),
  (random) => signed(random, 2n ** BigInt(random.pick([1, 31, 53, 62])) + BigInt(random.below(3) - 1)),
];

function drawing(random, families) {
  const family = random.pick([...families, undefined]);
  return () => (family ?? random.pick(families))(random);
}

export function hardValues(random) {
  const long = drawing(random, LONGS);
  return { double: drawing(random, DOUBLES), long: () => asLong(long()) };
}
