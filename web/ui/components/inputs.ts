// Buttons, fields and forms.

import { type Element, hostElement } from "../element.ts";
import type { ComponentName } from "./catalogue.ts";
import {
  type Arguments,
  type Color,
  type Key,
  type KeyProps,
  type LayoutProps,
  plainElement,
} from "./control-props.ts";
import type { FocusProps, PressPhaseProps } from "./event-props.ts";
import type { FieldProps, ValueProps } from "./field-props.ts";
import { checkProps } from "./prop-check.ts";

export interface PressEvent {
  readonly type: "press";
  readonly pointerType: "mouse" | "pen" | "touch" | "keyboard";
  /** The `name` of what was pressed. */
  readonly target: string | null;
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly altKey: boolean;
}

export interface PressableProps extends LayoutProps, FocusProps, PressPhaseProps {
  readonly name?: string;
  /** The label for a screen reader, when there is only an icon. */
  readonly "aria-label"?: string;
  /** What it does to the form around it. */
  readonly type?: "button" | "submit" | "reset";
  readonly isDisabled?: boolean;
  readonly autoFocus?: boolean;
  readonly onPress?: (event: PressEvent) => unknown;
}

export interface StaticColorProps {
  /** For a coloured background, in either theme. Neither by default. */
  readonly staticColor?: "white" | "black";
}

export interface ButtonProps extends PressableProps, StaticColorProps {
  readonly variant?: "accent" | "primary" | "secondary" | "negative";
  readonly style?: "fill" | "outline";
  /** Shows that work is under way, and ignores presses. */
  readonly isPending?: boolean;
  /** Makes it a link to an http, https or mailto URL. */
  readonly href?: string;
  readonly target?: "_self" | "_blank" | "_parent" | "_top";
  /** Added to "noopener noreferrer". */
  readonly rel?: string;
}

export interface ActionButtonProps extends PressableProps, StaticColorProps {
  readonly isQuiet?: boolean;
}

export interface ButtonGroupProps extends LayoutProps {
  readonly orientation?: "horizontal" | "vertical";
  readonly align?: "start" | "center" | "end";
  readonly isDisabled?: boolean;
}

export interface TypedProps extends ValueProps<string> {
  readonly placeholder?: string;
  /** A `ui.icon`, or the name of one. */
  readonly icon?: Element | string | null;
  /** Shorter text is invalid, unless it is empty. */
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Text that does not match it as a whole is invalid, unless it is empty. */
  readonly pattern?: string | RegExp;
  /** The keyboard of a touch screen. */
  readonly inputMode?: "text" | "none" | "tel" | "url" | "email" | "numeric" | "decimal" | "search";
  /** As in HTML, such as "off" or "email". */
  readonly autoComplete?: string;
}

export interface TextFieldProps extends TypedProps {
  readonly type?: "text" | "search" | "url" | "tel" | "email" | "password";
}

export interface CheckboxProps extends FieldProps<boolean> {
  readonly isSelected?: boolean;
  readonly defaultSelected?: boolean;
  readonly isIndeterminate?: boolean;
  /** True by default. */
  readonly isEmphasized?: boolean;
  /** What a form submits while it is selected: "on" by default, or its text in a `ui.checkboxGroup`. */
  readonly value?: Key;
}

export interface RadioProps extends KeyProps {
  /** Its text by default. */
  readonly value?: Key;
  readonly isDisabled?: boolean;
}

export interface RadioGroupProps extends ValueProps<Key | null, Key> {
  readonly orientation?: "vertical" | "horizontal";
  /** True by default. */
  readonly isEmphasized?: boolean;
}

export interface TrackProps<Value> extends ValueProps<Value> {
  /** 0 by default. */
  readonly minValue?: number;
  /** 100 by default. */
  readonly maxValue?: number;
  /** 1 by default. */
  readonly step?: number;
  readonly orientation?: "horizontal" | "vertical";
  /** True by default. */
  readonly showValueLabel?: boolean;
  /** Called when the handle is let go. */
  readonly onChangeEnd?: (value: Value) => unknown;
}

