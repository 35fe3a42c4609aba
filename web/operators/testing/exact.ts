// An oracle for arithmetic: fractions of bigints, rounded once at the end. It shares no arithmetic with the engine.
// Values are numbers, or bigints for the longs that a number would round. None is null.

const bits = new DataView(new ArrayBuffer(8));
const abs = (n) => (n < 0n ? -n : n);
const lengthOf = (n) => n.toString(2).length;

/** `[digits, power]`, for digits × 2^power. */
function binary(value) {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return [BigInt(value), 0];
  bits.setFloat64(0, value);
  const exponent = (bits.getUint16(0) >> 4) & 0x7ff;
  const digits = (bits.getBigUint64(0) & (2n ** 52n - 1n)) + (exponent === 0 ? 0n : 2n ** 52n);
  return [value < 0 ? -digits : digits, Math.max(exponent, 1) - 1075];
}

const times = ([a, p], [b, q]) => [a * b, p + q];
const plus = ([a, p], [b, q]) => (p < q ? [a + (b << BigInt(q - p)), p] : [(a << BigInt(p - q)) + b, q]);
const total = (terms) => terms.reduce(plus, [0n, 0]);

/** The nearest double to a quotient, with ties to even. */
function nearest([top, p], [bottom, q] = [1n, 0]) {
  if (bottom === 0n) return Math.sign(Number(top)) / 0;
  if (top === 0n) return 0;
  const [a, b] = [abs(top), abs(bottom)];
  const scaled = (unit) => (p - q >= unit ? [a << BigInt(p - q - unit), b] : [a, b << BigInt(unit - p + q)]);
  let unit = lengthOf(a) - lengthOf(b) + p - q - 53;
  const [x, y] = scaled(unit);
  unit = Math.max(x / y >= 2n ** 53n ? unit + 1 : unit, -1074);
  const [n, d] = scaled(unit);
  const twiceRest = 2n * (n % d);
  const digits = n / d + BigInt(twiceRest > d || (twiceRest === d && (n / d) % 2n === 1n));
  return (top < 0n === bottom < 0n ? 1 : -1) * Number(digits) * 2 ** unit;
}

function wholeRoot(n) {
  let root = 1n << BigInt((lengthOf(n) >> 1) + 1);
  for (let next = (root + n / root) / 2n; next < root; next = (root + n / root) / 2n) root = next;
  return root;
}

function nearestRoot([top, p], [bottom, q]) {
  if (top === 0n || bottom === 0n) return Math.sqrt(nearest([top, p], [bottom, q]));
  const shift = 2 * (lengthOf(bottom) + 128) + ((p - q) & 1);
  return nearest([wholeRoot((top << BigInt(shift)) / bottom), (p - q - shift) / 2]);
}

const isOrdinary = (value) => typeof value === "bigint" || Number.isFinite(value);
/** What NaN and the infinities make of a sum, or 0. */
const nonFinite = (values) => values.reduce((sum, value) => (isOrdinary(value) ? sum : sum + value), 0);
const count = (values) => [BigInt(values.length), 0];

/** As a table gives it: wrapped to 64 bits, a number where that is exact, and null for the value that means null. */
export function asLong(whole) {
  const wrapped = BigInt.asIntN(64, whole);
  return wrapped === -(2n ** 63n) ? null : Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped;
}

/** The lowest double means null. */
export const asDouble = (value) => (value === -Number.MAX_VALUE ? null : value);

export const longSum = (values) => asLong(values.reduce((sum, value) => sum + BigInt(value), 0n));

function unlessNonFinite(values, compute) {
  return values.every(isOrdinary) ? asDouble(compute(values.map(binary))) : nonFinite(values);
}

export const sum = (values) => unlessNonFinite(values, (terms) => nearest(total(terms)));
export const mean = (values) => unlessNonFinite(values, (terms) => nearest(total(terms), count(terms)));

export function product(values) {
  // Zeros keep their signs, and make NaN of an infinity.
  const crude = values.reduce((all, value) => all * (isOrdinary(value) ? Math.sign(Number(value)) : value), 1);
  return Math.abs(crude) === 1 ? asDouble(nearest(values.map(binary).reduce(times))) : crude;
}

/** Σwx, or with `averages` that over Σw. */
export function weighted(values, weights, averages) {
  const crude = (value) => (isOrdinary(value) ? Math.sign(Number(value)) : value);
  if (![...values, ...weights].every(isOrdinary)) {
    const top = nonFinite(values.map((value, index) => crude(value) * crude(weights[index])));
    return averages ? top / (weights.every(isOrdinary) ? Math.sign(sum(weights)) : Number.NaN) : top;
  }
  const top = total(values.map((value, index) => times(binary(value), binary(weights[index]))));
  return asDouble(nearest(top, averages ? total(weights.map(binary)) : undefined));
}

/** n·Σxy - Σx·Σy */
function comoment(xs, ys) {
  const products = total(xs.map((x, index) => times(x, ys[index])));
  return plus(times(count(xs), products), times([-1n, 0], times(total(xs), total(ys))));
}

function spread(values, finish) {
  if (!values.every(isOrdinary)) return Number.NaN;
  const terms = values.map(binary);
  return finish(comoment(terms, terms), [BigInt(values.length * (values.length - 1)), 0]);
}

export const variance = (values) => spread(values, nearest);
export const deviation = (values) => spread(values, nearestRoot);

/** Of finite values. */
export function correlation(left, right) {
  const [xs, ys] = [left.map(binary), right.map(binary)];
  const top = comoment(xs, ys);
  return (top[0] < 0n ? -1 : 1) * nearestRoot(times(top, top), times(comoment(xs, xs), comoment(ys, ys)));
}

/** Of finite values, with positive weights. */
export function weightedDeviation(values, weights) {
  const [xs, ws] = [values.map(binary), weights.map(binary)];
  const moment = (...factors) => total(ws.map((w, index) => factors.reduce((all, each) => times(all, each[index]), w)));
  const less = (a, b) => plus(a, times([-1n, 0], b));
  const top = less(times(moment(), moment(xs, xs)), times(moment(xs), moment(xs)));
  return nearestRoot(top, less(times(moment(), moment()), moment(ws)));
}

/** Whether two results are at most a few doubles apart. The two zeros are one. */
export function isNearly(a, b) {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isNearly(item, b[index]));
  if (!Number.isFinite(a) || !Number.isFinite(b)) return Object.is(a, b);
  return Math.abs(a - b) <= Math.max(4 * Number.EPSILON * Math.abs(a), Number.MIN_VALUE);
}
