// Sums, means and variances of doubles or longs, for groups, windows and lists alike. Nothing is rounded until a result
// is read, so values can be taken out again, no step overflows, and a large mean does a variance no harm.

import { Storage } from "../codes";
import { get, nullOf } from "../memory/cells";
import { Moment } from "./codes";
import { FloatSum, LARGEST_ORDINARY } from "./float-sum";
import { exponentOf, longRest, productError, sumError } from "./rounding";
import { Scaled, scaled } from "./scaled";
import { secondWorksheet, thirdWorksheet, worksheet } from "./wide-sum";

/** A smaller product would lose bits of its rounding error. */
const SMALLEST_ORDINARY: f64 = 1e-270;
/** Arithmetic with 106 bits still has a double's worth after it has cancelled down to this share. */
const MOST_CANCELLATION: f64 = 1e-13;
export const MOMENTS_BYTES: u32 = 3 * offsetof<FloatSum>();

const divisor = changetype<Scaled>(memory.data(offsetof<Scaled>(), 8));

/** Where rows come from. Each storage is that of doubles or of longs. */
@unmanaged
export class Terms {
  owner: usize;
  moment: Moment;
  storage: Storage;
  values: usize;
  weightStorage: Storage;
  weights: usize;

  @inline get isWeighted(): bool {
    return this.moment === Moment.WeightedSum || this.moment === Moment.WeightedMean;
  }

  /** Whether its rows suit `addDoubles`. */
  @inline get areDoubleProducts(): bool {
    return (
      this.moment > Moment.Mean &&
      this.storage === Storage.Float64 &&
      !(this.isWeighted && this.weightStorage !== Storage.Float64)
    );
  }
}

const terms = changetype<Terms>(memory.data(offsetof<Terms>(), 8));

/** The result lasts until the next call. */
export function termsOf(
  owner: usize,
  moment: Moment,
  storage: Storage,
  values: usize,
  weightStorage: Storage,
  weights: usize,
): Terms {
  terms.owner = owner;
  terms.moment = moment;
  terms.storage = storage;
  terms.values = values;
  terms.weightStorage = weightStorage;
  terms.weights = weights;
  return terms;
}

function nearestAt(storage: Storage, cells: usize, index: u32): f64 {
  if (storage !== Storage.Int64) return get<f64>(cells, index);
  return get<i64>(cells, index) === nullOf<i64>() ? nullOf<f64>() : <f64>get<i64>(cells, index);
}

function restAt(storage: Storage, cells: usize, index: u32): f64 {
  return storage === Storage.Int64 ? longRest(get<i64>(cells, index)) : 0;
}

/** Three sums, side by side. Products are kept apart from their rounding errors, so that each fits in two doubles. */
@unmanaged
export class Moments {
  /** Of the values, or for a weighted moment of the weights. It also counts the rows. */
  @inline get plain(): FloatSum {
    return changetype<FloatSum>(this);
  }

  /** Of each value times its weight, or for a variance times itself. */
  @inline get products(): FloatSum {
    return changetype<FloatSum>(changetype<usize>(this) + offsetof<FloatSum>());
  }

  @inline get errors(): FloatSum {
    return changetype<FloatSum>(changetype<usize>(this) + 2 * offsetof<FloatSum>());
  }

  clear(): void {
    this.plain.clear();
    this.products.clear();
    this.errors.clear();
  }

  /** Adds a row if `sign` is 1, and takes it out if `sign` is -1. One with a null does not count. */
  addRow(from: Terms, index: u32, sign: i32): void {
    const owner = from.owner;
    const value = nearestAt(from.storage, from.values, index);
    const factor = from.isWeighted ? nearestAt(from.weightStorage, from.weights, index) : value;
    if (value === nullOf<f64>() || factor === nullOf<f64>()) return;
    const rest = restAt(from.storage, from.values, index);
    const factorRest = from.isWeighted ? restAt(from.weightStorage, from.weights, index) : rest;

    const plain = this.plain;
    plain.count += sign;
    if (!plain.count) {
      this.clear();
      return;
    }
    plain.addTerm(owner, factor, sign);
    if (factorRest !== 0) plain.add(owner, factorRest * sign);
    if (from.moment <= Moment.Mean) return;
    this.addProduct(owner, value, factor, sign);
    if (rest !== 0 && isFinite(factor)) this.addProduct(owner, rest, factor, sign);
    if (factorRest !== 0 && isFinite(value)) this.addProduct(owner, value, factorRest, sign);
    if (rest * factorRest !== 0) this.addProduct(owner, rest, factorRest, sign);
  }

