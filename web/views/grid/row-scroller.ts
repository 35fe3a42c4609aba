/** The most that a scrollbar is given to travel, in pixels. Browsers cap an element's height not far above it. */
const MAX_TRAVEL: number = 6_000_000;

/** At each end, this many pixels of travel map one to one, so that the last rows arrive exactly. */
const EXACT_ENDS: number = 20_000;

/** A wheel or a finger moves less than this in a frame. One pixel of a dragged thumb moves more. */
const JUMP: number = 2_500;

/**
 * Maps a native scrollbar onto rows that may be far taller than any element can be.
 *
 * `offset` is the truth: how many pixels of rows lie above the view. A small move of the scrollbar
 * changes it by the same amount, so that a wheel never skips rows, and a jump places it in proportion.
 * The scrollbar therefore drifts, and its owner should put it back with `settle` when it is at rest.
 */
export class RowScroller {
  #range: number = 0;
  #offset: number = 0;
  #scrollTop: number = 0;
  /** Whether the rows have moved since the scrollbar was last put in its place. */
  #isAdrift: boolean = false;

  get offset(): number {
    return this.#offset;
  }

  get isAtEnd(): boolean {
    return this.#offset >= this.#range - 1;
  }

  /** How far the scrollbar must be able to move. */
  get travel(): number {
    return Math.min(this.#range, MAX_TRAVEL);
  }

  /** The offset moves by `shift` with the rows, as far as they reach. */
  resize(rowsHeight: number, viewHeight: number, shift: number = 0): void {
    this.#range = Math.max(0, rowsHeight - viewHeight);
    this.#isAdrift ||= shift !== 0;
    this.moveTo(this.#offset + shift);
  }

  moveTo(offset: number): void {
    this.#offset = Math.max(0, Math.min(offset, this.#range));
  }

  /** Follows the scrollbar to its new position. Returns whether it had moved. */
  follow(scrollTop: number): boolean {
    const distance = scrollTop - this.#scrollTop;
    this.#scrollTop = scrollTop;
    if (distance === 0) {
      return false;
    }
    if (scrollTop >= this.travel - 1 && distance > 0) {
      this.moveTo(this.#range);
    } else if (scrollTop <= 0 || Math.abs(distance) >= JUMP || (this.#range <= MAX_TRAVEL && !this.#isAdrift)) {
      this.moveTo(rescale(scrollTop, this.travel, this.#range));
    } else {
      this.moveTo(this.#offset + distance);
    }
    return true;
  }

  /** Puts the scrollbar where the offset says that it belongs. */
  settle(scrollbar: { scrollTop: number }): void {
    const target = rescale(this.#offset, this.#range, this.travel);
    if (Math.abs(scrollbar.scrollTop - target) >= 1) {
      scrollbar.scrollTop = target;
    }
    this.#isAdrift = false;
    // The browser may have rounded it.
    this.#scrollTop = scrollbar.scrollTop;
  }
}

function rescale(position: number, fromLength: number, toLength: number): number {
  if (fromLength === toLength || position <= EXACT_ENDS) {
    return position;
  }
  if (position >= fromLength - EXACT_ENDS) {
    return toLength - (fromLength - position);
  }
  const ratio = (toLength - 2 * EXACT_ENDS) / (fromLength - 2 * EXACT_ENDS);
  return Math.round(EXACT_ENDS + (position - EXACT_ENDS) * ratio);
}
