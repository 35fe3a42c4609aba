// The numbers that the exact kernels and their callers agree on. This file is valid in both languages.

/** A result that follows from exact sums. */
export enum Moment {
  Sum = 0,
  Mean = 1,
  WeightedSum = 2,
  WeightedMean = 3,
  /** The sample variance. */
  Variance = 4,
  /** Its square root. */
  Deviation = 5,
}
