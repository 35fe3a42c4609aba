// Checks what a script says about looks, and turns it into plain data.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import { parseColor } from "../../formula/format/color-names.ts";
import { optionsOf } from "../arguments/arguments.ts";
import {
  type FontFamily,
  type FontStyle,
  type LineStyle,
  type Look,
  PICTURE_LIMITS,
  type Shape,
  type Title,
} from "./picture.ts";

export const LINE_STYLES: readonly LineStyle[] = ["SOLID", "DASHED", "DOTTED"];
const SHAPES: readonly Shape[] = ["CIRCLE", "SQUARE", "DIAMOND", "UP_TRIANGLE", "DOWN_TRIANGLE"];
const FONT_FAMILIES: readonly FontFamily[] = ["sans-serif", "serif", "monospace"];
const FONT_STYLES: readonly FontStyle[] = ["PLAIN", "BOLD", "ITALIC", "BOLD_ITALIC"];
const MOST_PIXELS = 100;

export interface TitleOptions {
  readonly title: string;
  readonly color?: string;
  readonly font?: { readonly family?: FontFamily; readonly style?: FontStyle; readonly size?: number };
}

export interface LineOptions {
  readonly color?: string;
  readonly style?: LineStyle;
  readonly width?: number;
}

export interface PointOptions {
  readonly color?: string;
  readonly shape?: Shape;
  readonly size?: number;
}

export function captionOf(value: unknown, what: string): string {
  if (typeof value !== "string") throw new TypeError(`${what} must be a string, but is ${describeValue(value)}.`);
  return value.slice(0, PICTURE_LIMITS.text);
}

export function finiteOf(value: unknown, what: string): number {
  const number = typeof value === "bigint" ? Number(value) : value;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  throw new TypeError(`${what} must be a finite number, but is ${describeValue(value)}.`);
}

/** Takes a choice in any case. */
export function memberOf<Choice extends string>(value: unknown, choices: readonly Choice[], what: string): Choice {
  const text = captionOf(value, what);
  const choice = choices.find((other) => other.toLowerCase() === text.toLowerCase());
  if (choice !== undefined) return choice;
  const advice = suggestion(text, choices) || ` The choices are ${choices.join(", ")}.`;
  throw new RangeError(`Unknown ${what} ${describeValue(value)}.${advice}`);
}

function pixelsOf(value: unknown, what: string): number {
  const pixels = finiteOf(value, what);
  if (pixels >= 0 && pixels <= MOST_PIXELS) return pixels;
  throw new RangeError(`${what} is in pixels, from 0 to ${MOST_PIXELS}, but is ${pixels}.`);
}

export function colorOf(value: unknown): number {
  return parseColor(captionOf(value, "color"));
}

/** The checked value of an option, or what held before if it is not given. */
export function given<Value>(value: unknown, before: Value | null, check: (value: unknown) => Value): Value | null {
  return value === undefined || value === null ? before : check(value);
}

export function titleOf(options: string | TitleOptions): Title {
  const { title, color, font } = optionsOf<TitleOptions>(typeof options === "string" ? { title: options } : options, [
    "title",
    "color",
    "font",
  ]);
  const { family, style, size } = optionsOf(font, ["family", "style", "size"]);
  return {
    text: captionOf(title, "title"),
    color: given(color, null, colorOf),
    family: given(family, null, (value) => memberOf(value, FONT_FAMILIES, "font family")),
    style: given(style, null, (value) => memberOf(value, FONT_STYLES, "font style")),
    size: given(size, null, (value) => pixelsOf(value, "A font's size")),
  };
}

export function withLine(look: Look, options: LineOptions): Look {
  const { color, style, width } = optionsOf(options, ["color", "style", "width"]);
  return {
    ...look,
    lineColor: given(color, look.lineColor, colorOf),
    lineStyle: given(style, look.lineStyle, (value) => memberOf(value, LINE_STYLES, "line style")),
    lineWidth: given(width, look.lineWidth, (value) => pixelsOf(value, "width")),
  };
}

export function withPoint(look: Look, options: PointOptions): Look {
  const { color, shape, size } = optionsOf(options, ["color", "shape", "size"]);
  return {
    ...look,
    pointColor: given(color, look.pointColor, colorOf),
    shape: given(shape, look.shape ?? "CIRCLE", (value) => memberOf(value, SHAPES, "shape")),
    pointSize: given(size, look.pointSize, (value) => pixelsOf(value, "size")),
  };
}
