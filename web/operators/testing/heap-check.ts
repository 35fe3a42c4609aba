// A kernel that writes past its block spoils the next one's header, which may show only much later, as a hang.
// assembly/memory/heap.ts draws the layout.

const END_MARGIN = 256;
const SMALLEST_BLOCK = 32;
const [IS_FREE, FOLLOWS_FREE, HAS_REST, FLAGS] = [1, 2, 4, 15];
const [OWNER, PREVIOUS, NEXT] = [4, 8, 12];

/** Whether blocks with sound headers tile the heap from `start` on. */
function isTiled({ buffer }, start) {
  const words = new Uint32Array(buffer);
  const at = (address) => words[address / 4];
  const end = buffer.byteLength - END_MARGIN;
  let block = start;
  for (let followsFree = false; block < end; ) {
    const header = at(block);
    const size = header - (header & FLAGS);
    const isFree = (header & IS_FREE) !== 0;
    if (size < SMALLEST_BLOCK || (header & FLAGS & ~(isFree ? IS_FREE : HAS_REST)) !== (followsFree ? FOLLOWS_FREE : 0))
      return false;
    if (isFree && at(block + size - 4) !== block) return false;
    const next = isFree || at(block + OWNER) !== 0 ? at(block + NEXT) : 0;
    if (next !== 0 && at(next + PREVIOUS) !== block) return false;
    followsFree = isFree;
    block += size;
  }
  return block === end;
}

/** Takes an engine whose heap is sound, and gives a function that says whether it still is. */
export function watchHeap(engine) {
  const { memory } = engine.wasm.kernels;
  let start = 0;
  while (!isTiled(memory, start)) start += 16;
  return () => isTiled(memory, start);
}
