// The CSS that a script may write. Nothing here can fetch, and nothing that is inherited can disable a dialog's Stop.

import { isObject } from "../../../models/is-object.ts";
import type { Plain } from "../../../models/widget-data.ts";
import { wrongProp } from "./props.ts";
import { themeColorOf } from "./theme-color.ts";

function wordsOf(text: string): ReadonlySet<string> {
  return new Set(text.split(/\s+/));
}

/** Each stands also for those that add words to it, as "border" does for "border-top-width". */
const FAMILIES: ReadonlySet<string> = wordsOf(`align background border break column flex font grid inset justify list
  margin max min object outline overflow padding place text transform transition word`);

const PROPERTIES: ReadonlySet<string> = wordsOf(`accent-color aspect-ratio block-size bottom box-shadow box-sizing
  caption-side clear clip-path color columns content counter-increment counter-reset cursor display empty-cells filter
  float gap height hyphens inline-size left letter-spacing line-height opacity order position resize right rotate row-gap
  scale tab-size table-layout top translate user-select vertical-align visibility white-space width z-index`);

const FUNCTIONS: ReadonlySet<string> = wordsOf(`calc clamp max min minmax repeat fit-content counter
  rgb rgba hsl hsla hwb lab lch oklab oklch color-mix light-dark
  linear-gradient radial-gradient conic-gradient repeating-linear-gradient repeating-radial-gradient
  translate translatex translatey rotate scale scalex scaley skew skewx skewy matrix cubic-bezier steps
  blur brightness contrast drop-shadow grayscale hue-rotate invert opacity saturate sepia circle ellipse inset polygon`);

/** With no escape but that of a character's number, so that the browser finds the same end. */
export const CSS_STRING: RegExp = /"(?:[^"\\\n\r\f]|\\[\da-f])*"|'(?:[^'\\\n\r\f]|\\[\da-f])*'/gi;

const LONGEST_VALUE: number = 1_000;

/** A name of the theme's stands for its colour, also inside a value such as "1px solid border". */
function withThemeColors(property: string, value: string): string {
  if (!/color$|shadow$|^(background|border|outline)/.test(property) || /["']/.test(value)) return value;
  return value.replace(/[#\w-]+/g, (word) => themeColorOf(word) ?? word);
}

export function isBalanced(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()]/g)) {
    depth += bracket === "(" ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}

/** The value to set. It throws, with the name of what it refuses. */
export function allowedValue(property: string, given: string | number): string {
  const isListed = PROPERTIES.has(property) || FAMILIES.has(property.split("-")[0] as string);
  if (!isListed || !/^[a-z-]+$/.test(property)) throw new Error(`the CSS property ${property} is not allowed.`);
  const text = typeof given === "number" && !CSS.supports(property, String(given)) ? `${given}px` : String(given);
  if (text.length > LONGEST_VALUE) throw wrongProp(property, text, `${LONGEST_VALUE} characters at most`);
  const bare = text.replace(CSS_STRING, " ");
  for (const [, name = ""] of bare.toLowerCase().matchAll(/([\w-]*)\(/g)) {
    if (name !== "" && !FUNCTIONS.has(name)) throw new Error(`${name}() is not allowed in CSS, as in ${property}.`);
  }
  const isPlain = /^[\w\s#%.,()+*/-]*$/.test(bare) && !bare.includes("/*") && isBalanced(bare);
  const value = withThemeColors(property, text);
  if (isPlain && CSS.supports(property, value)) return value;
  throw wrongProp(property, text, "a plain CSS value that suits it");
}

/** An object of CSS in camel case, by the names that CSS has. */
export function declarationsOf(style: Plain): Record<string, string> {
  if (style === null) return {};
  if (!isObject(style) || Array.isArray(style))
    throw wrongProp("a style", style, "an object, like { fontWeight: 600 }");
  const declarations: Record<string, string> = {};
  for (const [key, value] of Object.entries(style) as [string, Plain][]) {
    // False is what `isLate && "red"` gives.
    if (value === null || value === false || value === "") continue;
    const property = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    if (typeof value !== "string" && typeof value !== "number") throw wrongProp(key, value, "text or a number");
    declarations[property] = allowedValue(property, value);
  }
  return declarations;
}
