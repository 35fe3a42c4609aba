/** Thirty-two well-mixed bits that depend on those given. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/** Gives a whole number below the limit. */
export type Draw = (limit: number) => number;

export function seeded(seed: number): Draw {
  let state = seed;
  return (limit: number): number => {
    state = (state + 0x9e3779b9) | 0;
    return Math.floor((scramble(state) / 2 ** 32) * limit);
  };
}

export function indices(count: number, first: number = 0): Int32Array {
  return new Int32Array(count).map((_, index) => first + index);
}

export function shuffled(values: Int32Array, draw: Draw): Int32Array {
  const result = values.slice();
  for (let index = result.length - 1; index > 0; index--) {
    const other = draw(index + 1);
    [result[index], result[other]] = [result[other] as number, result[index] as number];
  }
  return result;
}
