// The numbers that the window kernels and their callers agree on. This file is valid in both languages.

/** How the values of several rows become one. */
export enum Reduction {
  Sum = 0,
  Product = 1,
  Min = 2,
  Max = 3,
  /** The last value. */
  Latest = 4,
  /** A sum that is 0 rather than null where there is no value. */
  Count = 5,
  Mean = 6,
  Deviation = 7,
}

/** What a null or NaN does to an exponential statistic. */
export enum BadData {
  Skip = 0,
  Reset = 1,
  Throw = 2,
  Poison = 3,
}

/** The difference from a previous value that is null or absent. */
export enum FirstDelta {
  Null = 0,
  Value = 1,
  Zero = 2,
}

/** The 64-bit parts of an exponential scan's state. A scan has the first few. */
export enum Lane {
  Output = 0,
  /** That of the last row that was used. */
  Time = 1,
  /** The value of that row. */
  Latest = 2,
  /** Half of what the mean has beyond it. */
  Lead = 3,
  Deviation = 4,
}
