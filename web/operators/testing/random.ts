/** A small seeded generator (mulberry32), so that a failing history can be run again. */
export function createRandom(seed) {
  let state = Math.imul(seed, 2654435761);
  const fraction = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(fraction() * limit);
  return { fraction, below, chance: (odds) => fraction() < odds, pick: (items) => items[below(items.length)] };
}
