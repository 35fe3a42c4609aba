/** The length of a span that stands for null. */
export const NO_LENGTH: i32 = -1;

/** Some bytes, by their address, or some elements, by their index. Whoever makes a span checks its bounds. */
@unmanaged
export class Span {
  start: u32;
  length: i32;
}

export function spanAt(spans: usize, index: u32): Span {
  return changetype<Span>(spans + index * offsetof<Span>());
}

export function setSpan(spans: usize, index: u32, start: u32, length: i32): void {
  const span = spanAt(spans, index);
  span.start = start;
  span.length = length;
}

/** `valid` has a byte for each row, or is 0 if no row is null. */
export function isValid(valid: usize, row: u32): bool {
  return valid === 0 || load<u8>(valid + row) !== 0;
}
