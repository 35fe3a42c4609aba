// Java's hexadecimal floating literals, such as 0x1.8p1.

interface FloatingFormat {
  readonly bits: number;
  /** The power of two of the smallest positive value. */
  readonly leastPower: number;
}

const DOUBLE_FORMAT: FloatingFormat = { bits: 53, leastPower: -1074 };
const FLOAT_FORMAT: FloatingFormat = { bits: 24, leastPower: -149 };

/** The nearest value, with a tie going to the even one. It rounds once, which a float by way of a double would not. */
export function hexFloat(whole: string, fraction: string, exponent: number, isFloat: boolean): number {
  const { bits, leastPower } = isFloat ? FLOAT_FORMAT : DOUBLE_FORMAT;
  const digits = BigInt(`0x${whole}${fraction}`);
  const length = digits.toString(2).length;
  const power = exponent - 4 * fraction.length;
  const excess = Math.max(length - bits, leastPower - power, 0);
  if (digits === 0n || excess > length) return 0;
  const unit = 1n << BigInt(excess);
  const kept = digits / unit;
  const roundsUp = 2n * (digits % unit) + (kept & 1n) > unit;
  return Number(kept + BigInt(roundsUp)) * 2 ** (power + excess);
}
