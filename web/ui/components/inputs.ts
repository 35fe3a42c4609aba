// Buttons, fields and forms.

import { type Element, hostElement } from "../element.ts";
import { type Arguments, type Key, type KeyProps, type LayoutProps, plainElement } from "./control-props.ts";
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

interface PressableProps extends LayoutProps, FocusProps, PressPhaseProps {
  readonly name?: string;
  /** The label for a screen reader, when there is only an icon. */
  readonly "aria-label"?: string;
  /** What it does to the form around it. */
  readonly type?: "button" | "submit" | "reset";
  readonly isDisabled?: boolean;
  readonly onPress?: (event: PressEvent) => unknown;
}

export interface ButtonProps extends PressableProps {
  readonly variant?: "accent" | "primary" | "secondary" | "negative";
  readonly style?: "fill" | "outline";
  /** Shows that work is under way, and ignores presses. */
  readonly isPending?: boolean;
}

export interface ActionButtonProps extends PressableProps {
  readonly isQuiet?: boolean;
}

export interface ButtonGroupProps extends LayoutProps {
  readonly orientation?: "horizontal" | "vertical";
  readonly align?: "start" | "center" | "end";
}

export interface TypedProps extends ValueProps<string> {
  readonly placeholder?: string;
  readonly isQuiet?: boolean;
  /** Shorter text is invalid, unless it is empty. */
  readonly minLength?: number;
  readonly maxLength?: number;
}

export interface TextFieldProps extends TypedProps {
  readonly type?: "text" | "search" | "url" | "tel" | "email" | "password";
}

export interface CheckboxProps extends FieldProps<boolean> {
  readonly isSelected?: boolean;
  readonly defaultSelected?: boolean;
  readonly isIndeterminate?: boolean;
  /** What a form submits while it is selected. "on" by default. */
  readonly value?: string;
}

export interface RadioProps extends KeyProps {
  /** Its text by default. */
  readonly value?: Key;
  readonly isDisabled?: boolean;
}

export interface RadioGroupProps extends ValueProps<Key | null, Key> {
  readonly orientation?: "vertical" | "horizontal";
}

export interface SliderProps extends ValueProps<number> {
  /** 0 by default. */
  readonly minValue?: number;
  /** 100 by default. */
  readonly maxValue?: number;
  /** 1 by default. */
  readonly step?: number;
  /** Called when the handle is let go. */
  readonly onChangeEnd?: (value: number) => unknown;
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
  readonly onSubmit?: (values: FormValues) => unknown;
  readonly onReset?: (values: FormValues) => unknown;
  readonly onInvalid?: (values: FormValues) => unknown;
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
  return hostElement("textField", checkProps("textField", props));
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
 * A choice of one among its radios. `onChange` gets the radio's `value`.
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
 * Collects the fields inside it by their names.
 * @example ui.form(ui.textField({ name: "sym" }), ui.button("Add", { type: "submit" }), { onSubmit: println })
 */
export function form(...args: Arguments<FormProps>): Element {
  return plainElement("form", args);
}
