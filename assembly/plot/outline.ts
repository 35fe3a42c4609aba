import { labelOf, Sequence } from "../rows/sequence";

let tieOrder: Sequence | null = null;

/** For the outlines that are made next: the order of the table whose ids name the points, or null if names ascend. */
export function breakTiesBy(order: Sequence | null): void {
  tieOrder = order;
}

function isEarlier(name: f64, other: f64): bool {
  return tieOrder ? labelOf(tieOrder, <u32>name) < labelOf(tieOrder, <u32>other) : name < other;
}

/**
 * The four points that stand for a set: joined in order of x, they cover the same pixels of one column as the whole set
 * does. Of equal points the earliest counts, but for `right` the latest. Every field is NaN for an empty set.
 */
@unmanaged
export class Outline {
  /** A point's name is its row, or in a curve without rows its x. */
  leftName: f64;
  lowName: f64;
  highName: f64;
  rightName: f64;
  left: f64;
  low: f64;
  high: f64;
  right: f64;

  /** The comparisons are negated so that they hold against NaN. */
  @inline include(
    leftName: f64,
    lowName: f64,
    highName: f64,
    rightName: f64,
    left: f64,
    low: f64,
    high: f64,
    right: f64,
  ): void {
    if (!(left > this.left) && (left !== this.left || isEarlier(leftName, this.leftName))) {
      this.left = left;
      this.leftName = leftName;
    }
    if (!(low > this.low) && (low !== this.low || isEarlier(lowName, this.lowName))) {
      this.low = low;
      this.lowName = lowName;
    }
    if (!(high < this.high) && (high !== this.high || isEarlier(highName, this.highName))) {
      this.high = high;
      this.highName = highName;
    }
    if (!(right < this.right) && (right !== this.right || isEarlier(this.rightName, rightName))) {
      this.right = right;
      this.rightName = rightName;
    }
  }

  includeSet(set: Outline): void {
    this.include(set.leftName, set.lowName, set.highName, set.rightName, set.left, set.low, set.high, set.right);
  }
}

export function clearOutlines(list: usize, count: u32): void {
  // A double with every bit set is NaN.
  memory.fill(list, 0xff, count * offsetof<Outline>());
}
