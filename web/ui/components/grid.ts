// Layout in two directions, and the line between its parts.

import { type Element, hostElement } from "../element.ts";
import type { FlexProps } from "./content.ts";
import { type Alignment, type Arguments, type LayoutProps, type Length, plainElement } from "./control-props.ts";
import { checkProps } from "./prop-check.ts";

/** As in CSS, such as "200px 1fr" or "repeat(auto-fit, minmax(200px, 1fr))", or an array with a size for each. */
export type Tracks = Length | readonly Length[];

export interface GridProps extends LayoutProps {
  readonly columns?: Tracks;
  readonly rows?: Tracks;
  /** A string of names for each row, such as "head head". */
  readonly areas?: readonly string[];
  readonly autoColumns?: Tracks;
  readonly autoRows?: Tracks;
  readonly autoFlow?: "row" | "column" | "row dense" | "column dense";
  /** "size-100" by default. */
  readonly gap?: Length;
  readonly rowGap?: Length;
  readonly columnGap?: Length;
  readonly justifyContent?: FlexProps["justifyContent"];
  readonly alignContent?: FlexProps["justifyContent"];
  readonly justifyItems?: Alignment;
  readonly alignItems?: Alignment;
}

export interface DividerProps extends LayoutProps {
  readonly size?: "L" | "S" | "M";
  readonly orientation?: "horizontal" | "vertical";
}

/**
 * Lays its children out in rows and columns.
 * @example ui.grid(trades, quotes, { columns: "repeat(auto-fit, minmax(300px, 1fr))" })
 */
export function grid(...args: Arguments<GridProps>): Element {
  return plainElement("grid", args);
}

/**
 * A line between parts.
 * @example ui.divider({ size: "S" })
 */
export function divider(props: DividerProps = {}): Element {
  return hostElement("divider", checkProps("divider", props));
}
