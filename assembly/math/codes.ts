// The numbers that both sides of the WASM boundary agree on for the function library. Valid in both languages.

/** A function of up to three numbers. Some are for doubles alone, and some for longs. */
export enum Scalar {
  Abs = 0,
  Sqrt = 1,
  Floor = 2,
  Ceil = 3,
  Rint = 4,
  Round = 5,
  Signum = 6,
  Sin = 7,
  Cos = 8,
  Tan = 9,
  Asin = 10,
  Acos = 11,
  Atan = 12,
  Sinh = 13,
  Cosh = 14,
  Tanh = 15,
  Cbrt = 16,
  Exp = 17,
  Expm1 = 18,
  Log = 19,
  Log10 = 20,
  Log1p = 21,
  Pow = 22,
  Atan2 = 23,
  Hypot = 24,
  CopySign = 25,
  Remainder = 26,
  NextAfter = 27,
  Scalb = 28,
  Ulp = 29,
  Exponent = 30,
  Clamp = 31,
  LowerBin = 32,
  UpperBin = 33,
  RoundToPlaces = 34,
  /** The double that prints as a float does. */
  Widen = 35,
  FloorDiv = 36,
  FloorMod = 37,
  AddExact = 38,
  SubtractExact = 39,
  MultiplyExact = 40,
}

/** Bits that say what a value is. An infinity also has its sign, true is positive, and so is any pooled value. */
export enum Trait {
  Null = 1,
  NotANumber = 2,
  Infinite = 4,
  Negative = 8,
  Zero = 16,
  Positive = 32,
}

/** A double from a list of numbers, which a second list may weight or, for the last two, be paired with. */
export enum Statistic {
  Sum = 0,
  AbsoluteSum = 1,
  Mean = 2,
  AbsoluteMean = 3,
  Variance = 4,
  Deviation = 5,
  StandardError = 6,
  TStatistic = 7,
  Covariance = 8,
  Correlation = 9,
}

export enum Fold {
  Sum = 0,
  AbsoluteSum = 1,
  Product = 2,
}

/** What is made of a list once it is sorted. */
export enum Sorting {
  Values = 0,
  Positions = 1,
  Distinct = 2,
  DistinctCount = 3,
  Median = 4,
}

/** A list of the same storage and length as another. */
export enum Rewrite {
  Reverse = 0,
  ForwardFill = 1,
  Not = 2,
}

export enum Distribution {
  Uniform = 0,
  Normal = 1,
  Coin = 2,
}
