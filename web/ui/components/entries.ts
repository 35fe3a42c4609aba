// Inputs for a number, for several lines, for a search, and for on or off.

import { type Element, hostElement } from "../element.ts";
import { type Arguments, type LayoutProps, plainElement } from "./control-props.ts";
import type { FocusProps, PressPhaseProps } from "./event-props.ts";
import type { FieldProps, ValueProps } from "./field-props.ts";
import { type PressEvent, type StaticColorProps, type TypedProps, typedElement } from "./inputs.ts";
import { checkProps } from "./prop-check.ts";

export interface NumberFieldProps extends ValueProps<number | bigint | null, number | null> {
  readonly minValue?: number;
  readonly maxValue?: number;
  /** A value snaps to it. Without, any number is taken, and the arrows add 1. */
  readonly step?: number;
  readonly hideStepper?: boolean;
  /** The options of `Intl.NumberFormat`. */
  readonly formatOptions?: Intl.NumberFormatOptions;
}

export interface SearchFieldProps extends TypedProps {
  /** Called at Enter. */
  readonly onSubmit?: (text: string) => unknown;
  /** Called at Escape, or at a press of its cross. */
  readonly onClear?: () => unknown;
}

export interface SwitchProps extends FieldProps<boolean> {
  readonly isSelected?: boolean;
  readonly defaultSelected?: boolean;
  readonly isEmphasized?: boolean;
  /** What a form submits while it is on. "on" by default. */
  readonly value?: string;
}

export interface ToggleButtonProps extends LayoutProps, FocusProps, PressPhaseProps, StaticColorProps {
  readonly name?: string;
  readonly "aria-label"?: string;
  readonly isSelected?: boolean;
  readonly defaultSelected?: boolean;
  readonly isEmphasized?: boolean;
  readonly isQuiet?: boolean;
  readonly isDisabled?: boolean;
  readonly autoFocus?: boolean;
  readonly onChange?: (isSelected: boolean) => unknown;
  readonly onPress?: (event: PressEvent) => unknown;
}

/**
 * A number, or null while it is empty. What is typed is brought into range and sent at Enter, or when the user leaves.
 * @example ui.numberField({ label: "Size", minValue: 0, step: 10, value: size, onChange: setSize })
 */
export function numberField(props: NumberFieldProps = {}): Element {
  return hostElement("numberField", checkProps("numberField", props));
}

/**
 * Several lines of text. It grows with them.
 * @example ui.textArea({ label: "Note", maxLength: 500, onChange: println })
 */
export function textArea(props: TypedProps = {}): Element {
  return typedElement("textArea", props);
}

/**
 * A line of text to search for.
 * @example ui.searchField({ label: "Find", onSubmit: println })
 */
export function searchField(props: SearchFieldProps = {}): Element {
  return typedElement("searchField", props);
}

/**
 * On or off, labelled by its children.
 * @example ui.switch("Live", { defaultSelected: true, onChange: println })
 */
export function switch_(...args: Arguments<SwitchProps>): Element {
  return plainElement("switch", args);
}

/**
 * A button that stays down until it is pressed again. A form neither submits nor resets it.
 * @example ui.toggleButton("Buys only", { isSelected: buysOnly, onChange: setBuysOnly })
 */
export function toggleButton(...args: Arguments<ToggleButtonProps>): Element {
  return plainElement("toggleButton", args);
}
