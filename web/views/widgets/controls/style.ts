// Turns style props into CSS. Every value is rebuilt or matched whole, so no CSS of a script's gets through unchecked.

import { type AttributePart, Directive, directive } from "lit/directive.js";
import { styleMap } from "lit/directives/style-map.js";
import type { Plain } from "../../../models/widget-data.ts";
import { FLEX_CHOICES, VIEW_CHOICES } from "../../../ui/components/catalogue.ts";
import { declarationsOf } from "./declarations.ts";
import { type NodeProps, propText, wrongProp } from "./props.ts";
import { scriptName } from "./script-name.ts";
import { themeColorOf } from "./theme-color.ts";

export interface StyleType {
  /** The CSS property, if the prop has another name. */
  readonly property?: string;
  readonly expected: string;
  css(value: Plain): string | undefined;
}

export type StyleTypes = Readonly<Record<string, StyleType>>;

/** On Spectrum's scale, "size-100" is 8 pixels. */
const PIXELS_PER_SIZE: number = 0.08;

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
    const isColor = /^(#?\w+|(rgb|hsl)a?\([\d\s.,%/]+\))$/.test(text) && CSS.supports("color", text);
    return themeColorOf(text) ?? (isColor ? text : undefined);
  },
};

const NUMBER: StyleType = { expected: "a number", css: (value) => matching(/^\d*\.?\d+$/, value) };

const WHOLE_NUMBER: StyleType = { expected: "a whole number", css: (value) => matching(/^-?\d{1,9}$/, value) };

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

function sides(name: string, suffix: string = "", type: StyleType = LENGTH): StyleTypes {
  return Object.fromEntries(
    ["", "X", "Y", "Top", "Bottom", "Start", "End"].map((side) => [name + side + suffix, type]),
  );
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
  order: WHOLE_NUMBER,
  gridArea: gridPlace(4),
  gridRow: gridPlace(2),
  gridRowStart: gridPlace(1),
  gridRowEnd: gridPlace(1),
  gridColumn: gridPlace(2),
  gridColumnStart: gridPlace(1),
  gridColumnEnd: gridPlace(1),
  // Containment makes the panel or the dialog stand in for the window.
  position: keywords("static", "relative", "absolute", "fixed", "sticky"),
  ...lengths("top", "bottom", "left", "right"),
  start: { ...LENGTH, property: "insetInlineStart" },
  end: { ...LENGTH, property: "insetInlineEnd" },
  zIndex: WHOLE_NUMBER,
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

const RADIUS: StyleType = namedLength({ xsmall: 1, small: 2, regular: 4, medium: 8, large: 16 });

export const VIEW_STYLES: StyleTypes = {
  ...sides("padding"),
  backgroundColor: COLOR,
  overflow: keywords(...VIEW_CHOICES.overflow),
  ...sides("border", "Width", namedLength({ none: 0, thin: 1, thick: 2, thicker: 4, thickest: 8 })),
  ...sides("border", "Color", COLOR),
  borderRadius: RADIUS,
  borderTopStartRadius: { ...RADIUS, property: "borderStartStartRadius" },
  borderTopEndRadius: { ...RADIUS, property: "borderStartEndRadius" },
  borderBottomStartRadius: { ...RADIUS, property: "borderEndStartRadius" },
  borderBottomEndRadius: { ...RADIUS, property: "borderEndEndRadius" },
};

const SIDE_NAMES: Readonly<Record<string, string>> = {
  X: "Inline",
  Y: "Block",
  Start: "InlineStart",
  End: "InlineEnd",
};

function cssName(prop: string): string {
  const name = prop.replace(/(?<=^margin|^padding|^border)(X|Y|Start|End)/, (side) => SIDE_NAMES[side] ?? side);
  return name.replace(/^(direction|wrap)$/, "flex-$1");
}

/** Sets an element's style, and with it the id, which every component that has a style takes too. */
class StyleAndId extends Directive {
  #id: string = "";

  override render(style: Readonly<Record<string, string>>, _id: string): unknown {
    return styleMap(style);
  }

  override update({ element }: AttributePart, [style, id]: Parameters<this["render"]>): unknown {
    // Some of Spectrum's elements give themselves one.
    if (id !== this.#id && id === "") element.removeAttribute("id");
    else if (id !== this.#id) element.id = scriptName(id);
    this.#id = id;
    return this.render(style, id);
  }
}

const styleAndId: (...args: Parameters<StyleAndId["render"]>) => unknown = directive(StyleAndId);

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
  const { id = null, UNSAFE_style: extra = null } = props;
  if (id !== null && typeof id === "object") {
    throw wrongProp("id", id, "text or a number");
  }
  Object.assign(style, declarationsOf(extra));
  return styleAndId(props.isHidden === true ? { display: "none" } : style, propText(id));
}
