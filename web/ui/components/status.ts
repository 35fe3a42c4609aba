// What tells how things stand: progress, levels, badges and alerts.

import { contentOf } from "../../engine/opaque.ts";
import { type Element, hostElement, isShown } from "../element.ts";
import { type Arguments, type LayoutProps, plainElement } from "./control-props.ts";
import { checkProps } from "./prop-check.ts";

interface LevelProps extends LayoutProps {
  /** 0 by default, and null while it is not known. */
  readonly value?: number | bigint | null;
  /** 0 by default. */
  readonly minValue?: number | bigint;
  /** 100 by default. */
  readonly maxValue?: number | bigint;
  readonly "aria-label"?: string;
}

interface BarProps extends LevelProps {
  readonly label?: string;
  /** A percentage by default. */
  readonly valueLabel?: string;
  /** True by default if there is a label. */
  readonly showValueLabel?: boolean;
  /** The options of `Intl.NumberFormat`. */
  readonly formatOptions?: Intl.NumberFormatOptions;
  readonly labelPosition?: "top" | "side";
  readonly size?: "L" | "S";
}

export interface ProgressBarProps extends BarProps {
  readonly isIndeterminate?: boolean;
}

export interface MeterProps extends BarProps {
  readonly variant?: "informative" | "positive" | "warning" | "critical";
}

export interface ProgressCircleProps extends LevelProps {
  readonly isIndeterminate?: boolean;
  readonly size?: "M" | "S" | "L";
}

export interface BadgeProps extends LayoutProps {
  readonly variant?:
    | "neutral"
    | "info"
    | "positive"
    | "negative"
    | "indigo"
    | "yellow"
    | "magenta"
    | "fuchsia"
    | "purple"
    | "seafoam";
}

export interface InlineAlertProps extends LayoutProps {
  readonly variant?: "neutral" | "info" | "positive" | "notice" | "negative";
}

/**
 * How far a task has come.
 * @example ui.progressBar({ label: "Files read", value: 3, maxValue: 8 })
 */
export function progressBar(props: ProgressBarProps = {}): Element {
  return hostElement("progressBar", checkProps("progressBar", props));
}

/**
 * How far a task has come, as a ring.
 * @example ui.progressCircle({ "aria-label": "Loading", isIndeterminate: true })
 */
export function progressCircle(props: ProgressCircleProps = {}): Element {
  return hostElement("progressCircle", checkProps("progressCircle", props));
}

/**
 * Where a quantity stands in its range.
 * @example ui.meter({ label: "Disk", value: 93, variant: "critical" })
 */
export function meter(props: MeterProps = {}): Element {
  return hostElement("meter", checkProps("meter", props));
}

/**
 * A word or two on a colour, with an icon if there is one among its children.
 * @example ui.badge("Open", { variant: "positive" })
 */
export function badge(...args: Arguments<BadgeProps>): Element {
  return plainElement("badge", args);
}

/**
 * A message in a box. Of two or more children, the first is its heading.
 * @example ui.inlineAlert("Prices are late", "The last one came at 09:30.", { variant: "notice" })
 */
export function inlineAlert(...args: Arguments<InlineAlertProps>): Element {
  const element = plainElement("inlineAlert", args);
  if (!contentOf(element).flatChildren.some(isShown)) throw new TypeError("ui.inlineAlert needs something to say.");
  return element;
}
