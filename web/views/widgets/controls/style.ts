// Turns style props into CSS. Every value is rebuilt or matched whole, so no CSS text of a script's gets through.

import { styleMap } from "lit/directives/style-map.js";
import type { Plain } from "../../../models/widget-data.ts";
import { FLEX_CHOICES, VIEW_CHOICES } from "../../../ui/components/catalogue.ts";
import { type NodeProps, propText, wrongProp } from "./props.ts";

export interface StyleType {
  /** The CSS property, if the prop has another name. */
  readonly property?: string;
  readonly expected: string;
  css(value: Plain): string | undefined;
}

export type StyleTypes = Readonly<Record<string, StyleType>>;

/** On Spectrum's scale, "size-100" is 8 pixels. */
const PIXELS_PER_SIZE: number = 0.08;

const THEME_COLORS: ReadonlyMap<string, string> = new Map([
  ["accent", "var(--accent)"],
  ["positive", "var(--spectrum-positive-visual-color)"],
  ["negative", "var(--danger)"],
  ["notice", "var(--warning)"],
  ["info", "var(--spectrum-informative-visual-color)"],
  ["muted", "var(--text-muted)"],
  ["border", "var(--border)"],
  ["surface", "var(--surface-raised)"],
]);

const SPECTRUM_COLOR: RegExp =
  /^(gray|red|orange|yellow|chartreuse|celery|green|seafoam|cyan|blue|indigo|purple|fuchsia|magenta)-\d{2,4}$/;

/** The patterns take quadratic time on a long run of digits. */
const LONGEST_VALUE: number = 100;

function matching(pattern: RegExp, value: Plain): string | undefined {
  const text = propText(value);
  return text.length > LONGEST_VALUE ? undefined : pattern.exec(text)?.[0];
}

export const LENGTH: StyleType = {
  expected: 'a number of pixels, or a length like "50%" or "size-200"',
  css(value) {
    if (typeof value === "number") {
      return Number.isFinite(value) ? `${value}px` : undefined;
    }
    const size = matching(/(?<=^size-)\d{1,4}$/, value);
    return size === undefined
      ? matching(/^(0|-?\d*\.?\d+(px|%|r?em|ch|vh|vw)|auto|(fit|min|max)-content)$/, value)
      : `${Math.round(Number(size) * PIXELS_PER_SIZE)}px`;
  },
};

