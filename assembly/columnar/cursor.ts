// The place from which the running kernel reads. Past the end it reads zeros and `hasOverrun` turns true, so that a
// loop needs only one check.

let next: usize = 0;
let end: usize = 0;
let isOverrun = false;

export function openCursor(source: usize, size: u32): void {
  next = source;
  end = source + size;
  isOverrun = false;
}

export function cursor(): usize {
  return next;
}

export function bytesLeft(): u32 {
  return <u32>(end - next);
}

export function hasOverrun(): bool {
  return isOverrun;
}

/** Steps over some bytes, and returns their address. */
export function takeBytes(count: u64): usize {
  const start = next;
  if (count > bytesLeft()) isOverrun = true;
  next = isOverrun ? end : next + <usize>count;
  return start;
}

/** An unsigned integer, lowest byte first. */
export function takeInteger(width: u32): u32 {
  const start = takeBytes(width);
  return isOverrun ? 0 : <u32>(load<u32>(start) & (((<u64>1) << (width * 8)) - 1));
}

export function takeVarint(): u64 {
  let value: u64 = 0;
  for (let shift: u64 = 0; shift < 64; shift += 7) {
    const byte = takeInteger(1);
    value |= (<u64>(byte & 0x7f)) << shift;
    if (byte < 0x80) break;
  }
  return value;
}
