// The functions that only a format's formula can call.

import { type DataType, DOUBLE, LONG, STRING } from "../../engine/types/data-type.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { derived, type Expression } from "../expression.ts";
import { type LibraryFunction, mergeByName, type Overload, overload } from "../library/definition.ts";
import type { Site } from "../site.ts";
import { parseColor } from "./color-names.ts";
import { PATTERN_KINDS, type PatternKind } from "./patterns.ts";
import {
  asBackground,
  asText,
  COLOR,
  combine,
  encodeColor,
  fromChannels,
  fromHsl,
  fromPacked,
  fromShares,
  interpolate,
  withReadableText,
} from "./style.ts";

/** Converts text, which may be refused. A constant is refused at the call, even if the table has no rows. */
function fromText(type: DataType, text: Expression, read: (text: string) => unknown, site: Site): Expression {
  if (typeof text.constant !== "number" || text.constant === 0) return perDistinct(type, [text], read, site);
  let value: unknown;
  try {
    value = read(site.context.wasm.pool.text(text.constant as PoolCode));
  } catch (error) {
    site.fail((error as Error).message, error);
  }
  return site.constant(type, value);
}

/** Reads text as a colour, and leaves any other type alone. A user's function is taken to give text. */
export function textAsColor(value: Expression, site: Site): Expression {
  const typed = value.withType?.(value.constant === undefined ? STRING : COLOR) ?? value;
  return typed.type === STRING ? fromText(COLOR, typed, (text) => encodeColor(parseColor(text)), site) : typed;
}

function patternFunction({ type, compile }: PatternKind): LibraryFunction {
  const checked = (pattern: string): string => {
    compile(pattern);
    return pattern;
  };
  return { name: type.name, overloads: [overload([STRING], ([text], site) => fromText(type, text, checked, site))] };
}

type Painter = (...vectors: Vector[]) => Vector;

const RGB = [DOUBLE, DOUBLE, DOUBLE] as const;
const HEATMAP = [...RGB, COLOR, COLOR] as const;

function painting(params: readonly DataType[], paint: Painter): Overload {
  return overload(params, (args) => derived(COLOR, args, (vectors) => paint(...vectors)));
}

/** The overloads of a function of one colour, which may be given as its three channels. */
function ofColor(paint: Painter): Overload[] {
  return [painting([COLOR], paint), painting(RGB, (...channels) => paint(fromChannels(channels)))];
}

/** A cell has no opacity, so a fourth argument has no effect. */
function withAlpha(channel: DataType, paint: (channels: Vector[]) => Vector): Overload {
  return painting([channel, channel, channel, DOUBLE], (...vectors) =>
    paint(vectors.slice(0, 3).map((vector) => vector.cast(DOUBLE.storage))),
  );
}

/** Functions that are younger than the first release. */
function yielding(names: string, overloads: readonly Overload[]): LibraryFunction[] {
  const marked = overloads.map((each) => ({ ...each, yieldsToScript: true }));
  return names.split(" ").map((name) => ({ name, overloads: marked }));
}

const BACKGROUND = ofColor(asBackground);
const TEXT = ofColor(asText);
const PAIR = [
  painting([COLOR, COLOR], combine),
  painting([...RGB, ...RGB], (...six) => combine(fromChannels(six.slice(0, 3)), fromChannels(six.slice(3)))),
];
const TEXT_HEATMAP = [overload(HEATMAP, (args) => derived(COLOR, args, (vectors) => asText(interpolate(...vectors))))];

export const FORMAT_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = mergeByName([
  ...PATTERN_KINDS.map(patternFunction),
  { name: "bg", overloads: BACKGROUND },
  { name: "fg", overloads: TEXT },
  { name: "bgfg", overloads: PAIR },
  {
    name: "colorRGB",
    overloads: [
      painting(RGB, (...channels) => fromChannels(channels)),
      painting([LONG], fromPacked),
      withAlpha(LONG, fromChannels),
      withAlpha(DOUBLE, fromShares),
    ],
  },
  { name: "heatmap", overloads: [painting(HEATMAP, interpolate)] },
  { name: "heatmapFg", overloads: TEXT_HEATMAP },
  // A selection is a tint over a cell's colours, so bgo and fgo have nothing to override.
  ...yielding("background bgo", BACKGROUND),
  ...yielding("foreground fgo", TEXT),
  ...yielding("backgroundForeground", PAIR),
  ...yielding("bgfga backgroundForegroundAuto", ofColor(withReadableText)),
  ...yielding("heatmapForeground", TEXT_HEATMAP),
  ...yielding("color", [painting([COLOR], (colors) => colors)]),
  ...yielding("colorHSL", [painting(RGB, fromHsl), painting([...RGB, DOUBLE], fromHsl)]),
]);