export interface SliderProps extends TrackProps<number> {
  /** True by default, unless there is a gradient. */
  readonly isFilled?: boolean;
  /** The value at which the fill starts. */
  readonly fillOffset?: number;
  /** Colours along the track, or along its fill if it has one. */
  readonly trackGradient?: readonly Color[];
}

export type FormValues = Readonly<Record<string, string>>;

export interface FormProps extends LayoutProps {
  /**
   * With "aria", invalid fields are only marked. With "native", one of them, or a required one that is empty, stops the
   * submission and `onInvalid` is called.
   */
  readonly validationBehavior?: "aria" | "native";
  /** Messages by the name of the field. Each shows until its field is edited. */
  readonly validationErrors?: Readonly<Record<string, string | readonly string[]>>;
  readonly isDisabled?: boolean;
  readonly isReadOnly?: boolean;
  readonly isRequired?: boolean;
  readonly isQuiet?: boolean;
  readonly isEmphasized?: boolean;
  /** Neither by default. */
  readonly validationState?: "valid" | "invalid";
  readonly labelPosition?: "top" | "side";
  readonly labelAlign?: "start" | "end";
  readonly necessityIndicator?: "icon" | "label";
  readonly onSubmit?: (values: FormValues) => unknown;
  readonly onReset?: (values: FormValues) => unknown;
  readonly onInvalid?: (values: FormValues) => unknown;
}

/** A `RegExp` would reach the page with its slashes, so its flags go inside its text. */
export function typedElement(type: ComponentName, given: TypedProps): Element {
  const props = checkProps(type, given);
  if (!(props.pattern instanceof RegExp)) return hostElement(type, props);
  const flags = props.pattern.flags.replace(/[^ims]/g, "");
  return hostElement(type, { ...props, pattern: (flags && `(?${flags})`) + props.pattern.source });
}

/**
 * A button.
 * @example ui.button("Buy", { onPress: () => setCount(count + 1) })
 */
export function button(...args: Arguments<ButtonProps>): Element {
  return plainElement("button", args);
}

/**
 * A plainer button, for a toolbar.
 * @example ui.actionButton(ui.icon("refresh"), "Reload", { onPress: reload })
 */
export function actionButton(...args: Arguments<ActionButtonProps>): Element {
  return plainElement("actionButton", args);
}

/**
 * Buttons that belong together.
 * @example ui.buttonGroup(ui.button("Save"), ui.button("Cancel", { variant: "secondary" }))
 */
export function buttonGroup(...args: Arguments<ButtonGroupProps>): Element {
  return plainElement("buttonGroup", args);
}

/**
 * A line of text. `onChange` is called 250 ms after the last key, or when the user leaves the field.
 * @example ui.textField({ label: "Symbol", value: symbol, onChange: setSymbol })
 */
export function textField(props: TextFieldProps = {}): Element {
  return typedElement("textField", props);
}

/**
 * A checkbox, labelled by its children.
 * @example ui.checkbox("Buys only", { isSelected: buysOnly, onChange: setBuysOnly })
 */
export function checkbox(...args: Arguments<CheckboxProps>): Element {
  return plainElement("checkbox", args);
}

/**
 * One choice of a `ui.radioGroup`.
 * @example ui.radio("Buy", { value: "B" })
 */
export function radio(...args: Arguments<RadioProps>): Element {
  return plainElement("radio", args);
}

/**
 * A choice of one among its radios, or among strings. `onChange` gets the radio's `value`, or the string.
 * @example ui.radioGroup(ui.radio("Buy"), ui.radio("Sell"), { label: "Side", value: side, onChange: setSide })
 */
export function radioGroup(...args: Arguments<RadioGroupProps>): Element {
  return plainElement("radioGroup", args);
}

/**
 * A number in a range. `onChange` is called when the handle has rested for 250 ms, or is let go.
 * @example ui.slider({ label: "Least size", maxValue: 500, value: size, onChange: setSize })
 */
export function slider(props: SliderProps = {}): Element {
  return hostElement("slider", checkProps("slider", props));
}

/**
 * Collects the fields inside it by their names. They take its Field props, unless they have their own.
 * @example ui.form(ui.textField({ name: "sym" }), ui.button("Add", { type: "submit" }), { onSubmit: println })
 */
export function form(...args: Arguments<FormProps>): Element {
  return plainElement("form", args);
}