  /** The same, but quicker for doubles of an everyday size. */
  @inline addDoubles(from: Terms, index: u32, sign: i32): void {
    const value = get<f64>(from.values, index);
    const factor = from.isWeighted ? get<f64>(from.weights, index) : value;
    const product = value * factor;
    const isEveryday = abs(product) > SMALLEST_ORDINARY && abs(product) + abs(value) + abs(factor) < LARGEST_ORDINARY;
    if (!isEveryday || this.plain.count + sign === 0) {
      this.addRow(from, index, sign);
      return;
    }
    const scale = <f64>sign;
    this.plain.count += sign;
    this.plain.add(from.owner, factor * scale);
    this.products.add(from.owner, product * scale);
    this.errors.add(from.owner, inline.always(productError(value, factor, product)) * scale);
  }

  /** Null if there is no row. */
  result(moment: Moment): f64 {
    const plain = this.plain;
    if (!plain.count) return nullOf<f64>();
    if (moment === Moment.Sum) return plain.value();
    if (moment === Moment.Mean) return plain.mean();
    if (moment <= Moment.WeightedMean) {
      this.readProducts();
      if (moment === Moment.WeightedMean) scaled.divide(plain.read(divisor));
      return scaled.value;
    }
    if (plain.count < 2 || plain.nonFinite !== 0) return NaN;
    if (!this.readVarianceQuickly()) this.readVariance();
    if (moment === Moment.Deviation) scaled.takeRoot();
    return scaled.value;
  }

  private addProduct(owner: usize, left: f64, right: f64, sign: i32): void {
    const product = left * right;
    if (abs(product) > SMALLEST_ORDINARY && abs(product) + abs(left) + abs(right) < LARGEST_ORDINARY) {
      this.products.add(owner, product * sign);
      this.errors.add(owner, inline.always(productError(left, right, product)) * sign);
    } else if (left === 0 || right === 0 || !isFinite(left) || !isFinite(right)) {
      this.products.addWide(owner, product, 0, sign);
    } else {
      const a = NativeMath.scalbn(left, -exponentOf(left));
      const b = NativeMath.scalbn(right, -exponentOf(right));
      const scale = exponentOf(left) + exponentOf(right);
      this.products.addWide(owner, a * b, scale, sign);
      this.products.addWide(owner, productError(a, b, a * b), scale, sign);
    }
  }

  private readProducts(): void {
    const products = this.products;
    const errors = this.errors;
    if (products.nonFinite !== 0) {
      products.read(scaled);
      return;
    }
    const error = errors.high + errors.low;
    const isPlain = !products.wide && !errors.wide && abs(error) <= abs(products.read(scaled).high) * MOST_CANCELLATION;
    if (!isPlain) {
      errors.addTo(products.addTo(worksheet.clear())).read(scaled);
      return;
    }
    const low = scaled.low + error;
    const high = scaled.high + low;
    scaled.assign(high, sumError(scaled.high, low, high), 0);
  }

  /** With 106 bits. Returns false where they are too few. */
  private readVarianceQuickly(): bool {
    if (this.plain.wide || this.products.wide || this.errors.wide) return false;
    const count = <f64>this.plain.count;
    const sum = this.plain.read(divisor).high;
    const sumLow = divisor.low;
    this.readProducts();
    const square = scaled.high;
    const mean = sum / count;
    const meanLow = (sum - mean * count - productError(mean, count, mean * count) + sumLow) / count;
    const excess = mean * sum;
    const excessLow = productError(mean, sum, excess) + mean * sumLow + meanLow * sum;
    const difference = square - excess;
    const deviations = difference + (sumError(square, -excess, difference) + scaled.low - excessLow);
    scaled.assign(deviations / (count - 1), 0, 0);
    return deviations > square * MOST_CANCELLATION;
  }

  /** The count times the sum of squares, less the square of the sum, in whole limbs. */
  private readVariance(): void {
    const count = this.plain.count;
    const sum = this.plain.addTo(secondWorksheet.clear());
    const squares = this.errors.addTo(this.products.addTo(thirdWorksheet.clear()));
    sum.takeSign();
    squares.takeSign();
    worksheet.clear();
    for (let limb = squares.first; limb < squares.end; limb++) {
      worksheet.addLimbProduct(limb, squares.at(limb), count & u32.MAX_VALUE, 1);
      worksheet.addLimbProduct(limb + 1, squares.at(limb), count >> 32, 1);
    }
    for (let limb = sum.first; limb < sum.end; limb++) {
      for (let other = sum.first; other < sum.end; other++) {
        worksheet.addLimbProduct(limb + other, sum.at(limb), sum.at(other), -1);
      }
    }
    worksheet.read(scaled).divideBy(<f64>count * <f64>(count - 1));
  }
}
