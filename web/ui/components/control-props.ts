// The types that the built-in components share.

import { type Element, hostElement, splitArguments } from "../element.ts";
import type { ComponentName } from "./catalogue.ts";
import { checkProps } from "./prop-check.ts";

/** Pixels, a CSS length such as "50%", or a step of Spectrum's scale, where "size-100" is 8 pixels. */
export type Length = number | string;

/** "accent", "positive", "negative", "notice", "info", "muted", a Spectrum colour such as "blue-800", or a CSS one. */
export type Color = string;

export type Key = string | number | boolean;

export type Alignment = "start" | "end" | "center" | "stretch" | "baseline" | "self-start" | "self-end";

/** The number of a line of a `ui.grid`, or text such as "span 2" or "1 / -1". */
export type GridPlace = number | string;

/** The side of its trigger that a popover is on, and then the edge that the two share, if it is not centred. */
export type Placement =
  | `${"bottom" | "top"}${"" | " start" | " end" | " left" | " right"}`
  | `${"start" | "end" | "left" | "right"}${"" | " top" | " bottom"}`;

/** What can be shown inside a component. Null, undefined and Booleans show nothing. */
export type Content = Element | string | number | bigint | boolean | null | undefined | object;

/** Children, with one object of props anywhere among them. */
export type Arguments<Props> = (Props | Content)[];

export type Edge = "X" | "Y" | "Top" | "Bottom" | "Start" | "End";

export type Sides<Name extends string> = { readonly [Side in "" | Edge as `${Name}${Side}`]?: Length };

/** CSS in camel case, such as `{ fontWeight: 600 }`. The page refuses what could fetch, or reach beyond the panel. */
export type CssProperties = Readonly<Record<string, string | number | null | undefined>>;

export interface KeyProps {
  /** Tells siblings apart, so that state follows an element that moves. */
  readonly key?: Key;
}

export interface LayoutProps extends KeyProps, Sides<"margin"> {
  readonly width?: Length;
  readonly height?: Length;
  readonly minWidth?: Length;
  readonly minHeight?: Length;
  readonly maxWidth?: Length;
  readonly maxHeight?: Length;
  /** Its share of the free room in a `ui.flex`. */
  readonly flex?: number | boolean | "auto" | "none";
  readonly flexGrow?: number;
  readonly flexShrink?: number;
  readonly flexBasis?: Length;
  readonly alignSelf?: Alignment;
  readonly justifySelf?: Alignment;
  readonly order?: number;
  readonly gridArea?: string;
  readonly gridRow?: GridPlace;
  readonly gridRowStart?: GridPlace;
  readonly gridRowEnd?: GridPlace;
  readonly gridColumn?: GridPlace;
  readonly gridColumnStart?: GridPlace;
  readonly gridColumnEnd?: GridPlace;
  readonly position?: "static" | "relative" | "absolute" | "fixed" | "sticky";
  readonly top?: Length;
  readonly bottom?: Length;
  readonly left?: Length;
  readonly right?: Length;
  readonly start?: Length;
  readonly end?: Length;
  readonly zIndex?: number;
  readonly isHidden?: boolean;
  readonly id?: Key;
  readonly UNSAFE_style?: CssProperties;
}

/** The element of a component that the page shows just as it was called. */
export function plainElement(type: ComponentName, args: readonly unknown[]): Element {
  const { nested, props } = splitArguments(args);
  return hostElement(type, checkProps(type, props), nested);
}
