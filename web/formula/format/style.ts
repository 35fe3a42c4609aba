// A cell's colours as one 64-bit value, and the vector operations that make them. A plain colour is a background.
//
//   bit:  | 49  | 48 … 25    | 24  | 23 … 0     |
//         | set | text's RGB | set | background |      Null means no colours, as 0 does.

import { type DataType, LONG } from "../../engine/types/data-type.ts";
import { blend, both, isPresent } from "../../wasm/vector/mask.ts";
import { Arithmetic, Bitwise, Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { arithmetic, bitwise, compare } from "../../wasm/vector/vector-math.ts";

export const COLOR: DataType = { ...LONG, name: "colour" };

const IS_SET = 2 ** 24;
const TEXT_UNIT = 2 ** 25;
const CHANNEL_UNITS = [0x10000, 0x100, 1] as const;
const BRIGHTEST = 255;

/** In thousandths. */
const BRIGHTNESS_WEIGHTS = [299, 587, 114] as const;
const LEAST_BRIGHT = 128_000;
const LIGHT_TEXT = 0xe0e0e0;

/** Colours as 0xRRGGBB, or null where the grid's own stays. */
export interface CellStyle {
  readonly background: number | null;
  readonly text: number | null;
  /** Whether the two were chosen together, so that the text colour is not to be adjusted. */
  readonly isPair: boolean;
}

export function encodeColor(rgb: number): number {
  return IS_SET + rgb;
}

export function decodeStyle(style: number | null): CellStyle {
  const rgbOf = (half: number): number | null => (half >= IS_SET ? half - IS_SET : null);
  const background = rgbOf((style ?? 0) % TEXT_UNIT);
  const text = rgbOf(Math.floor((style ?? 0) / TEXT_UNIT));
  return { background, text, isPair: background !== null && text !== null };
}

function filled(like: Vector, value: number): Vector {
  return Vector.filled(like.wasm, like.storage, like.count, like.storage === Storage.Int64 ? BigInt(value) : value);
}

/** Null becomes 0. */
function masked(values: Vector, bits: number): Vector {
  return blend(isPresent(values), bitwise(Bitwise.And, values, filled(values, bits)), filled(values, 0));
}

function scaled(values: Vector, factor: number): Vector {
  return arithmetic(Arithmetic.Multiply, values, filled(values, factor));
}

/** NaN stays, and null becomes 0. */
function clamped(values: Vector, highest: number): Vector {
  const [low, high] = [filled(values, 0), filled(values, highest)];
  const capped = blend(compare(Comparison.Less, high, values), high, values);
  return blend(compare(Comparison.Less, values, low), low, capped);
}

/** Selects the doubles that are neither null nor NaN. */
function isNumber(values: Vector): Vector {
  return both(isPresent(values), compare(Comparison.Equal, values, values));
}

export function asBackground(colors: Vector): Vector {
  return masked(colors, TEXT_UNIT - 1);
}

export function asText(colors: Vector): Vector {
  return scaled(asBackground(colors), TEXT_UNIT);
}

export function combine(backgrounds: Vector, texts: Vector): Vector {
  return bitwise(Bitwise.Or, asBackground(backgrounds), asText(texts));
}

/** From red, green and blue as doubles, each held to 0 … 255. A null or NaN gives no colour. */
export function fromChannels(channels: readonly Vector[]): Vector {
  const first = channels[0] as Vector;
  const none = Vector.nulls(first.wasm, Storage.Int64, first.count);
  return channels.reduce(
    (colors, channel, index) =>
      first.wasm.scratch.keeping(() => {
        const rounded = arithmetic(Arithmetic.Add, clamped(channel, BRIGHTEST), filled(channel, 0.5));
        const bits = scaled(rounded.cast(Storage.Int64), CHANNEL_UNITS[index] as number);
        return blend(isNumber(channel), arithmetic(Arithmetic.Add, colors, bits), none);
      }),
    filled(none, IS_SET),
  );
}

/** From 0xRRGGBB as longs. Higher bits are ignored. */
export function fromPacked(values: Vector): Vector {
  return arithmetic(Arithmetic.Add, bitwise(Bitwise.And, values, filled(values, IS_SET - 1)), filled(values, IS_SET));
}

/** From red, green and blue as doubles from 0 to 1. */
export function fromShares(shares: readonly Vector[]): Vector {
  return fromChannels(shares.map((share) => scaled(share, BRIGHTEST)));
}

/** From degrees, and two percentages that are held to 0 … 100. A null or NaN gives no colour. */
export function fromHsl(hues: Vector, saturations: Vector, lightnesses: Vector): Vector {
  const plus = (values: Vector, term: number): Vector => arithmetic(Arithmetic.Add, values, filled(values, term));
  const turned = (degrees: Vector): Vector => arithmetic(Arithmetic.Remainder, degrees, filled(degrees, 360));
  const least = (left: Vector, right: Vector): Vector => blend(compare(Comparison.Less, left, right), left, right);
  const shareOf = (percents: Vector): Vector =>
    blend(isNumber(percents), scaled(clamped(percents, 100), 0.01), percents);
  const light = shareOf(lightnesses);
  const reach = arithmetic(Arithmetic.Multiply, shareOf(saturations), least(light, plus(scaled(light, -1), 1)));
  const channelAt = (offset: number): Vector =>
    hues.wasm.scratch.keeping(() => {
      const twelfth = scaled(turned(plus(turned(hues), 360 + offset)), 1 / 30);
      const dip = plus(clamped(least(plus(twelfth, -2), plus(scaled(twelfth, -1), 10)), 2), -1);
      const share = arithmetic(Arithmetic.Subtract, light, arithmetic(Arithmetic.Multiply, reach, dip));
      return blend(isNumber(twelfth), share, twelfth);
    });
  return fromShares([0, 240, 120].map(channelAt));
}

function channelOf(colors: Vector, unit: number): Vector {
  return scaled(masked(colors, BRIGHTEST * unit).cast(Storage.Float64), 1 / unit);
}

function isSet(colors: Vector): Vector {
  return compare(Comparison.Equal, masked(colors, IS_SET), filled(colors, IS_SET));
}

/** Each background with black text if it is bright, and else with light grey. */
export function withReadableText(colors: Vector): Vector {
  const brightness = CHANNEL_UNITS.map((unit, index) =>
    colors.wasm.scratch.keeping(() => scaled(channelOf(colors, unit), BRIGHTNESS_WEIGHTS[index] as number)),
  ).reduce((total, part) => arithmetic(Arithmetic.Add, total, part));
  const isDark = compare(Comparison.Less, brightness, filled(brightness, LEAST_BRIGHT));
  const texts = blend(isDark, filled(colors, encodeColor(LIGHT_TEXT)), filled(colors, IS_SET));
  return blend(isSet(colors), combine(colors, texts), filled(colors, 0));
}

/** The colour that lies between two others as each value does between two bounds. */
export function interpolate(values: Vector, low: Vector, high: Vector, lowColors: Vector, highColors: Vector): Vector {
  const offsets = arithmetic(Arithmetic.Subtract, values, low);
  const ratios = arithmetic(Arithmetic.Divide, offsets, arithmetic(Arithmetic.Subtract, high, low));
  // With equal bounds, a value on them would give 0 / 0.
  const shares = blend(compare(Comparison.Equal, offsets, filled(offsets, 0)), offsets, clamped(ratios, 1));
  const channels = CHANNEL_UNITS.map((unit) =>
    values.wasm.scratch.keeping(() => {
      const start = channelOf(lowColors, unit);
      const span = arithmetic(Arithmetic.Subtract, channelOf(highColors, unit), start);
      return arithmetic(Arithmetic.Add, start, arithmetic(Arithmetic.Multiply, span, shares));
    }),
  );
  const bothSet = masked(bitwise(Bitwise.And, lowColors, highColors), IS_SET);
  const isDefined = both(isPresent(ratios), compare(Comparison.Equal, bothSet, filled(bothSet, IS_SET)));
  return blend(isDefined, fromChannels(channels), filled(bothSet, 0));
}