const COLOR: StyleType = {
  expected: 'a colour like "accent", "blue-800", "teal" or "#0b7a69"',
  css(value) {
    const text = propText(value);
    if (SPECTRUM_COLOR.test(text)) {
      return `var(--spectrum-${text})`;
    }
    const isColor = /^(#?\w+|(rgb|hsl)a?\([\d\s.,%/]+\))$/.test(text) && CSS.supports("color", text);
    return THEME_COLORS.get(text) ?? (isColor ? text : undefined);
  },
};

const NUMBER: StyleType = { expected: "a number", css: (value) => matching(/^\d*\.?\d+$/, value) };

export function keywords(...words: string[]): StyleType {
  return { expected: `one of ${words.join(", ")}`, css: (value) => words.find((word) => word === value) };
}

function namedLength(pixels: Readonly<Record<string, number>>): StyleType {
  const names = new Map(Object.entries(pixels));
  return {
    expected: `${[...names.keys()].join(", ")} or a length`,
    css: (value) => LENGTH.css(names.get(propText(value)) ?? value),
  };
}

function lengths(...names: string[]): StyleTypes {
  return Object.fromEntries(names.map((name) => [name, LENGTH]));
}

function sides(name: string): StyleTypes {
  return lengths(...["", "X", "Y", "Top", "Bottom", "Start", "End"].map((side) => name + side));
}

const ALIGNMENTS: string[] = ["start", "end", "center", "stretch", "baseline", "flex-start", "flex-end"];
const DISTRIBUTION: StyleType = keywords(
  ...ALIGNMENTS,
  "left",
  "right",
  "space-between",
  "space-around",
  "space-evenly",
);

export const SELF_ALIGNMENT: StyleType = keywords(...ALIGNMENTS, "self-start", "self-end");

/** A larger number of tracks would take the page long to lay out. */
const GRID_LINE: string = String.raw`(-?[1-9]\d?|span [1-9]\d?|[a-zA-Z_][\w-]*)`;

function gridPlace(mostLines: number): StyleType {
  const pattern = new RegExp(`^${GRID_LINE}( ?/ ?${GRID_LINE}){0,${mostLines - 1}}$`);
  return {
    expected: `a name, a line from 1 to 99, or text like "span 2"${mostLines > 1 ? ' or "1 / -1"' : ""}`,
    css: (value) => matching(pattern, value),
  };
}

const LAYOUT_STYLES: StyleTypes = {
  ...lengths("width", "height", "minWidth", "minHeight", "maxWidth", "maxHeight"),
  ...sides("margin"),
  flex: {
    expected: "a number, a Boolean, auto or none",
    css: (value) => matching(/^(\d*\.?\d+|auto|none)$/, typeof value === "boolean" ? (value ? 1 : "none") : value),
  },
  flexGrow: NUMBER,
  flexShrink: NUMBER,
  flexBasis: LENGTH,
  alignSelf: SELF_ALIGNMENT,
  justifySelf: SELF_ALIGNMENT,
  order: { expected: "a whole number", css: (value) => matching(/^-?\d{1,9}$/, value) },
  gridArea: gridPlace(4),
  gridRow: gridPlace(2),
  gridRowStart: gridPlace(1),
  gridRowEnd: gridPlace(1),
  gridColumn: gridPlace(2),
  gridColumnStart: gridPlace(1),
  gridColumnEnd: gridPlace(1),
};

export const TEXT_STYLES: StyleTypes = { color: COLOR };

export const SPACING_STYLES: StyleTypes = {
  ...lengths("gap", "rowGap", "columnGap"),
  justifyContent: DISTRIBUTION,
  alignContent: DISTRIBUTION,
  alignItems: SELF_ALIGNMENT,
};

export const FLEX_STYLES: StyleTypes = {
  direction: keywords(...FLEX_CHOICES.direction),
  wrap: {
    expected: "a Boolean, wrap, nowrap or wrap-reverse",
    css: (value) =>
      matching(/^(wrap|nowrap|wrap-reverse)$/, typeof value === "boolean" ? (value ? "wrap" : "nowrap") : value),
  },
  ...SPACING_STYLES,
};

export const VIEW_STYLES: StyleTypes = {
  ...sides("padding"),
  backgroundColor: COLOR,
  overflow: keywords(...VIEW_CHOICES.overflow),
  borderWidth: namedLength({ none: 0, thin: 1, thick: 2, thicker: 4, thickest: 8 }),
  borderColor: COLOR,
  borderRadius: namedLength({ xsmall: 1, small: 2, regular: 4, medium: 8, large: 16 }),
};

const SIDE_NAMES: Readonly<Record<string, string>> = {
  X: "Inline",
  Y: "Block",
  Start: "InlineStart",
  End: "InlineEnd",
};

function cssName(prop: string): string {
  const name = prop.replace(/(?<=^margin|^padding)(X|Y|Start|End)$/, (side) => SIDE_NAMES[side] ?? side);
  return name.replace(/^(direction|wrap)$/, "flex-$1");
}

/** The value of a `style` attribute: the props that every component takes, and `own`. It throws at a wrong value. */
export function styleOf(props: NodeProps, own: StyleTypes = {}): unknown {
  const style: Record<string, string> = {};
  for (const [name, type] of Object.entries({ ...LAYOUT_STYLES, ...own })) {
    const value = props[name] ?? null;
    if (value !== null) {
      const css = type.css(value);
      if (css === undefined) {
        throw wrongProp(name, value, type.expected);
      }
      style[type.property ?? cssName(name)] = css;
    }
  }
  return styleMap(props.isHidden === true ? { display: "none" } : style);
}
