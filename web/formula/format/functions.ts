// The functions that only a format's formula can call.

import { type DataType, DOUBLE, STRING } from "../../engine/types/data-type.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { derived, type Expression } from "../expression.ts";
import { type LibraryFunction, mergeByName, overload } from "../library/definition.ts";
import type { Site } from "../site.ts";
import { parseColor } from "./color-names.ts";
import { PATTERN_KINDS, type PatternKind } from "./patterns.ts";
import { asBackground, asText, COLOR, combine, encodeColor, fromChannels, interpolate } from "./style.ts";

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

const HEATMAP = [DOUBLE, DOUBLE, DOUBLE, COLOR, COLOR] as const;

export const FORMAT_FUNCTIONS: ReadonlyMap<string, LibraryFunction> = mergeByName([
  ...PATTERN_KINDS.map(patternFunction),
  { name: "bg", overloads: [overload([COLOR], (args) => derived(COLOR, args, ([colors]) => asBackground(colors)))] },
  { name: "fg", overloads: [overload([COLOR], (args) => derived(COLOR, args, ([colors]) => asText(colors)))] },
  {
    name: "bgfg",
    overloads: [overload([COLOR, COLOR], (args) => derived(COLOR, args, (vectors) => combine(...vectors)))],
  },
  {
    name: "colorRGB",
    overloads: [overload([DOUBLE, DOUBLE, DOUBLE], (args) => derived(COLOR, args, fromChannels))],
  },
  {
    name: "heatmap",
    overloads: [overload(HEATMAP, (args) => derived(COLOR, args, (vectors) => interpolate(...vectors)))],
  },
  {
    name: "heatmapFg",
    overloads: [overload(HEATMAP, (args) => derived(COLOR, args, (vectors) => asText(interpolate(...vectors))))],
  },
]);
