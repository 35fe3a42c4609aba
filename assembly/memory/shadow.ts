// Which bytes of the heap a kernel may touch. Only the checked build keeps this, and asks before each load and store.
//
//   shadow:  a byte for every 16 of the first 256 MB, which is 1 where those are a header or free

/** asconfig.json defines that name for the checked build alone. */
export const IS_CHECKED: bool = isDefined(CHECKED);

const GRANULE_BITS: usize = 4;
const WATCHED_BYTES: usize = 1 << 28;
const shadow: usize = IS_CHECKED ? memory.data(<i32>(WATCHED_BYTES >> GRANULE_BITS)) : 0;

export function setForbidden(start: usize, end: usize, isForbidden: bool): void {
  if (start >= WATCHED_BYTES) return;
  memory.fill(shadow + (start >> GRANULE_BITS), <u8>isForbidden, (min(end, WATCHED_BYTES) - start) >> GRANULE_BITS);
}

export function isForbidden(address: usize): bool {
  return address < WATCHED_BYTES && load<bool>(shadow + (address >> GRANULE_BITS));
}
