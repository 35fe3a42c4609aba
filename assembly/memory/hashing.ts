// The range of an integer over the golden ratio. A product with it has well-mixed high bits, which choose a bucket.

export const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;
export const SHORT_HASH_MULTIPLIER: u32 = 0x9e3779b1;
